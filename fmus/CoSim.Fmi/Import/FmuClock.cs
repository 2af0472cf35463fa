using CoSim.Fmi.Description;

namespace CoSim.Fmi.Import;

/// <summary>Turns the master's ticks into the seconds that an FMU is told, and checks a schedule against what the FMU declares.</summary>
internal readonly record struct FmuClock
{
    private readonly double _ticksPerSecond;
    private readonly bool _canVaryStep;

    public FmuClock(ModelDescription model, RunSchedule schedule)
    {
        // A step such as 1/30 s has no exact number of ticks. The FMU is told its own, or it would fall one step behind.
        double step = schedule.Step.Seconds, nearest = NearestMultiple(step, model.Experiment.Step ?? step);
        bool isRounded = Math.Abs(nearest - step) is var gap && gap > 1e-12 * step && gap < Math.Min(1e-9, 1e-4 * step);
        _ticksPerSecond = isRounded ? schedule.Step.Ticks / nearest : SimTime.TicksPerSecond;
        _canVaryStep = model.CanVaryStep;
        StartTime = Seconds(schedule.Start);

        // The last step, added to its start, must not pass the stop time by a rounding error.
        SimTime last = schedule.Start + (schedule.Step * Math.Max(schedule.StepCount - 1, 0));
        (double lastStart, double lastSize) = Of(new StepInterval(last, schedule.Stop));
        StopTime = Math.Max(Seconds(schedule.Stop), lastStart + lastSize);
    }

    public double StartTime { get; }

    public double StopTime { get; }

    /// <summary>Says why the FMU cannot follow a schedule; null when it can. Lesser doubts go to <paramref name="warn"/>.</summary>
    public static string? Objection(ModelDescription model, RunSchedule schedule, Action<string> warn)
    {
        double step = schedule.Step.Seconds;
        if (model.InternalStep is { } own && Math.Abs(NearestMultiple(step, own) - step) >= 1e-9)
        {
            string mismatch = FormattableString.Invariant($"the step {schedule.Step} is no multiple of the FMU's fixed step of {own} s");
            if (!model.CanVaryStep)
                return $"{mismatch}; change the step, or give this component a 'step' of its own";
            warn($"{mismatch}, so its outputs may lag");
        }
        else if (!model.CanVaryStep && model is { InternalStep: null, Experiment.Step: { } usual } && Math.Abs(usual - step) >= 1e-9)
        {
            warn(FormattableString.Invariant($"the FMU has a constant step and proposes {usual} s; it may refuse {schedule.Step}"));
        }

        long rest = (schedule.Stop - schedule.Start).Ticks % schedule.Step.Ticks;
        SimTime before = schedule.Stop - new SimTime(rest);
        return model.CanVaryStep || rest == 0
            ? null
            : $"the FMU cannot shorten its last step of {schedule.Step}; stop at {before} or {before + schedule.Step}";
    }

    /// <summary>The start and size of a step. Where the size may vary, the two add up to exactly the next start.</summary>
    public (double Time, double Size) Of(in StepInterval step)
    {
        double time = Seconds(step.Start);
        return (time, _canVaryStep ? Seconds(step.End) - time : Seconds(step.End - step.Start));
    }

    private static double NearestMultiple(double step, double unit) => Math.Max(1, Math.Round(step / unit)) * unit;

    private double Seconds(SimTime time) => time.Ticks / _ticksPerSecond;
}
