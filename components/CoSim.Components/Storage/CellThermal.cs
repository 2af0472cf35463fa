namespace CoSim.Components.Storage;

/// <summary>
/// One temperature T (K) for the whole cell, heated by its losses P (W), and Arrhenius' law for all its resistances:
/// <code>
/// C dT/dt = P - G (T - T_ambient)
/// R(T) = R exp(E / R_gas (1 / T - 1 / T_ref))
/// </code>
/// Capacitances stay, so time constants move with the resistances. Without a heat capacity the cell has the ambient temperature.
/// </summary>
/// <param name="HeatCapacity">C in J/K, or null.</param>
/// <param name="Conductance">G in W/K.</param>
/// <param name="ActivationEnergy">E in J/mol.</param>
/// <param name="ReferenceTemperature">T_ref in K.</param>
internal sealed record CellThermal(double? HeatCapacity, double Conductance, double ActivationEnergy, double ReferenceTemperature)
{
    public const double GasConstant = 8.314462618;

    /// <summary>From -100 to 200 degrees Celsius, which also catches degrees written as a bare number.</summary>
    public static Bounds Plausible => new(173.15, 473.15);

    public static CellThermal? Read(Settings cell)
    {
        if (cell.OptionalGroup("thermal", "A lumped temperature, and resistances that follow it.") is not { } group)
            return null;
        var thermal = new CellThermal(
            group.OptionalNumber("heat_capacity", "J/K", "Of one cell. Without it the cell is at ambient temperature.", Bounds.Positive),
            group.Number("conductance", "W/K", "From one cell to its surroundings.", Bounds.NonNegative, "0 W/K"),
            group.Number("activation_energy", "kJ/mol", "How fast resistances rise in the cold.", new Bounds(0, 200_000), "0 kJ/mol"),
            group.Number("reference_temperature", "degC", "Where the resistances are as written.", Plausible, "25 degC"));
        if (!cell.HasErrors && thermal is { HeatCapacity: null, Conductance: > 0 })
            group.Error("conductance", "needs a heat_capacity");
        return thermal;
    }

    public double ResistanceFactor(double temperature) =>
        Math.Exp(ActivationEnergy / GasConstant * ((1 / temperature) - (1 / ReferenceTemperature)));

    /// <summary>The temperature after a step with constant heat and surroundings; exact for any step.</summary>
    public double Next(double temperature, double ambient, double watts, double seconds)
    {
        if (HeatCapacity is not { } capacity)
            return ambient;
        double steps = seconds * Conductance / capacity, share = steps > 1e-5 ? (1 - Math.Exp(-steps)) / steps : 1 - (steps / 2);
        return temperature + ((watts - (Conductance * (temperature - ambient))) * seconds / capacity * share);
    }
}
