using CoSim.Components.Tables;
using CoSim.Scenarios.Tables;

namespace CoSim.Bench.Cyclers;

/// <summary>Reads a cycler's export, a bench log, or any table with time, current and voltage.</summary>
internal sealed class CyclerFile
{
    private readonly TableHints _hints;
    private readonly CyclerColumns _columns;
    private readonly List<(string Label, string Text)> _notes = [];

    public CyclerFile(string path, TableHints? hints = null)
    {
        _hints = hints ?? TableHints.None;
        Table = Table.Read(path, new TableOptions { IsHeader = CyclerColumns.IsHeader, AllowsLongRows = true, Sheet = _hints.Sheet });
        _columns = CyclerColumns.Find(Table, _hints);
        Maker = CyclerColumns.MakerOf(Table);
    }

    public Table Table { get; }

    public string? Maker { get; }

    public bool IsCyclerLog => _columns is { Time: not null, Current: not null, Voltage: not null };

    /// <param name="positiveIsCharge">The file's sign convention, where the user knows it.</param>
    /// <exception cref="InputException">A column or its unit is missing, or there are no usable rows.</exception>
    public CyclerLog Read(bool? positiveIsCharge = null)
    {
        _hints.RequireKnown(Table, CyclerColumns.Names);
        TableColumn timeColumn = _columns.Time ?? throw TableHints.NoColumn(Table, "time");
        TableColumn currentColumn = _columns.Current ?? throw TableHints.NoColumn(Table, "current");
        TableColumn voltageColumn = _columns.Voltage ?? throw TableHints.NoColumn(Table, "voltage");

        var records = new CyclerRecords(Table, [timeColumn, currentColumn, voltageColumn]);
        bool isStepTime = timeColumn.Key is "steptime" or "relativetime" || (records.IsNested && timeColumn.Key == "time");
        (int[] rows, double[] time) = TimeRepair.Apply(Table, records.Rows, ReadTime(timeColumn, records.Rows), isStepTime);
        double[] current = Values("current", currentColumn, "A", rows), voltage = Values("voltage", voltageColumn, "V", rows);
        if (_hints.UnitFor("voltage", voltageColumn) is null && voltageColumn.UnitText.Length == 0 && voltage.Average() > 1500)
            throw TableHints.NoUnit(Table, "voltage", voltageColumn, "mV");

        ChargeCounter? counter = ReadCounter(rows);
        double[]? temperature = ReadTemperature(rows);
        int[] states = records.States(_columns.State, rows);
        var sign = new SignConvention(time, current, voltage);
        _notes.Add(("Sign", sign.MakeDischargePositive(positiveIsCharge, states, counter, Maker is not null)));
        if (sign.IsAssumed)
            Table.Warn(Table.HeaderLocation, $"{_notes[^1].Text}; if not, say so with --positive");

        ChargeFlow flow = ChargeFlow.Find(time, current, voltage, counter, (row, text) => Table.Warn(Table.LocationOf(rows[row]), text));
        return new CyclerLog(Table.Name, time, current, voltage, flow)
        {
            Temperature = temperature,
            Notes = _notes,
            Warnings = [.. Table.Warnings.OrderBy(warning => warning.Location.Line)],
        };
    }

    private double[] ReadTime(TableColumn column, int[] rows)
    {
        Table records = Table.Select(rows);
        TableColumn own = records.Columns[column.Index];
        Unit? unit = _hints.UnitFor("time", column) is not null ? _hints.UnitLike(Table, "time", column, "s")
            : own.IsNumeric && own.UnitText.Length == 0 ? WallClock.UnitOf(records, own) ?? (Maker == "Arbin" ? Unit.Parse("s") : null)
            : null;
        TimeAxis axis = TimeAxis.Read(records, own, unit, needsCalendar: false);
        _notes.Add(
            ("Time", $"{own.Label}{(own.IsNumeric && axis.FirstDate is null ? $" in {unit ?? TimeAxis.UnitOf(records, own)}" : "")}"));
        return axis.Seconds;
    }

    private double[] Values(string name, TableColumn column, Unit usual, int[] rows)
    {
        Unit unit = _hints.UnitLike(Table, name, column, usual, usual);
        bool isStated = column.UnitText.Length > 0 || _hints.UnitFor(name, column) is not null || Unit.TryParse(column.Key, out _)
            && column.Key.Length > 1;
        if (!isStated && Maker is not ("Arbin" or "Maccor"))
            Table.Warn(Table.HeaderLocation, $"{column.Label} has no unit, and is taken to be in {usual}; --unit {name}=... changes that");
        _notes.Add((char.ToUpperInvariant(name[0]) + name[1..], $"{column.Label} in {unit}"));
        return Table.Select(rows).Columns[column.Index].InSi(unit);
    }

    // A blank or unreadable cell in an optional column keeps the value before it.
    private static double[] Filled(TableColumn column, Unit unit, int[] rows)
    {
        double[] values = Array.ConvertAll(rows, row => column.TryNumber(row, out double value) ? unit.ToSi(value) : double.NaN);
        static bool IsReading(double value) => Math.Abs(value) < 1e15;
        double last = values.FirstOrDefault(IsReading);
        for (int index = 0; index < values.Length; index++)
            values[index] = last = IsReading(values[index]) ? values[index] : last;
        return values;
    }

    private Unit OptionalUnit(string name, TableColumn column, Unit usual) =>
        _hints.UnitFor(name, column) is not null
            ? _hints.UnitLike(Table, name, column, usual)
            : ColumnUnits.Parse(column.UnitText, usual.Dimension) is { } unit && unit.Dimension == usual.Dimension ? unit : usual;

    private ChargeCounter? ReadCounter(int[] rows)
    {
        double[] Read(TableColumn column) => Filled(column, OptionalUnit("charge", column, "Ah"), rows);
        if (_columns.Counters is var (charged, discharged))
        {
            _notes.Add(("Charge counter", $"{charged.Label} and {discharged.Label}"));
            return new ChargeCounter(Read(discharged), Read(charged));
        }

        if (_columns.Counter is not { } counter)
            return null;
        _notes.Add(("Charge counter", counter.Label));
        return new ChargeCounter(Read(counter), null);
    }

    // Channels without a sensor log zero or an impossible value.
    private double[]? ReadTemperature(int[] rows)
    {
        if (_columns.Temperature is not { } column)
            return null;
        Unit unit = OptionalUnit("temperature", column, "degC");
        double[] kelvin = Filled(column, unit, rows);
        if (!kelvin.All(Components.Storage.CellThermal.Plausible.Contains) || kelvin.All(value => value == unit.ToSi(0)))
            return null;
        _notes.Add(("Temperature", $"{column.Label} in {unit}"));
        return kelvin;
    }
}
