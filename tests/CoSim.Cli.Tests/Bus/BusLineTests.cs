using CoSim.Optimization;
using CoSim.Optimization.Algorithms;
using CoSim.Optimization.Evaluation;
using CoSim.Optimization.Space;

namespace CoSim.Cli.Tests.Bus;

public class BusLineTests
{
    private static readonly string[] s_papersDesign =
        ["terminal=true", "first_point=false", "second_point=false", "charger_power=400 kW", "branches=5"];

    private static DesignResult Design(params string[] changes) =>
        Shipped.Study("bus-line/electric.study.yaml", [.. s_papersDesign, .. changes]).Run().Best!;

    [Test]
    public void A_charging_point_costs_what_the_paper_prints()
    {
        DesignResult design = Design();

        Assert.That(design["recovery"].Value * 300, Is.EqualTo(0.097487).Within(5e-7));
        Assert.That(design["charger_cost"].Value, Is.EqualTo(109.12).Within(0.005));
        Assert.That(design["connection_cost"].Value, Is.EqualTo(34.53).Within(0.005));
        Assert.That((design["distance"].Value, design["trip_time"].Value), Is.EqualTo((12.3, 48.0 + 5)).Within(0.02));
    }

    [Test]
    public void Points_add_to_the_cost_and_the_time_and_buses_share_them()
    {
        DesignResult design = Design("first_point=true", "buses=4");

        Assert.That(design["charger_cost"].Value, Is.EqualTo(109.12 * 2 / 4).Within(0.005));
        Assert.That(design["trip_time"].Si - Design()["trip_time"].Si, Is.EqualTo(150 - 20));
    }

    [Test]
    public void A_pack_that_wears_out_is_bought_again_as_in_equation_11()
    {
        DesignResult design = Design("wear.cycle_life.cycles=3000");

        double life = design["pack_life"].Value, purchases = 0;
        for (double year = 0; year < 12; year += life)
            purchases += Math.Pow(1.025, -year);
        Assert.That(purchases, Is.GreaterThan(2));
        Assert.That(design["pack_cost"].Value, Is.EqualTo(1500 * 60 * purchases * 0.097487 / 300).Within(0.001));
    }

    [TestCase("electric", "North_End_Line.gpx")]
    [TestCase("hybrid", "North_End_Line.gpx")]
    [TestCase("electric", "poa_gtfs.zip")]
    [TestCase("hybrid", "poa_gtfs.zip")]
    public void The_study_runs_on_a_real_route(string bus, string route)
    {
        string branches = bus == "electric" ? "branches=12" : "branches=4";
        DesignResult? best = Shipped.Study($"bus-line/{bus}.study.yaml", $"route={Needs.Data($"routes/{route}")}", branches).Run().Best;

        Assert.That(best?["distance"].Value, Is.EqualTo(route == "poa_gtfs.zip" ? 2 * 17.176 : 13.731).Within(0.1).Percent);
    }

    [TestCase("electric", 20, 15)]
    [TestCase("hybrid", 20, 8)]
    public void Nsga2_reaches_99_percent_of_the_true_hypervolume(string bus, int population, int generations)
    {
        var plan = new StudyPlan(Shipped.Study($"bus-line/{bus}.study.yaml"));
        Dictionary<Design, Fitness> all = [];
        StudyResult exhaustive =
            new StudyRunner(plan, new LocalEvaluator(2)) { Tried = design => all[design.Design] = design.Fitness }.Run(default);
        double[][] front = [.. exhaustive.Front.Select(design => design.Fitness.Objectives)];

        // The reference lies a tenth of the front's extent beyond its worst point; an objective that does not vary has no say.
        double[] reference =
        [
            .. Enumerable.Range(0, 4).Select(axis => (Least: front.Min(point => point[axis]), Most: front.Max(point => point[axis])))
                .Select(range => range.Most + (range.Most > range.Least ? 0.1 * (range.Most - range.Least) : 1)),
        ];
        double[] shares =
        [
            .. Enumerable.Range(1, 10).Select(seed =>
            {
                List<Fitness> found = [];
                new Nsga2(population, generations, seed).Search(plan.Searches[0].Space, batch =>
                {
                    found.AddRange(batch.Select(design => all[design]));
                    return [.. batch.Select(design => all[design])];
                });
                double[][] kept =
                    [.. found.Where(one => one.IsFeasible && !found.Any(other => other.Dominates(one))).Select(one => one.Objectives)];
                return Hypervolume(kept, reference) / Hypervolume(front, reference);
            }),
        ];
        Assert.That(shares, Is.All.InRange(0.99, 1 + 1e-9), string.Join(" ", shares));
    }

    // Slices along the last axis.
    private static double Hypervolume(double[][] points, double[] reference)
    {
        int axis = reference.Length - 1;
        double[][] sorted = [.. points.Where(point => point[axis] < reference[axis]).OrderBy(point => point[axis])];
        return sorted.Select((point, index) => ((index + 1 < sorted.Length ? sorted[index + 1][axis] : reference[axis]) - point[axis])
            * (axis == 0 ? 1 : Hypervolume(sorted[..(index + 1)], reference[..axis]))).Sum();
    }
}
