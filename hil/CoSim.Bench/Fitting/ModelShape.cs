namespace CoSim.Bench.Fitting;

/// <summary>Which parts a model has.</summary>
internal sealed record ModelShape(bool IsCapacitor)
{
    public int Pairs { get; init; }

    public bool ResistancesVary { get; init; }

    public bool TimesVary { get; init; }

    /// <summary>True when a time constant of many minutes needs no more evidence than a short one.</summary>
    public bool TrustsSlowPairs { get; init; }

    public bool ChargeDiffers { get; init; }

    public bool Saturates { get; init; }

    public bool HasHysteresis { get; init; }

    public bool FollowsTemperature { get; init; }
}
