namespace CoSim.Bench.Cyclers;

/// <summary>A fault that recurs is reported once, at its first line.</summary>
internal static class Repeats
{
    public static string Others(int count) => count > 1 ? FormattableString.Invariant($" (the first of {count} such rows)") : "";
}
