using CoSim.Scenarios;
using CoSim.Scenarios.Files;

namespace CoSim.Components.Tests.Rail;

/// <summary>Reads settings and runs scenarios that a test writes as YAML.</summary>
internal static class InlineScenario
{
    /// <exception cref="InputException">The keys have mistakes.</exception>
    public static T Read<T>(string yaml, Func<Settings, T> read)
    {
        var scope = new SettingsScope(new InputFiles(), new ProblemList());
        Node root = YamlReader.Read(yaml, default);
        var keys = new Settings(root as MapNode ?? throw new InputException(root.Location, "expected keys"), scope, "");
        T value = read(keys);
        keys.Finish();
        return scope.Problems.Errors.Count > 0 ? throw new InputException(scope.Problems.Errors) : value;
    }

    public static ScenarioResult Run(string yaml, params (string Name, string Text)[] files)
    {
        using var folder = new TempFolder();
        foreach ((string name, string text) in files)
            folder.Write(name, text);
        using ScenarioRun run = Scenario.Load(folder.Write("scenario.yaml", yaml), BuiltInComponents.CreateCatalogue()).Build();
        var history = new SignalHistory(run.Simulation, run.Simulation.Components.SelectMany(part => part.Outputs).Select(o => o.FullName));
        run.Simulation.Run();
        return new ScenarioResult(history, run.Simulation.GetLedger().RelativeResidual);
    }
}

internal sealed record ScenarioResult(SignalHistory History, double Residual)
{
    public IReadOnlyList<double> this[string signal] => History[signal];

    public double Final(string signal) => History[signal][^1];
}
