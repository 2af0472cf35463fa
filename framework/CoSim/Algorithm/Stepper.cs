using System.Runtime.CompilerServices;

namespace CoSim;

/// <summary>
/// The coupling algorithm: it exchanges values and steps components. An input shares its output's storage where it can. Else a
/// delayed connection is copied before any component steps, and the others just before their component does.
/// Jacobi is the case in which every connection is delayed.
/// </summary>
internal sealed class Stepper
{
    private const int MostInitialPasses = 100;
    private readonly Slot[] _slots;
    private readonly Connection[] _feedback;
    private readonly EventTimeline _events;
    private readonly bool _isJacobi;
    private Transfer[] _delayed;
    private Slot[] _busySlots;
    private Slot[] _running;
    private int _current = -1;

    public Stepper(List<Component> order, RunSchedule schedule, ILookup<Input, Disturbance> disturbances)
    {
        List<Transfer> delayed = [], unconnected = [];
        List<Connection> feedback = [];
        HashSet<Component> later = [.. order];
        _running = _slots = new Slot[order.Count];
        for (int index = 0; index < order.Count; index++)
        {
            Component component = order[index];
            later.Remove(component);
            List<Transfer> direct = [], all = [];
            foreach (Input input in component.Inputs)
            {
                Connection? connection = input.Connection;
                if (connection is { IsDelayed: true })
                    feedback.Add(connection);
                bool isDelayed = connection is not null && (connection.IsDelayed || schedule.Algorithm == CouplingAlgorithm.Jacobi);

                // An output that steps later still holds the value of the step before when it is read.
                bool lagsByItself = isDelayed && !input.IsObserved && later.Contains(connection!.From.Owner);
                if (disturbances.Contains(input) || (connection is not null && ((isDelayed && !lagsByItself) || NeedsCopy(connection))))
                {
                    all.Add(new Transfer(input, [.. disturbances[input]]));
                    input.Events = connection is null ? all[^1] : null;
                    (isDelayed ? delayed : connection is null && !Transfer.Averages(input) ? unconnected : direct).Add(all[^1]);
                }
                else if (connection is not null)
                {
                    input.Holder = connection.From;
                }
            }

            bool isSimple = direct.Count == 0 && component.StepMultiple == 1;
            _slots[index] = new Slot(component, isSimple ? null : new Detail([.. direct], schedule.Start), [.. all]);
        }

        _busySlots = Array.FindAll(_slots, slot => !slot.Component.ActsOnlyAtEnd || slot.Detail is not null);
        _delayed = [.. delayed];
        _isJacobi = schedule.Algorithm == CouplingAlgorithm.Jacobi;
        _feedback = [.. feedback];
        _events = new EventTimeline([.. disturbances.SelectMany(input => input)], [.. unconnected]);
    }

    /// <summary>The component that was at work when an exception left the stepper.</summary>
    public Component? Current => _current >= 0 ? _running[_current].Component : null;

    /// <summary>Propagates start values in step order, repeating while a loop's values still move.</summary>
    /// <returns>The connections that did not settle.</returns>
    public Connection[] Initialize()
    {
        CopyObservedDelays();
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
        _busySlots = Joined(_busySlots);
        return moving;
    }

    /// <summary>
    /// Makes one base step. <paramref name="gridPoint"/> counts the base steps up to its end, and is -1 between grid points.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(in StepInterval step, long gridPoint)
    {
        if (step.Start >= _events.NextChange)
            _events.MoveTo(step.Start);
        foreach (Transfer transfer in _delayed)
            transfer.Run(step.Seconds);

        Slot[] slots = step.IsLast ? _slots : _busySlots;
        if (slots != _running)
            _running = slots;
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
        _events.Reset();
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

    private static Slot[] Joined(Slot[] slots)
    {
        List<Slot> joined = [];
        for (int index = 0, count; index < slots.Length; index += count)
        {
            Slot slot = slots[index];
            IEnumerable<Component> following = slots.Skip(index + 1).TakeWhile(next => next.Detail is null).Select(next => next.Component);
            (Component standIn, count) = slot.Detail is null ? slot.Component.Join(following) : (slot.Component, 1);
            joined.Add(slot with { Component = standIn });
        }

        return [.. joined];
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

    // An observer of a delayed input must see what the component saw, not what its output has become since.
    private void CopyObservedDelays()
    {
        foreach (ref Slot slot in _slots.AsSpan())
        {
            foreach (Input input in slot.Component.Inputs)
            {
                if (!input.IsObserved || input.Holder == input || !(_isJacobi || input.Connection!.IsDelayed))
                    continue;
                input.Holder = input;
                _delayed = [.. _delayed, new Transfer(input, [])];
                slot = slot with { Transfers = [.. slot.Transfers, _delayed[^1]] };
            }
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
