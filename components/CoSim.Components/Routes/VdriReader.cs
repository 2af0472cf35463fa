using CoSim.Scenarios.Tables;

namespace CoSim.Components.Routes;

/// <summary>
/// Reads a distance-based VECTO mission: position <c>s</c> in m, target speed <c>v</c> in km/h, gradient <c>grad</c> in % and standstill
/// <c>stop</c> in s. A row's speed and gradient hold until the next row.
/// </summary>
internal static class VdriReader
{
    private const double LongestStandstill = 7 * 86_400;

    /// <exception cref="InputException">The file is no such mission.</exception>
    public static Route Read(string path)
    {
        Table table = Table.Read(path);
        if (table.Find("s") is null && table.Find("t") is not null)
            throw new InputException(table.HeaderLocation, "this mission is over time, so it is a drive cycle; give it the extension .csv");
        double[] written = table.Require("s").Si("m", "m"), speeds = table.Require("v").Si("km/h", "km/h");
        double[] grades = Optional(table, "grad", "%"), waits = Optional(table, "stop", "s");
        double[] positions = [.. written.Select(position => position - written[0])];
        double waited = 0;
        for (int row = 0; row < table.RowCount; row++)
        {
            waited += waits[row];
            string? objection = row > 0 && positions[row] < positions[row - 1] ? "the distance <s> goes backward"
                : positions[row] > Route.LongestMetres ? "the route is longer than the limit of 2,000 km"
                : speeds[row] is < 0 or > 100 ? "the speed <v> must lie between 0 and 360 km/h"
                : Math.Abs(grades[row]) > 0.5 ? "the gradient <grad> must lie within 50 %"
                : waits[row] < 0 || waited > LongestStandstill ? "standstills <stop> must be positive, and a week at most in all"
                : null;
            if (objection is not null)
                throw table.Error(row, objection);
        }

        int[] rows = [.. Enumerable.Range(0, table.RowCount)];
        if (rows.Length < 2 || positions[^1] < SpeedProfile.ShortestLeg || speeds.Max() <= 0)
            throw new InputException(table.HeaderLocation, "a mission needs at least 10 m, and a speed above 0");

        double[] heights =
            Track.Positions(rows.Length, row => (positions[row] - positions[row - 1]) * Math.Sin(Math.Atan(grades[row - 1])));
        int[] distinct = [.. rows.DistinctBy(row => positions[row])];
        RouteStop[] stops =
        [
            .. rows.Where(row => speeds[row] == 0 || waits[row] > 0)
                .Select((row, index) => new RouteStop(FormattableString.Invariant($"Stop {index + 1}"), positions[row], waits[row])),
        ];
        return new Route(Path.GetFileNameWithoutExtension(path), positions[^1], stops)
        {
            Altitude = new Curve([.. distinct.Select(row => positions[row])], [.. distinct.Select(row => heights[row])]),
            Limits = [.. rows.Where(row => speeds[row] > 0).Select(row => new SpeedLimit(positions[row], speeds[row]))],
            IncludesTraffic = true,
            Warnings = table.Warnings,
        };
    }

    private static double[] Optional(Table table, string name, Unit unit) => table.Find(name) is { } column
        ? [.. column.Si(unit, unit, allowBlank: true).Select(value => double.IsNaN(value) ? 0 : value)]
        : new double[table.RowCount];
}
