using CoSim.Components;

namespace CoSim.Scenarios.Tests;

/// <summary>A base for tests that write scenario files.</summary>
public abstract class ScenarioFolder
{
    protected const string Pack = """
        format: 1
        name: Pack under a load
        parameters:
          strings: 17
          load: 100 kW
        time: { step: 1 s, stop: 2 min }
        components:
          load: { type: constant, value: =load }
          pack:
            type: battery
            series: 235
            parallel: =strings
            initial_soc: 90 %
            cell:
              capacity: 20 Ah
              ocv: { soc: [0, 1], voltage: [2.0 V, 2.6 V] }
              r0: 1 mOhm
              rc: [{ r: 0.5 mOhm, c: 40000 F }]
        connections:
          - load.value -> pack.power_demand
        record: [pack.*]
        metrics:
          lowest_soc: min(pack.soc)
          energy: { value: integral(pack.power), unit: kWh }

        """;

    protected TempFolder Folder { get; private set; } = null!;

    [SetUp]
    public void MakeFolder() => Folder = new TempFolder();

    [TearDown]
    public void RemoveFolder() => Folder.Dispose();

    protected static Dictionary<string, double> Run(Scenario scenario)
    {
        using ScenarioRun run = scenario.Build();
        return run.Run().ToDictionary(metric => metric.Name, metric => metric.Value.Value);
    }

    protected Scenario Load(string yaml) => Scenario.Load(Folder.Write("scenario.yaml", yaml), BuiltInComponents.CreateCatalogue());

    /// <summary>Each problem as "line: message".</summary>
    protected string[] ProblemsOf(string yaml) =>
        [.. Assert.Throws<InputException>(() => Load(yaml).Build())!.Problems.Select(problem =>
            FormattableString.Invariant($"{problem.Location.Line}: {problem.Message}"))];
}
