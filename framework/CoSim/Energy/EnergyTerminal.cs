using System.Runtime.CompilerServices;

namespace CoSim;

/// <summary>Counts the energy that crosses one side of a component, in J. Negative amounts flow the other way.</summary>
public sealed class EnergyTerminal
{
    // Net and gross sums need no branch on the sign in the step.
    private double _net;
    private double _gross;

    internal EnergyTerminal(Variable[] carriers) => Carriers = carriers;

    internal Variable[] Carriers { get; }

    internal double Received => (_gross + _net) / 2;

    internal double Delivered => (_gross - _net) / 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Receive(double joules)
    {
        _net += joules;
        _gross += Math.Abs(joules);
    }

    public void Deliver(double joules) => Receive(-joules);

    internal void ExchangeState(StateArchive state)
    {
        state.Value(ref _net);
        state.Value(ref _gross);
    }
}
