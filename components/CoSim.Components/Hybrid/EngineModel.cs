namespace CoSim.Components.Hybrid;

/// <summary>An <see cref="OperatingLine"/> at a rating. Powers are in W.</summary>
internal sealed class EngineModel
{
    private readonly OperatingLine _line;

    public EngineModel(Settings settings)
    {
        Rating = settings.Number("power", "kW", "The engine's rated shaft power; its generator is sized to match.", Bounds.Positive);
        var engine = new Machine(settings, "35 %");
        var generator =
            new Machine(settings.Group("generator", "Without one, the output is the shaft's power.", isRequired: false), "100 %");
        FuelEnergy = settings.Number("fuel_energy", "MJ/L", "The fuel's lower heating value.", Bounds.Positive, "35.8 MJ/L");
        MedianLife = settings.Number("median_life", "h", "How long the engine lasts at its rated power.", Bounds.Positive, "4667 h");
        _line = settings.Shared((engine.Identity, generator.Identity), () => new OperatingLine(engine, generator));
    }

    public double Rating { get; }

    /// <summary>In J/m3.</summary>
    public double FuelEnergy { get; }

    /// <summary>In s.</summary>
    public double MedianLife { get; }

    public double MostPower => Rating * _line.MostOutput;

    public double BestPower => Rating * _line.BestOutput;

    public double ShaftPower(double power) => power > 0 ? Rating * _line.Shaft.At(power / Rating) : 0;

    public double FuelPower(double power) => power > 0 ? Rating * _line.Fuel.At(power / Rating) : 0;
}
