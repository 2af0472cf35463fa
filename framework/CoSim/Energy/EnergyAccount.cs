namespace CoSim;

/// <summary>What one component did with energy, in J. It balances when in = out + stored + lost.</summary>
public sealed class EnergyAccount
{
    private double _drawn;
    private double _released;
    private double _lost;

    internal EnergyAccount()
    {
    }

    internal List<EnergyTerminal> Terminals { get; } = [];

    internal double StoredAtStart { get; set; }

    internal double Lost => _lost;

    internal double In => _drawn + Terminals.Sum(terminal => terminal.Received);

    internal double Out => _released + Terminals.Sum(terminal => terminal.Delivered);

    /// <summary>Declares a place where energy passes to other components, and the variables that carry its power or current.</summary>
    public EnergyTerminal AddTerminal(params Variable[] carriers)
    {
        var terminal = new EnergyTerminal(carriers);
        Terminals.Add(terminal);
        return terminal;
    }

    /// <summary>Books energy from outside the system: the grid, fuel, sun or wind.</summary>
    public void Draw(double joules) => _drawn += joules;

    /// <summary>Books energy that leaves the system usefully: a load that is served, or export.</summary>
    public void Release(double joules) => _released += joules;

    public void Lose(double joules) => _lost += joules;

    internal void ExchangeState(StateArchive state)
    {
        state.Value(ref _drawn);
        state.Value(ref _released);
        state.Value(ref _lost);
        foreach (EnergyTerminal terminal in Terminals)
            terminal.ExchangeState(state);
    }
}
