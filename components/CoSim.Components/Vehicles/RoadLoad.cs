using System.Runtime.CompilerServices;

namespace CoSim.Components.Vehicles;

/// <summary>
/// The force at the wheels of a road vehicle (as in Guzzella and Sciarretta, Vehicle Propulsion Systems), in N:
/// <code>
/// F = (m + m_rot) dv/dt + m g (c_r + c_v v) cos(a) + rho c_d A v^2 / 2 + m g sin(a),   tan(a) = grade
/// </code>
/// The speed changes evenly over a step, and the powers are the exact means for that.
/// </summary>
internal sealed class RoadLoad
{
    public const double Gravity = 9.80665;

    private readonly double _emptyMass;
    private readonly double _rotatingMass;
    private readonly double _passengerMass;
    private readonly double _rolling;
    private readonly double _rollingPerSpeed;
    private readonly double _drag;
    private double _passengers = double.NaN;
    private double _grade;
    private double _rollingForce;
    private double _rollingForcePerSpeed;

    public RoadLoad(Settings settings)
    {
        double body = settings.Number("mass", "kg", "The empty vehicle, without its pack.", Bounds.Positive);
        _emptyMass = body + settings.Number("pack_mass", "kg", "The pack, and any other fixed load.", Bounds.NonNegative, "0 kg");
        _rotatingMass = body * settings.Number(
            "rotating_mass", "%", "The inertia of wheels and drive, as a share of 'mass'.", Bounds.Fraction, "5 %");
        _passengerMass = settings.Number("passenger_mass", "kg", "The mass of one passenger.", Bounds.NonNegative, "68 kg");
        _rolling = settings.Number("rolling_resistance", "1", "The rolling coefficient.", Bounds.Fraction, "0.008");
        _rollingPerSpeed = settings.Number(
            "rolling_per_speed", "s/m", "The rise of the rolling coefficient with speed.", Bounds.NonNegative, "0 s/m");
        _drag = 0.5
            * settings.Number("frontal_area", "m2", "The frontal area.", Bounds.NonNegative)
            * settings.Number("drag_coefficient", "1", "The aerodynamic drag coefficient.", Bounds.NonNegative)
            * settings.Number("air_density", "kg/m3", "The density of the air.", Bounds.NonNegative, "1.2 kg/m3");
    }

    /// <summary>The mass that resists acceleration, in kg.</summary>
    public double Inertia { get; private set; }

    /// <summary>The pull of gravity against the direction of travel, in N.</summary>
    public double ClimbingForce { get; private set; }

    public bool IsSetTo(double passengers, double grade) => passengers == _passengers && grade == _grade;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(double passengers, double grade)
    {
        (_passengers, _grade) = (passengers, grade);
        double mass = _emptyMass + (passengers * _passengerMass), normalForce = mass * Gravity / Math.Sqrt(1 + (grade * grade));
        Inertia = mass + _rotatingMass;
        ClimbingForce = normalForce * grade;
        _rollingForce = normalForce * _rolling;
        _rollingForcePerSpeed = normalForce * _rollingPerSpeed;
    }

    /// <summary>The mean power lost to rolling and drag while the speed goes from one value to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ResistancePower(double from, double to)
    {
        double mean = 0.5 * (from + to), squares = (from * from) + (to * to);
        return (mean * (_rollingForce + (0.5 * _drag * squares))) + (_rollingForcePerSpeed * (squares + (from * to)) * (1.0 / 3));
    }

    /// <summary>The mean power at the wheels that takes the speed from one value to another; negative brakes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WheelPower(double from, double to, double seconds) =>
        ResistancePower(from, to) + (0.5 * (from + to) * (ClimbingForce + (Inertia / seconds * (to - from))));
}
