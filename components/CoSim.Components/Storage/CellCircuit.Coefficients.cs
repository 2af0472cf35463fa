namespace CoSim.Components.Storage;

// What a step's length, the state of charge, the temperature and the cell's past make of its parameters. For a cell with
// constant parameters this runs once, not in every step.
internal sealed partial class CellCircuit
{
    private readonly bool _hasMemory;
    private Memory _memory;

    // What hysteresis and saturation add to the drop without current, at the step's end and on average.
    private double _endOffset;
    private double _meanOffset;
    private int _resistanceHint;
    private int _chargeHint;
    private int _hysteresisHint;

    /// <summary>In K, for a cell with a thermal model. Set it before <see cref="Prepare"/>.</summary>
    public double Temperature
    {
        get => _memory.Temperature;
        set => _memory.Temperature = value;
    }

    /// <summary>The temperature of the surroundings over the next step, in K.</summary>
    public double Ambient { get; set; }

    private void UpdateCoefficients(double seconds)
    {
        if (seconds != _seconds)
            (_seconds, _socPerAmpere, _amperesPerSoc) = (seconds, seconds / _cell.Capacity, _cell.Capacity / seconds);
        double factor = _cell.Thermal?.ResistanceFactor(_memory.Temperature) ?? 1;
        double series = _cell.SeriesResistance.At(_soc, ref _resistanceHint);
        var discharging = new Resistances(factor * series);
        var charging = new Resistances(factor * (_cell.ChargeResistance?.At(_soc, ref _chargeHint) ?? series));
        for (int index = 0; index < _pairs.Length; index++)
        {
            ref PairState state = ref _pairs[index];
            RcPair pair = _cell.Pairs[index];
            double resistance = factor * pair.Resistance.At(_soc, ref state.ResistanceHint);
            double chargeResistance = pair.ChargeResistance is { } own ? factor * own.At(_soc, ref state.ChargeHint) : resistance;
            double steps = seconds / (pair.TimeConstant is { } timeConstant
                ? factor * timeConstant.At(_soc, ref state.TimeHint)
                : resistance * pair.Capacitance!.At(_soc, ref state.TimeHint));
            if (steps != state.Steps)
            {
                (state.Steps, state.Decay) = (steps, Math.Exp(-steps));
                state.MeanDecay = steps > 1e-5 ? (1 - state.Decay) / steps : 1 - (steps / 2);
            }

            state.Gain = discharging.Add(resistance, state);
            state.ChargeGain = charging.Add(chargeResistance, state);
        }

        (discharging.Steepest, charging.Steepest) = (discharging.End, charging.End);
        (_discharging, _charging) = (discharging, charging);
        if (_hasMemory)
            CountMemory();
    }

    private void CountMemory()
    {
        _endOffset = _meanOffset = 0;
        if (_cell.Hysteresis is { } hysteresis)
        {
            double voltage = hysteresis.Voltage.At(_soc, ref _hysteresisHint), perAmpere = 2 * voltage * _socPerAmpere / hysteresis.SocSpan;
            _endOffset = _meanOffset = -voltage * _memory.Hysteresis;
            _discharging.Steepest += _memory.Hysteresis > -1 ? perAmpere : 0;
            _charging.Steepest += _memory.Hysteresis < 1 ? perAmpere : 0;
        }

        if (_cell.SaturationVoltage is not { } knee)
            return;
        double last = _memory.Current;
        foreach (ref readonly PairState pair in _pairs.AsSpan())
        {
            double end = pair.Voltage * pair.Decay, mean = pair.Voltage * pair.MeanDecay, saturated = Saturate(mean, knee);
            _endOffset += Saturate(end, knee) - end;
            _meanOffset += saturated - mean;

            // From a gain at the step's end to its mean over the step.
            double toMean = pair.Decay < 1 - 1e-5 ? (1 - pair.MeanDecay) / (1 - pair.Decay) : 0.5;
            double swing = (last > 0 ? pair.Gain : pair.ChargeGain) * toMean * last;
            double tangent = 1 / Math.Sqrt(1 + (mean * mean / (knee * knee)));
            double secant = Math.Abs(swing) > 1e-4 * knee ? (Saturate(mean + swing, knee) - saturated) / swing : tangent;
            _discharging.Mean -= pair.Gain * toMean * (1 - (last > 0 ? secant : tangent));
            _charging.Mean -= pair.ChargeGain * toMean * (1 - (last < 0 ? secant : tangent));
        }
    }

    private void AdvanceMemory(double socBefore, double current, double meanDrop, double voltage)
    {
        _memory.Current = current;
        if (_cell.Thermal is { } thermal)
            _memory.Temperature = thermal.Next(_memory.Temperature, Ambient, current * meanDrop, _seconds);
        if (_cell.Hysteresis is { } hysteresis)
        {
            _memory.Hysteresis = hysteresis.Next(_memory.Hysteresis, _soc - socBefore);
            voltage += hysteresis.Voltage.At(socBefore, ref _hysteresisHint) * _memory.Hysteresis;
        }

        foreach (ref readonly PairState pair in _pairs.AsSpan())
            voltage -= _cell.SaturationVoltage is { } knee ? Saturate(pair.Voltage, knee) : pair.Voltage;
        Voltage = voltage;
    }

    private static double Saturate(double voltage, double knee) => knee * Math.Asinh(voltage / knee);

    /// <summary>Volts per ampere in one direction: at the step's end, on average, and at most with hysteresis and saturation.</summary>
    private struct Resistances(double series)
    {
        public readonly double Series = series;
        public double End = series;
        public double Mean = series;
        public double Steepest;

        /// <returns>The pair's share of <see cref="End"/>.</returns>
        public double Add(double resistance, in PairState pair)
        {
            double gain = resistance * (1 - pair.Decay);
            End += gain;
            Mean += resistance * (1 - pair.MeanDecay);
            return gain;
        }
    }

    private struct Memory
    {
        public double Hysteresis;
        public double Temperature;
        public double Current;
    }

    private struct PairState
    {
        public double Voltage;
        public double Steps;
        public double Decay;
        public double MeanDecay;
        public double Gain;
        public double ChargeGain;
        public int ResistanceHint;
        public int ChargeHint;
        public int TimeHint;
    }
}
