namespace CoSim.Components.Storage;

/// <summary>
/// Hysteresis as mechanical play. The voltage M(soc) h adds to the open-circuit voltage, and the state h moves with the charge
/// between -1, the discharge branch, and +1, the charge branch:
/// <code>h' = clamp(h + 2 (soc' - soc) / span, -1, 1)</code>
/// Small loops close, as in real cells: braking pulses during a discharge do not add up to carry the cell off its branch.
/// </summary>
/// <param name="Voltage">M in V: half the gap between the branches.</param>
/// <param name="SocSpan">The change in state of charge that leads from one branch to the other.</param>
internal sealed record CellHysteresis(Curve Voltage, double SocSpan)
{
    /// <summary>The state at the start; by default <see cref="LikelyState"/>.</summary>
    public double? Initial { get; init; }

    /// <summary>A full cell was last charged and an empty one discharged; in between, nothing is known.</summary>
    public static double LikelyState(double soc) => Math.Clamp((2 * soc) - 1, -1, 1);

    public static CellHysteresis? Read(Settings cell) =>
        cell.OptionalGroup("hysteresis", "A resting voltage that is higher after charge than after discharge.") is not { } group
            ? null
            : new CellHysteresis(
                group.Curve("voltage", CellModel.OverSoc, ("voltage", "V"), "Half the gap between the two branches.", Bounds.NonNegative),
                group.Number("soc_span", "%", "The change in charge that leads from one branch to the other.", Bounds.Positive, "10 %"))
            {
                Initial = group.OptionalNumber("initial", "1", "From -1, just discharged, to 1. Default: 2 soc - 1.", new Bounds(-1, 1)),
            };

    public double Next(double state, double socChange) => Math.Clamp(state + (2 * socChange / SocSpan), -1, 1);
}
