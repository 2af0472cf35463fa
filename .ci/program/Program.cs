using CoSim.Components;
using CoSim.Optimization;
using CoSim.Scenarios;

// A user's program: it sizes the bus, then runs the best design again and expects the same cost.
StudyResult result = Study.Load(args[0], BuiltInComponents.CreateCatalogue()).With("passengers", "50").Run();
DesignResult best = result.Best ?? throw new InvalidOperationException(result.Closest?.Reason);
using ScenarioRun run = best.ToScenario().Build();
Metric cost = run.Run().Single(metric => metric.Name == "daily_cost");
Console.WriteLine($"{best["strings"]} strings and {best["charger_power"]} cost {cost.Value}");
return cost.Value.Si == best["daily_cost"].Si ? 0 : 1;
