using CoSim.Bench.Cyclers;
using CoSim.Scenarios.Tables;

namespace CoSim.Cli.Data;

internal static class CyclerInspector
{
    public static Inspection? Inspect(InspectedFile file)
    {
        var cycler = new CyclerFile(file.Path, file.Hints);
        bool isMeant = cycler.Maker is not null && cycler.Table.Find("voltage", "volts", "Ecell", "Ewe") is not null
            || file.Hints.Columns.Any(entry => entry.Name is "current" or "voltage");
        if (!cycler.IsCyclerLog && !isMeant)
            return null;

        CyclerLog log = cycler.Read(file.PositiveIsCharge);
        Inspection found = TableInspector.Begin("cycler", cycler.Table);
        if (cycler.Maker is { } maker)
            found.Add("maker", "Looks like", maker);
        found.Add("rows", "Rows", log.Count)
            .Add("duration_s", "Duration", new Quantity(log.Duration, "s"))
            .Add("voltage_min_V", "Lowest voltage", new Quantity(log.Voltage.Min(), "V"))
            .Add("voltage_max_V", "Highest voltage", new Quantity(log.Voltage.Max(), "V"))
            .Add("max_discharge_current_A", "Highest discharge current", new Quantity(Math.Max(0, log.Current.Max()), "A"))
            .Add("max_charge_current_A", "Highest charge current", new Quantity(Math.Max(0, -log.Current.Min()), "A"))
            .Add("net_discharge_Ah", "Net discharge", Quantity.FromSi(log.Flow.NetDischarge, "Ah"));
        if (log.Temperature is { } kelvin)
        {
            found.Add("temperature_min_degC", "Lowest temperature", Quantity.FromSi(kelvin.Min(), "degC"))
                .Add("temperature_max_degC", "Highest temperature", Quantity.FromSi(kelvin.Max(), "degC"));
        }

        foreach ((string label, string text) in log.Notes)
            found.Add($"{ColumnTitle.KeyOf(label)}_source", label, text);
        found.Warn(log.Warnings);
        return found;
    }
}
