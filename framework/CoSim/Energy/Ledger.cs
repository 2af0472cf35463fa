namespace CoSim;

/// <summary>The energy of a run, in J, by component and by the junctions where components meet.</summary>
public sealed class Ledger
{
    internal Ledger(IReadOnlyList<LedgerEntry> entries, IReadOnlyList<LedgerJunction> junctions)
    {
        Entries = entries;
        Junctions = junctions;
        Residual = entries.Sum(entry => Math.Abs(entry.Residual))
            + junctions.Sum(junction => junction.IsClosed ? Math.Abs(junction.Residual) : 0);
        double turnover = entries.Select(entry => Math.Max(entry.In, entry.Out)).DefaultIfEmpty().Max();
        RelativeResidual = turnover > 0 ? Residual / turnover : 0;
    }

    public IReadOnlyList<LedgerEntry> Entries { get; }

    public IReadOnlyList<LedgerJunction> Junctions { get; }

    /// <summary>Energy that appeared or vanished, in components and at closed junctions, summed without sign.</summary>
    public double Residual { get; }

    /// <summary>The residual over the largest energy that passed any one component.</summary>
    public double RelativeResidual { get; }

    /// <summary>True when the run ended inside a step, which the components before that point have booked and the others not.</summary>
    internal bool HasUnfinishedStep { get; set; }
}

/// <summary>One component's energy in J. <c>Stored</c> is the change since the start.</summary>
public sealed record LedgerEntry(string Component, double In, double Out, double Stored, double Lost)
{
    public double Residual => In - Out - Stored - Lost;
}

/// <summary>
/// Terminals that are connected, directly or through signal blocks, and the energy in J that they gave to and took from
/// each other. A junction is open when its other side keeps no account, such as a table; then nothing can be checked.
/// </summary>
public sealed record LedgerJunction(IReadOnlyList<string> Components, double Delivered, double Received, bool IsClosed)
{
    public double Residual => Delivered - Received;
}
