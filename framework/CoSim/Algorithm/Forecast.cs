namespace CoSim;

/// <summary>
/// Lets a controller see its inputs' future. The components that feed them are stepped to the stop time on their own and then put back
/// as they were. Timed events and injected faults are not foreseen.
/// </summary>
internal static class Forecast
{
    /// <summary>Why the future of an input cannot be known, or null.</summary>
    public static string? Objection(Input input)
    {
        List<Component> sources = Upstream([input]);
        return input.Owner.StepMultiple > 1 ? "to look ahead, it must run at the base step"
            : sources.Contains(input.Owner) ? $"the future of {input.Name} cannot be known, since it depends on {input.Owner.Name} itself"
            : sources.Find(source => source.IsHardware) is { } device ? $"the future of {input.Name} depends on the device {device.Name}"
            : null;
    }

    /// <summary>Calls <paramref name="observe"/> for each step of the run, with the inputs at their values for it.</summary>
    /// <remarks>Call it before the first step, on inputs without an <see cref="Objection"/>.</remarks>
    public static void Run(RunSchedule schedule, Input[] inputs, Action<StepInterval, double[]> observe)
    {
        List<Component> sources = Upstream(inputs);
        (Input Input, Variable Holder)[] holders = [.. sources.SelectMany(source => source.Inputs).Select(input => (input, input.Holder))];
        byte[] state = SystemState.Save(sources, _ => { });
        try
        {
            // The second stepper decides afresh which inputs share their output's storage.
            foreach ((Input input, _) in holders)
                input.Holder = input;
            var stepper = new Stepper(sources, schedule, Array.Empty<Disturbance>().ToLookup(_ => inputs[0]));
            double[] values = [.. inputs.Select(input => input.Value)];
            SimTime time = schedule.Start;
            for (long gridPoint = 1; time < schedule.Stop; gridPoint++)
            {
                SimTime end = time + schedule.Step < schedule.Stop ? time + schedule.Step : schedule.Stop;
                var step = new StepInterval(time, end, end == schedule.Stop);
                Read(inputs, values, schedule, delayed: true);
                stepper.Step(step, gridPoint);
                Read(inputs, values, schedule, delayed: false);
                observe(step, values);
                time = end;
            }
        }
        finally
        {
            foreach ((Input input, Variable holder) in holders)
                input.Holder = holder;
            SystemState.Restore(state, sources, _ => { });
        }
    }

    private static void Read(Input[] inputs, double[] values, RunSchedule schedule, bool delayed)
    {
        for (int index = 0; index < inputs.Length; index++)
        {
            if (inputs[index].Connection is { } wire && (wire.IsDelayed || schedule.Algorithm == CouplingAlgorithm.Jacobi) == delayed)
                values[index] = (wire.From.Value * wire.Conversion.Scale) + wire.Conversion.Shift;
        }
    }

    /// <summary>All that feeds the inputs, each component after those that feed it without a delay.</summary>
    private static List<Component> Upstream(Input[] inputs)
    {
        List<Component> order = [];
        HashSet<Component> seen = [];
        var later = new Queue<Connection>(inputs.Select(input => input.Connection).OfType<Connection>());
        while (later.TryDequeue(out Connection? wire))
            Visit(wire.From.Owner);
        return order;

        void Visit(Component component)
        {
            if (!seen.Add(component))
                return;
            foreach (Connection wire in component.Inputs.Select(input => input.Connection).OfType<Connection>())
            {
                if (wire.IsDelayed)
                    later.Enqueue(wire);
                else
                    Visit(wire.From.Owner);
            }

            order.Add(component);
        }
    }
}
