namespace CoSim;

/// <summary>Finds the inputs that a timed event acts on, and converts its value to their units.</summary>
internal sealed class EventBinder(SystemBuilder system, IReadOnlyList<Connection> connections)
{
    public IEnumerable<(Input Input, Disturbance Disturbance)> Bind(TimedEvent timedEvent)
    {
        if (system.Find(timedEvent.Target, timedEvent.Location) is not { } target)
            return [];
        Input[] inputs = target is Input input ? [input] : [.. connections.Where(c => c.From == target).Select(c => c.To)];
        if (Objection(timedEvent, target, inputs) is { } objection)
        {
            system.Problems.Error(timedEvent.Location, objection);
            return [];
        }

        return [.. inputs.Select(affected => (affected, Disturb(timedEvent, target, affected)))];
    }

    private static string? Objection(TimedEvent timedEvent, Variable target, Input[] inputs)
    {
        if (timedEvent.Until <= timedEvent.At)
            return $"the event on {target} ends before it begins";
        if (target.Kind == VariableKind.Text)
            return $"{target} is text, and events change numbers";
        if (inputs.Length == 0)
            return $"an event on the output {target} changes what connected inputs see, and none is connected";
        Quantity value = timedEvent.Value;
        return timedEvent.Action != EventAction.Freeze && !value.IsBare && target.Unit.IsKnown && value.Dimension != target.Unit.Dimension
            ? $"{value} does not convert to the {target.Unit} of {target}"
            : null;
    }

    private static Disturbance Disturb(TimedEvent timedEvent, Variable target, Input input)
    {
        Quantity value = timedEvent.Value;
        bool isOffset = timedEvent.Action == EventAction.Offset;

        // An offset of 2 degC is 2 K, not 275.15 K.
        double amount = isOffset ? (value.Si - value.Unit.Offset) / target.Unit.Factor : target.Unit.FromSi(value.Si);
        if (target != input)
        {
            (double scale, double shift) = input.Connection!.Conversion;
            amount = (amount * scale) + (isOffset ? 0 : shift);
        }

        input.IsDriven = input.IsUsed = true;
        return new Disturbance(timedEvent, input, amount);
    }
}
