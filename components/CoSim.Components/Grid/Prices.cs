namespace CoSim.Components.Grid;

internal static class Prices
{
    private static readonly Dimension s_energy = Dimension.Power * Dimension.Time;

    /// <summary>The unit of a port that carries the price of energy.</summary>
    public static Unit PerEnergy(Unit currency) => currency.IsKnown ? Unit.Si(currency.Dimension / s_energy) : Unit.Unspecified;
}
