using CoSim.Scenarios;

namespace CoSim.Components.Generation;

/// <summary>
/// The AC power that equal turbines offer (Bazzi et al., Energies 17, 53, eqs. 7 to 9). At the hub, v = wind_speed *
/// (hub_height / wind_height)^shear. From cut-in to cut-out a rotor of area A gives min(rated_power, power_coefficient * rho A v^3 / 2),
/// and its rated power from the rated speed on. A power curve is scaled by rho / (1.225 kg/m3), except where it is at its highest.
/// Whatever takes the power books its energy.
/// </summary>
internal sealed class WindTurbine : Component
{
    private const double StandardDensity = 1.225;
    private readonly double _count;
    private readonly double _hubHeight;
    private readonly double _shear;
    private readonly Curve? _curve;
    private readonly double _rated;
    private readonly double _cubic;
    private readonly double _cutIn;
    private readonly double _ratedSpeed = double.PositiveInfinity;
    private readonly double _cutOut;
    private readonly Input _wind;
    private readonly Input _windHeight;
    private readonly Input _density;
    private readonly Output _power;
    private readonly Output _hubSpeed;
    private (double Height, double Factor) _profile = (double.NaN, 1);

    public WindTurbine(Settings settings)
        : base(settings)
    {
        _count = settings.Integer("count", "How many turbines.", fallback: 1)
            * settings.Number("derating", "%", "What wakes, downtime and wiring leave.", Bounds.Efficiency, "100 %");
        _hubHeight = settings.Number("hub_height", "m", "Above the ground.", Bounds.Positive);
        _shear = settings.Number("shear", Unit.One, "The exponent with which the wind grows with height.", Bounds.Fraction, "0.143");

        const string CurveHelp = "The power of one turbine in standard air, in place of a rotor. It stands still outside the curve.";
        if (settings.Has("power_curve") || settings.Scope.Declarations is not null)
        {
            _curve = settings.Curve("power_curve", ("speed", "m/s"), ("power", "kW"), CurveHelp, Bounds.NonNegative, "0");
            (_cutIn, _cutOut, _rated) = (_curve.X[0], _curve.X[^1], _curve.Y.Max());
        }

        if (settings.OptionalGroup("rotor", "One turbine by its data sheet, in place of a power curve.") is { } rotor)
        {
            _rated = rotor.Number("rated_power", "kW", "The most that it gives.", Bounds.Positive);
            double diameter = rotor.Number("diameter", "m", "Of the swept area.", Bounds.Positive);
            _cubic = Math.PI / 8 * diameter * diameter
                * rotor.Number("power_coefficient", "%", "Electric power over that of the wind.", new Bounds(0, 16.0 / 27), "40 %");
            _cutIn = rotor.Number("cut_in", "m/s", "It stands still below this speed.", Bounds.NonNegative, "3 m/s");
            _cutOut = rotor.Number("cut_out", "m/s", "It stands still above this speed.", Bounds.Positive, "25 m/s");
            _ratedSpeed = rotor.OptionalNumber("rated_speed", "m/s", "From here on it gives its rating.", Bounds.Positive) ?? _ratedSpeed;
            if (!settings.HasErrors && (_cutIn >= Math.Min(_ratedSpeed, _cutOut) || (rotor.Has("rated_speed") && _ratedSpeed > _cutOut)))
                rotor.Error("cut_in", "the speeds must rise from cut_in over rated_speed to cut_out");
        }

        if (!settings.HasErrors && settings.Has("rotor") == (_curve is not null))
            settings.Error("rotor", "give either a rotor or a power_curve");
        else if (!settings.HasErrors && _curve is { X.Count: 1 })
            settings.Error("power_curve", "expected points, such as { speed: [3 m/s, 11 m/s, 25 m/s], power: [0 kW, 20 kW, 20 kW] }");

        _wind = AddInput("wind_speed", "m/s", "Wind speed at wind_height.");
        _windHeight = AddInput("wind_height", "m", "The height at which the wind speed holds.", 10);
        _density = AddInput("air_density", "kg/m3", "Air density.", StandardDensity);
        _power = AddOutput("power", "W", "The AC power that all turbines offer.");
        _hubSpeed = AddOutput("hub_wind_speed", "m/s", "Wind speed at the hub.");
    }

    public static ComponentType Type { get; } = new(
        "wind_turbine",
        "Wind turbines from a rotor's data or a power curve, with shear to the hub. Connect 'weather.* -> wind.*'.",
        settings => new WindTurbine(settings))
    { Family = "Generation" };

    protected override void Initialize() => Step(default);

    protected override void Step(in StepInterval step)
    {
        if (_profile.Height != _windHeight.Value)
            _profile = (_windHeight.Value, Math.Pow(_hubHeight / _windHeight.Value, _shear));
        double speed = _wind.Value * _profile.Factor;
        double power = _curve is null ? _cubic * _density.Value * speed * speed * speed : FromCurve(speed);
        power = speed >= _ratedSpeed ? _rated : double.MinNative(power, _rated);
        _hubSpeed.Value = speed;

        // The wind crosses cut-in at random, so a product is quicker than a branch.
        _power.Value = _count * power * (speed >= _cutIn & speed <= _cutOut ? 1 : 0);
    }

    protected override void ExchangeState(StateArchive state)
    {
    }

    private double FromCurve(double speed) =>
        _curve!.At(speed) is var power && power < _rated ? power * _density.Value / StandardDensity : power;
}
