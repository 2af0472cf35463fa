using CoSim.Scenarios.Building;
using CoSim.Scenarios.Expressions;
using CoSim.Scenarios.Metrics;

namespace CoSim.Scenarios.Replay;

/// <summary>
/// The parts of a scenario that a study's variables cannot affect, run once and recorded. A part is fixed when its settings
/// read no varied name and everything that feeds it is fixed. Designs then play the recordings, and get the same bits.
/// </summary>
internal sealed class FixedParts
{
    /// <summary>256 MiB. Past it, every design computes everything.</summary>
    private const long MostValues = 32 << 20;

    private readonly Dictionary<string, Recording> _recordings = new(StringComparer.Ordinal);
    private readonly Dictionary<Call, Quantity> _aggregates = [];

    private FixedParts()
    {
    }

    /// <summary>The aggregates in metrics that read only fixed parts.</summary>
    public IReadOnlyDictionary<Call, Quantity> Aggregates => _aggregates;

    /// <summary>Finds and records the fixed parts; null when there are none or they do not run to the end by themselves.</summary>
    /// <param name="design">The scenario with any one design assigned that builds.</param>
    /// <param name="varied">The names that differ between designs.</param>
    /// <param name="cancellation">Interrupts the recording.</param>
    public static FixedParts? Record(Scenario design, IReadOnlySet<string> varied, CancellationToken cancellation)
    {
        try
        {
            var survey = new ScenarioBuilder(design) { IsReported = false, Varied = varied };
            survey.Build().Dispose();
            HashSet<string> names = FindFixed(survey);
            if (names.Count == 0)
                return null;
            var builder = new ScenarioBuilder(design) { IsReported = false, Varied = varied, Only = names };
            using ScenarioRun run = builder.Build();
            return new FixedParts().Fill(run, builder, names, cancellation);
        }
        catch (Exception exception) when (exception is InputException or SimulationException)
        {
            // Each design will meet the same failure and report it.
            return null;
        }
    }

    /// <summary>The stand-in for a fixed part. It is left out of the system when the part is switched off or nothing reads it.</summary>
    public Part? Find(string name) =>
        _recordings.TryGetValue(name, out Recording? recording)
            ? new Part(name, new Playback(recording)) { IsReplayed = true, IsEnabled = !recording.IsEmpty }
            : null;

    private static HashSet<string> FindFixed(ScenarioBuilder survey)
    {
        if (survey.IsFrameVaried)
            return [];

        HashSet<string> names = [.. survey.Parts.Where(part => !part.IsVaried).Select(part => part.Name)];
        List<Wire> wires = AllWires(survey);
        names.ExceptWith(wires.Where(wire => wire.IsVaried).Select(wire => wire.Target));
        foreach (string target in survey.Events.Select(timedEvent => Wire.OwnerOf(timedEvent.Target)))
            names.Remove(target);
        while (wires.Find(wire => names.Contains(wire.Target) && !names.Contains(wire.Source)) is { } reached)
            names.Remove(reached.Target);
        return names;
    }

    private static List<Wire> AllWires(ScenarioBuilder builder) =>
    [
        .. builder.Wires,
        .. builder.Parts.SelectMany(part =>
            (part.Component as Formula)?.Signals.Select(signal => new Wire(signal, part.Name, default)) ?? []),
    ];

    private static IEnumerable<string> SignalsOf(Expression expression) =>
        expression.Walk().Where(TermCompiler.IsSignal).Select(name => ((Name)name).Text);

    private FixedParts? Fill(ScenarioRun run, ScenarioBuilder builder, HashSet<string> names, CancellationToken cancellation)
    {
        RunMetrics metrics = run.Metrics!;
        Call[] known = [.. metrics.Unvaried.Where(call => SignalsOf(call).All(signal => names.Contains(Wire.OwnerOf(signal))))];
        IEnumerable<string> inMetrics = metrics.Definitions
            .SelectMany(definition => Expression.Of(definition.Source).Walk().OfType<Call>())
            .Where(call => Aggregate.KindOf(call) is not null && !known.Contains(call))
            .SelectMany(SignalsOf);
        ILookup<string, string> needed = AllWires(builder).Where(wire => !names.Contains(wire.Target)).Select(wire => wire.From)
            .Concat(inMetrics).Distinct().ToLookup(Wire.OwnerOf, signal => signal[(signal.IndexOf('.') + 1)..]);

        long steps = run.Simulation.Schedule.StepCount, room = MostValues;
        foreach ((Part part, Component component) in builder.Parts.Where(part => names.Contains(part.Name))
            .Select(part => (part, part.Component!)))
        {
            IEnumerable<string> wanted = needed[component.Name];
            Output[] outputs = wanted.Contains("*") ? [.. component.Outputs] : [.. wanted.Select(component.Find).OfType<Output>()];

            // Inputs, aliases and exact text cannot be played back.
            bool isPlayable = wanted.All(name => name == "*" || outputs.Any(output => output.Name == name))
                && outputs.All(output => output.Kind != VariableKind.Text);
            if (!isPlayable || (room -= outputs.Length * (part.IsEnabled ? steps + 1 : 0)) < 0)
                return null;
            Array.ForEach(outputs, output => Simulation.Probe(output));
            _recordings[part.Name] = new Recording(outputs, part.IsEnabled ? steps + 1 : 0, component.Duration);
            if (part.IsEnabled)
                run.Simulation.Add(_recordings[part.Name]);
        }

        run.Simulation.Run(cancellation);
        foreach (Call call in known)
            _aggregates[call] = metrics.ResultOf(call);
        return run.Simulation.StoppedBy is null ? this : null;
    }
}
