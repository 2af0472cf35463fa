namespace CoSim;

/// <summary>
/// The coupling algorithm: it exchanges values and steps components. A delayed connection is copied before any component
/// steps, and the others just before their component does. Jacobi is the case in which every connection is delayed.
/// </summary>
internal sealed class Stepper
{
    private const int MostInitialPasses = 100;
    private readonly Slot[] _slots;
    private readonly Transfer[] _delayed;
    private readonly Connection[] _feedback;
    private int _current = -1;

    public Stepper(List<Component> order, RunSchedule schedule, ILookup<Input, Disturbance> disturbances)
    {
        List<Transfer> delayed = [];
        List<Connection> feedback = [];
        _slots = new Slot[order.Count];
        for (int index = 0; index < order.Count; index++)
        {
            Component component = order[index];
            List<Transfer> direct = [], all = [];
            foreach (Input input in component.Inputs)
            {
                Connection? connection = input.Connection;
                if (connection is { IsDelayed: true })
                    feedback.Add(connection);
                bool isDelayed = connection is not null && (connection.IsDelayed || schedule.Algorithm == CouplingAlgorithm.Jacobi);
                if (disturbances.Contains(input) || (connection is not null && (isDelayed || NeedsCopy(connection))))
                {
                    all.Add(new Transfer(input, [.. disturbances[input]]));
                    (isDelayed ? delayed : direct).Add(all[^1]);
                }
                else if (connection is not null)
                {
                    input.Holder = connection.From;
                }
            }

            bool isSimple = direct.Count == 0 && component.StepMultiple == 1;
            _slots[index] = new Slot(component, isSimple ? null : new Detail([.. direct], schedule.Start), [.. all]);
        }

        _delayed = [.. delayed];
        _feedback = [.. feedback];
    }

    /// <summary>The component that was at work when an exception left the stepper.</summary>
    public Component? Current => _current >= 0 ? _slots[_current].Component : null;

    /// <summary>Propagates start values in step order, repeating while a loop's values still move.</summary>
    /// <returns>The connections that did not settle.</returns>
    public Connection[] Initialize()
    {
        Connection[] moving = [];
        double[] before = new double[_feedback.Length];
        for (int pass = 0; pass < MostInitialPasses && (pass == 0 || moving.Length > 0); pass++)
        {
            for (int index = 0; index < before.Length; index++)
                before[index] = _feedback[index].From.Stored;
            ForEach(static component => component.CallInitialize());
            moving = [.. _feedback.Where((connection, index) => !IsClose(connection.From.Stored, before[index]))];
        }

        ForEach(static component => component.CallBeginStepping());
        return moving;
    }

    /// <summary>Makes one base step. <paramref name="gridPoint"/> counts the base steps up to its end, and is -1 between grid points.</summary>
    public void Step(in StepInterval step, long gridPoint)
    {
        foreach (Transfer transfer in _delayed)
            transfer.Run(step.Seconds);

        Slot[] slots = _slots;
        for (int index = 0; index < slots.Length; index++)
        {
            _current = index;
            ref readonly Slot slot = ref slots[index];
            if (slot.Detail is null)
                slot.Component.CallStep(step);
            else
                StepInDetail(slot, step, gridPoint);
        }

        _current = -1;
    }

    public void ExchangeState(StateArchive state)
    {
        foreach (Slot slot in _slots)
        {
            if (slot.Detail is { } detail)
            {
                SimTime reached = detail.Reached;
                state.Value(ref reached);
                detail.Reached = reached;
            }

            foreach (Transfer transfer in slot.Transfers)
                transfer.ExchangeState(state);
        }
    }

    private static bool NeedsCopy(Connection connection) => connection.Conversion != (1, 0) || Transfer.Averages(connection.To);

    private static bool IsClose(double left, double right) => Math.Abs(left - right) <= 1e-12 * Math.Max(Math.Abs(left), 1e-3);

    private static void StepInDetail(in Slot slot, in StepInterval step, long gridPoint)
    {
        Detail detail = slot.Detail!;
        foreach (Transfer transfer in detail.Direct)
            transfer.Run(step.Seconds);

        long multiple = slot.Component.StepMultiple;
        if (multiple == 1)
        {
            slot.Component.CallStep(step);
        }
        else if (step.IsLast || (gridPoint >= 0 && gridPoint % multiple == 0))
        {
            // A slower component steps when its interval ends, so its outputs never run ahead of the clock.
            slot.Component.CallStep(new StepInterval(detail.Reached, step.End, step.IsLast));
            detail.Reached = step.End;
            foreach (Transfer transfer in slot.Transfers)
                transfer.BeginAverage();
        }
    }

    private void ForEach(Action<Component> call)
    {
        for (_current = 0; _current < _slots.Length; _current++)
        {
            foreach (Transfer transfer in _slots[_current].Transfers)
                transfer.Run(0);
            call(_slots[_current].Component);
        }

        _current = -1;
    }

    private readonly record struct Slot(Component Component, Detail? Detail, Transfer[] Transfers);

    /// <summary>What a component needs when it has inputs to copy or a slower rate.</summary>
    private sealed class Detail(Transfer[] direct, SimTime start)
    {
        public Transfer[] Direct { get; } = direct;

        public SimTime Reached { get; set; } = start;
    }
}
