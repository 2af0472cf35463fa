namespace CoSim.Components.Routes;

/// <summary>A <see cref="SpeedProfile"/> with the longer dwells at its chargers and the layover at its end. It is immutable.</summary>
internal sealed class RoundTrip
{
    private readonly double[] _speeds;
    private readonly double[] _positions;
    private readonly bool[] _isAtCharger;

    public RoundTrip(SpeedProfile profile, ChargingPlan charging, int layover)
    {
        List<double> speeds = [.. profile.Speeds, .. Enumerable.Repeat(0.0, layover)];
        List<bool> isAtCharger = [.. speeds.Skip(1).Select((_, second) => charging.HasTerminal && second >= profile.Speeds.Length - 1)];
        foreach (StopCall call in charging.Equipped.Reverse())
        {
            int dwell = Math.Max(call.Dwell, charging.Dwell);
            speeds.InsertRange(call.Arrival, Enumerable.Repeat(0.0, dwell - call.Dwell));
            isAtCharger.RemoveRange(call.Arrival, call.Dwell);
            isAtCharger.InsertRange(call.Arrival, Enumerable.Repeat(true, dwell));
        }

        (_speeds, _isAtCharger) = ([.. speeds], [.. isAtCharger]);
        _positions = Track.Positions(_speeds.Length, second => (_speeds[second - 1] + _speeds[second]) / 2);
    }

    public int Seconds => _isAtCharger.Length;

    public IReadOnlyList<double> Speeds => _speeds;

    public IReadOnlyList<double> Positions => _positions;

    /// <summary>Speed and position at a time from 0 to <see cref="Seconds"/>, and whether a charger is connected just before it.</summary>
    public (double Speed, double Position, bool IsAtCharger) At(double time)
    {
        int second = Math.Clamp((int)Math.Ceiling(time) - 1, 0, Seconds - 1);
        double part = time - second, speed = (_speeds[second] * (1 - part)) + (_speeds[second + 1] * part);
        return (speed, _positions[second] + (part * (_speeds[second] + speed) / 2), _isAtCharger[second]);
    }
}
