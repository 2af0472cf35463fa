using System.Runtime.CompilerServices;

namespace CoSim.Components.Storage;

/// <summary>
/// The state of one Thevenin cell (Plett, Battery Management Systems, vol. 1, ch. 2). With the current I (A, positive for
/// discharge) held over a step h (s), and resistances taken at the step's start, the update is exact:
/// <code>
/// soc' = soc - I h / Q
/// v_k' = a_k v_k + (1 - a_k) R_k I,   a_k = exp(-h / (R_k C_k))
/// V'   = OCV(soc') - R0 I - sum v_k'
/// </code>
/// Power is I times the mean of V over the step. That is a quadratic in I for each straight piece of the OCV curve, so
/// demands and limits are solved in closed form, moving on to the next piece where a step crosses into it.
/// <see cref="CellHysteresis"/> and <see cref="CellThermal"/> count with their states at the step's start. A saturating pair
/// counts by its secant for the last step's current; the voltage at the step's end is still exact.
/// </summary>
internal sealed partial class CellCircuit
{
    private readonly CellModel _cell;
    private readonly Curve _ocv;
    private readonly CellLimits _limits;
    private readonly double _minSoc;
    private readonly double _maxSoc;
    private readonly bool _varies;
    private readonly PairState[] _pairs;
    private double _soc;
    private int _piece;

    // For the prepared step: the drop over R0 and the pairs is Rest + Resistance * I, at the step's end and on average.
    private double _seconds;
    private double _socPerAmpere;
    private double _amperesPerSoc;
    private Resistances _discharging;
    private Resistances _charging;
    private double _endRest;
    private double _meanRest;

    public CellCircuit(CellModel cell, double initialSoc, double minSoc = 0, double maxSoc = 1)
    {
        _cell = cell;
        _ocv = cell.OpenCircuitVoltage;
        _limits = cell.Limits;
        (_soc, _minSoc, _maxSoc) = (initialSoc, minSoc, maxSoc);
        _pairs = new PairState[cell.Pairs.Length];
        _hasMemory = cell.Hysteresis is not null || cell.Thermal is not null || cell.SaturationVoltage is not null;
        _varies = _hasMemory || !cell.SeriesResistance.IsConstant || cell.ChargeResistance is { IsConstant: false }
            || !Array.TrueForAll(cell.Pairs, static pair => pair.IsConstant);
        _memory.Hysteresis = cell.Hysteresis?.Initial ?? CellHysteresis.LikelyState(initialSoc);
        _memory.Temperature = Ambient = cell.Thermal?.ReferenceTemperature ?? 0;
        Voltage = _ocv.At(_soc, ref _piece) + ((cell.Hysteresis?.Voltage.At(_soc) ?? 0) * _memory.Hysteresis);
    }

    public double Soc => _soc;

    /// <summary>The terminal voltage after the last step.</summary>
    public double Voltage { get; private set; }

    /// <summary>The energy that a slow discharge to a state of charge of 0 would give, in J.</summary>
    public double StoredEnergy => _cell.Capacity * _ocv.Integral(0, _soc);

    /// <summary>The length of the step that the other members refer to.</summary>
    public double PreparedSeconds => _seconds;

    /// <summary>Readies the next step. Call it first, and after each <see cref="Advance"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prepare(double seconds)
    {
        if (seconds != _seconds || _varies)
            UpdateCoefficients(seconds);
        double endRest = _endOffset, meanRest = _meanOffset;
        foreach (ref readonly PairState pair in _pairs.AsSpan())
        {
            endRest += pair.Voltage * pair.Decay;
            meanRest += pair.Voltage * pair.MeanDecay;
        }

        (_endRest, _meanRest) = (endRest, meanRest);
    }

    /// <summary>
    /// The highest current and its power within all limits. Both carry <paramref name="direction"/>: +1 for discharge, -1 for charge.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Current, double Power) Limit(int direction)
    {
        double room = (direction > 0 ? _soc - _minSoc : _maxSoc - _soc) * _amperesPerSoc;
        double rated = direction > 0 ? _limits.MaxDischargeCurrent : _limits.MaxChargeCurrent;
        double most = room < rated ? room : rated, least = 0;
        for (int index = _piece; ; index -= direction)
        {
            ref readonly Curve.Piece piece = ref _ocv[index];
            (double constant, double linear, double square) = PowerTerms(piece, index, direction);
            double headroom = direction * (piece.At(_soc) - _endRest - (direction > 0 ? _limits.MinVoltage : _limits.MaxVoltage));
            double endSlope = (direction > 0 ? _discharging.Steepest : _charging.Steepest) + (piece.Slope * _socPerAmpere), size = most;
            if (size * endSlope > headroom)
                size = endSlope > 0 ? headroom / endSlope : 0;

            // Past the top of the parabola, more current gives less power.
            if (direction > 0 && 2 * square * size > linear)
                size = square > 0 ? linear / (2 * square) : 0;
            size = size > least ? size : least;
            least = Reach(piece, direction);
            if (size <= least)
                return (direction * size, constant + (direction * size * (linear - (square * direction * size))));
        }
    }

    /// <summary>The current that gives a mean power which lies within <see cref="Limit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CurrentFor(double power)
    {
        int direction = power > 0 ? 1 : -1;
        for (int index = _piece; power != 0; index -= direction)
        {
            ref readonly Curve.Piece piece = ref _ocv[index];
            (double constant, double linear, double square) = PowerTerms(piece, index, direction);
            double discriminant = (linear * linear) - (4 * square * (power - constant));

            // The smaller root, in the form that holds without resistance too.
            double current = discriminant >= 0 ? 2 * (power - constant) / (linear + Math.Sqrt(discriminant)) : double.NaN;
            double reach = Reach(piece, direction);
            if (direction * current <= reach)
                return current;
            if (!(discriminant >= 0) && linear / (2 * square) <= reach)
                return linear / (2 * square);
            if (double.IsInfinity(reach))
                break;
        }

        return 0;
    }

    /// <summary>Makes the prepared step.</summary>
    /// <returns>The mean terminal voltage, and the mean drop inside the cell.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double MeanVoltage, double MeanDrop) Advance(double current)
    {
        double before = _soc;
        int pieceBefore = _piece;
        _soc -= current * _socPerAmpere;
        ref readonly Curve.Piece piece = ref _ocv.PieceAt(_soc, ref _piece);
        double meanOcv = _piece == pieceBefore ? piece.At(0.5 * (before + _soc)) : MeanAcrossPieces(before);
        bool charges = current < 0;
        foreach (ref PairState pair in _pairs.AsSpan())
            pair.Voltage = (pair.Voltage * pair.Decay) + ((charges ? pair.ChargeGain : pair.Gain) * current);

        ref readonly Resistances resistances = ref charges ? ref _charging : ref _discharging;
        Voltage = piece.At(_soc) - _endRest - (resistances.End * current);
        double meanDrop = _meanRest + (resistances.Mean * current);
        if (_hasMemory)
            AdvanceMemory(before, current, meanDrop, piece.At(_soc) - (resistances.Series * current));
        return (meanOcv - meanDrop, meanDrop);
    }

    /// <summary>Keeps rounding from carrying a step that ends on a limit of charge past it.</summary>
    public void SnapToSocLimits()
    {
        if (Math.Abs(_soc - _minSoc) < 1e-14 || Math.Abs(_soc - _maxSoc) < 1e-14)
            _ocv.PieceAt(_soc = Math.Abs(_soc - _minSoc) < 1e-14 ? _minSoc : _maxSoc, ref _piece);
    }

    public void ExchangeState(StateArchive state)
    {
        double voltage = Voltage, seconds = _seconds;
        state.Value(ref _soc);
        state.Value(ref _piece);
        state.Value(ref voltage);
        state.Value(ref seconds);
        state.Value(ref _memory);
        state.Values(_pairs.AsSpan());
        Voltage = voltage;
        if (seconds > 0)
            Prepare(seconds);
    }

    private double MeanAcrossPieces(double before) =>
        Math.Abs(before - _soc) > 1e-7 ? _ocv.Integral(_soc, before) / (before - _soc) : _ocv.At(0.5 * (before + _soc));

    // The size of the current that ends the step on the far edge of a piece.
    private double Reach(in Curve.Piece piece, int direction) => (direction > 0 ? _soc - piece.Start : piece.End - _soc) * _amperesPerSoc;

    // Mean power = Constant + Linear I - Square I^2, for a step that ends in the given piece.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Constant, double Linear, double Square) PowerTerms(in Curve.Piece piece, int index, int direction) => (
        index == _piece ? 0 : (_ocv[_piece].AreaTo(_soc) - piece.AreaTo(_soc)) * _amperesPerSoc,
        piece.At(_soc) - _meanRest,
        (direction > 0 ? _discharging.Mean : _charging.Mean) + (0.5 * piece.Slope * _socPerAmpere));
}
