namespace CoSim;

/// <summary>A named value of a component: an <see cref="Input"/> or an <see cref="Output"/>.</summary>
public abstract class Variable
{
    private protected Variable(Component owner, string name, Unit unit, string description, VariableKind kind)
    {
        Owner = owner;
        Name = name;
        Unit = unit;
        Description = description;
        Kind = kind;
        Holder = this;
    }

    public Component Owner { get; }

    public string Name { get; }

    /// <summary>The name as scenarios write it: <c>component.variable</c>.</summary>
    public string FullName => $"{Owner.Name}.{Name}";

    public Unit Unit { get; internal set; }

    public string Description { get; }

    public VariableKind Kind { get; }

    /// <summary>The present value in <see cref="Unit"/>. Booleans are 0 and 1.</summary>
    public double Value => Holder.Stored;

    /// <summary>The value of a text variable, or the exact digits of an integer that a double cannot hold; else null.</summary>
    public string? Text => Holder.StoredText;

    /// <summary>True when the variable is connected, disturbed or observed. Settled before the component starts.</summary>
    public bool IsUsed { get; internal set; }

    internal bool IsObserved { get; set; }

    /// <summary>The variable that stores the value. A plain connection points an input at its output and copies nothing.</summary>
    internal Variable Holder { get; set; }

    internal double Stored { get; set; }

    internal string? StoredText { get; set; }

    public override string ToString() => FullName;
}

public enum VariableKind
{
    Real,
    Integer,
    Boolean,
    Text,
}
