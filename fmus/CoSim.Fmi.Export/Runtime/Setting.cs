namespace CoSim.Fmi.Export.Runtime;

/// <summary>
/// Whether the importer's value counts. Components behave differently once an input is driven (a store follows a power or a
/// current, never both), while many importers write every input at every step. So writing the start value changes nothing.
/// </summary>
internal enum Drive : byte
{
    /// <summary>The scenario's own value holds.</summary>
    Idle,

    /// <summary>Driven because the input was connected in the scenario. It gives way to a rival that the importer drives.</summary>
    Assumed,

    /// <summary>The importer has given it a value other than its start value.</summary>
    Given,
}

/// <summary>The importer's value for a parameter or an input. <c>Text</c> is null for a number.</summary>
internal readonly record struct Setting(double Number, string? Text, Drive Drive);

/// <summary>The states of the standard's state machine that a co-simulation FMU without events has.</summary>
internal enum Phase : byte
{
    Instantiated,
    Initializing,
    Stepping,
    Terminated,
    Failed,
}
