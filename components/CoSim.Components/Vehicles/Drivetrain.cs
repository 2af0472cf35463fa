using System.Runtime.CompilerServices;

namespace CoSim.Components.Vehicles;

/// <summary>
/// A motor with its inverter, geared to the wheels. Driving, P_electric = P_wheel / (eta_gears eta_motor); braking, the efficiencies
/// multiply. Either way the shaft power stays within the motor's power, and within its torque times its speed.
/// </summary>
internal sealed class Drivetrain
{
    private readonly double _gears;
    private readonly double _perGears;
    private readonly double _power;
    private readonly double _torque;
    private readonly double _efficiency;
    private readonly double _perEfficiency;
    private readonly EfficiencyMap? _map;
    private readonly double _turnsPerMetre;
    private readonly double _regenShare;
    private readonly double _regenMinSpeed;

    public Drivetrain(Settings settings)
    {
        Settings motor = settings.Group("motor", "The traction motor with its inverter.");
        _power = motor.Number("power", "kW", "The most shaft power, driving or braking.", Bounds.Positive);
        _torque = motor.OptionalNumber("torque", "Nm", "The most shaft torque, driving or braking.", Bounds.Positive) ?? 1e100;
        _efficiency = motor.Number("efficiency", "%", "A constant efficiency, used when there is no map.", Bounds.Efficiency, "90 %");
        _map = EfficiencyMapReader.Read(motor);
        _gears = settings.Number("drivetrain_efficiency", "%", "From the motor's shaft to the wheels.", Bounds.Efficiency, "95 %");
        (_perGears, _perEfficiency) = (1 / _gears, 1 / _efficiency);
        _turnsPerMetre = settings.Number("gear_ratio", "1", "Motor speed over wheel speed.", Bounds.Positive, "1")
            / settings.Number("wheel_radius", "m", "The rolling radius.", Bounds.Positive, "0.48 m");
        _regenShare = settings.Number("regen_share", "%", "The most of the braking that the motor may do.", Bounds.Fraction, "100 %");
        _regenMinSpeed = settings.Number("regen_min_speed", "km/h", "Below this, only friction brakes.", Bounds.NonNegative, "0 km/h");
        if ((motor.Has("torque") || _map is not null) && !settings.Has("gear_ratio"))
            settings.Error("gear_ratio", "a motor's torque or map needs the gear ratio; write 1 for a direct drive");
    }

    /// <summary>The electric power for a positive power at the wheels; infinite when the motor cannot give it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Drive(double wheelPower, double speed)
    {
        double shaft = wheelPower * _perGears;
        return shaft > MostShaftPower(speed) ? double.PositiveInfinity
            : _map is null ? shaft * _perEfficiency
            : shaft / MappedEfficiency(_map, shaft, speed);
    }

    /// <summary>
    /// How much of a braking power the motor takes from the wheels, and what it returns of that, at most <paramref name="room"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Taken, double Returned) Brake(double brakingPower, double speed, double room)
    {
        if (speed < _regenMinSpeed || room <= 0)
            return (0, 0);
        double shaft = brakingPower * _regenShare * _gears, most = MostShaftPower(speed);
        shaft = shaft < most ? shaft : most;
        double returned = shaft * (_map is null ? _efficiency : MappedEfficiency(_map, -shaft, speed));
        return returned <= room ? (shaft * _perGears, returned) : (ShaftPowerReturning(room, shaft, speed) * _perGears, room);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MostShaftPower(double speed)
    {
        double turning = speed * _turnsPerMetre, byTorque = _torque * turning;
        double most = _map is null ? _power : _power * _map.MostLoad(turning);
        return byTorque < most ? byTorque : most;
    }

    private double MappedEfficiency(EfficiencyMap map, double shaft, double speed) =>
        map.Efficiency(speed * _turnsPerMetre, shaft / _power);

    private double ShaftPowerReturning(double returned, double most, double speed) => _map is null
        ? returned * _perEfficiency
        : Bisection.Highest(
            0, most, (Drive: this, speed, returned),
            static (shaft, given) => shaft * given.Drive.MappedEfficiency(given.Drive._map!, -shaft, given.speed) <= given.returned);
}
