using CoSim.Components.Grid;
using CoSim.Components.Vehicles.Rail;
using CoSim.Scenarios;

namespace CoSim.Components.Charging;

/// <summary>
/// A station that swaps packs (Yang et al., Energies 2020, 13, 6227). The run follows one pack from its vehicle's departure, at the start,
/// until it is full again, and the station records its charge minute by minute (eq. 8). At the last step it adds that curve up over
/// the timetable's trips into the load of a day (eqs. 25 to 27), prices it (eq. 28) and counts the spare packs (eq. 16).
/// </summary>
internal sealed class SwapStation : Component
{
    private const int Minutes = DailyPrices.Minutes;

    private readonly Timetable _timetable;
    private readonly Tariff _tariff;
    private readonly double _swapSeconds;
    private readonly double? _night;
    private readonly bool[] _isLastOfVehicle;
    private readonly double[] _starts;
    private readonly Input _docked, _chargePower;
    private readonly Output _connected, _chargeTime, _packsInUse, _sparePacks, _peakPower, _dailyEnergy, _dailyCost;

    // In J: one pack's charge in each of its minutes, and the station's load from midnight up to each minute of the day.
    private readonly double[] _charge = new double[Minutes];
    private readonly double[] _energyUntil = new double[Minutes + 1];
    private RunContext? _run;
    private double _dockedSeconds;
    private double _delay;

    public SwapStation(Settings settings)
        : base(settings)
    {
        _timetable = Timetable.Read(settings.Group("timetable", "The departures from the station: its keys, or the path of a file."));
        _tariff = DailyPrices.ReadTariff(settings);
        double roundTrip =
            settings.Number("round_trip", "min", "From a vehicle's departure until it can leave again.", new(1, Timetable.Day));
        _swapSeconds = settings.Number("swap_time", "min", "From docking until the pack that came off can charge.", Bounds.NonNegative);
        _night = settings.OptionalNumber(
            "night_charging", "s", "The time of day, such as 00:00, until which each vehicle's last pack waits.", new(0, Timetable.Day));
        _docked = AddInput("docked", "1", "On from the moment when the vehicle is back.", kind: VariableKind.Boolean);
        _chargePower = AddInput("charge_power", "W", "What the pack's charger draws, in the step before.");
        _connected = AddOutput("connected", "1", "On once the pack is in its charger.", kind: VariableKind.Boolean);
        _chargeTime = AddOutput("charge_time", "s", "For how long the pack has charged.", isState: true);
        _packsInUse = AddOutput("packs_in_use", "1", "Packs off their vehicles in the rush, unrounded; at the last step.", isState: true);
        _sparePacks = AddOutput("spare_packs", "1", "The same, rounded up.", isState: true);
        _peakPower = AddOutput("peak_power", "W", "The load in the day's busiest minute; at the last step.", isState: true);
        _dailyEnergy = AddOutput("daily_energy", "J", "The energy of a day; at the last step.", isState: true);
        _dailyCost = AddOutput("daily_cost", settings.Currency, "The cost of that energy; at the last step.", isState: true);

        int[] roster = settings.HasErrors ? [] : settings.Shared((_timetable, roundTrip), () => _timetable.Roster(roundTrip));
        _isLastOfVehicle = [.. roster.Select((vehicle, trip) => Array.IndexOf(roster, vehicle, trip + 1) < 0)];
        _starts = new double[roster.Length];
    }

    public static ComponentType Type { get; } = new(
        "swap_station", "Spare packs, daily load and energy cost of swapping, from one pack's charge.", keys => new SwapStation(keys))
    { Family = "Charging" };

    protected override string? Check(RunSchedule schedule) =>
        _docked.IsDriven && _chargePower.IsDriven ? null : "connect 'docked' to the vehicle, and 'charge_power' to the charger";

    protected override void Start(RunContext run) => _run = run;

    protected override void Step(in StepInterval step)
    {
        bool wasCharging = _connected.Value != 0 && _chargePower.Value > 0;
        if (wasCharging)
            Record(_chargePower.Value, _run!.Schedule.Step.Seconds);
        if (_connected.Value == 0)
            _delay = (step.Start - _run!.Schedule.Start).Seconds;
        _connected.Set(_docked.IsOn && _dockedSeconds > _swapSeconds - 1e-9);
        _dockedSeconds = _docked.IsOn ? _dockedSeconds + step.Seconds : 0;
        if (!step.IsLast)
            return;
        if (wasCharging || _connected.Value == 0)
            _run!.Warn("the run ends before the pack is charged, so the day's figures are too low; give it more time");
        AddUpDay();
    }

    protected override void ExchangeState(StateArchive state)
    {
        state.Value(ref _dockedSeconds);
        state.Value(ref _delay);
        state.Values(_charge.AsSpan());
        state.Values(_energyUntil.AsSpan());
    }

    protected override void Report(Findings findings)
    {
        if (_dailyEnergy.Value <= 0)
            return;
        int[] minutes = [.. Enumerable.Range(1, Minutes)];
        double[] kilowatts = [.. minutes.Select(minute => (_energyUntil[minute] - _energyUntil[minute - 1]) / 60e3)];
        var load = new Series("Load", SeriesStyle.Steps, [.. minutes.Select(minute => minute / 60.0)], kilowatts);
        findings.Add(new Figure($"{Name}: load over a day", "Time of day [h]", "Power [kW]", [load]));
    }

    private void Record(double power, double seconds)
    {
        double time = _chargeTime.Value, end = time + seconds;
        for (int minute = (int)(time / 60); minute * 60 < end; minute++)
            _charge[minute % Minutes] += power * (Math.Min(end, (minute + 1) * 60) - Math.Max(time, minute * 60));
        _chargeTime.Value = end;
    }

    private void AddUpDay()
    {
        SwapSchedule.ChargeStarts(_timetable, _isLastOfVehicle, _delay, _night, _starts);
        Span<double> load = _energyUntil.AsSpan(1);
        int length = (int)Math.Min(Math.Ceiling(_chargeTime.Value / 60), Minutes);
        foreach (double start in _starts)
        {
            for (int minute = 0, first = (int)Math.Round(start / 60); minute < length; minute++)
                load[(first + minute) % Minutes] += _charge[minute];
        }

        double peak = 0;
        for (int minute = 1; minute <= Minutes; minute++)
        {
            peak = Math.Max(peak, _energyUntil[minute]);
            _energyUntil[minute] += _energyUntil[minute - 1];
        }

        _peakPower.Value = peak / 60;
        _dailyEnergy.Value = _energyUntil[Minutes];
        _dailyCost.Value = DailyPrices.CostOf(_tariff, _energyUntil);
        _packsInUse.Value = SwapSchedule.SparePacks(_timetable.Bands, _chargeTime.Value, _swapSeconds);
        _sparePacks.Value = Math.Ceiling(_packsInUse.Value - 1e-9);
    }
}
