using CoSim.Components.Tables;
using CsCheck;

namespace CoSim.Components.Tests.Tables;

public class TablePlayerTests
{
    private const string Ramp = "time [s],Grid Power [kW],note\n0,0,a\n10,10,b\n10,4,c\n20,4,d\n";

    private static SignalHistory Play(string text, Settings settings, double step, double stop)
    {
        using var folder = new TempFolder();
        settings["file"] = folder.Write("t.csv", text);
        var system = new SystemBuilder();
        var table = new TablePlayer(settings);
        system.Add("t", table);
        using Simulation simulation = system.Build(Schedules.Seconds(step, stop));
        var history = new SignalHistory(simulation, table.Outputs.Select(output => output.FullName));
        simulation.Run();
        return history;
    }

    [Test]
    public void A_step_gets_the_mean_of_a_ramp_and_a_jump() =>
        Assert.That(
            Play(Ramp, new Settings(), 4, 24)["t.grid_power"], Is.EqualTo(new[] { 0, 2000, 6000, 6500, 4000, 4000, 4000 }).Within(1e-9));

    [Test]
    public void Hold_keeps_each_row_until_the_next_and_repeats_with_a_last_row_as_long_as_the_others() => Assert.That(
        Play("time [h],p [W]\n0,1\n1,2\n2,3\n", new Settings { ["interpolation"] = "hold", ["repeat"] = true }, 3600, 5 * 3600)["t.p"],
        Is.EqualTo(new[] { 1, 1, 2, 3, 1, 2 }));

    [Test]
    public void The_integral_over_three_repeats_is_the_same_at_any_step() => Gen.Double[0.3, 70].ForAll(
        step =>
        {
            SignalHistory history = Play(Ramp, new Settings { ["repeat"] = true }, step, 60);
            double energy = Enumerable.Range(1, history.Times.Count - 1)
                .Sum(row => history["t.grid_power"][row] * (history.Times[row] - history.Times[row - 1]));
            Assert.That(energy, Is.EqualTo(3 * 90_000).Within(1e-6));
        },
        count: 30);

    [Test]
    public void Dates_count_from_January_unless_a_start_is_given()
    {
        const string June = "date,p [W]\n2024-06-01 10:00,1\n2024-06-01 10:01,3\n";
        Assert.That(() => Play(June, new Settings(), 60, 60), Throws.TypeOf<InputException>().With.Message.Contains("'start: 0 s'"));
        Assert.That(Play(June, new Settings { ["start"] = 0 }, 60, 60)["t.p"], Is.EqualTo(new[] { 1, 2 }));
    }

    [Test]
    public void A_column_without_a_unit_needs_one()
    {
        const string Bare = "time [s],speed\n0,36\n1,36\n";
        Assert.That(() => Play(Bare, new Settings(), 1, 1), Throws.TypeOf<InputException>().With.Message.Contains("'speed' has no unit"));
        Assert.That(
            Play(Bare, new Settings { ["units"] = new Settings { ["speed"] = "km/h" } }, 1, 1)["t.speed"][1], Is.EqualTo(10).Within(1e-12));
        Assert.That(
            () => Play(Bare, new Settings { ["units"] = new Settings { ["sped"] = "km/h" } }, 1, 1),
            Throws.TypeOf<InputException>().With.Message.Contains("did you mean 'speed'"));
    }

    [Test]
    public void Columns_of_a_table_without_a_header_are_named_by_number_and_blanks_are_bridged()
    {
        var settings = new Settings
        {
            ["columns"] = new Settings { ["time"] = 1, ["load"] = 3 },
            ["units"] = new Settings { ["time"] = "min", ["load"] = "kW" },
        };
        Assert.That(Play("0,7,0\n1,7,\n2,7,4\n", settings, 60, 120)["t.load"], Is.EqualTo(new[] { 0, 1000, 3000 }).Within(1e-9));
    }
}
