using CoSim.Components.Grid;
using CoSim.Scenarios;

namespace CoSim.Components.Weather;

/// <summary>Plays a year of weather, again and again. Each output is the mean over the step, so sums do not depend on the step.</summary>
internal sealed class WeatherStation : Component
{
    private readonly WeatherYear? _year;
    private readonly Output _global;
    private readonly Output _direct;
    private readonly Output _diffuse;
    private readonly Output _extraterrestrial;
    private readonly Output _zenith;
    private readonly Output _azimuth;
    private readonly Output _temperature;
    private readonly Output _density;
    private readonly Output _wind;
    private double _start;
    private double _heldUntil = double.NegativeInfinity;

    public WeatherStation(Settings settings)
        : base(settings)
    {
        _year = ReadYear(settings);
        _global = AddOutput("ghi", "W/m2", "Global horizontal irradiance.");
        _direct = AddOutput("dni", "W/m2", "Direct normal irradiance.");
        _diffuse = AddOutput("dhi", "W/m2", "Diffuse horizontal irradiance.");
        _extraterrestrial = AddOutput("extraterrestrial", "W/m2", "Normal irradiance above the atmosphere.");
        _zenith = AddOutput("sun_zenith", "rad", "The sun's angle from the vertical, for the weather's interval.");
        _azimuth = AddOutput("sun_azimuth", "rad", "The sun's bearing, clockwise from north.");
        _temperature = AddOutput("air_temperature", "K", "Air temperature.");
        _density = AddOutput("air_density", "kg/m3", "The density of dry air at this temperature and elevation.");
        _wind = AddOutput("wind_speed", "m/s", "Wind speed at wind_height.");
        AddOutput("wind_height", "m", "The height at which the wind speed holds.").Value = _year?.WindHeight ?? 10;
    }

    public static ComponentType Type { get; } = new(
        "weather",
        "Sun, temperature and wind from a TMY3, EPW, PVGIS or NSRDB file, or made up from monthly means.",
        settings => new WeatherStation(settings))
    { Family = "Generation" };

    protected override void Start(RunContext run)
    {
        _start = run.Schedule.Start.Seconds;
        if (run.Schedule.Step.Seconds > Math.Max(SimCalendar.Hour, _year!.Interval))
            run.Warn("steps of more than an hour average the weather, which misjudges wind power and sun on a tilted plane");
    }

    protected override void Initialize() => Publish(_year![_year.IndexAt(_start)], _start);

    protected override void Step(in StepInterval step)
    {
        double end = step.End.Seconds;
        if (end <= _heldUntil)
            return;
        double start = step.Start.Seconds;
        long index = _year!.IndexAt(start);
        bool isWithinOne = end <= _year.EndOf(index);
        _heldUntil = isWithinOne ? _year.EndOf(index) : end;
        Publish(isWithinOne ? _year[index] : _year.Mean(start, end), start);
    }

    protected override void ExchangeState(StateArchive state) => state.Value(ref _heldUntil);

    private static WeatherYear? ReadYear(Settings settings)
    {
        const string Zone = "The site's standard time ahead of UTC. By default the file's, or the nearest to solar time.";
        double? zone = settings.OptionalNumber("time_zone", "h", Zone, new Bounds(-12 * SimCalendar.Hour, 14 * SimCalendar.Hour));
        if (zone is not null && zone % 900 != 0)
            settings.Error("time_zone", "expected whole quarters of an hour with their unit, such as '-5 h'");
        WeatherYear? measured = settings.File(
            "file", "A weather file; it takes the place of the climate.", path => WeatherFile.Read(path, zone), isRequired: false, zone);
        foreach (string warning in measured?.Warnings ?? [])
            settings.Warn("file", warning);

        Settings? group = settings.OptionalGroup("climate", "Monthly means from which a year is made up, where there is no file.");
        Climate? climate = group is null ? null : Climate.Read(group, zone);
        if (measured is not null || settings.HasErrors)
            return measured;
        if (climate is not null)
            return settings.Attempt(group!.LocationOf("irradiation"), () => settings.Shared(climate, () => WeatherSynthesis.Make(climate)));
        settings.Error("file", "name a weather file, or give a 'climate' with a latitude and monthly means");
        return null;
    }

    private void Publish(in WeatherRecord record, double time)
    {
        _global.Value = record.Global;
        _direct.Value = record.Direct;
        _diffuse.Value = record.Diffuse;
        _extraterrestrial.Value = Sun.Extraterrestrial(SimCalendar.DayOfYear(SimCalendar.DayOf(time)));
        _zenith.Value = record.Sun.Zenith;
        _azimuth.Value = record.Sun.Azimuth;
        _temperature.Value = record.Temperature;
        _density.Value = _year!.Place.AirDensityTimesKelvin / record.Temperature;
        _wind.Value = record.Wind;
    }
}
