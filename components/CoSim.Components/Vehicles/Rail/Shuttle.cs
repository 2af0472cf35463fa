namespace CoSim.Components.Vehicles.Rail;

/// <summary>The first trip of a vehicle and, where it makes more than one, the trip back. They are computed, or follow a trace.</summary>
/// <param name="Line">Null when a trace was given without one.</param>
/// <param name="Runs">Empty when the settings have errors.</param>
internal sealed record Shuttle(RailLine? Line, TrainRun[] Runs)
{
    private static readonly string[] s_directions = ["forward", "reverse"];

    public static Shuttle Read(Settings settings, bool returns)
    {
        RunTrace? trace = settings.File(
            "trace", "A table of time with speed, traction power or both, for it to follow.", RunTrace.Read, isRequired: false);
        RunTrace? back = settings.File("return_trace", "The same for the trip back; by default trace again.", RunTrace.Read, false);
        if (back is not null && trace is null && !settings.HasErrors)
            settings.Error("return_trace", "give a 'trace' for the first trip too");
        RunTrace?[] traces = returns ? [trace, back ?? trace] : [trace];
        settings.Scope.Problems.Warnings.AddRange(traces.Distinct().SelectMany(given => given?.Warnings ?? []));

        // A trace that could not be read has an error of its own, so nothing more is asked for in its place.
        bool drives = trace is null && !(settings.Has("trace") && settings.HasErrors);
        bool needsMechanics = drives || traces.Any(given => given is { Powers: null });
        RailLine? line = drives || settings.Has("line")
            ? RailLineReader.Read(settings.Group("line", "Its keys, or a CoSim, railtoolkit or TTOBench file. Optional with a trace."))
            : null;
        RollingStock? stock = needsMechanics || settings.Has("vehicle")
            ? RollingStock.Read(settings.Group("vehicle", "Its keys, or a CoSim or railtoolkit file. Optional with a trace of power."))
            : null;
        bool isReversed =
            settings.Choice("direction", s_directions, "Of the first trip; forward is from the first stop.", "forward") != "forward";
        if (settings.HasErrors)
            return new Shuttle(line, []);

        TrainRun?[] runs =
        [
            .. traces.Select((given, trip) => given is null
                ? TrainRun.Shared(settings, line!, stock!, isReversed ^ (trip == 1))
                : Follow(settings, given, line, stock, isReversed ^ (trip == 1))),
        ];
        return new Shuttle(line, settings.HasErrors ? [] : [.. runs.OfType<TrainRun>()]);
    }

    private static TrainRun Follow(Settings settings, RunTrace trace, RailLine? line, RollingStock? stock, bool isReversed)
    {
        TrainRun run = settings.Shared((trace, line, stock, isReversed), () =>
        {
            RailLine track = line ?? RailLine.Level(Math.Max(trace.Distance, 1));
            return trace.Powers is null
                ? RunCalculation.Follow(track, stock!, isReversed, trace.Times, trace.Speeds!)
                : trace.ToRun(isReversed ? track.End : track.Start, isReversed ? -1 : 1, stock?.AuxiliaryPower ?? 0);
        });
        if (line is not null && trace.Powers is null && Math.Abs((trace.Distance / line.Length) - 1) > 0.02)
        {
            settings.Warn("trace", $"it covers {RailLineReader.Shown(trace.Distance)} and the line {RailLineReader.Shown(line.Length)}, "
                + "so gradients and curves are met at other places");
        }

        return run;
    }
}
