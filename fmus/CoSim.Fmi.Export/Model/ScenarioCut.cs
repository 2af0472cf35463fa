using CoSim.Scenarios;
using CoSim.Scenarios.Building;
using CoSim.Scenarios.Files;

namespace CoSim.Fmi.Export.Model;

/// <summary>Cuts a scenario down to what an FMU runs. The exporter and the library both start from here.</summary>
internal static class ScenarioCut
{
    /// <summary>The scenario without its metrics, or one component of it with nothing around it.</summary>
    public static Scenario Of(Scenario scenario, string? component, RunSchedule schedule)
    {
        MapNode root = scenario.Root.Copy();
        root.Entries.Remove("metrics");
        if (component is null)
            return new Scenario(scenario.Path, root, scenario.Catalogue, scenario.Files, scenario.Assignments);

        foreach (string key in (string[])["connections", "events", "record", "plots"])
            root.Entries.Remove(key);
        var alone = new MapNode(root.Location);
        alone.Set(component, ((MapNode)root["components"]!)[component]!);
        root.Set("components", alone);
        root.Set("time", new MapNode(root.Location));

        bool IsKept(Assignment assignment) =>
            (root["parameters"] as MapNode)?[assignment.Name] is not null || Wire.OwnerOf(assignment.Name) == component;
        return new Scenario(scenario.Path, root, scenario.Catalogue, scenario.Files, [.. scenario.Assignments.Where(IsKept)])
            .With([Time("step", schedule.Step), Time("start", schedule.Start), Time("stop", schedule.Stop)]);
    }

    public static Assignment Time(string key, SimTime time) =>
        new($"time.{key}", new ScalarNode(Quantity.FromSi(time.Seconds, Dimension.Time)));
}
