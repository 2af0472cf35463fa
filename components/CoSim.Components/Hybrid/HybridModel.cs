using CoSim.Components.Storage;

namespace CoSim.Components.Hybrid;

/// <summary>
/// What a manager knows of a series hybrid (Carignano et al., IJSPM 12, 2017, eqs. 1, 3, 12 and 13): an engine, and behind a converter a
/// pack that is a voltage behind a resistance. RC pairs count as settled. A surplus that the pack cannot take is burnt.
/// </summary>
internal sealed class HybridModel
{
    private readonly CellPack _pack;

    public HybridModel(Settings settings)
    {
        Engine = new EngineModel(Part(settings, "engine", "The keys of the engine that it manages."));
        _pack = new Battery(Part(settings, "pack", "The keys of the battery that it manages."));
        Efficiency = settings.Number("converter_efficiency", "%", "Between pack and DC link.", Bounds.Efficiency, "100 %");
        int levels = settings.Integer("power_levels", "Even steps of engine power to choose from, off included.", 2, 10_001, 101);
        Powers = [.. Enumerable.Range(0, levels).Select(level => Engine.MostPower * (level / (levels - 1.0)))];
        FuelPowers = Array.ConvertAll(Powers, Engine.FuelPower);
    }

    public EngineModel Engine { get; }

    public double Efficiency { get; }

    /// <summary>The engine powers to choose from, rising from 0.</summary>
    public double[] Powers { get; }

    /// <summary>The power of the fuel for each of <see cref="Powers"/>.</summary>
    public double[] FuelPowers { get; }

    public double MinSoc => _pack.MinSoc;

    public double MaxSoc => _pack.MaxSoc;

    /// <summary>The pack's power for a power on the link.</summary>
    public double PackPower(double linkPower) => linkPower > 0 ? linkPower / Efficiency : linkPower * Efficiency;

    /// <summary>The pack over one step that begins at a state of charge.</summary>
    public PackPoint PackAt(double soc, double seconds)
    {
        CellModel cell = _pack.Cell;
        int piece = 0;
        double perAmpere = seconds / cell.Capacity, resistance = cell.SeriesResistance.At(soc);
        double slope = cell.OpenCircuitVoltage.PieceAt(soc, ref piece).Slope * perAmpere, voltage = cell.OpenCircuitVoltage.At(soc);
        foreach (RcPair pair in cell.Pairs)
            resistance += pair.Resistance.At(soc);

        // The voltage moves during the step, which acts as a resistance. A trace of one keeps the quadratic solvable for an ideal cell.
        double atEnd = Math.Max(resistance + slope, 1e-8), mean = Math.Max(resistance + (slope / 2), 1e-8);
        CellLimits limits = cell.Limits;
        double discharge = Math.Clamp((voltage - limits.MinVoltage) / atEnd, 0, Math.Min(limits.MaxDischargeCurrent, voltage / (2 * mean)));
        double charge = Math.Clamp((limits.MaxVoltage - voltage) / atEnd, 0, Math.Min(limits.MaxChargeCurrent, 1e12));
        double series = _pack.Series, cells = series * _pack.Parallel;
        return new PackPoint(
            soc, series * voltage, 4 * mean * series / _pack.Parallel, perAmpere / (2 * mean * series),
            cells * discharge * (voltage - (mean * discharge)), -cells * charge * (voltage + (mean * charge)));
    }

    private static Settings Part(Settings settings, string name, string description)
    {
        Settings part = settings.Group(name, description);
        part.Allow("type", "enabled", "step", "swap");
        return part;
    }
}

/// <summary>The pack at one state of charge, in the terms of <see cref="NextSoc"/>. Powers are positive for discharge.</summary>
internal readonly record struct PackPoint(double Soc, double Voltage, double FourR, double SocPerVolt, double MostPower, double LeastPower)
{
    /// <summary>soc - I h / Q with I = (U - sqrt(U^2 - 4 R P)) / 2R, for a power up to <see cref="MostPower"/>.</summary>
    public double NextSoc(double power)
    {
        double square = (Voltage * Voltage) - (FourR * (power > LeastPower ? power : LeastPower));
        return Soc - (SocPerVolt * (Voltage - Math.Sqrt(square > 0 ? square : 0)));
    }
}
