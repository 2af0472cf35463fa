using CoSim.Components;
using CoSim.Optimization;
using CoSim.Optimization.Algorithms;
using CoSim.Optimization.Evaluation;
using CoSim.Optimization.Space;

namespace CoSim.Cli.Tests.Railway;

public class RailwayStudyTests
{
    private const double Year = 365 * 86_400.0, KilowattHour = 3.6e6;

    private static Study Load(string name) =>
        Study.Load(Repository.PathOf($"scenarios/railway/{name}.study.yaml"), BuiltInComponents.CreateCatalogue());

    private static Study PapersStore(string name = "one-store") =>
        Load(name).With("position", "55 km").With("power", "0.4 MW").With("capacity", "0.2 MWh");

    [Test]
    public void The_papers_stores_cost_what_it_says()
    {
        Study two = PapersStore("two-stores").With("second_position", "6 km").With("second_power", "0.1 MW")
            .With("second_capacity", "0.1 MWh");

        Assert.That(PapersStore().Run().Best!["investment"].Si, Is.EqualTo(136_000).Within(1e-6));
        Assert.That(two.Run().Best!["investment"].Si, Is.EqualTo(192_000).Within(1e-6));
    }

    [TestCase(0)]
    [TestCase(1)]
    [TestCase(365)]
    public void The_net_present_value_is_the_sum_of_the_years(int rechargeDays)
    {
        DesignResult design = PapersStore().With("recharge_days", $"{rechargeDays}").With("electricity_price", "0.2 EUR/kWh").Run().Best!;
        double Daily(string metric) => (3 * design[metric].Si) + (5 * design["quiet." + metric].Si);

        double saved = (design["daily_baseline"].Si - Daily("energy")) / KilowattHour, output = Daily("store_output") / KilowattHour;
        double cash = (0.2 * saved * 365) - (7.2 * 400) - (0.0011 * output * 365) - (0.2 * output / 0.9 * rechargeDays);
        double life = 1 / (365 * Daily("damage")), value = -136_000;
        for (int year = 1; year <= 20; year++)
            value += cash / Math.Pow(1.05, year);
        for (double year = life; year < 20; year += life)
            value -= 88_000 / Math.Pow(1.05, year);

        Assert.That(design["battery_life"].Si / Year, Is.EqualTo(life).Within(1e-9).And.LessThan(15));
        Assert.That(design["npv"].Si, Is.EqualTo(value).Within(0.01));
        Assert.That(design["payback_time"].Si / Year, Is.EqualTo(cash > 0 ? 136_000 / cash : double.PositiveInfinity).Within(1e-9));
    }

    [Test]
    public void A_store_that_only_spends_its_first_charge_saves_nothing()
    {
        DesignResult design = PapersStore().With("regeneration", "false").With("store.initial_soc", "90 %").With("dead_band", "1 V")
            .Run().Best!;

        // What is left is the line loss that it spares by standing nearer to the trains, against its own losses.
        Assert.That(design["daily_output"].Si, Is.GreaterThan(1000 * KilowattHour));
        Assert.That(design["daily_saving"].Si, Is.LessThan(0.15 * design["daily_output"].Si));
    }

    [Test]
    public void Each_way_of_recovering_braking_energy_saves_more_than_the_last()
    {
        IReadOnlyList<DesignResult> ways = Load("recovery").Run().Optima;

        Assert.That(ways.Select(way => way["energy"].Si), Is.Unique.And.Ordered.Descending.And.Exactly(4).Items);
        Assert.That(ways[0]["regenerated_energy"].Si, Is.Zero);
        Assert.That(ways.Select(way => way["regenerated_energy"].Si + way["rheostat_energy"].Si),
            Is.All.EqualTo(ways[0]["rheostat_energy"].Si).Within(1e-6).Percent);
    }

    [Test]
    public void The_swarm_ends_near_the_best_of_all_7600_designs_for_19_of_20_seeds()
    {
        Study study = Load("one-store");
        Dictionary<Design, Fitness> known = [];
        var plan = new StudyPlan(study.With("algorithm.name", "exhaustive"));
        var runner = new StudyRunner(plan, new LocalEvaluator(2)) { Tried = design => known[design.Design] = design.Fitness };
        double optimum = runner.Run(default).Best!["npv"].Si;
        Assert.That(known.Values, Has.Exactly(7600).Items.And.All.Property(nameof(Fitness.IsFeasible)).True);

        var swarm = (ParticleSwarm)new StudyPlan(study).Searches[0].Algorithm;
        int hits = Enumerable.Range(1, 20).Count(seed =>
        {
            List<Design> tried = [];
            (swarm with { Seed = seed }).Search(plan.Searches[0].Space, batch =>
            {
                tried.AddRange(batch);
                return [.. batch.Select(design => known[design])];
            });
            return optimum + tried.Min(design => known[design].Rank) <= 0.005 * Math.Abs(optimum);
        });
        TestContext.Out.WriteLine($"{hits} of 20 seeds");
        Assert.That(hits, Is.AtLeast(19));
    }
}
