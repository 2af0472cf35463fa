using System.Runtime.CompilerServices;
using CoSim.Components.Storage;

namespace CoSim.Bench.Fitting;

/// <summary>
/// The equations of <see cref="CellCircuit"/> over one test, with the derivatives of the voltage by every unknown carried along.
/// A test's start and its sensor's errors count through the open-circuit voltage only, which dwarfs their other effects.
/// </summary>
internal sealed class Predictor
{
    // A derivative below this, in V, has decayed; dropping it keeps the rows sparse.
    private const double Faded = 1e-8;

    private readonly Estimate _model;
    private readonly double[] _unknowns;
    private readonly double[] _values;
    private readonly int _start;
    private readonly double _reference;
    private readonly double[] _pairVoltages;
    private readonly double[] _pairsByEnergy;
    private readonly double[] _gains = new double[FitOptions.MostPairs];

    // The derivatives of the pairs' voltages, at the places of their unknowns.
    private readonly double[] _slopes;
    private int _hint;
    private int _ocvHint;
    private double _hysteresis;
    private double _hysteresisBySpan;

    // Of the present step: its place among the knots of the resistances, and what its temperature does to them.
    private (int Knot, double Share) _place;
    private double _factor = 1;
    private double _factorByEnergy;

    public Predictor(Estimate model, double[] unknowns, int run)
    {
        (_model, _unknowns, _start, _reference) = (model, unknowns, model.StartOf(run), model.ReferenceTemperature);
        _values = [.. model.Tables.SelectMany(table => table.Values(unknowns)), 0];
        (_pairVoltages, _pairsByEnergy, _slopes) =
            (new double[model.Pairs.Length], new double[model.Pairs.Length], new double[_values.Length]);
        Soc = unknowns[_start];
        _hysteresis = CellHysteresis.LikelyState(Soc);
    }

    public double Soc { get; private set; }

    /// <summary>The open-circuit voltage and its slope over the state of charge, as of the last <see cref="Voltage"/>.</summary>
    public (double Voltage, double Slope) Ocv { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(in FitRun.Step step, bool withSlopes)
    {
        (int knot, double share) = _model.Series.Resistance.Locate(Soc, ref _hint);
        _place = (knot, Math.Clamp(share, 0, 1));
        if (_model.ActivationEnergy is { } energy)
        {
            _factorByEnergy = _values[energy.Offset] * Estimate.Coldness(step.Temperature, _reference);
            _factor = Math.Exp(_factorByEnergy);
        }

        for (int index = 0; index < _pairVoltages.Length && step.Seconds > 0; index++)
            AdvancePair(index, step, withSlopes);
        double before = Soc;
        Soc = _model.SocAt(_unknowns, _start, step);
        if (_model.HysteresisSpan is { } span)
        {
            double move = 2 * (Soc - before) / _values[span.Offset], free = _hysteresis + move;
            (_hysteresis, _hysteresisBySpan) = Math.Abs(free) < 1 ? (free, _hysteresisBySpan - move) : (Math.Sign(free), 0);
        }
    }

    /// <summary>The terminal voltage after the step. Its derivatives go to <paramref name="row"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Voltage(in FitRun.Step step, NormalEquations? row)
    {
        ParameterTable ocv = _model.Ocv, series = For(_model.Series, step.Current);
        (int knot, double share) = ocv.Locate(Soc, ref _ocvHint);
        double rise = _values[knot + 1] - _values[knot], drop = _factor * step.Current * At(series);
        Ocv = (_values[knot] + (share * rise), rise / (ocv.Knots[knot + 1] - ocv.Knots[knot]));
        double hysteresis = _model.Hysteresis is { } gap ? At(gap) : 0, voltage = Ocv.Voltage - drop + (hysteresis * _hysteresis);
        double byEnergy = -drop * _factorByEnergy;
        double bySaturation = 0;
        for (int index = 0; index < _pairVoltages.Length; index++)
        {
            (double pairDrop, _gains[index]) = (_pairVoltages[index], 1);
            if (_model.Saturation is { } knee && _values[knee.Offset] is var volts && pairDrop / volts is var ratio)
            {
                double root = Math.Sqrt(1 + (ratio * ratio));
                (pairDrop, _gains[index]) = (Math.CopySign(volts * Math.Log(Math.Abs(ratio) + root), ratio), 1 / root);
                bySaturation -= pairDrop - (_pairVoltages[index] / root);
            }

            (voltage, byEnergy) = (voltage - pairDrop, byEnergy - (_gains[index] * _pairsByEnergy[index]));
        }

        if (row is null)
            return voltage;

        row.Slope(knot, 1 - share);
        row.Slope(knot + 1, share);
        SetSlopes(row, series, -_factor * step.Current);
        for (int pair = 0; pair < _pairVoltages.Length; pair++)
        {
            for (int index = _model.Pairs[pair].Resistance.Offset, end = _model.Pairs[pair].Time!.End; index < end; index++)
                row.Slope(index, -_gains[pair] * _slopes[index]);
        }

        if (_model.Saturation is { } saturation)
            row.Slope(saturation.Offset, bySaturation);
        if (_model.Hysteresis is { } table)
        {
            SetSlopes(row, table, _hysteresis);
            row.Slope(_model.HysteresisSpan!.Offset, hysteresis * _hysteresisBySpan);
        }

        if (_model.ActivationEnergy is { } energy)
            row.Slope(energy.Offset, byEnergy);
        row.Slope(_start, Ocv.Slope);
        row.Slope(_start + 1, -Ocv.Slope * step.Discharged / _model.Scale.Capacity);
        row.Slope(_start + 2, Ocv.Slope * step.Charged / _model.Scale.Capacity);
        return voltage;
    }

    private static ParameterTable For(Estimate.Element element, double current) =>
        current < 0 && element.ChargeResistance is { } charging ? charging : element.Resistance;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AdvancePair(int index, in FitRun.Step step, bool withSlopes)
    {
        Estimate.Element pair = _model.Pairs[index];
        ParameterTable resistance = For(pair, step.Current), time = pair.Time!;
        double timeConstant = At(time), steps = step.Seconds / (_factor * timeConstant), decay = Math.Exp(-steps);
        double settled = _factor * step.Current * At(resistance), left = decay * (_pairVoltages[index] - settled);
        _pairVoltages[index] = settled + left;
        if (!withSlopes)
            return;

        foreach (ref double slope in _slopes.AsSpan(pair.Resistance.Offset, time.End - pair.Resistance.Offset))
            slope = Math.Abs(slope) > Faded ? slope * decay : 0;
        AddSlopes(resistance, (1 - decay) * _factor * step.Current);
        AddSlopes(time, left * steps / timeConstant);
        _pairsByEnergy[index] = (decay * _pairsByEnergy[index]) + ((((1 - decay) * settled) + (left * steps)) * _factorByEnergy);
    }

    // The parts of a table's value that its two knots give. They are also its derivatives by their logarithms.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Index, double Lower, double Upper) Parts(ParameterTable table)
    {
        (int index, double share) = table.Knots.Length > 1 ? (table.Offset + _place.Knot, _place.Share) : (table.Offset, 0);
        return (index, (1 - share) * _values[index], share * _values[index + 1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double At(ParameterTable table) => Parts(table) is var (_, lower, upper) ? lower + upper : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddSlopes(ParameterTable table, double byValue)
    {
        (int index, double lower, double upper) = Parts(table);
        _slopes[index] += byValue * lower;
        _slopes[index + 1] += byValue * upper;
    }

    private void SetSlopes(NormalEquations row, ParameterTable table, double byValue)
    {
        (int index, double lower, double upper) = Parts(table);
        row.Slope(index, byValue * lower);
        row.Slope(index + 1, byValue * upper);
    }
}
