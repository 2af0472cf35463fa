using CoSim.Components.Tables;
using CoSim.Scenarios.Tables;

namespace CoSim.Bench.Cyclers;

/// <summary>
/// Which column is which. The names are those of the makers' exports, best first, as <see cref="TableColumn.Key"/> has them.
/// </summary>
internal sealed record CyclerColumns(TableColumn? Time, TableColumn? Current, TableColumn? Voltage)
{
    /// <summary>What a user can name.</summary>
    public static readonly string[] Names = ["time", "current", "voltage", "temperature", "state", "charge"];

    private static readonly string[] s_time =
    [
        "testtime", "totaltime", "cumulativetime", "progtime", "programtime", "programduration", "programmdauer", "progzeit", "runtime",
        "test", "elapsedtime", "totaltimeelapsed", "总时间",
    ];

    private static readonly string[] s_lastResortTime =
        ["dpttime", "realtime", "absolutetime", "unixtime", "relativetime", "steptime", "时间"];

    private static readonly string[] s_current =
    [
        "current", "measuredcurrent", "currentmeasured", "cellcurrent", "batterycurrent", "amps", "amperes", "i", "cur", "curr", "icell",
        "ibatt", "ibat", "strom", "courant", "corriente", "电流",
    ];

    private static readonly string[] s_voltage =
    [
        "voltage", "measuredvoltage", "voltagemeasured", "terminalvoltage", "cellvoltage", "batteryvoltage", "volts", "ecell", "eweece",
        "ewe", "potential", "u", "v", "vol", "volt", "vcell", "ucell", "vbatt", "vbat", "spannung", "tension", "电压",
    ];

    private static readonly string[] s_temperature =
    [
        "celltemperature", "surfacetemperature", "batterytemperature", "temperature", "temperatur", "temp", "temperaturet1", "t1",
        "temperature1", "temp1", "auxtemperature1", "auxtemperature", "logtemp001", "tcell", "t", "ambienttemperature",
    ];

    private static readonly string[] s_state =
        ["state", "status", "md", "mode", "steptype", "stepname", "command", "zustand", "工步类型"];

    private static readonly string[] s_counter =
        ["qqo", "ahaccu", "ahakku", "netcapacity", "ah", "amphr", "capacity", "cap", "charge", "netdischarge", "qchargedischarge"];

    private static readonly string[] s_charged = ["chargecapacity", "chargingcapacity", "chgcap", "qcharge"];
    private static readonly string[] s_discharged = ["dischargecapacity", "dischargingcapacity", "dchgcap", "qdischarge"];

    public TableColumn? Temperature { get; private init; }

    public TableColumn? State { get; private init; }

    /// <summary>One counter of charge, signed or not.</summary>
    public TableColumn? Counter { get; private init; }

    /// <summary>A counter for each direction.</summary>
    public (TableColumn Charged, TableColumn Discharged)? Counters { get; private init; }

    /// <summary>Knows the header of the records among those of cycles and steps, which some exports put above it.</summary>
    public static bool IsHeader(string[] cells)
    {
        string[] keys = [.. cells.Select(cell => ColumnTitle.KeyOf(ColumnTitle.Parse(cell).Name))];
        return keys.Intersect(s_current).Any() && keys.Intersect(s_voltage).Any() && !cells.Any(cell => CellValue.IsValue(cell))
            && keys.Any(key => TimeAxis.IsTimeName(key) || s_time.Contains(key) || s_lastResortTime.Contains(key));
    }

    public static CyclerColumns Find(Table table, TableHints hints)
    {
        TableColumn? voltage = hints.ColumnFor(table, "voltage") ?? Named(table, s_voltage, "V") ?? OnlyOneIn(table, "V", "voltage");

        // In the signals of a run, the current that belongs to "pack.voltage" is "pack.current".
        string owner = voltage is { Key: var key } && key.EndsWith("voltage", StringComparison.Ordinal) ? key[..^"voltage".Length] : "";
        TableColumn? current = hints.ColumnFor(table, "current") ?? Named(table, [owner + "current", .. s_current], "A")
            ?? OnlyOneIn(table, "A", "current");
        TableColumn? counter = hints.ColumnFor(table, "charge"), charged = Named(table, s_charged, "Ah");
        bool hasPair = counter is null && charged is not null && Named(table, s_counter[..3], "Ah") is null;
        return new CyclerColumns(
            hints.ColumnFor(table, "time") ?? Named(table, s_time, "s", needsUnit: "test") ?? TimeAxis.FindColumn(table)
                ?? Named(table, s_lastResortTime, "s"),
            current,
            voltage)
        {
            Temperature = hints.ColumnFor(table, "temperature") ?? Named(table, [owner + "temperature", .. s_temperature], "K", "t"),
            State = hints.ColumnFor(table, "state")
                ?? s_state.Select(name => table.Find(name)).FirstOrDefault(column => column is { IsNumeric: false, FirstFilled: >= 0 }),
            Counter = counter ?? Named(table, s_counter, "Ah"),
            Counters = hasPair && Named(table, s_discharged, "Ah") is { } discharged ? (charged!, discharged) : null,
        };
    }

    /// <summary>The maker whose export this looks like, or null. It is shown, and settles only what the data cannot.</summary>
    public static string? MakerOf(Table table)
    {
        bool Has(params string[] names) => names.All(name => table.Find(name) is not null);
        bool Mentions(string word) =>
            table.Preamble.Take(8).Any(line => line.Any(cell => cell.Contains(word, StringComparison.OrdinalIgnoreCase)));
        return Mentions("Basytec") || Has("DataSet", "Command") ? "Basytec"
            : Mentions("Novonix") || Has("Run Time", "Potential") ? "Novonix"
            : Mentions("-Lab ASCII") || Has("Ecell") || Has("Ewe") ? "BioLogic"
            : Has("Rec", "DPt Time") || Has("Amp-hr", "Amps") ? "Maccor"
            : Has("Prog Time") || Has("AhAccu") || Has("AhAkku") ? "Digatron"
            : Has("Data Point", "Test Time") ? "Arbin"
            : Has("DataPoint") || Has("Record ID") || Has("Record Index") || Has("Record number") ? "Neware"
            : Has("test_time_second") || table.Columns.Any(column => column.Header == "Test Time / s") ? "Battery Data Format"
            : null;
    }

    // A column whose unit is known and of another kind is passed over, such as "Charge Capacity (mWh)" or "T [s]".
    private static TableColumn? Named(Table table, string[] keys, Unit like, string? needsUnit = null)
    {
        bool Fits(TableColumn column) => column.FirstFilled >= 0 && (ColumnUnits.Parse(column.UnitText, like.Dimension) is { } unit
            ? unit.Dimension == like.Dimension
            : column.Key != needsUnit);
        return keys.Select(key => table.Columns.FirstOrDefault(column => column.Key == key && Fits(column)))
            .FirstOrDefault(c => c is not null);
    }

    private static TableColumn? OnlyOneIn(Table table, Unit like, string word)
    {
        TableColumn[] all = [.. table.Columns.Where(column =>
            column.Unit is { } unit && unit.Dimension == like.Dimension && unit.Symbol == column.UnitText && column.FirstFilled >= 0)];
        return all.Length == 1 ? all[0]
            : all.Where(column => column.Key.EndsWith(word, StringComparison.Ordinal)).ToList() is [var only] ? only
            : null;
    }
}
