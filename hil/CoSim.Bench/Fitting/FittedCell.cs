using CoSim.Bench.Cyclers;
using CoSim.Bench.Validation;
using CoSim.Components.Storage;

namespace CoSim.Bench.Fitting;

/// <summary>The result of a fit: a cell, how well it follows each test, and what the tests left open.</summary>
internal sealed class FittedCell
{
    /// <exception cref="InputException">The voltage does not fall with discharge.</exception>
    public FittedCell(Estimate model, double[] standardErrors, FitOptions options)
    {
        (Shape, Scale) = (model.Shape, model.Scale);
        double[] unknowns = model.Unknowns;
        if (!unknowns.All(double.IsFinite) || !(model.OcvAt(Scale.Highest) - model.OcvAt(Scale.Lowest) > 0))
        {
            throw new InputException(
                new SourceLocation(model.Data.Runs[0].Log.Path),
                "the voltage does not fall as the cell is discharged; see 'cosim inspect', and set the sign with --positive");
        }

        Estimate.Element[] pairs = [.. model.Pairs.OrderBy(pair => pair.Time!.Typical(unknowns))];
        (double Capacity, Curve Voltage, Func<double, double> Soc) store = Shape.IsCapacitor ? Capacitor(model) : Battery(model);
        Cell = new CellModel(
            store.Capacity,
            store.Voltage,
            model.Series.Resistance.Curve(unknowns),
            [
                .. pairs.Select(pair => new RcPair(pair.Resistance.Curve(unknowns), null)
                {
                    TimeConstant = pair.Time!.Curve(unknowns),
                    ChargeResistance = pair.ChargeResistance?.Curve(unknowns),
                }),
            ],
            Limits(model))
        {
            ChargeResistance = model.Series.ChargeResistance?.Curve(unknowns),
            SaturationVoltage = model.Saturation?.Typical(unknowns),
            Hysteresis = model.Hysteresis is not { } gap
                ? null
                : new CellHysteresis(gap.Curve(unknowns), model.HysteresisSpan!.Typical(unknowns)),
            Thermal = options.IsPlain ? null : Thermal(model),
        };
        Tests = [.. model.Data.Runs.Select((run, index) => Describe(run.Log, store.Soc, unknowns.AsSpan(model.StartOf(index), 3)))];
        Undetermined = [.. OpenQuestions.List(model, pairs, standardErrors, options, Cell)];
    }

    public ModelShape Shape { get; }

    public SocScale Scale { get; }

    public CellModel Cell { get; }

    public IReadOnlyList<Test> Tests { get; }

    /// <summary>Sentences that each begin with a key of the cell file.</summary>
    public IReadOnlyList<string> Undetermined { get; }

    private static (double, Curve, Func<double, double>) Battery(Estimate model)
    {
        List<double> socs = [.. model.Ocv.Knots], volts = [.. Alignment.Rising(model.Ocv.Values(model.Unknowns))];
        double slope = (volts[^1] - volts[0]) / (socs[^1] - socs[0]);
        if (socs[0] > 0.001)
        {
            volts.Insert(0, Math.Max(0, volts[0] - (slope * socs[0])));
            socs.Insert(0, 0);
        }

        if (socs[^1] < 0.999)
        {
            volts.Add(volts[^1] + (slope * (1 - socs[^1])));
            socs.Add(1);
        }

        return (model.Scale.Capacity, new Curve([.. socs], [.. volts.Select(volt => Math.Max(volt, 0))]), soc => soc);
    }

    // A capacitor is empty at 0 V, wherever its tests ended, and is taken to be rated for the highest voltage that it was kept at.
    private static (double, Curve, Func<double, double>) Capacitor(Estimate model)
    {
        double rated = model.OcvAt(model.Scale.Highest), capacitance = model.Scale.Capacity / (model.OcvAt(1) - model.OcvAt(0));
        return (capacitance * rated, new Curve([0, 1], [0, rated]), soc => model.OcvAt(soc) / rated);
    }

    // The tested range, unless the user says that the cell has more.
    private static CellLimits Limits(Estimate model) => new(
        model.Scale.Lowest > 0.05 || model.Shape.IsCapacitor ? 0 : Math.Max(0, model.Data.Runs.Min(run => run.Log.Voltage.Min())),
        model.Scale.Highest < 0.95 || model.Shape.IsCapacitor ? double.MaxValue : model.Data.Runs.Max(run => run.Log.Voltage.Max()),
        double.MaxValue,
        double.MaxValue);

    private static CellThermal? Thermal(Estimate model)
    {
        (double HeatCapacity, double Conductance)? body = ThermalFit.Find(model);
        double energy = Estimate.EnergyScale * (model.ActivationEnergy?.Typical(model.Unknowns) ?? 0);
        return body is null && energy == 0
            ? null
            : new CellThermal(body?.HeatCapacity, body?.Conductance ?? 0, energy, model.ReferenceTemperature);
    }

    // The error is that of the product's own cell model, not of the fit's copy of its equations.
    private Test Describe(CyclerLog log, Func<double, double> toSoc, ReadOnlySpan<double> own)
    {
        (double soc, double discharge, double charge) = (toSoc(own[0]), own[1], own[2]);
        return new Test(log, soc, discharge, charge, new Replay(Cell, log, soc, 1 + discharge, 1 + charge).Error.Rms);
    }

    /// <param name="Log">The test.</param>
    /// <param name="InitialSoc">Where it began.</param>
    /// <param name="DischargeCorrection">The share that was added to its discharge current to make it agree with the other tests.</param>
    /// <param name="ChargeCorrection">The same for its charge current.</param>
    /// <param name="Rmse">The voltage error over all its rows, in V.</param>
    public sealed record Test(CyclerLog Log, double InitialSoc, double DischargeCorrection, double ChargeCorrection, double Rmse)
    {
        public bool IsCorrected => Math.Max(Math.Abs(DischargeCorrection), Math.Abs(ChargeCorrection)) >= 0.001;
    }
}
