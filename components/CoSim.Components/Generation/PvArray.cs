using CoSim.Components.Weather;
using CoSim.Scenarios;

namespace CoSim.Components.Generation;

/// <summary>
/// The DC power that a fixed array offers (Bazzi et al., Energies 17, 53, eq. 5), with G from <see cref="TiltedPlane"/>:
/// P = rated_power * derating * G / (1000 W/m2) * (1 + temperature_coefficient * (T_cell - 25 degC)), and
/// T_cell = T_air + (noct - 20 degC) * G / (800 W/m2). Whatever takes the power books its energy.
/// </summary>
internal sealed class PvArray : Component
{
    private const double Celsius = 273.15;
    private readonly TiltedPlane _plane;
    private readonly double _powerPerIrradiance;
    private readonly double _coefficient;
    private readonly double _warming;
    private readonly Input _global;
    private readonly Input _direct;
    private readonly Input _diffuse;
    private readonly Input _extraterrestrial;
    private readonly Input _zenith;
    private readonly Input _azimuth;
    private readonly Input _air;
    private readonly Output _power;
    private readonly Output _irradiance;
    private readonly Output _cell;
    private (double Zenith, double Azimuth, Direction Direction) _sun = (0, 0, new Direction(0, 0, 1));

    public PvArray(Settings settings)
        : base(settings)
    {
        _powerPerIrradiance = settings.Number("rated_power", "kW", "At 1000 W/m2 and 25 degC.", Bounds.NonNegative) / 1000
            * settings.Number("derating", "%", "What dirt, wiring, mismatch and age leave.", Bounds.Efficiency, "80 %");
        _coefficient = settings.Number(
            "temperature_coefficient", "%/K", "The change of power with cell temperature.", new Bounds(-0.02, 0.02), "-0.4 %/K");
        double noct = settings.Number("noct", "degC", "Cell temperature at 800 W/m2 in air of 20 degC.", new Bounds(293, 373), "45 degC");
        _warming = (noct - Celsius - 20) / 800;
        _plane = new TiltedPlane(
            Angles.Read(settings, "tilt", "From the horizontal.", 0, 90),
            Angles.Read(settings, "azimuth", "Where it faces, clockwise from north.", 0, 360, "180 deg"),
            settings.Number("albedo", "%", "What the ground reflects.", Bounds.Fraction, "20 %"),
            settings.Choice("sky", ["isotropic", "hay-davies", "hdkr"], "How diffuse light is spread over the sky.", "hdkr") switch
            {
                "isotropic" => SkyModel.Isotropic,
                "hay-davies" => SkyModel.HayDavies,
                _ => SkyModel.Hdkr,
            });

        _global = AddInput("ghi", "W/m2", "Global horizontal irradiance.");
        _direct = AddInput("dni", "W/m2", "Direct normal irradiance.");
        _diffuse = AddInput("dhi", "W/m2", "Diffuse horizontal irradiance.");
        _extraterrestrial = AddInput("extraterrestrial", "W/m2", "Normal irradiance above the atmosphere.", 1366.1);
        _zenith = AddInput("sun_zenith", "rad", "The sun's angle from the vertical.");
        _azimuth = AddInput("sun_azimuth", "rad", "The sun's bearing, clockwise from north.");
        _air = AddInput("air_temperature", "K", "Air temperature.", Celsius + 20);
        _power = AddOutput("power", "W", "The DC power that it offers.");
        _irradiance = AddOutput("irradiance", "W/m2", "Irradiance on the plane of the array.");
        _cell = AddOutput("cell_temperature", "K", "Cell temperature.");
    }

    public static ComponentType Type { get; } = new(
        "pv_array",
        "Solar panels with tilt, cell temperature and derating. Connect 'weather.* -> pv.*'.",
        settings => new PvArray(settings))
    { Family = "Generation" };

    protected override string? Check(RunSchedule schedule) =>
        _direct.IsDriven && _diffuse.IsDriven ? null : $"it needs dni and dhi; connect them as in 'weather.* -> {Name}.*'";

    protected override void Initialize() => Step(default);

    protected override void Step(in StepInterval step)
    {
        double irradiance = 0;
        if (_global.Value + _direct.Value + _diffuse.Value > 0)
        {
            if (_sun.Zenith != _zenith.Value || _sun.Azimuth != _azimuth.Value)
                _sun = (_zenith.Value, _azimuth.Value, Direction.Of(_zenith.Value, _azimuth.Value));
            irradiance = _plane.Irradiance(_global.Value, _direct.Value, _diffuse.Value, _extraterrestrial.Value, _sun.Direction);
        }

        double cell = _air.Value + (_warming * irradiance);
        _irradiance.Value = irradiance;
        _cell.Value = cell;
        _power.Value = Math.Max(0, _powerPerIrradiance * irradiance * (1 + (_coefficient * (cell - Celsius - 25))));
    }

    protected override void ExchangeState(StateArchive state)
    {
    }
}
