using CoSim.Components.Grid;

namespace CoSim.Components.Loads;

/// <summary>One absence from the depot. Times are in s, from midnight; energies in J.</summary>
/// <param name="Departure">When it leaves.</param>
/// <param name="Duration">How long it is away.</param>
/// <param name="Energy">What it uses meanwhile.</param>
/// <param name="Required">The charge with which it must leave; at least what it uses.</param>
internal readonly record struct Outing(double Departure, double Duration, double Energy, double Required);

/// <summary>What one vehicle does on each day that it runs. Its outings are counted on from the first one on day 0.</summary>
internal sealed record Duty(string Name, double Capacity, Outing[] Outings, double Delay, bool OnWeekdays, bool OnWeekends)
{
    private const int MostVehicles = 2000;
    private static readonly Bounds s_timeOfDay = new(0, SimCalendar.Day);

    /// <summary>Reads a group of equal vehicles that follow each other.</summary>
    public static IEnumerable<Duty> ReadGroup(string name, Settings group, double? fleetConsumption)
    {
        int count = group.Integer("count", "How many vehicles.", max: MostVehicles, fallback: 1);
        double capacity = group.Number("capacity", "kWh", "The usable energy of each battery.", Bounds.Positive);
        double? consumption = group.OptionalNumber("consumption", "kWh/km", "In place of the fleet's.", Bounds.Positive)
            ?? fleetConsumption;
        double spacing = group.Number("spacing", "min", "Each vehicle runs this much later than the one before.", s_timeOfDay, "0 min");
        string days = group.Choice("days", ["all", "weekdays", "weekends"], "The days on which they leave; 1 January is a Monday.", "all");
        Outing[] outings =
        [
            .. group.Groups("trips", "Each day's absences from the depot.", isRequired: true)
                .Select(trip => ReadOuting(trip, capacity, consumption ?? 0)).OrderBy(outing => outing.Departure),
        ];
        if (!group.HasErrors && consumption is null)
            group.Error("consumption", "give a consumption, here or for the whole fleet");
        else if (!group.HasErrors && (outings.Length == 0 || Overlap(outings)))
            group.Error("trips", "expected one trip or more, each of which returns before the next one leaves");

        (bool onWeekdays, bool onWeekends) = (days != "weekends", days != "weekdays");
        return Enumerable.Range(0, count).Select(index =>
            new Duty(FormattableString.Invariant($"{name} {index + 1}"), capacity, outings, index * spacing, onWeekdays, onWeekends));
    }

    public ref readonly Outing this[long number] => ref Outings[number - (DayOf(number) * Outings.Length)];

    public double DepartureOf(long number) => (DayOf(number) * SimCalendar.Day) + this[number].Departure + Delay;

    /// <summary>The first outing that leaves on or after a day, before any delay.</summary>
    public long FirstFrom(long day) => After((day * Outings.Length) - 1);

    public long After(long number)
    {
        do
            number++;
        while (!(SimCalendar.IsWeekend(DayOf(number)) ? OnWeekends : OnWeekdays));
        return number;
    }

    private static Outing ReadOuting(Settings trip, double capacity, double consumption)
    {
        double leaves = trip.Number("leaves", "h", "The time of day, such as 06:30.", s_timeOfDay);
        double returns = trip.Number("returns", "h", "The time of day; an earlier one is on the next day.", s_timeOfDay);
        double energy = trip.Number("distance", "km", "How far it drives.", Bounds.NonNegative) * consumption;
        double soc = trip.Number("soc", "%", "The charge that it must leave with, if the trip takes no more.", Bounds.Fraction, "100 %");
        double duration = (returns - leaves + SimCalendar.Day) % SimCalendar.Day;
        if (!trip.HasErrors && duration <= 24)
            trip.Error("returns", "expected another time of day than 'leaves', written as in 18:30");
        return new Outing(leaves % SimCalendar.Day, duration, energy, Math.Max(soc * capacity, energy));
    }

    private static bool Overlap(Outing[] outings) => outings.Index().Any(outing =>
        outing.Item.Departure + outing.Item.Duration
        > (outing.Index + 1 < outings.Length ? outings[outing.Index + 1].Departure : outings[0].Departure + SimCalendar.Day));

    private long DayOf(long number) => (long)Math.Floor(number / (double)Outings.Length);
}
