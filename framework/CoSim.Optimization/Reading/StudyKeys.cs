using CoSim.Scenarios.Files;

namespace CoSim.Optimization.Reading;

/// <summary>Sorts the keys of a study file into those of the whole study and those of each search.</summary>
internal static class StudyKeys
{
    private static readonly string[] s_ofSearch =
        ["scenario", "set", "variables", "cases", "baseline", "metrics", "constraints", "minimize", "maximize", "rank_by", "algorithm"];

    private static readonly string[] s_settable = ["algorithm.", "uncertainty.", "variables."];

    public static string[] OfWholeStudy { get; } =
        ["format", "include", "name", "description", "source", "parameters", "repeat", "alternatives", "plots", "uncertainty"];

    public static ReadOnlySpan<string> OfSearch => s_ofSearch;

    /// <summary>True for a name such as <c>algorithm.seed</c>, which <c>--set</c> changes in the study file itself.</summary>
    public static bool IsStudyKey(string name) =>
        name == "scenario" || Array.Exists(s_settable, prefix => name.StartsWith(prefix, StringComparison.Ordinal));

    /// <summary>Applies the assignments to the file's own keys, after spelling out <c>algorithm: pso</c>.</summary>
    public static MapNode With(MapNode keys, IEnumerable<Assignment> assignments)
    {
        keys = keys.Copy();
        if (keys["algorithm"] is ScalarNode { Text.Length: > 0 } name)
            keys.Set("algorithm", Nest(["name"], name));
        return assignments.Where(assignment => IsStudyKey(assignment.Name))
            .Aggregate(keys, (merged, assignment) =>
                SettingsFile.Merge(merged, Nest(assignment.Name.Split('.'), assignment.Value), merged.Location));
    }

    private static MapNode Nest(ReadOnlySpan<string> path, Node value)
    {
        var map = new MapNode(value.Location);
        map.Set(path[0], path.Length == 1 ? value : Nest(path[1..], value));
        return map;
    }
}
