using System.Collections.Concurrent;
using CoSim.Components;
using CoSim.Optimization.Evaluation;
using CoSim.Scenarios;

namespace CoSim.Optimization.Tests;

/// <summary>
/// A base for tests of studies over one small scenario: a pack of <c>series</c> x <c>strings</c> cells under a wavy load.
/// </summary>
public abstract class StudyFolder
{
    protected const string Sizing = """
        scenario: scenario.yaml
        variables:
          series: { from: 10, to: 60, step: 1 }
          strings: { from: 0, to: 39, step: 1 }
        constraints: [lowest_soc >= 30 %, unmet <= 0]
        minimize: [cost]

        """;

    private const string Scenario = """
        parameters: { series: 30, strings: 10, load: 20 kW, cell_price: 10 EUR }
        time: { step: 1 min, stop: 30 min }
        components:
          shape: { type: formula, value: 1 + sin(time / 100 s) }
          counter: { type: counter }
          load: { type: formula, value: load * shape.value }
          pack:
            type: battery
            series: =series
            parallel: =strings
            cell: { capacity: 20 Ah, ocv: { soc: [0, 1], voltage: [2 V, 2.6 V] }, r0: 2 mOhm }
        connections: [load.value -> pack.power_demand]
        metrics:
          lowest_soc: min(pack.soc)
          unmet: integral(pack.unmet_power)
          cells: series * strings
          cost: cells * cell_price + strings * 25 EUR + series * 3 EUR
          demand: integral(load.value)
          mixed: max(shape.value * pack.current)

        """;

    protected TempFolder Folder { get; private set; } = null!;

    /// <summary>One entry for each time that the component <c>counter</c>, which no variable reaches, was run.</summary>
    protected ConcurrentBag<int> CounterRuns { get; } = [];

    [SetUp]
    public void MakeFolder()
    {
        Folder = new TempFolder();
        Folder.Write("scenario.yaml", Scenario);
        CounterRuns.Clear();
    }

    [TearDown]
    public void RemoveFolder() => Folder.Dispose();

    protected Study Load(string yaml)
    {
        ComponentCatalogue catalogue = BuiltInComponents.CreateCatalogue();
        catalogue.Add(new ComponentType("counter", "", settings => new Counter(settings, CounterRuns)));
        return Study.Load(Folder.Write("study.yaml", yaml), catalogue);
    }

    /// <summary>Every design that was tried, as text, and how many were simulated.</summary>
    private protected static (List<string> Rows, long Simulated) Trace(StudyPlan plan, int jobs = 2, Journal? journal = null)
    {
        List<string> rows = [];
        var runner = new StudyRunner(plan, new LocalEvaluator(jobs))
        {
            Journal = journal,
            Tried = design =>
                rows.Add($"{design.Label} {string.Join(' ', design.Values.Select(BitConverter.DoubleToInt64Bits))} {design.Reason}"),
        };
        runner.Run(default);
        return (rows, runner.Simulated);
    }

    private sealed class Counter(Settings settings, ConcurrentBag<int> runs) : Component(settings)
    {
        public override bool IsHardware { get; } = settings.Flag("real", "");

        protected override void Start(RunContext run) => runs.Add(0);

        protected override void Step(in StepInterval step)
        {
        }
    }
}
