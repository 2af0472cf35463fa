namespace CoSim.Components.Traction;

/// <summary>The outputs of a DC network that speak of the whole line.</summary>
internal sealed class NetworkOutputs(Component owner)
{
    private readonly Output _grid = owner.AddOutput("grid_power", "W", "Supplied less returned power.");
    private readonly Output _supplied = owner.AddOutput("supplied_power", "W", "What the substations feed to the line, at their busbars.");
    private readonly Output _returned = owner.AddOutput("returned_power", "W", "What reversible substations take from the line.");
    private readonly Output _traction = owner.AddOutput("traction_power", "W", "What trains draw from the line.");
    private readonly Output _unmet = owner.AddOutput("unmet_power", "W", "What trains ask for beyond that.");
    private readonly Output _regenerated = owner.AddOutput("regenerated_power", "W", "What braking trains feed to the line.");
    private readonly Output _rheostat = owner.AddOutput("rheostat_power", "W", "Braking power that the line does not take.");
    private readonly Output _lineLoss = owner.AddOutput("line_loss", "W", "Loss in contact lines and rails.");
    private readonly Output _lowest = owner.AddOutput("lowest_voltage", "V", "The lowest voltage anywhere on the line.");
    private readonly Output _highest = owner.AddOutput("highest_voltage", "V", "The highest voltage anywhere on the line.");

    public Output HighestCurrent { get; } = owner.AddOutput("highest_current", "A", "The highest current in any track's contact line.");

    public void Publish(in LinePowers powers, double lineLoss, Ladder ladder)
    {
        (_grid.Value, _supplied.Value, _returned.Value) = (powers.Supplied - powers.Returned, powers.Supplied, powers.Returned);
        (_traction.Value, _unmet.Value) = (powers.Traction, powers.Unmet);
        (_regenerated.Value, _rheostat.Value, _lineLoss.Value) = (powers.Regenerated, powers.Rheostat, lineLoss);

        (double lowest, double highest) = (double.MaxValue, 0);
        foreach (ref readonly Ladder.Node node in ladder.Nodes.AsSpan(1, ladder.Count))
            (lowest, highest) = (double.MinNative(lowest, node.Voltage), double.MaxNative(highest, node.Voltage));
        (_lowest.Value, _highest.Value) = (lowest, highest);
    }
}
