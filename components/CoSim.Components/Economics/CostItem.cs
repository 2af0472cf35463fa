namespace CoSim.Components.Economics;

/// <summary>What one part of a project costs, in the project's currency. Times are in years, and flows per year.</summary>
/// <param name="Name">What the user calls it.</param>
/// <param name="Capital">Paid at the start.</param>
/// <param name="Replacement">Paid whenever its life ends before the project does.</param>
/// <param name="Upkeep">Operation and maintenance.</param>
/// <param name="Running">Energy and fuel.</param>
/// <param name="Life">How long it lasts; infinite for what is never replaced.</param>
internal readonly record struct CostItem(string Name, double Capital, double Replacement, double Upkeep, double Running, double Life)
{
    /// <summary>What the life left in it is worth at the horizon, in proportion to the price of a replacement.</summary>
    public double Salvage(double horizon) => double.IsFinite(Life) ? Replacement * Finance.RemainingLife(Life, horizon) : 0;

    public PresentCosts Present(double rate, double horizon)
    {
        double annuity = 1 / Finance.Recovery(rate, horizon);
        return new PresentCosts(
            Capital,
            Replacement * Finance.ReplacementFactor(rate, Life, horizon),
            Upkeep * annuity,
            Running * annuity,
            -Salvage(horizon) * Finance.Discount(rate, horizon));
    }
}

/// <summary>Costs over the project as worth today. Salvage is negative.</summary>
internal readonly record struct PresentCosts(double Capital, double Replacement, double Upkeep, double Running, double Salvage)
{
    public double Total => Capital + Replacement + Upkeep + Running + Salvage;
}
