namespace CoSim.Components.Vehicles;

internal static class Bisection
{
    private const int Halvings = 40;

    /// <summary>
    /// The highest value for which a condition holds, given that it holds at <paramref name="low"/> and fails from some point on. What
    /// the condition needs is passed as <paramref name="given"/>, so that a search inside a step allocates nothing.
    /// </summary>
    public static double Highest<T>(double low, double high, T given, Func<double, T, bool> holds)
    {
        for (int halving = 0; halving < Halvings; halving++)
        {
            double middle = 0.5 * (low + high);
            if (holds(middle, given))
                low = middle;
            else
                high = middle;
        }

        return low;
    }
}
