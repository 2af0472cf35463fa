namespace CoSim.Bench.Fitting;

/// <summary>What a user knows or wants. Whatever is left open is found from the tests.</summary>
internal sealed record FitOptions
{
    public const int MostPairs = 4;

    public bool? IsCapacitor { get; init; }

    public int? Pairs { get; init; }

    /// <summary>In C, for tests that do not cover the whole range.</summary>
    public double? Capacity { get; init; }

    /// <summary>The state of charge at the start of the first test.</summary>
    public double? InitialSoc { get; init; }

    /// <summary>True to leave out charge resistances, saturation, hysteresis and temperature.</summary>
    public bool IsPlain { get; init; }
}
