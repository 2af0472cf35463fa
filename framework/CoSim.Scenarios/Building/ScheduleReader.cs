namespace CoSim.Scenarios.Building;

/// <summary>Reads the keys that hold times: <c>time</c> and <c>events</c>.</summary>
internal static class ScheduleReader
{
    public const long MostSteps = 100_000_000_000;

    private static readonly Bounds s_anyTime = new(-SimTime.LargestSeconds, SimTime.LargestSeconds);
    private static readonly string[] s_algorithms = ["gauss-seidel", "jacobi"];

    public static Bounds StepBounds { get; } = new(1e-9, SimTime.LargestSeconds);

    /// <summary>Reads <c>time</c>, and gives the part whose duration sets the stop time, if one does.</summary>
    public static RunSchedule Read(Settings time, IReadOnlyList<Part> parts, out Part? lasting)
    {
        const string StopDescription = "When the run ends: a time, or the name of a component with a duration, such as a drive cycle.";
        SimTime step = SimTime.FromSeconds(time.Number("step", "s", "The base step.", StepBounds));
        SimTime start = SimTime.FromSeconds(time.Number("start", "s", "When the run begins.", s_anyTime, "0 s"));
        string? written = time.Has("stop") ? (time.Any("stop", StopDescription) as ScalarNode)?.Text : null;
        lasting = parts.FirstOrDefault(part => part.Name == written);
        if (lasting is { IsFaulty: false, Component.Duration: null or > SimTime.LargestSeconds })
            time.Error("stop", $"{written} has no duration of its own; give a time");
        SimTime stop = lasting is null
            ? SimTime.FromSeconds(time.Number("stop", "s", StopDescription, s_anyTime))
            : start + SimTime.FromSeconds(lasting.Component?.Duration is { } seconds and <= SimTime.LargestSeconds ? seconds : 0);

        string algorithm = time.Choice("algorithm", s_algorithms, "How components exchange values.", s_algorithms[0]);
        var schedule = new RunSchedule(step, stop)
        {
            Start = start,
            Algorithm = algorithm == s_algorithms[0] ? CouplingAlgorithm.GaussSeidel : CouplingAlgorithm.Jacobi,
        };
        if (schedule.StepCount > MostSteps)
            time.Error("step", $"the run would take more than the limit of {MostSteps / 1_000_000_000} billion steps");
        return schedule;
    }

    /// <returns>The event, or null when it is incomplete.</returns>
    public static TimedEvent? ReadEvent(Settings keys)
    {
        string target = keys.Text("target", "The input or output to change, as component.variable.");
        SimTime at = SimTime.FromSeconds(keys.Number("at", "s", "When the event begins.", s_anyTime));
        double? until = keys.OptionalNumber("until", "s", "When the signal returns to normal.", s_anyTime);
        Quantity replacement = keys.Quantity("override", "The value that replaces the signal.", "0");
        Quantity offset = keys.Quantity("offset", "The value that is added to the signal.", "0");
        bool freezes = keys.Flag("freeze", "Holds the value that the signal had.");
        if ((keys.Has("override") ? 1 : 0) + (keys.Has("offset") ? 1 : 0) + (freezes ? 1 : 0) != 1)
        {
            keys.Error("target", "an event needs exactly one of 'override', 'offset' and 'freeze: true'");
            return null;
        }

        EventAction action = freezes ? EventAction.Freeze : keys.Has("offset") ? EventAction.Offset : EventAction.Override;
        return target.Length == 0 ? null : new TimedEvent(target, action, at, action == EventAction.Offset ? offset : replacement)
        {
            Until = until is { } end ? SimTime.FromSeconds(end) : null,
            Location = keys.Location,
        };
    }
}
