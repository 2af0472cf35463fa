using CoSim.Scenarios;

namespace CoSim.Components.Vehicles;

/// <summary>
/// A road vehicle that follows a speed: <see cref="RoadLoad"/> gives the power at the wheels and <see cref="Drivetrain"/> the electric
/// power. Auxiliaries are served first, and friction brakes take what cannot be regenerated. Where the motor or the supply is too weak,
/// the vehicle goes as fast as it can and reports the rest as unmet power, so it never moves on energy that nothing gave.
/// </summary>
internal sealed class RoadVehicle : Component
{
    private const double Unlimited = 1e100;

    private readonly RoadLoad _road;
    private readonly Drivetrain _drivetrain;
    private readonly Input _target;
    private readonly Input _grade;
    private readonly Input _passengers;
    private readonly Input _auxiliaries;
    private readonly Input _supply;
    private readonly Input _acceptance;
    private readonly Output _speed;
    private readonly Output _distance;
    private readonly Output _power;
    private readonly Output _wheelPower;
    private readonly Output _brakePower;
    private readonly Output _unmetPower;
    private readonly EnergyTerminal _terminal;
    private double _inertia;
    private double _potentialEnergy;
    private double _lastTarget;

    public RoadVehicle(Settings settings)
        : base(settings)
    {
        _road = new RoadLoad(settings);
        _drivetrain = new Drivetrain(settings);
        _target = AddInput("speed", "m/s", "The speed to reach by the end of the step.");
        _grade = AddInput("grade", "1", "Rise over run; positive is uphill.");
        _passengers = AddInput("passengers", "1", "The number on board.");
        _auxiliaries = AddInput("auxiliary_power", "W", "Heating, cooling, air and steering.");
        _supply = AddInput("max_discharge_power", "W", "The most that the supply can give; unlimited when unconnected.");
        _acceptance = AddInput("max_charge_power", "W", "The most that the supply can take back; unlimited when unconnected.");
        _speed = AddOutput("actual_speed", "m/s", "The speed reached.", isState: true);
        _distance = AddOutput("distance", "m", "The distance driven.", isState: true);
        _power = AddOutput("power", "W", "Electric power of motor and auxiliaries; negative when regenerating.");
        _wheelPower = AddOutput("wheel_power", "W", "Power at the wheels; negative when braking.");
        _brakePower = AddOutput("brake_power", "W", "Power lost in the friction brakes.");
        _unmetPower = AddOutput("unmet_power", "W", "What wheels and auxiliaries needed and did not get.");
        _terminal = Energy.AddTerminal(_power);
    }

    public static ComponentType Type { get; } =
        new("road_vehicle", "A bus, truck or car that follows a speed.", settings => new RoadVehicle(settings)) { Family = "Vehicles" };

    protected override double StoredEnergy => (0.5 * _inertia * _speed.Value * _speed.Value) + _potentialEnergy;

    protected override void Initialize()
    {
        _speed.Value = _lastTarget = Math.Max(_target.Value, 0);
        _road.Set(_passengers.Value, _grade.Value);
        _inertia = _road.Inertia;
    }

    protected override void Step(in StepInterval step)
    {
        if (!_road.IsSetTo(_passengers.Value, _grade.Value))
            _road.Set(_passengers.Value, _grade.Value);
        if (_road.Inertia != _inertia)
            ChangeMass();
        double seconds = step.Seconds, from = _speed.Value, target = _target.Value, auxiliaries = _auxiliaries.Value;
        if (target < 0)
            throw new SimulationException("the speed is negative; a road vehicle drives forward only");

        double supply = _supply.IsDriven ? _supply.Value : Unlimited, forTraction = supply > auxiliaries ? supply - auxiliaries : 0;
        double to = target, moving = seconds, wheel = _road.WheelPower(from, to, seconds), unmet = 0;
        double traction = wheel > 0 ? _drivetrain.Drive(wheel, 0.5 * (from + to)) : 0, friction = 0;
        if (traction > forTraction)
        {
            (to, wheel, moving) = BestEffort(from, target, forTraction, seconds);
            traction = wheel > 0 ? _drivetrain.Drive(wheel, 0.5 * (from + to)) : 0;
            unmet = Math.Max(0, _road.WheelPower(_lastTarget, target, seconds) - wheel);
        }

        if (wheel < 0)
        {
            double room = (_acceptance.IsDriven ? _acceptance.Value : Unlimited) + auxiliaries;
            (double taken, double returned) = _drivetrain.Brake(-wheel, 0.5 * (from + to), room);
            (traction, friction) = (-returned, -wheel - taken);
        }

        double served = auxiliaries < supply - traction ? auxiliaries : supply - traction, travelled = 0.5 * (from + to) * moving;
        _lastTarget = target;
        _potentialEnergy += _road.ClimbingForce * travelled;
        _speed.Value = to;
        _distance.Value += travelled;
        _power.Value = traction + served;
        _wheelPower.Value = wheel;
        _brakePower.Value = friction;
        _unmetPower.Value = unmet + (auxiliaries - served);
        _terminal.Receive((traction + served) * seconds);
        EnergyAccount energy = Energy;
        energy.Release(served * seconds);
        energy.Lose(((traction - wheel) * seconds) + (_road.ResistancePower(from, to) * moving));
    }

    protected override void ExchangeState(StateArchive state)
    {
        state.Value(ref _inertia);
        state.Value(ref _potentialEnergy);
        state.Value(ref _lastTarget);
        if (state.IsRestoring)
            _road.Set(double.NaN, 0);
    }

    // Mass that is added under way brings its kinetic energy with it.
    private void ChangeMass()
    {
        Energy.Draw(0.5 * (_road.Inertia - _inertia) * _speed.Value * _speed.Value);
        _inertia = _road.Inertia;
    }

    /// <summary>The highest speed that an electric power reaches, the wheel power for it, and how long the vehicle moves.</summary>
    private (double Speed, double WheelPower, double Seconds) BestEffort(double from, double target, double power, double seconds)
    {
        if (!CanReach(from, 0, power, seconds))
        {
            // It rolls to a halt before the step ends.
            double slowingPower = _road.ResistancePower(from, 0) + (0.5 * from * _road.ClimbingForce);
            return (0, 0, 0.5 * _inertia * from * from / slowingPower);
        }

        bool isStranded = from == 0 && power == 0 && _road.ClimbingForce >= 0;
        double speed = isStranded ? 0 : Bisection.Highest(
            0, target, (Vehicle: this, from, power, seconds), static (to, at) => at.Vehicle.CanReach(at.from, to, at.power, at.seconds));
        return (speed, _road.WheelPower(from, speed, seconds), seconds);
    }

    private bool CanReach(double from, double to, double power, double seconds) =>
        _road.WheelPower(from, to, seconds) is var wheel && (wheel <= 0 || _drivetrain.Drive(wheel, 0.5 * (from + to)) <= power);
}
