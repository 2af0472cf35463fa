namespace CoSim.Components.Traction;

/// <summary>The powers on a DC line in one step, in W. None is negative.</summary>
internal struct LinePowers
{
    /// <summary>From and to the grid, at the substations' busbars.</summary>
    public double Supplied, Returned;

    /// <summary>What motoring trains got, and what they asked for in vain.</summary>
    public double Traction, Unmet;

    /// <summary>What braking trains fed to the line, and what they burnt.</summary>
    public double Regenerated, Rheostat;

    public double ConverterLoss;
}
