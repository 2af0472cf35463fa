using CoSim.Hil.Devices;

namespace CoSim.Hil.Safety;

/// <summary>
/// Finds readings that are within the limits and still cannot be right: a current that nobody asked for, as from a wrong sign in
/// a profile, and values that no longer move. A device may lag by its timeout, and may always give less than it is asked.
/// </summary>
internal sealed class Plausibility(Limits limits, double lag)
{
    private readonly double _tolerance = (0.05 * limits.LargerCurrent) + limits.ZeroBand;
    private (double Low, double High) _asked;
    private (double Low, double High) _askedBefore;
    private double _windowStart;
    private double _setpoint;
    private Reading _last;
    private double _setpointAtLastChange;
    private double? _unmovedSince;

    public void NoteSetpoint(double time, double current)
    {
        if (time - _windowStart > lag)
            (_askedBefore, _asked, _windowStart) = (_asked, (Math.Min(0, _setpoint), Math.Max(0, _setpoint)), time);
        _asked = (Math.Min(_asked.Low, current), Math.Max(_asked.High, current));
        _setpoint = current;
    }

    public string? Objection(in Reading reading)
    {
        if (reading.Current < Math.Min(_asked.Low, _askedBefore.Low) - _tolerance || reading.Current > Math.Max(_asked.High, _askedBefore.High) + _tolerance)
            return Invariant($"the current is {reading.Current:G4} A although {_setpoint:G4} A was set (positive discharges); is the sign right?");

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
            ? Invariant($"the data is stale: it stays at {reading.Voltage:G6} V and {reading.Current:G4} A although {_setpoint:G4} A was set")
            : null;
    }
}
