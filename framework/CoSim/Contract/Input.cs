using System.Runtime.CompilerServices;

namespace CoSim;

/// <summary>A value that a component reads. It keeps its start value until something drives it.</summary>
public sealed class Input : Variable
{
    internal Input(Component owner, string name, Unit unit, string description, VariableKind kind, double start)
        : base(owner, name, unit, description, kind) => Stored = Start = start;

    public double Start { get; }

    public bool IsOn
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Value != 0;
    }

    /// <summary>True when a connection, an event, a setting or <see cref="Set"/> gives the value.</summary>
    public bool IsDriven { get; internal set; }

    internal Connection? Connection { get; set; }

    /// <summary>The timed events on an input that has no connection.</summary>
    internal Transfer? Events { get; set; }

    /// <summary>Gives an unconnected input its value from outside the system.</summary>
    /// <exception cref="InvalidOperationException">The input is connected.</exception>
    public void Set(double value, string? text = null)
    {
        if (Connection is not null)
            throw new InvalidOperationException($"{FullName} is connected to {Connection.From.FullName}.");
        Stored = Events?.Disturb(value) ?? value;
        StoredText = text;
        IsDriven = IsUsed = true;
    }
}
