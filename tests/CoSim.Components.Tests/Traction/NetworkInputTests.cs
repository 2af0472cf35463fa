using static CoSim.Components.Tests.Traction.Networks;

namespace CoSim.Components.Tests.Traction;

public class NetworkInputTests
{
    private static IEnumerable<TestCaseData> Mistakes()
    {
        static TestCaseData Case(string key, object value, string message) => new(key, value, message) { TestName = message };
        static Settings Store(string name, double charge, double discharge, int track = 0) => new()
        {
            [name] = new Settings
            {
                ["position"] = 0,
                ["power"] = "1 MW",
                ["charge_above"] = charge,
                ["discharge_below"] = discharge,
                ["track"] = track,
            },
        };

        Settings reversible = Substations(0);
        reversible["reversible"] = true;
        yield return Case("substations", reversible, "a reversible substation needs one");
        yield return Case("substations", Substations(), "needs at least one substation");
        yield return Case("max_voltage", "3 kV", "3600 V must lie between the line's min_voltage and max_voltage");
        yield return Case("min_voltage", "4 kV", "must be below max_voltage");
        yield return Case("tracks", 3, "at most 2");
        yield return Case("train_2_power", "1 MW", "train_2_power is given, but not train_2_position");
        yield return Case("stores", Store("store", 3550, 3650), "or the store would feed itself");
        yield return Case("stores", Store("store", 3650, 3550), "connect a store's limits to store_max_discharge_power");
        yield return Case("stores", Store("store", 3650, 3550, track: 2), "the line has one track");
        yield return Case("stores", Store("train_1", 3650, 3550), "would give a second signal 'train_1_voltage'");
        yield return Case("stores", Store("km 55", 3650, 3550), "takes letters, digits");
    }

    [TestCaseSource(nameof(Mistakes))]
    public void A_mistake_is_named(string key, object value, string message)
    {
        Settings settings = Line([0], (1000, 1e6));
        settings[key] = value;
        Assert.That(() => Solve(settings), Throws.TypeOf<InputException>().With.Message.Contains(message));
    }

    [TestCase("train_1_track", 3, "train_1_track is 3")]
    [TestCase("train_1_position", 1e12, "which is on no line")]
    [TestCase("train_count", 9, "up to 9 trains on the line at once, but trains.train.count is 4")]
    public void A_train_that_cannot_be_placed_stops_the_run_with_its_time(string input, double value, string message)
    {
        Settings settings = Line([0], (1000, 1e6));
        settings[input] = value;
        Assert.That(() => Solve(settings),
            Throws.TypeOf<SimulationException>().With.Message.Contains(message).And.Message.StartsWith("network at t = 0 s"));
    }
}
