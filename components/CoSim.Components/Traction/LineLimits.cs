namespace CoSim.Components.Traction;

/// <summary>What all equipment on a DC line must respect.</summary>
internal sealed record LineLimits(int Tracks, double MinVoltage, double MaxVoltage)
{
    public static Bounds Positions => new(-LoadFlow.Extent, LoadFlow.Extent);

    public static LineLimits Read(Settings settings)
    {
        var limits = new LineLimits(
            settings.Integer("tracks", "Tracks side by side. Substations and paralleling posts join them.", 1, 2, fallback: 1),
            settings.Number("min_voltage", "V", "The voltage at which a train draws no more current.", Bounds.Positive),
            settings.Number("max_voltage", "V", "The voltage at which a braking train feeds no more current.", Bounds.Positive));
        if (!settings.HasErrors && limits.MinVoltage >= limits.MaxVoltage)
            settings.Error("min_voltage", "must be below max_voltage");
        return limits;
    }

    public void RequireWithin(Settings settings, string key, double voltage)
    {
        if (!settings.HasErrors && (voltage <= MinVoltage || voltage >= MaxVoltage))
        {
            settings.Error(key, FormattableString.Invariant(
                $"{voltage:0.###} V must lie between the line's min_voltage and max_voltage, {MinVoltage:0} V and {MaxVoltage:0} V"));
        }
    }
}
