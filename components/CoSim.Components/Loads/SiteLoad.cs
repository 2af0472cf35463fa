using CoSim.Components.Grid;
using CoSim.Components.Tables;
using CoSim.Scenarios;

namespace CoSim.Components.Loads;

/// <summary>
/// A load that repeats a day's profile or a meter's file, with a factor for each day whose yearly mean is 1. It can be scaled to a
/// daily energy, or to a fleet's: distance * consumption / charging_efficiency (Bazzi et al., Energies 17, 53, eq. 4).
/// </summary>
internal sealed class SiteLoad : Component
{
    private const double Day = SimCalendar.Day;
    private readonly RepeatingPower? _shape;
    private readonly double[] _factors = [];
    private readonly Output _power;
    private double _start;
    private int _hint;

    public SiteLoad(Settings settings)
        : base(settings)
    {
        _shape = ReadShape(settings);
        double? dailyEnergy = ReadDailyEnergy(settings);
        var season = Monthly.Read(settings, "season", Unit.One, "The weight of a day in each month.", Bounds.NonNegative, 1);
        double weekend = settings.Number("weekend", "%", "The weight of Saturday and Sunday.", Bounds.NonNegative, "100 %");
        double scatter = settings.Number("day_to_day", "%", "The standard deviation of a day's weight.", new Bounds(0, 0.5), "0 %");
        var random = new SeededRandom(settings.Integer("seed", "Chooses the weights of day_to_day.", fallback: 1));
        _power = AddOutput("power", "W", "Mean power over the step.");
        if (settings.HasErrors)
            return;

        _factors = new double[SimCalendar.DaysPerYear];
        for (int day = 0; day < _factors.Length; day++)
        {
            _factors[day] = season[SimCalendar.MonthOf(day)] * (SimCalendar.IsWeekend(day) ? weekend : 1)
                * (scatter > 0 ? Math.Max(1 + (scatter * random.NextGaussian()), 0) : 1);
        }

        double scale = (dailyEnergy / (_shape!.MeanPower * Day) ?? 1) / _factors.Average();
        if (!double.IsFinite(scale))
            settings.Error(_shape.MeanPower > 0 ? "season" : "profile", "is 0 throughout, so the load cannot be scaled");
        foreach (ref double factor in _factors.AsSpan())
            factor *= scale;
    }

    public static ComponentType Type { get; } = new(
        "load",
        "An electric load from a daily profile or a meter's file, scaled to an energy or to a fleet's distance.",
        settings => new SiteLoad(settings))
    { Family = "Grid" };

    protected override void Start(RunContext run) => _start = run.Schedule.Start.Seconds;

    protected override void Initialize() => _power.Value = EnergyBetween(_start, _start + 1);

    protected override void Step(in StepInterval step) => _power.Value = EnergyBetween(step.Start.Seconds, step.End.Seconds) / step.Seconds;

    protected override void ExchangeState(StateArchive state) => state.Value(ref _hint);

    private static RepeatingPower? ReadShape(Settings settings)
    {
        double[] profile = settings.Numbers(
            "profile", "kW", "Powers that share the day equally from midnight, such as 24 for its hours.", Bounds.NonNegative, false);
        TableHints hints = TableHints.Read(settings, "Which of the file's columns are the 'time' and the 'load'.");
        string marks = settings.Choice("times_mark", ["auto", "start", "end"], "Which end of its interval a time in the file is.", "auto");
        RepeatingPower? measured = settings.File(
            "file",
            "Measured powers, or energies per interval; it takes the place of the profile.",
            path => LoadFile.Read(path, hints, marks == "auto" ? null : marks == "end"),
            isRequired: false,
            (hints, marks));
        foreach (string warning in measured?.Warnings ?? [])
            settings.Warn("file", warning);
        if (measured is null && profile.Length == 0 && !settings.HasErrors)
            settings.Error("profile", "give the powers of a day, such as [20 kW, 80 kW, 50 kW], or a 'file'");
        return measured ?? (profile.Length > 0 ? RepeatingPower.Even(profile, Day) : null);
    }

    private static double? ReadDailyEnergy(Settings settings)
    {
        double? energy = settings.OptionalNumber("daily_energy", "kWh", "Scales the load to this mean.", Bounds.NonNegative);
        double distance = settings.Number("daily_distance", "km", "Above 0, scales it to what a fleet needs.", Bounds.NonNegative, "0 km");
        double? consumption = Consumption.Read(settings);
        double efficiency = settings.Number("charging_efficiency", "%", "From the plug to the battery.", Bounds.Efficiency, "100 %");
        if (distance > 0 && !settings.HasErrors && (energy is not null || consumption is null))
            settings.Error("daily_distance", energy is null ? "this needs a consumption" : "give this or daily_energy, not both");
        return distance > 0 ? distance * consumption / efficiency : energy;
    }

    private double EnergyBetween(double from, double to)
    {
        double energy = 0;
        for (long day = SimCalendar.DayOf(from); day * Day < to; day++)
        {
            energy += _factors[SimCalendar.DayOfYear(day)]
                * _shape!.Energy(Math.Max(from, day * Day), Math.Min(to, (day + 1) * Day), ref _hint);
        }

        return energy;
    }
}
