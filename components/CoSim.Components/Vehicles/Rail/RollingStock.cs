namespace CoSim.Components.Vehicles.Rail;

/// <summary>A train or tram as one mass, in SI. Its running resistance follows Davis: <c>R = A + B v + C v^2</c>.</summary>
internal sealed record RollingStock
{
    public const double Gravity = 9.80665;

    /// <summary>With its load.</summary>
    public required double Mass { get; init; }

    /// <summary>The inertia of wheels and motors, as a share of the mass.</summary>
    public required double RotatingMass { get; init; }

    public required double Length { get; init; }

    public required double MaxSpeed { get; init; }

    public required ValueList<(double Speed, double Force)> TractiveEffort { get; init; }

    public required (double A, double B, double C) Resistance { get; init; }

    public required double Deceleration { get; init; }

    /// <summary>At the wheels.</summary>
    public double MaxPower { get; init; } = double.MaxValue;

    public double MaxAcceleration { get; init; } = double.MaxValue;

    /// <summary>The resistance in a curve is the weight times this length over the radius.</summary>
    public double CurveResistance { get; init; }

    /// <summary>From the supply to the wheels, and back.</summary>
    public double Efficiency { get; init; } = 1;

    /// <summary>The share of the electric brake's work that is not burnt on board.</summary>
    public double Regeneration { get; init; } = 1;

    public double MaxBrakingPower { get; init; } = double.MaxValue;

    public double MinRegenerationSpeed { get; init; }

    public double AuxiliaryPower { get; init; }

    public double InertialMass => Mass * (1 + RotatingMass);

    /// <summary>Reads CoSim's own keys, a railtoolkit file, or such a file with own keys on top.</summary>
    public static RollingStock Read(Settings vehicle)
    {
        vehicle.Allow("name", "description");
        RollingStock? given = RailtoolkitFile.ReadTrain(vehicle);
        bool isForeign = RailtoolkitFile.HasTrain(vehicle);
        double Key(string name, Unit unit, string description, Bounds bounds, double? inFile, string? fallback = null) => isForeign
            ? vehicle.OptionalNumber(name, unit, description, bounds) ?? inFile ?? 1
            : vehicle.Number(name, unit, description, bounds, fallback);

        double maxPower = vehicle.OptionalNumber("max_power", "kW", "The most traction power at the wheels.", Bounds.Positive)
            ?? double.MaxValue;
        return new RollingStock
        {
            Mass = Key("mass", "t", "The mass, with passengers or freight.", new(100, 1e8), given?.Mass),
            RotatingMass = Key("rotating_mass", "%", "The inertia of wheels and motors, as a share of the mass.", Bounds.Fraction,
                given?.RotatingMass, "8 %"),
            Length = Key("length", "m", "A speed limit holds until this much of the train has left it.", new(0, 1e4), given?.Length, "0 m"),
            MaxSpeed = Key("max_speed", "km/h", "The top speed.", RailLineReader.Speeds, given?.MaxSpeed),
            TractiveEffort = isForeign && !vehicle.Has("tractive_effort") ? given?.TractiveEffort ?? new([(0, 1)]) : ReadEffort(vehicle),
            MaxPower = maxPower,
            MaxAcceleration = vehicle.OptionalNumber("max_acceleration", "m/s^2", "A limit for comfort or adhesion.", new(0.01, 10))
                ?? double.MaxValue,
            Deceleration = Key("deceleration", "m/s^2", "The rate of service braking.", new(0.01, 10), given?.Deceleration),
            Resistance = isForeign && !vehicle.Has("resistance") ? given?.Resistance ?? default : ReadResistance(vehicle),
            CurveResistance =
                vehicle.Number("curve_resistance", "m", "A curve resists with the weight times this over its radius.", new(0, 5), "0.7 m"),
            Efficiency = vehicle.Number("efficiency", "%", "From the supply to the wheels, and back.", Bounds.Efficiency, "85 %"),
            Regeneration = vehicle.Number("regeneration", "%", "The share of electric braking that is fed back.", Bounds.Fraction, "100 %"),
            MaxBrakingPower = vehicle.OptionalNumber(
                "max_braking_power", "kW", "Of the electric brake; by default max_power.", Bounds.NonNegative) ?? maxPower,
            MinRegenerationSpeed =
                vehicle.Number("min_regeneration_speed", "km/h", "Below it only friction brakes.", Bounds.NonNegative, "5 km/h"),
            AuxiliaryPower = vehicle.Number("auxiliary_power", "kW", "Heating, cooling, lights and the like.", Bounds.NonNegative, "0 kW"),
        };
    }

    private static ValueList<(double, double)> ReadEffort(Settings vehicle)
    {
        Curve effort = vehicle.Curve(
            "tractive_effort", ("speed", "km/h"), ("force", "kN"), "The most force, in traction and electric braking.", Bounds.NonNegative);
        return new(effort.X.Zip(effort.Y));
    }

    private static (double, double, double) ReadResistance(Settings vehicle)
    {
        Settings davis = vehicle.Group("resistance", "The running resistance on level, straight track: a + b v + c v^2.");
        return (
            davis.Number("a", "N", "The constant part.", Bounds.NonNegative),
            davis.Number("b", "N/(m/s)", "The part that grows with speed.", Bounds.NonNegative, "0"),
            davis.Number("c", "N/(m/s)^2", "The air resistance.", Bounds.NonNegative, "0"));
    }
}
