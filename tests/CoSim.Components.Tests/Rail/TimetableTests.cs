using CoSim.Components.Vehicles.Rail;

namespace CoSim.Components.Tests.Rail;

public class TimetableTests
{
    private static Timetable Read(string bands) => InlineScenario.Read($"bands: [{bands}]", Timetable.Read);

    private static ScenarioResult Count(string windows, int vehicles = 0) => InlineScenario.Run(FormattableString.Invariant($$"""
        time: { step: 1 s, stop: 1 s }
        components:
          day:
            type: timetable
            round_trip: 1 h
            timetable:
              bands: [{ from: "06:00", to: "08:00", headway: 20 min, vehicles: {{vehicles}} }, { from: "08:00", to: "12:00", headway: 1 h }]
            tariff: { price: 1 EUR/J, windows: [{{windows}}] }
        """));

    [Test]
    public void Each_band_starts_with_a_departure_and_service_may_pass_midnight()
    {
        Timetable timetable = Read("{ from: 22:00, to: 23:00, headway: 30 min }, { from: 23:00, to: 00:30, headway: 40 min }, "
            + "{ from: 01:00, to: 01:10, headway: 1 h }");

        Assert.That(timetable.Departures.Select(Timetable.Clock), Is.EqualTo("22:00 22:30 23:00 23:40 00:20 01:00".Split(' ')));
        Assert.That(timetable.Departures, Is.Ordered);
    }

    [Test]
    public void Trips_are_counted_per_vehicle_and_priced_by_their_window()
    {
        ScenarioResult day = Count("{ from: 07:00, to: 09:00, price: 3 EUR/J }");

        Assert.That("departures trips fleet most_trips".Split(' ').Select(name => day.Final($"day.{name}")),
            Is.EqualTo(new double[] { 10, 20, 3, 12 }));

        // Out at 07:00, 07:20, 07:40 and 08:00; back at 07:10, 07:30, 07:50, 08:10 and 08:30.
        Assert.That(day.Final("day.mean_price"), Is.EqualTo(((9 * 3) + 11) / 20.0).Within(1e-12));
    }

    [Test]
    public void A_price_for_one_month_counts_by_its_days() => Assert.That(
        Count("{ from: 05:00, to: 20:00, price: 2 EUR/J, months: [7] }").Final("day.mean_price"),
        Is.EqualTo(1 + (31 / 365.0)).Within(1e-12));

    [Test]
    public void Too_few_vehicles_are_refused() =>
        Assert.That(
            () => Count("", vehicles: 2), Throws.TypeOf<InputException>().With.Message.Contains("from 06:00 has 2 vehicles, and needs 3"));

    [TestCase("", "at least one band")]
    [TestCase("{ from: 06:00, to: 09:00, headway: 5 min }, { from: 08:00, to: 10:00, headway: 5 min }", "ends only at 09:00")]
    [TestCase("{ from: 06:00, to: 09:00, headway: 5 min }, { from: 12:00, to: 10:00, headway: 5 min }", "more than one day")]
    [TestCase("{ from: 06:00, to: 09:00, headway: 5 }", "at least 10 s")]
    public void Wrong_bands_are_explained(string bands, string message) =>
        Assert.That(() => Read(bands), Throws.TypeOf<InputException>().With.Message.Contains(message));
}
