using System.Globalization;
using CoSim.Components.Grid;
using CoSim.Scenarios;

namespace CoSim.Components.Loads;

/// <summary>
/// The load of a depot whose vehicles share chargers; see <see cref="ChargingYard"/>. Uncontrolled, they charge at full power in
/// the order of arrival. Peak-limiting, they go in the order of departure and share a limit.
/// </summary>
internal sealed class FleetCharging : Component
{
    private const int TrialDays = 8;
    private readonly Duty[] _duties;
    private readonly Chargers _chargers;
    private readonly bool _findsLimit;
    private readonly Output _power;
    private readonly Output _charging;
    private readonly Output _waiting;
    private readonly Output _peak;
    private readonly Output _shortDepartures;
    private readonly Output _shortEnergy;
    private ChargingYard? _yard;
    private RunContext? _run;

    public FleetCharging(Settings settings)
        : base(settings)
    {
        double? consumption = Consumption.Read(settings);
        _duties =
        [
            .. settings.NamedGroups("vehicles", "Groups of equal vehicles, by name.")
                .SelectMany(group => Duty.ReadGroup(group.Name, group.Settings, consumption)),
        ];
        if (!settings.Has("vehicles"))
            settings.Error("vehicles", "name at least one group, with its capacity and trips");

        bool limitsPeak = settings.Choice("charging", ["uncontrolled", "peak-limiting"], "The rule.", "uncontrolled") == "peak-limiting";
        double? limit = settings.OptionalNumber(
            "power_limit", "kW", "For all chargers. Without it, peak-limiting finds the lowest that will do.", Bounds.NonNegative);
        _findsLimit = limitsPeak && limit is null;
        _chargers = new Chargers(
            settings.Integer("chargers", "How many vehicles can charge at once."),
            settings.Number("charger_power", "kW", "What one charger draws.", Bounds.Positive),
            settings.Number("charging_efficiency", "%", "From the supply to the battery.", Bounds.Efficiency, "95 %"),
            limit ?? double.PositiveInfinity,
            limitsPeak);

        _power = AddOutput("power", "W", "Mean power over the step.");
        _charging = AddOutput("charging", Unit.One, "Vehicles at a charger.", isState: true, VariableKind.Integer);
        _waiting = AddOutput("waiting", Unit.One, "Vehicles in the queue.", isState: true, VariableKind.Integer);
        _peak = AddOutput("peak_power", "W", "The highest power so far, also within a step.", isState: true);
        _shortDepartures = AddOutput("short_departures", Unit.One, "Departures without the charge asked for.", true, VariableKind.Integer);
        _shortEnergy = AddOutput("short_energy", "J", "What those departures have lacked.", isState: true);
    }

    public static ComponentType Type { get; } = new(
        "fleet_charging",
        "The load of vehicles that arrive, queue for chargers and must leave charged.",
        settings => new FleetCharging(settings))
    { Family = "Charging" };

    protected override void Start(RunContext run)
    {
        _run = run;
        double start = run.Schedule.Start.Seconds;
        _yard = new ChargingYard(_duties, _findsLimit ? _chargers with { Limit = LowestLimit(start) } : _chargers, start);
    }

    protected override void Initialize() => Publish(_yard!.State.Power);

    protected override void Step(in StepInterval step)
    {
        Publish(_yard!.AdvanceTo(step.End.Seconds) / step.Seconds);
        if (step.IsLast && _shortDepartures.Value > 0 && _run!.IsReported)
            _run.Warn(FormattableString.Invariant($"{_shortDepartures.Value} departures were short of charge; the report lists them"));
    }

    protected override void ExchangeState(StateArchive state) => _yard!.ExchangeState(state);

    protected override void Report(Findings findings)
    {
        static string Text(double number) => number.ToString("0.#", CultureInfo.InvariantCulture);
        static string Moment(double time) => FormattableString.Invariant(
            $"day {SimCalendar.DayOf(time) + 1}, {TimeSpan.FromSeconds(time - (SimCalendar.DayOf(time) * SimCalendar.Day)):hh\\:mm}");

        string[][] rows =
        [
            .. _duties.Select((duty, index) => (duty.Name, Lack: _yard?.ShortfallOf(index) ?? default)).Where(row => row.Lack.Count > 0)
                .Select(row => (string[])
                    [row.Name, Text(row.Lack.Count), Moment(row.Lack.First), Text(row.Lack.Most / 3.6e6), row.Lack.Strands ? "yes" : "no"]),
        ];
        if (rows.Length > 0)
            findings.Add(new FindingTable("Vehicles that left short", ["Vehicle", "Times", "First", "Most [kWh]", "Runs empty"], rows));
    }

    /// <summary>Bisects over a trial week for the lowest limit that leaves no more lacking than having no limit does.</summary>
    private double LowestLimit(double start)
    {
        double LackWith(double limit)
        {
            var trial = new ChargingYard(_duties, _chargers with { Limit = limit }, start);
            trial.AdvanceTo(start + (TrialDays * SimCalendar.Day));
            return trial.State.ShortEnergy;
        }

        double low = 0, high = Math.Min(_chargers.Count, _duties.Length) * _chargers.Power, unavoidable = LackWith(high) * (1 + 1e-9);
        for (int halving = 0; halving < 12; halving++)
        {
            double middle = (low + high) / 2;
            (low, high) = LackWith(middle) <= unavoidable ? (low, middle) : (middle, high);
        }

        return high;
    }

    private void Publish(double power)
    {
        ref readonly ChargingYard.Totals state = ref _yard!.State;
        (_power.Value, _peak.Value, _charging.Value, _waiting.Value) = (power, state.PeakPower, state.Charging, state.Waiting);
        (_shortDepartures.Value, _shortEnergy.Value) = (state.ShortDepartures, state.ShortEnergy);
    }
}
