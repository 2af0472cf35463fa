namespace CoSim.Fmi.Export.Model;

internal enum Role
{
    Time,
    Parameter,

    /// <summary>A parameter that the scenario computes from others.</summary>
    CalculatedParameter,
    Input,
    Output,
}

/// <summary>One variable of an exported FMU. Its value reference is its place in <see cref="FmuManifest.Variables"/>.</summary>
/// <param name="Name">Its name in the FMU.</param>
/// <param name="Source">The parameter, or the signal as <c>component.variable</c>, that it stands for.</param>
/// <param name="Role">Its causality.</param>
/// <param name="Kind">Its type.</param>
internal sealed record FmuVariable(string Name, string Source, Role Role, VariableKind Kind)
{
    public double Start { get; init; }

    public string StartText { get; init; } = "";

    /// <summary>True for an input that was connected in the scenario from which its component was taken.</summary>
    public bool WasConnected { get; init; }

    // These three are only for the model description.
    public string Description { get; init; } = "";

    public Unit Unit { get; init; } = Unit.Unspecified;

    public Unit? DisplayUnit { get; init; }

    public bool IsSettable => Role is Role.Parameter or Role.Input;
}
