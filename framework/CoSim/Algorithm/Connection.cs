namespace CoSim;

/// <summary>Carries an output to an input, converting its unit.</summary>
public sealed class Connection
{
    internal Connection(Output from, Input to, SourceLocation location)
    {
        From = from;
        To = to;
        Location = location;
    }

    public Output From { get; }

    public Input To { get; }

    /// <summary>True when the input sees the value of the step before: by request, or because the master broke a loop here.</summary>
    public bool IsDelayed { get; internal set; }

    /// <summary>True when the master chose the delay.</summary>
    public bool BreaksLoop { get; internal set; }

    /// <summary>A factor applied after the unit conversion.</summary>
    public double Gain { get; internal init; } = 1;

    /// <summary>Added after the gain, in the input's unit.</summary>
    public double Offset { get; internal init; }

    /// <summary>False where the number is to pass as it is, whatever the units.</summary>
    internal bool ConvertsUnits { get; init; } = true;

    internal SourceLocation Location { get; }

    /// <summary>The map from the output's value to the input's.</summary>
    internal (double Scale, double Shift) Conversion =>
        ConvertsUnits && From.Unit.IsKnown && To.Unit.IsKnown
            ? (Gain * From.Unit.Factor / To.Unit.Factor, (Gain * (From.Unit.Offset - To.Unit.Offset) / To.Unit.Factor) + Offset)
            : (Gain, Offset);

    public override string ToString() => $"{From.FullName} -> {To.FullName}";
}
