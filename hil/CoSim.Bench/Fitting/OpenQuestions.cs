using CoSim.Components.Storage;
using static System.FormattableString;

namespace CoSim.Bench.Fitting;

/// <summary>Says which parameters the tests could not determine, and what test would.</summary>
internal static class OpenQuestions
{
    // Of a logarithm, so about 25 %.
    private const double LargestStandardError = 0.25;

    public static IEnumerable<string> List(Estimate model, Estimate.Element[] pairs, double[] errors, FitOptions options, CellModel cell) =>
    [
        .. OfRange(model, options),
        .. OfTable(model.Series.Resistance, "", errors),
        .. pairs.SelectMany((pair, index) => OfPair(model, pair, Invariant($"rc[{index}]."), errors)),
        .. OfTable(model.Saturation, "", errors),
        .. OfTable(model.Hysteresis, "", errors),
        .. OfTable(model.HysteresisSpan, "", errors),
        .. OfTable(model.ActivationEnergy, "", errors),
        .. options.IsPlain ? [] : OfMissingParts(model, cell),
    ];

    private static IEnumerable<string> OfRange(Estimate model, FitOptions options)
    {
        (double lowest, double highest) = (model.Scale.Lowest, model.Scale.Highest);
        double top = model.OcvAt(highest), bottom = model.OcvAt(lowest), range = highest - lowest;
        if (model.Shape.IsCapacitor)
        {
            yield return "rated_voltage: it is the highest voltage of the tests; put in the maker's figure";
        }
        else if (lowest > 0.02 || highest < 0.98)
        {
            yield return Invariant($"ocv: the tests cover {Percent(lowest)} to {Percent(highest)}; beyond that it is a straight line");
        }
        else if (options.Capacity is null && model.OcvAt(lowest + (0.05 * range)) - bottom < 1.5 * 0.05 * (top - bottom))
        {
            yield return Invariant($"capacity: it is the charge between {top:0.00} V and {bottom:0.00} V, where the voltage does not yet ")
                + "fall as an empty cell's does; if the cell holds more, give --capacity";
        }
    }

    private static IEnumerable<string> OfPair(Estimate model, Estimate.Element pair, string prefix, double[] errors)
    {
        double time = pair.Time!.Typical(model.Unknowns);
        IEnumerable<string> ofTime =
            time > 0.95 * model.Data.LongestTime ? [$"{prefix}tau: it is the longest that the tests can show; longer rests would tell"]
            : time < 1.05 * model.Data.ShortestTime
                ? [$"{prefix}tau: it is the shortest that the tests can show; faster logging would tell"]
            : OfTable(pair.Time, prefix, errors);
        return [.. OfTable(pair.Resistance, prefix, errors), .. ofTime];
    }

    private static IEnumerable<string> OfTable(ParameterTable? table, string prefix, double[] errors)
    {
        bool IsOpen(int knot) => knot >= 0 && knot < table.Knots.Length && !(errors[table.Offset + knot] < LargestStandardError);
        if (table is null)
            yield break;
        List<string> ranges = [];
        for (int knot = 0, first = 0; knot < table.Knots.Length; knot++)
        {
            first = IsOpen(knot - 1) ? first : knot;
            if (IsOpen(knot) && !IsOpen(knot + 1))
            {
                ranges.Add(knot - first + 1 == table.Knots.Length ? ""
                    : first == knot ? $" near {Percent(table.Knots[knot])}"
                    : $" from {Percent(table.Knots[first])} to {Percent(table.Knots[knot])}");
            }
        }

        if (ranges.Count > 0)
            yield return $"{prefix}{table.Name}: uncertain by more than a quarter{string.Join(" and", ranges)}";
    }

    private static IEnumerable<string> OfMissingParts(Estimate model, CellModel cell)
    {
        FitData data = model.Data;
        if (model.Shape is { Pairs: 0, IsCapacitor: false } && data.ShortestTime > 2)
            yield return "rc: the tests have no pulses that are logged fast enough, so r0 stands for all of the resistance";
        if (!model.Shape.IsCapacitor && !data.ShowsChargeResistance)
            yield return "r0_charge: the tests do not have pulses in both directions, so one resistance serves both";
        if (!model.Shape.IsCapacitor && !data.ShowsHysteresis)
            yield return "hysteresis: the tests go in one direction, so the open-circuit voltage is that branch";
        if (!data.ShowsTemperature)
        {
            yield return "thermal.activation_energy: " + (data.Temperatures is var (low, high)
                ? Invariant($"all tests ran between {low - 273.15:0} and {high - 273.15:0} degC, and the resistances hold there")
                : "not every test has temperatures");
        }

        if (cell.Thermal?.HeatCapacity is null && data.Temperatures is not null)
            yield return "thermal.heat_capacity: the logged temperature does not rise clearly with the losses";
    }

    private static string Percent(double soc) => Invariant($"{Math.Round(100 * Math.Clamp(soc, 0, 1), 1):0.#} %");
}
