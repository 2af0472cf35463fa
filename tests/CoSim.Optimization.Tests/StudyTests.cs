namespace CoSim.Optimization.Tests;

public class StudyTests : StudyFolder
{
    [Test]
    public void The_swarms_find_the_exhaustive_optimum([Values("pso", "pso-selection")] string algorithm)
    {
        Study study = Load(Sizing + "algorithm: { particles: 40, iterations: 20 }");
        DesignResult optimum = study.With("algorithm.name", "exhaustive").Run().Best!;

        double[] found =
            [.. "12345".Select(seed => study.With("algorithm.name", algorithm).With("algorithm.seed", $"{seed}").Run().Best!["cost"].Si)];

        Assert.That(found, Is.All.EqualTo(optimum["cost"].Si).Within(0.5).Percent);
        Assert.That(
            optimum.ToScenario().Build().Run().Single(metric => metric.Name == "lowest_soc").Value, Is.EqualTo(optimum["lowest_soc"]));
    }

    [Test]
    public void A_seed_gives_the_same_designs_for_any_number_of_jobs_and_none_twice([Values("pso", "nsga2")] string algorithm)
    {
        Study study = Load(Sizing + $"algorithm: {{ name: {algorithm}, particles: 20, iterations: 10 }}");
        (List<string> rows, long simulated) = Trace(new StudyPlan(study), jobs: 1);

        Assert.That(Trace(new StudyPlan(study), jobs: 5).Rows, Is.EqualTo(rows));
        Assert.That(Trace(new StudyPlan(study.With("algorithm.seed", "2"))).Rows, Is.Not.EqualTo(rows));
        Assert.That(rows, Is.Unique.And.Count.EqualTo(simulated).And.Count.EqualTo(200));
    }

    [Test]
    public void Parts_that_no_variable_reaches_run_once_and_change_no_bit()
    {
        Study study = Load(Sizing).With("series", "40");
        List<string> replayed = Trace(new StudyPlan(study)).Rows;
        Assert.That(CounterRuns, Has.Count.EqualTo(1));

        var plain = new StudyPlan(study);
        plain.Models[0].ReplaysFixedParts = false;

        Assert.That(Trace(plain).Rows, Is.EqualTo(replayed));
        Assert.That(CounterRuns, Has.Count.EqualTo(1 + 39));
        Assert.That(replayed[0], Does.EndWith("pack.parallel: 0 must be at least 1"));
    }

    [TestCase("load: [10 kW, 20 kW]")]
    [TestCase("load.value: [10 kW * shape.value, 20 kW * shape.value]")]
    [TestCase("time.stop: [10 min, 20 min]")]
    [TestCase("load.enabled: true/false")]
    public void A_part_that_a_variable_reaches_is_not_replayed(string variable)
    {
        StudyResult result = Load($"scenario: scenario.yaml\nvariables:\n  {variable}\nmaximize: [demand]\nminimize: [demand]").Run();

        Assert.That(result.Front, Has.Count.EqualTo(2));
    }

    [Test]
    public void Constraints_hold_in_every_case_and_objectives_come_from_the_first()
    {
        Study study = Load(Sizing + "cases: { typical: {}, heavy: { load: 40 kW, cell_price: 1 EUR } }").With("series", "40");
        DesignResult best = study.Run().Best!, light = Load(Sizing).With("series", "40").Run().Best!;

        Assert.That(best["strings"].Si, Is.GreaterThan(light["strings"].Si));
        Assert.That(best["heavy.lowest_soc"].Si, Is.InRange(0.3, 0.35));
        Assert.That(best["cost"].Si, Is.EqualTo((best["strings"].Si * 425) + 120));
    }

    [Test]
    public void Without_a_feasible_design_the_closest_says_how_far_it_is()
    {
        StudyResult result = Load(Sizing.Replace("30 %", "99 %")).With("series", "40").Run();

        Assert.That(result.Best, Is.Null);
        Assert.That(result.Closest!.Variables["strings"], Is.EqualTo("39"));
        Assert.That(result.Closest.Reason, Does.Match(@"^lowest_soc >= 99 % fails \([\d.]+ % against 99 %\)$"));
    }

    [Test]
    public void Repeats_over_the_studys_own_parameters_reuse_the_runs_and_the_baseline()
    {
        var plan = new StudyPlan(Load("""
            scenario: scenario.yaml
            parameters: { worth: 1 EUR }
            variables: { strings: { from: 10, to: 30, step: 10 } }
            baseline: { strings: 10 }
            metrics: { gain: worth * (lowest_soc - baseline.lowest_soc) - (cost - baseline.cost) }
            maximize: [gain]
            repeat: { worth: [1 EUR, 1 MEUR] }
            plots: [{ title: Size, kind: bars, x: worth, y: [strings] }]
            """));

        StudyResult result = plan.Study.Run();

        Assert.That(Trace(plan).Simulated, Is.EqualTo(3 + 1));
        Assert.That(result.Optima[0]["gain"].Si, Is.Zero);
        Series bars = result.Figures.Single().Series.Single();
        Assert.That(bars.Labels!.Zip(bars.Y), Is.EqualTo(new[] { ("1 EUR", 10.0), ("1 MEUR", 30.0) }));
    }

    [Test]
    public void Alternatives_share_the_outer_keys_and_the_best_of_all_wins()
    {
        Folder.Write("tall.yaml", "scenario: scenario.yaml\nset: { series: 60 }\nvariables: { strings: { from: 1, to: 30, step: 1 } }");
        StudyResult result = Load("""
            scenario: scenario.yaml
            constraints: [lowest_soc >= 30 %]
            minimize: [cost]
            alternatives: { fixed: { set: { strings: 39 } }, tall: tall.yaml }
            """).Run();

        Assert.That((result.Evaluations, result.Optima.Count, result.Best!.Search.Alternative), Is.EqualTo((31L, 2, "tall")));
    }

    [Test]
    public void A_front_is_ranked_and_a_heat_map_leaves_infeasible_designs_blank()
    {
        StudyResult result = Load("""
            scenario: scenario.yaml
            variables: { series: [20, 40], strings: [5, 20, 30] }
            constraints: [cells > 100]
            minimize: [cost]
            maximize: [lowest_soc]
            rank_by: lowest_soc
            plots:
              - { title: Cells, kind: heatmap, x: strings, y: series, value: cells }
              - { title: All, x: strings, y: cells, where: { series: 20 }, infeasible: true, relative: true }
            """).Run();

        Assert.That(result.Front.Select(design => design["cells"].Si), Is.EqualTo(new[] { 1200, 800, 600, 400, 200 }));
        Assert.That(result.Figures.Last().Series.Single().Y, Is.EqualTo(new[] { 0, 300, 500 }));
        Assert.That(result.Figures.First().Series[0].Cells, Is.EqualTo(new[] { [double.NaN, 400, 600], new double[] { 200, 800, 1200 } }));
    }

    [TestCase("  strings:", "  string:", "did you mean 'strings'")]
    [TestCase("[cost]", "[costs]", "study.yaml:6: in 'costs': unknown name 'costs'; did you mean 'cost'?")]
    [TestCase("unmet <= 0", "unmet <= 3 kW", "cannot be added or compared")]
    [TestCase("unmet <= 0", "unmet", "must be a condition")]
    [TestCase("minimize", "minimise", "did you mean 'minimize'")]
    [TestCase("to: 60", "to: 6", "lies below 'from'")]
    [TestCase("60, step: 1 }", "60 }\nalgorithm: exhaustive\nset:", "needs a 'step'")]
    [TestCase("60, step: 1", "60, step: 1e-12", "over a billion")]
    [TestCase("[cost]", "[cost]\nalgorithm: { name: swarm }", "choose from exhaustive")]
    [TestCase("[cost]", "[cost]\nrepeat: { lod: [1 kW] }", "did you mean 'load'")]
    [TestCase("[cost]", "[cost]\nplots: [{ title: A, x: series, y: [cots] }]", "did you mean 'cost'")]
    [TestCase("[cost]", "[cost]\nset: { counter.real: true }", "studies refuse")]
    public void Mistakes_are_found_before_anything_runs(string right, string wrong, string cause)
    {
        Assert.That(() => Load(Sizing.Replace(right, wrong)).Run(), Throws.TypeOf<InputException>().With.Message.Contains(cause));
        Assert.That(CounterRuns, Is.Empty);
    }
}
