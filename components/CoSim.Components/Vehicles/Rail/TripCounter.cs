using System.Globalization;
using CoSim.Components.Charging;
using CoSim.Components.Grid;
using CoSim.Scenarios;

namespace CoSim.Components.Vehicles.Rail;

/// <summary>
/// Counts a day's trips per vehicle and per price of electricity (Yang et al., Energies 2020, 13, 6227, eqs. 22 to 24), so that one
/// simulated round trip can stand for the day. Each departure makes two one-way trips, half a round trip apart, and each of those has
/// the price at its start. Prices that change with the day or month are averaged over a year.
/// </summary>
internal sealed class TripCounter : Component
{
    private const int Days = 365;

    private readonly Timetable _timetable;
    private readonly Tariff? _tariff;
    private readonly Unit _currency;
    private readonly double _roundTrip;
    private readonly Output _departures, _trips, _fleet, _tripsPerVehicle, _mostTrips, _meanPrice;
    private readonly SortedDictionary<double, double[]> _tripsByPrice = [];

    public TripCounter(Settings settings)
        : base(settings)
    {
        _timetable = Timetable.Read(settings.Group("timetable", "The departures from the first stop: its keys, or the path of a file."));
        _roundTrip = settings.Number("round_trip", "min", "From a vehicle's departure until it can leave again.", new(1, Timetable.Day));
        _tariff = settings.Has("tariff") || settings.Scope.Declarations is not null ? DailyPrices.ReadTariff(settings) : null;
        _currency = settings.Currency;
        _departures = AddOutput("departures", "1", "Round trips in a day.", isState: true);
        _trips = AddOutput("trips", "1", "One-way trips in a day.", isState: true);
        _fleet = AddOutput("fleet", "1", "The most vehicles in service at once.", isState: true);
        _tripsPerVehicle = AddOutput("trips_per_vehicle", "1", "One-way trips of a vehicle in a day, when duties rotate.", isState: true);
        _mostTrips = AddOutput("most_trips", "1", "One-way trips in the longest duty.", isState: true);
        _meanPrice = AddOutput("mean_price", Prices.PerEnergy(_currency), "The price of energy, averaged over the trips.", isState: true);
        foreach (HeadwayBand band in _timetable.Bands.Where(
            band => !settings.HasErrors && band.VehiclesFor(_roundTrip) < band.Needed(_roundTrip)))
        {
            settings.Error("timetable", FormattableString.Invariant(
                $"the band from {Timetable.Clock(band.From)} has {band.Vehicles} vehicles, and needs {band.Needed(_roundTrip)} ")
                + "at this headway and round_trip; give more, or leave 'vehicles' out");
        }
    }

    public static ComponentType Type { get; } = new(
        "timetable", "Trips per day, per vehicle and per tariff window, from bands of headway.", settings => new TripCounter(settings))
    { Family = "Vehicles" };

    internal override bool ActsOnlyAtEnd => true;

    protected override void Start(RunContext run)
    {
        int fleet = _timetable.Fleet(_roundTrip);
        int[] roster = _timetable.Roster(_roundTrip);
        (int Day, int Count)[] days = _tariff is null ? [(0, Days)] : [.. _tariff.TypicalDays()];
        for (int trip = 0; trip < 2 * roster.Length; trip++)
        {
            double start = _timetable.Departures[trip / 2] + (trip % 2 * _roundTrip / 2);
            foreach ((int day, int count) in days)
            {
                double price = _tariff?.PriceAt(start + (day * Timetable.Day)) ?? 0;
                if (!_tripsByPrice.TryGetValue(price, out double[]? byVehicle))
                    _tripsByPrice[price] = byVehicle = new double[fleet];
                byVehicle[roster[trip / 2]] += count;
            }
        }

        _departures.Value = roster.Length;
        _trips.Value = 2 * roster.Length;
        _fleet.Value = fleet;
        _tripsPerVehicle.Value = _trips.Value / fleet;
        _mostTrips.Value = 2 * roster.CountBy(vehicle => vehicle).Max(duty => duty.Value);
        _meanPrice.Value = _tripsByPrice.Sum(level => level.Key * level.Value.Sum()) / (Days * _trips.Value);
    }

    protected override void Step(in StepInterval step)
    {
    }

    protected override void ExchangeState(StateArchive state)
    {
    }

    protected override void Report(Findings findings)
    {
        static string Daily(double count) => (count / Days).ToString("0.#", CultureInfo.InvariantCulture);
        string Heading(double price) => _tariff is null
            ? "Trips"
            : "At " + (_currency.IsKnown ? Quantity.FromSi(price, Unit.Parse($"{_currency.Symbol}/kWh")) : Quantity.Bare(price));

        string[] Row(string name, Func<double[], double> count) =>
            [name, .. _tripsByPrice.Values.Select(level => Daily(count(level))), Daily(_tripsByPrice.Values.Sum(count))];

        findings.Add(new FindingTable(
            $"{Name}: one-way trips in a day",
            ["Vehicle", .. _tripsByPrice.Keys.Select(Heading), "In all"],
            [
                .. Enumerable.Range(0, (int)_fleet.Value)
                    .Select(at => Row((at + 1).ToString(CultureInfo.InvariantCulture), level => level[at])),
                Row("All", level => level.Sum()),
            ]));
    }
}
