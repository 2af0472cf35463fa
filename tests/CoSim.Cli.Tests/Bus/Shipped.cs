using CoSim.Components;
using CoSim.Optimization;
using CoSim.Scenarios;

namespace CoSim.Cli.Tests.Bus;

/// <summary>Runs the files under scenarios/ in this process, with settings written as <c>name=value</c>.</summary>
internal static class Shipped
{
    public static Study Study(string file, params string[] settings) => settings.Select(setting => setting.Split('=', 2)).Aggregate(
        Optimization.Study.Load(Repository.PathOf($"scenarios/{file}"), BuiltInComponents.CreateCatalogue()),
        (study, setting) => study.With(setting[0], setting[1]));

    public static Scenario Scenario(string file, params string[] settings) => settings.Select(setting => setting.Split('=', 2)).Aggregate(
        Scenarios.Scenario.Load(Repository.PathOf($"scenarios/{file}"), BuiltInComponents.CreateCatalogue()),
        (scenario, setting) => scenario.With(setting[0], setting[1]));

    /// <summary>The metrics in their own units, of a run whose ledger closes.</summary>
    public static Dictionary<string, double> Run(string file, params string[] settings)
    {
        using ScenarioRun run = Scenario(file, settings).Build();
        Dictionary<string, double> metrics = run.Run().ToDictionary(metric => metric.Name, metric => metric.Value.Value);
        Assert.That(run.Simulation.GetLedger(), Has.Property("RelativeResidual").LessThan(1e-6));
        return metrics;
    }
}
