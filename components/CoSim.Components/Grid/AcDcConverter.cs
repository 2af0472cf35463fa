namespace CoSim.Components.Grid;

/// <summary>A bidirectional converter with one efficiency, rated on its AC side. Positive power flows from DC to AC.</summary>
internal readonly struct AcDcConverter(double ratedPower, double efficiency)
{
    private readonly double _perEfficiency = 1 / efficiency;

    public double RatedPower { get; } = ratedPower;

    public static AcDcConverter Read(Settings settings) => new(
        settings.OptionalNumber("rated_power", "kW", "The most that passes its AC side; no limit when absent.", Bounds.NonNegative)
            ?? Limits.None,
        settings.Number("efficiency", "%", "The same both ways.", Bounds.Efficiency, "95 %"));

    // The loss always lowers what arrives, so the smaller product is the right one for either direction.
    public double AcFor(double dc) => double.MinNative(dc * efficiency, dc * _perEfficiency);

    public double DcFor(double ac) => double.MaxNative(ac * efficiency, ac * _perEfficiency);
}
