using CoSim.Scenarios.Tables;

namespace CoSim.Components.Vehicles;

/// <summary>Reads a map with one point per row: speed, torque, and the efficiency or, for an engine, its specific consumption.</summary>
internal static class EfficiencyMapReader
{
    // The lower heating value of diesel, in J/kg.
    private const double HeatingValue = 42.7e6;

    /// <summary>The file that the key <c>map</c> names; null when there is none.</summary>
    public static EfficiencyMap? Read(Settings machine) =>
        machine.File(
            "map", "A table of speed, torque and efficiency, scaled along the torque to the rated power.", Read, isRequired: false);

    /// <exception cref="InputException">The file is no such map.</exception>
    public static EfficiencyMap Read(string path)
    {
        Table table = Table.Read(path);
        TableColumn torque = table.Require("torque", "load");
        double[] speeds = table.Require("speed", "enginespeed", "motorspeed", "n").Si("rpm"), torques = torque.Numbers();
        double[] efficiencies = ReadEfficiencies(table);
        int[] rows = [.. Enumerable.Range(0, table.RowCount).Where(row => !double.IsNaN(efficiencies[row]))];
        HashSet<(double, double)> seen = [];
        foreach (int row in rows)
        {
            string? objection = speeds[row] < 0 ? "the speed is negative"
                : efficiencies[row] is < 0 or > 1 ? "the efficiency must lie between 0 and 1; for percentages, write [%] in the header"
                : !seen.Add((speeds[row], torques[row])) ? "this speed and torque are listed twice"
                : null;
            if (objection is not null)
                throw table.Error(row, objection);
        }

        int[][] bySpeed =
            [.. rows.OrderBy(row => speeds[row]).ThenBy(row => torques[row]).GroupBy(row => speeds[row], (_, same) => same.ToArray())];
        if (bySpeed.Length < 2 || rows.Length < 2 * bySpeed.Length || !rows.Any(row => speeds[row] * torques[row] > 0))
        {
            throw new InputException(
                table.HeaderLocation, "a map needs two speeds or more, with several torques at each of the same speeds");
        }

        return new EfficiencyMap(
            [.. bySpeed.Select(same => speeds[same[0]])],
            [.. bySpeed.Select(same => new Curve([.. same.Select(row => torques[row])], [.. same.Select(row => efficiencies[row])]))]);
    }

    // A blank cell is a point that the machine cannot reach.
    private static double[] ReadEfficiencies(Table table) =>
        table.Find("efficiency", "eta") is null && table.Find("bsfc") is { } consumption
        ? [.. consumption.Si("g/kWh", allowBlank: true).Select(massPerWork => massPerWork == 0 ? 0 : 1 / (massPerWork * HeatingValue))]
        : table.Require("efficiency", "eta").Si("%", Unit.One, allowBlank: true);
}
