using CoSim.Scenarios.Files;

namespace CoSim.Fmi.Description;

/// <summary>The times in s that an FMU or an SSP system proposes for a run, as far as it does.</summary>
internal sealed record Experiment(double? Start, double? Stop, double? Step)
{
    private const int DefaultSteps = 500;

    /// <summary>The keys of a scenario's <c>time</c>: what the user assigned, else what is proposed, else 500 steps over 1 s.</summary>
    public MapNode ToKeys(IEnumerable<Assignment> assignments, SourceLocation location)
    {
        var keys = new MapNode(location);
        foreach (Assignment assignment in assignments.Where(IsAboutTime))
            keys.Set(assignment.Name["time.".Length..], assignment.Value);

        ScalarNode Time(double seconds) => new(Quantity.FromSi(seconds, Dimension.Time), location);
        double? Assigned(string key) => keys[key] is ScalarNode node && node.TryQuantity(out Quantity time) is null ? time.Si : null;
        double start = Assigned("start") ?? Start ?? 0, stop = Assigned("stop") ?? Stop ?? start + 1;
        double step = Assigned("step") ?? Step ?? Math.Max(stop > start ? (stop - start) / DefaultSteps : 1, 1e-9);

        // A step such as 1/30 s is rounded to the clock, which must not leave a sliver of a step at the end.
        double count = Math.Round((stop - start) / step), rounded = Math.Round(step * SimTime.TicksPerSecond) / SimTime.TicksPerSecond;
        if (count > 0 && Math.Abs(stop - start - (count * step)) < 1e-6 * step && step - rounded > 1e-12 * step)
            keys.Set("stop", Time(start + (count * rounded)));

        foreach ((string key, double seconds) in (ReadOnlySpan<(string, double)>)[("start", start), ("stop", stop), ("step", step)])
        {
            if (keys[key] is null)
                keys.Set(key, Time(seconds));
        }

        return keys;
    }

    public static bool IsAboutTime(Assignment assignment) =>
        assignment.Name is "time.start" or "time.stop" or "time.step" or "time.algorithm";
}
