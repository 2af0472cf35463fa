using CoSim.Components.Storage;

namespace CoSim.Bench.Fitting;

/// <summary>
/// A model of one shape with values for all its unknowns, among them where each test began and how its current sensor errs.
/// </summary>
internal sealed class Estimate
{
    /// <summary>The unknown of <see cref="ActivationEnergy"/> is in this many J/mol, which makes it of order 1 like the others.</summary>
    public const double EnergyScale = 10_000;

    public const double UsualHysteresisSpan = 0.1;

    /// <summary>Starting values, as shares of the full voltage so that they suit a module too.</summary>
    public const double UsualHysteresis = 0.001, UsualSaturation = 0.015;

    private readonly List<ParameterTable> _tables = [];

    private Estimate(FitData data, SocScale scale, ModelShape shape)
    {
        (Data, Scale, Shape) = (data, scale, shape);
        double[] one = [(scale.Lowest + scale.Highest) / 2], knots = shape.ResistancesVary ? scale.ResistanceKnots : one;
        ParameterTable? AddIf(bool isThere, string name, double[] at) => isThere ? Add(name, at) : null;
        Ocv = Add("ocv", shape.IsCapacitor ? [scale.Lowest, scale.Highest] : scale.VoltageKnots, isLogarithmic: false);
        Series = new Element(Add("r0", knots), AddIf(shape.ChargeDiffers, "r0_charge", knots), null);
        Pairs =
        [
            .. Enumerable.Range(0, shape.Pairs).Select(_ => new Element(
                Add("r", knots), AddIf(shape.ChargeDiffers, "r_charge", knots), Add("tau", shape.TimesVary ? scale.ResistanceKnots : one))),
        ];
        Saturation = AddIf(shape.Saturates, "rc_saturation", one);
        Hysteresis = AddIf(shape.HasHysteresis, "hysteresis.voltage", knots);
        HysteresisSpan = AddIf(shape.HasHysteresis, "hysteresis.soc_span", one);
        ActivationEnergy = AddIf(shape.FollowsTemperature, "thermal.activation_energy", one);
        Unknowns = new double[_tables[^1].End + (3 * data.Runs.Length)];
    }

    public FitData Data { get; }

    public SocScale Scale { get; }

    public ModelShape Shape { get; }

    public double[] Unknowns { get; }

    public IReadOnlyList<ParameterTable> Tables => _tables;

    public ParameterTable Ocv { get; }

    public Element Series { get; }

    public Element[] Pairs { get; }

    public ParameterTable? Saturation { get; }

    public ParameterTable? Hysteresis { get; }

    public ParameterTable? HysteresisSpan { get; }

    public ParameterTable? ActivationEnergy { get; }

    /// <summary>25 degrees Celsius where the tests come near it, else their nearest temperature.</summary>
    public double ReferenceTemperature => Data.Temperatures is var (low, high) ? Math.Clamp(298.15, low - 2, high + 2) : 298.15;

    /// <summary>A series resistance and the rough open-circuit curve.</summary>
    public static Estimate First(FitData data, Alignment alignment, SocScale scale, ModelShape shape)
    {
        var first = new Estimate(data, scale, shape);
        first.Ocv.Fill(first.Unknowns, soc => alignment.Voltage.At(scale.ChargeAt(soc)));
        first.Series.Resistance.Fill(first.Unknowns, _ => data.Resistance);
        first.ActivationEnergy?.Fill(first.Unknowns, _ => 2);
        for (int run = 0; run < data.Runs.Length; run++)
            first.Unknowns[first.StartOf(run)] = scale.SocAt(alignment.Starts[run]);
        return first;
    }

    /// <summary>The index of a test's first state of charge. The shares by which it misses discharge and charge follow it.</summary>
    public int StartOf(int run) => _tables[^1].End + (3 * run);

    public double SocAt(int run, in FitRun.Step step) => SocAt(Unknowns, StartOf(run), step);

    public double SocAt(double[] unknowns, int start, in FitRun.Step step) =>
        unknowns[start] - ((((1 + unknowns[start + 1]) * step.Discharged) - ((1 + unknowns[start + 2]) * step.Charged)) / Scale.Capacity);

    /// <summary>The open-circuit voltage, continued in a straight line beyond the knots.</summary>
    public double OcvAt(double soc)
    {
        int hint = 0;
        (int knot, double share) = Ocv.Locate(soc, ref hint);
        return Unknowns[Ocv.Offset + knot] + (share * (Unknowns[Ocv.Offset + knot + 1] - Unknowns[Ocv.Offset + knot]));
    }

    /// <summary>The same values in another shape or on another scale. Parts that are new start small.</summary>
    public Estimate Reshaped(ModelShape shape, SocScale? scale = null)
    {
        var next = new Estimate(Data, scale ?? Scale, shape);
        double OldSoc(double soc) => Scale.SocAt(next.Scale.ChargeAt(soc));
        void Copy(ParameterTable? to, ParameterTable? from, double otherwise = double.NaN)
        {
            Curve? old = from is null ? null : to?.Knots.Length == 1 ? Curve.Constant(from.Typical(Unknowns)) : from.Curve(Unknowns);
            to?.Fill(next.Unknowns, soc => old?.At(OldSoc(soc)) ?? otherwise);
        }

        next.Ocv.Fill(next.Unknowns, soc => OcvAt(OldSoc(soc)));
        foreach ((Element to, Element? from) in next.Pairs.Prepend(next.Series).Zip([Series, .. Kept(shape.Pairs), null]))
        {
            Copy(to.Resistance, from?.Resistance, 0.2 * Series.Resistance.Typical(Unknowns));
            Copy(to.ChargeResistance, from?.ChargeResistance ?? from?.Resistance, 0.2 * Series.Resistance.Typical(Unknowns));
            Copy(to.Time, from?.Time, UnusedTime());
        }

        Copy(next.Saturation, Saturation, UsualSaturation * OcvAt(Scale.Highest));
        Copy(next.Hysteresis, Hysteresis, UsualHysteresis * OcvAt(Scale.Highest));
        Copy(next.HysteresisSpan, HysteresisSpan, UsualHysteresisSpan);
        Copy(next.ActivationEnergy, ActivationEnergy, 2);
        Unknowns.AsSpan(StartOf(0)).CopyTo(next.Unknowns.AsSpan(next.StartOf(0)));
        for (int run = 0; run < Data.Runs.Length; run++)
            next.Unknowns[next.StartOf(run)] = next.Scale.SocAt(Scale.ChargeAt(Unknowns[StartOf(run)]));
        return next;
    }

    /// <summary>
    /// The logarithm of what a temperature does to resistances, per unit of activation energy in <see cref="EnergyScale"/>.
    /// </summary>
    public static double Coldness(double temperature, double reference) =>
        EnergyScale / CellThermal.GasConstant * ((1 / temperature) - (1 / reference));

    // The pairs with the most resistance.
    private IEnumerable<Element> Kept(int count) => Pairs.OrderByDescending(pair => pair.Resistance.Typical(Unknowns)).Take(count);

    // The middle of the widest stretch of time scales that has no pair yet.
    private double UnusedTime()
    {
        double[] times = [Data.ShortestTime, .. Pairs.Select(pair => pair.Time!.Typical(Unknowns)).Order(), Data.LongestTime];
        (double below, double above) = times.Zip(times.Skip(1)).MaxBy(gap => gap.Second / gap.First);
        return Math.Sqrt(below * above);
    }

    private ParameterTable Add(string name, double[] knots, bool isLogarithmic = true)
    {
        _tables.Add(new ParameterTable(name, _tables.Count > 0 ? _tables[^1].End : 0, knots, isLogarithmic));
        return _tables[^1];
    }

    /// <summary>The series resistance, or with a time constant a pair. Its tables lie side by side.</summary>
    public sealed record Element(ParameterTable Resistance, ParameterTable? ChargeResistance, ParameterTable? Time);
}
