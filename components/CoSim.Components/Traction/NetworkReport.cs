using static System.FormattableString;

namespace CoSim.Components.Traction;

/// <summary>The figures of a DC network.</summary>
internal static class NetworkReport
{
    private const double JoulesPerMegawattHour = 3.6e9;

    public static void Add(
        Findings findings, LineLimits limits, Substation[] substations, IEnumerable<WaysideConverter> stores, LineEnvelope? envelope)
    {
        if (envelope?.Cells.ToArray() is [_, ..] cells)
            AddEnvelopes(findings, limits, substations, [.. stores.Where(store => store.IsEnabled)], cells);

        string[] names = [.. substations.Select((substation, index) => Invariant($"{index + 1} (km {substation.Position / 1000:0.###})"))];
        Series Bars(string name, Func<Substation, double> joules) =>
            new(name, SeriesStyle.Bars, [], [.. substations.Select(each => joules(each) / JoulesPerMegawattHour)]) { Labels = names };

        Series supplied = Bars("Supplied", each => each.Total.Supplied), returned = Bars("Returned", each => each.Total.Returned);
        findings.Add(new Figure(
            "Energy per substation", "Substation", "Energy [MWh]",
            returned.Y.Any(energy => energy > 0) ? [supplied, returned] : [supplied]));
        findings.Add(new FindingTable(
            "Substations",
            ["Substation", "Supplied [MWh]", "Returned [MWh]", "Peak [MW]", "Peak over rating [%]"],
            [
                .. substations.Select((substation, index) => new[]
                {
                    names[index],
                    Invariant($"{supplied.Y[index]:0.000}"),
                    Invariant($"{returned.Y[index]:0.000}"),
                    Invariant($"{substation.Total.PeakPower / 1e6:0.00}"),
                    Invariant($"{100 * substation.Total.PeakPower / substation.Rating:0}"),
                }),
            ]));
    }

    private static void AddEnvelopes(
        Findings findings, LineLimits limits, Substation[] substations, WaysideConverter[] stores,
        (double Position, LineEnvelope.Cell Extremes)[] cells)
    {
        double[] positions = [.. cells.Select(cell => cell.Position / 1000)], ends = [positions[0], positions[^1]];
        Series Along(string name, Func<LineEnvelope.Cell, double> value) =>
            new(name, SeriesStyle.Line, positions, [.. cells.Select(cell => value(cell.Extremes))]);
        Series Marks(string name, IEnumerable<(double Position, double Voltage)> marks) =>
            new(name, SeriesStyle.Markers, [.. marks.Select(mark => mark.Position / 1000)], [.. marks.Select(mark => mark.Voltage)]);

        List<Series> voltages =
        [
            Along("Highest", cell => cell.Highest),
            Along("Lowest", cell => cell.Lowest),
            new("Upper limit", SeriesStyle.Dashed, ends, [limits.MaxVoltage, limits.MaxVoltage]),
            new("Lower limit", SeriesStyle.Dashed, ends, [limits.MinVoltage, limits.MinVoltage]),
            Marks("Substations", substations.Select(substation => (substation.Position, substation.NoLoadVoltage))),
        ];
        if (stores.Length > 0)
            voltages.Add(Marks("Stores", stores.Select(store => (store.Position, substations[0].NoLoadVoltage))));
        findings.Add(new Figure("Voltage along the line", "Position [km]", "Voltage [V]", voltages)
        {
            Caption = "The extremes over the run, on any track. Substations are marked at their no-load voltage.",
        });
        findings.Add(new Figure("Current along the line", "Position [km]", "Current [A]", [Along("Highest", cell => cell.Current)])
        {
            Caption = "The highest current over the run in one track's contact line.",
        });
    }
}
