using CoSim.Components.Grid;

namespace CoSim.Components.Loads;

/// <summary>The chargers of a yard. Powers are in W from the supply.</summary>
/// <param name="Count">How many.</param>
/// <param name="Power">The most that one draws.</param>
/// <param name="Efficiency">From the supply to the battery.</param>
/// <param name="Limit">The most that all draw together.</param>
/// <param name="ServesByDeparture">True when whoever leaves first goes first; else whoever came first.</param>
internal readonly record struct Chargers(int Count, double Power, double Efficiency, double Limit, bool ServesByDeparture);

/// <summary>
/// Vehicles that arrive, queue, charge and leave, from event to event, so that no result depends on a time step. A vehicle keeps its
/// charger until it has the charge for its next outing, or leaves. It leaves on time, charged or not.
/// </summary>
internal sealed class ChargingYard
{
    // Of a battery's capacity: less is rounding, not a shortfall.
    private const double Tolerance = 1e-6;
    private const int WarmUpDays = 3;
    private readonly Duty[] _duties;
    private readonly Chargers _chargers;
    private readonly Vehicle[] _vehicles;
    private readonly int[] _plugged;
    private Totals _totals;
    private (double Now, double LastEvent, double NextEvent) _clock;

    /// <summary>Runs for some days before <paramref name="start"/>, so that it then holds vehicles that are being charged.</summary>
    public ChargingYard(Duty[] duties, Chargers chargers, double start)
    {
        (_duties, _chargers, _plugged) = (duties, chargers, new int[duties.Length]);
        long firstDay = SimCalendar.DayOf(start) - WarmUpDays;
        _vehicles = new Vehicle[duties.Length];
        for (int index = 0; index < duties.Length; index++)
        {
            long outing = duties[index].FirstFrom(firstDay - SimCalendar.DayOf(duties[index].Delay));
            _vehicles[index] = new Vehicle { Charge = duties[index].Capacity, Outing = outing, Moves = duties[index].DepartureOf(outing) };
        }

        _clock = (firstDay * SimCalendar.Day, firstDay * SimCalendar.Day, firstDay * SimCalendar.Day);
        AdvanceTo(start);
        _totals = _totals with { PeakPower = _totals.Power, ShortDepartures = 0, ShortEnergy = 0 };
        foreach (ref Vehicle vehicle in _vehicles.AsSpan())
            vehicle.Shortfall = default;
    }

    private enum Status
    {
        Parked,
        Away,
        Waiting,
        Plugged,
    }

    public ref readonly Totals State => ref _totals;

    public Shortfall ShortfallOf(int vehicle) => _vehicles[vehicle].Shortfall;

    /// <returns>The energy drawn on the way.</returns>
    public double AdvanceTo(double time)
    {
        double energy = 0;
        while (_clock.NextEvent <= time)
        {
            energy += _totals.Power * (_clock.NextEvent - _clock.Now);
            _clock.Now = _clock.NextEvent;
            MoveVehicles();
            PlugIn();
            SharePower();
        }

        energy += _totals.Power * (time - _clock.Now);
        _clock.Now = time;
        return energy;
    }

    public void ExchangeState(StateArchive state)
    {
        state.Values(_vehicles.AsSpan());
        state.Value(ref _totals);
        state.Value(ref _clock);
    }

    private void MoveVehicles()
    {
        double now = _clock.Now, elapsed = now - _clock.LastEvent;
        (_clock.LastEvent, _totals.Charging, _totals.Waiting) = (now, 0, 0);
        for (int index = 0; index < _vehicles.Length; index++)
        {
            ref Vehicle vehicle = ref _vehicles[index];
            if (vehicle.Status == Status.Plugged)
            {
                vehicle.Charge += vehicle.Power * _chargers.Efficiency * elapsed;
                if (now >= vehicle.Finishes)
                    (vehicle.Charge, vehicle.Status) = (vehicle.Target, Status.Parked);
            }

            while (now >= vehicle.Moves)
            {
                if (vehicle.Status == Status.Away)
                    Arrive(ref vehicle, _duties[index]);
                else
                    Leave(ref vehicle, _duties[index]);
            }

            if (vehicle.Status == Status.Plugged)
                _plugged[_totals.Charging++] = index;
            _totals.Waiting += vehicle.Status == Status.Waiting ? 1 : 0;
        }
    }

    private void Arrive(ref Vehicle vehicle, Duty duty)
    {
        vehicle.Charge = Math.Max(vehicle.Charge - duty[vehicle.Outing].Energy, 0);
        vehicle.Outing = duty.After(vehicle.Outing);
        vehicle.Moves = duty.DepartureOf(vehicle.Outing);
        vehicle.Target = Math.Min(duty[vehicle.Outing].Required, duty.Capacity);
        vehicle.Rank = _chargers.ServesByDeparture ? vehicle.Moves : _clock.Now;
        vehicle.Status = vehicle.Charge < vehicle.Target ? Status.Waiting : Status.Parked;
    }

    private void Leave(ref Vehicle vehicle, Duty duty)
    {
        ref readonly Outing outing = ref duty[vehicle.Outing];
        double lack = outing.Required - vehicle.Charge;
        if (lack > Tolerance * duty.Capacity)
        {
            Shortfall before = vehicle.Shortfall;
            bool isStranded = outing.Energy - vehicle.Charge > Tolerance * duty.Capacity;
            vehicle.Shortfall = new Shortfall(
                before.Count + 1, before.Count == 0 ? _clock.Now : before.First, Math.Max(before.Most, lack), before.Strands || isStranded);
            _totals.ShortDepartures++;
            _totals.ShortEnergy += lack;
        }

        (vehicle.Status, vehicle.Moves) = (Status.Away, vehicle.Moves + outing.Duration);
    }

    private void PlugIn()
    {
        for (; _totals.Waiting > 0 && _totals.Charging < _chargers.Count; _totals.Waiting--)
        {
            int first = -1;
            for (int index = 0; index < _vehicles.Length; index++)
            {
                if (_vehicles[index].Status == Status.Waiting && (first < 0 || _vehicles[index].Rank < _vehicles[first].Rank))
                    first = index;
            }

            _vehicles[first].Status = Status.Plugged;
            _plugged[_totals.Charging++] = first;
        }
    }

    private void SharePower()
    {
        Span<int> plugged = _plugged.AsSpan(0, _totals.Charging);
        for (int sorted = 1; sorted < plugged.Length && plugged.Length * _chargers.Power > _chargers.Limit; sorted++)
        {
            for (int at = sorted; at > 0 && _vehicles[plugged[at]].Rank < _vehicles[plugged[at - 1]].Rank; at--)
                (plugged[at], plugged[at - 1]) = (plugged[at - 1], plugged[at]);
        }

        double drawn = 0, next = double.PositiveInfinity;
        foreach (int index in plugged)
        {
            ref Vehicle vehicle = ref _vehicles[index];
            drawn += vehicle.Power = Math.Clamp(_chargers.Limit - drawn, 0, _chargers.Power);
            double lack = Math.Max(vehicle.Target - vehicle.Charge, 0);
            vehicle.Finishes = vehicle.Power > 0 ? _clock.Now + (lack / (vehicle.Power * _chargers.Efficiency)) : double.PositiveInfinity;
            next = Math.Min(next, vehicle.Finishes);
        }

        foreach (ref readonly Vehicle vehicle in _vehicles.AsSpan())
            next = Math.Min(next, vehicle.Moves);
        (_totals.Power, _totals.PeakPower, _clock.NextEvent) = (drawn, Math.Max(_totals.PeakPower, drawn), next);
    }

    public record struct Totals(double Power, double PeakPower, int Charging, int Waiting, long ShortDepartures, double ShortEnergy);

    /// <summary>How often a vehicle left short, when first, by how much at most, and whether ever with less than its trip takes.</summary>
    public readonly record struct Shortfall(int Count, double First, double Most, bool Strands);

    private struct Vehicle
    {
        public Status Status;
        public long Outing;
        public double Charge;
        public double Target;
        public double Power;

        /// <summary>When it next leaves or arrives.</summary>
        public double Moves;
        public double Finishes;

        /// <summary>The lowest is served first.</summary>
        public double Rank;
        public Shortfall Shortfall;
    }
}
