namespace CoSim.Components.Economics;

/// <summary>Discounting with payments at the end of each year. Rates are per year and times in years. A life may be infinite.</summary>
internal static class Finance
{
    // A life of 12 / 5 years must fit five times into 12, whatever rounding says.
    private const double RoundingSlack = 1e-9;

    /// <summary>(1 + i)^-t.</summary>
    public static double Discount(double rate, double years) => rate > -1 ? Math.Pow(1 + rate, -years) : double.NaN;

    /// <summary>The capital recovery factor, i (1 + i)^n / ((1 + i)^n - 1); without interest, 1 / n.</summary>
    public static double Recovery(double rate, double years) =>
        !(years > 0) ? double.NaN : Math.Abs(rate) < 1e-9 ? 1 / years : rate / (1 - Discount(rate, years));

    /// <summary>How often a part is bought again: ceil(horizon / life) - 1, so not when it lasts just to the end.</summary>
    public static double Replacements(double life, double horizon) =>
        life > 0 && horizon > 0 ? Math.Max(0, Math.Ceiling((horizon / life) - RoundingSlack) - 1) : double.NaN;

    /// <summary>The sum of (1 + i)^-(k life) over the replacements k.</summary>
    public static double ReplacementFactor(double rate, double life, double horizon)
    {
        double count = Replacements(life, horizon), each = Discount(rate, life);
        return count == 0 ? 0 : Math.Abs(1 - each) < 1e-12 ? count : each * (1 - Math.Pow(each, count)) / (1 - each);
    }

    /// <summary>The share of its life that the last part has left at the horizon.</summary>
    public static double RemainingLife(double life, double horizon) =>
        Math.Clamp(Replacements(life, horizon) + 1 - (horizon / life), 0, 1);
}
