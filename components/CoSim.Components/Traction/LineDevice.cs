using System.Runtime.CompilerServices;

namespace CoSim.Components.Traction;

/// <summary>
/// Something that passes current one way between a DC line and its return. All equipment has one characteristic,
///   |I| = min(Conductance * margin, MaxCurrent, MaxPower / V), and 0 where the margin is negative,
/// where the margin is V - Threshold for a load and Threshold - V for a source. A rectifier is a source with no limit, a motoring
/// train a load whose threshold is the line's lowest voltage, and a paralleling post a device that conducts nothing. Units are SI.
/// </summary>
internal struct LineDevice
{
    /// <summary>The track of a device whose busbar joins the tracks.</summary>
    public const int AllTracks = 0;

    /// <summary>The track of a train that is not on the line.</summary>
    public const int Absent = 3;

    public double Position;

    /// <summary>1, 2, <see cref="AllTracks"/> or <see cref="Absent"/>.</summary>
    public int Track;

    /// <summary>1 for a load, -1 for a source.</summary>
    public double Direction;
    public double Threshold;
    public double Conductance;
    public double MaxCurrent;
    public double MaxPower;

    /// <summary>The solution, from which the next solve starts; 0 when there is none.</summary>
    public double Voltage;

    /// <summary>The current drawn from the line; negative for a source.</summary>
    public double Current;

    public readonly bool CanConduct => MaxPower > 0;

    /// <summary>The power drawn from the line; negative for a source.</summary>
    public readonly double Power => Voltage * Current;

    public static LineDevice Post(double position) => new() { Position = position };

    public static LineDevice Load(
        double position, int track, double threshold, double conductance,
        double maxPower = double.PositiveInfinity, double maxCurrent = double.PositiveInfinity) => new()
        {
            Position = position,
            Track = track,
            Direction = 1,
            Threshold = threshold,
            Conductance = conductance,
            MaxPower = maxPower,
            MaxCurrent = maxCurrent,
        };

    public static LineDevice Source(
        double position, int track, double threshold, double conductance,
        double maxPower = double.PositiveInfinity, double maxCurrent = double.PositiveInfinity) =>
        Load(position, track, threshold, conductance, maxPower, maxCurrent) with { Direction = -1 };

    /// <summary>The current drawn at a voltage, its derivative, and the part of the characteristic that gives them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly (double Current, double Slope, DeviceZone Zone) At(double voltage)
    {
        double size = Conductance * Direction * (voltage - Threshold);
        if (size < 0)
            return (0, 0, DeviceZone.Blocked);
        bool isCapped = size > MaxCurrent;
        if ((isCapped ? MaxCurrent : size) * voltage > MaxPower)
        {
            double inverse = 1 / voltage, current = Direction * MaxPower * inverse;
            return (current, -current * inverse, DeviceZone.Limited);
        }

        return isCapped ? (Direction * MaxCurrent, 0, DeviceZone.Limited) : (Direction * size, Conductance, DeviceZone.Ramp);
    }
}

/// <summary>The parts of a <see cref="LineDevice"/>'s characteristic, numbered so that a jump over the ramp has the product -1.</summary>
internal enum DeviceZone
{
    Blocked = -1,
    Ramp = 0,
    Limited = 1,
}
