namespace CoSim.Components.Vehicles;

/// <summary>
/// A machine's efficiency over speed and torque, interpolated linearly in both. The highest torque listed at a speed is the limit
/// there. It is asked in terms of load, the shaft power over the rating, which scales the map along its torque axis to any rating.
/// </summary>
internal sealed class EfficiencyMap
{
    private const double LeastEfficiency = 0.01;

    private readonly double[] _speeds;
    private readonly Curve[] _overTorque;
    private readonly Curve _mostTorque;
    private readonly double _ratedPower;
    private readonly bool _hasBraking;

    /// <param name="speeds">Rising speeds in rad/s.</param>
    /// <param name="overTorque">For each speed, the efficiency over torque in any one unit. Negative torque is braking.</param>
    public EfficiencyMap(double[] speeds, Curve[] overTorque)
    {
        _speeds = speeds;
        _overTorque = overTorque;
        _mostTorque = new Curve(speeds, [.. overTorque.Select(curve => curve.X[^1])]);
        _ratedPower = speeds.Max(speed => speed * _mostTorque.At(speed));
        _hasBraking = overTorque.Any(curve => curve.X[0] < 0);
    }

    public double HighestSpeed => _speeds[^1];

    /// <summary>The speeds of the map's own points.</summary>
    public IReadOnlyList<double> Speeds => _speeds;

    /// <summary>The highest load at a speed in rad/s; 0 beyond the map's top speed.</summary>
    public double MostLoad(double speed) => speed > HighestSpeed ? 0 : Math.Min(1, speed * _mostTorque.At(speed) / _ratedPower);

    /// <summary>The efficiency at a speed in rad/s and a load, which is negative when braking.</summary>
    public double Efficiency(double speed, double load)
    {
        double torque = speed > 0 ? (_hasBraking ? load : Math.Abs(load)) * _ratedPower / speed : 0;
        int found = Array.BinarySearch(_speeds, speed), above = found >= 0 ? found : ~found;
        double efficiency = _overTorque[Math.Min(above, _speeds.Length - 1)].At(torque);
        if (above > 0 && above < _speeds.Length)
        {
            double share = (_speeds[above] - speed) / (_speeds[above] - _speeds[above - 1]);
            efficiency += share * (_overTorque[above - 1].At(torque) - efficiency);
        }

        // Measured maps have zeros along their axes.
        return Math.Max(efficiency, LeastEfficiency);
    }
}
