using CoSim.Hil.Devices;

namespace CoSim.Hil.Safety;

/// <summary>
/// Finds readings that are within the limits and still cannot be right: a current that nobody asked for, a voltage that answers
/// the wrong way, and values that no longer move. A device may lag by its timeout, and may always give less than it is asked.
/// </summary>
internal sealed class Plausibility(Limits limits, double lag)
{
    private const double PolaritySeconds = 10;

    private readonly double _tolerance = (0.05 * limits.LargerCurrent) + limits.ZeroBand;
    private (double Low, double High) _asked;
    private (double Low, double High) _askedBefore;
    private double _windowStart;
    private double _setpoint;
    private Reading _last;
    private double _setpointAtLastChange;
    private double? _unmovedSince;
    private Reading? _rest;
    private int _firstDirection;
    private double _strongSince = double.PositiveInfinity;
    private bool _hasReversed;

    public void NoteSetpoint(double time, double current)
    {
        if (time - _windowStart > lag)
            (_askedBefore, _asked, _windowStart) = (_asked, (Math.Min(0, _setpoint), Math.Max(0, _setpoint)), time);
        _asked = (Math.Min(_asked.Low, current), Math.Max(_asked.High, current));
        _setpoint = current;
    }

    public string? Objection(in Reading reading) => Unasked(reading) ?? WrongWay(reading) ?? Frozen(reading);

    private string? Unasked(in Reading reading) =>
        reading.Current < Math.Min(_asked.Low, _askedBefore.Low) - _tolerance
        || reading.Current > Math.Max(_asked.High, _askedBefore.High) + _tolerance
            ? Invariant($"the current is {reading.Current:G4} A although {_setpoint:G4} A was set (positive discharges)")
            : null;

    // A wrong sign in a profile flips setpoint and reading alike; only the voltage tells. It is judged on the first current
    // after rest, as later ones meet the relaxation of those before.
    private string? WrongWay(in Reading reading)
    {
        int direction = Math.Abs(reading.Current) > limits.ZeroBand ? Math.Sign(reading.Current) : 0;
        if (_firstDirection == 0 && direction == 0)
            _rest = reading;
        _firstDirection = _firstDirection == 0 ? direction : _firstDirection;
        _hasReversed |= direction * _firstDirection < 0;
        if (_hasReversed || _rest is not { } rest || Math.Abs(reading.Current) <= _tolerance)
            return null;
        _strongSince = Math.Min(_strongSince, reading.Time);
        return direction * (reading.Voltage - rest.Voltage) > limits.VoltageMargin && reading.Time - _strongSince < PolaritySeconds
            ? Invariant($"the voltage went from {rest.Voltage:G6} to {reading.Voltage:G6} V ")
                + $"on {(direction > 0 ? "discharge" : "charge")}; the sign of the current must be wrong"
            : null;
    }

    private string? Frozen(in Reading reading)
    {
        bool isRegulatingVoltage = _setpoint > 0
            ? reading.Voltage <= limits.LowerVoltage + limits.VoltageMargin
            : _setpoint < 0 && reading.Voltage >= limits.UpperVoltage - limits.VoltageMargin;
        if (reading.Voltage != _last.Voltage || reading.Current != _last.Current)
            (_last, _unmovedSince) = (reading, null);

        // A reading that has just moved may still answer an older setpoint.
        if (reading.Time == _last.Time)
            _setpointAtLastChange = _setpoint;
        bool shouldMove = Math.Abs(_setpoint - _setpointAtLastChange) > _tolerance && Math.Abs(_setpoint - reading.Current) > _tolerance;
        _unmovedSince = shouldMove && !isRegulatingVoltage ? _unmovedSince ?? reading.Time : null;
        return reading.Time - _unmovedSince > lag
            ? Invariant($"the data is stale: it stays at {reading.Voltage:G6} V and {reading.Current:G4} A with {_setpoint:G4} A set")
            : null;
    }
}
