namespace CoSim;

/// <summary>
/// Changes a signal in every step that starts at or after <see cref="At"/> and before <see cref="Until"/>. On an input it changes
/// what that component sees. On an output it changes what all connected inputs see, like a faulty sensor, while the
/// output itself stays true. Events on one signal apply in the order in which they were added.
/// </summary>
/// <param name="Target">The variable, as <c>component.variable</c>.</param>
/// <param name="Action">What happens to the signal.</param>
/// <param name="At">When it begins.</param>
/// <param name="Value">The new value or the offset; a freeze has none.</param>
public sealed record TimedEvent(string Target, EventAction Action, SimTime At, Quantity Value = default)
{
    /// <summary>When the signal returns to normal; null for never.</summary>
    public SimTime? Until { get; init; }

    internal SourceLocation Location { get; init; }
}

public enum EventAction
{
    /// <summary>Replaces the value.</summary>
    Override,

    /// <summary>Adds to the value.</summary>
    Offset,

    /// <summary>Holds the value that the signal had when the event began.</summary>
    Freeze,
}
