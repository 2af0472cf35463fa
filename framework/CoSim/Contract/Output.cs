using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace CoSim;

/// <summary>
/// A value that a component computes. After a step, a state (voltage, speed) is its value at the end of the step,
/// and a flow (power, current) is its mean over the step.
/// </summary>
public sealed class Output : Variable
{
    internal Output(Component owner, string name, Unit unit, string description, VariableKind kind, bool isState)
        : base(owner, name, unit, description, kind) => IsState = isState;

    /// <inheritdoc cref="Variable.Value"/>
    /// <exception cref="SimulationException">The value is not finite.</exception>
    public new double Value
    {
        get => Stored;
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            // Infinity less itself is NaN too, and this test is shorter than IsFinite. Every output of every step passes it.
            Stored = value;
            if (double.IsNaN(value - value))
                ThrowNotFinite();
        }
    }

    /// <inheritdoc cref="Variable.Text"/>
    public new string? Text
    {
        get => StoredText;
        set => StoredText = value;
    }

    /// <summary>True when it does not follow the inputs directly. The master prefers to break a loop after such an output.</summary>
    public bool IsState { get; }

    /// <summary>False for detail that is recorded only when it is named in full.</summary>
    public bool IsRecordedByDefault { get; set; } = true;

    /// <summary>True for a model's inner variable, which a wildcard never connects.</summary>
    internal bool IsLocal { get; set; }

    public void Set(bool on) => Stored = on ? 1 : 0;

    [DoesNotReturn]
    private void ThrowNotFinite() =>
        throw new SimulationException($"{FullName} is {(double.IsNaN(Stored) ? "not a number" : "infinite")}");
}
