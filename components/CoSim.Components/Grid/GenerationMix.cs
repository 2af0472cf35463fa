using CoSim.Scenarios;

namespace CoSim.Components.Grid;

/// <summary>
/// What lies behind a unit of grid energy (after Bazzi et al., Energies 17, 53, eq. 1). A source with share x and efficiency a takes
/// e = x / (a * transmission_efficiency) of primary energy, which is e / heating_value of fuel and emits e * emissions.
/// </summary>
internal sealed class GenerationMix : Component
{
    public GenerationMix(Settings settings)
        : base(settings)
    {
        double delivered = settings.Number("transmission_efficiency", "%", "What reaches the meter.", Bounds.Efficiency, "100 %");
        double shares = 0, primary = 0, fuel = 0, emissions = 0;
        foreach ((_, Settings source) in settings.NamedGroups("sources", "The kinds of power plant. What their shares leave is clean."))
        {
            double share = source.Number("share", "%", "Its share of the electricity.", Bounds.Fraction);
            double energy = share / delivered / source.Number("efficiency", "%", "Electricity over its input.", Bounds.Efficiency, "100 %");
            shares += share;
            primary += energy;
            fuel += energy / source.OptionalNumber("heating_value", "MJ/kg", "Of its fuel, if it burns any.", Bounds.Positive) ?? 0;
            emissions += energy * source.Number("emissions", "kg/GJ", "Greenhouse gas per heat.", Bounds.NonNegative, "0");
        }

        if (!settings.HasErrors && shares is 0 or > 1.005)
            settings.Error("sources", FormattableString.Invariant($"the shares add up to {100 * shares:0.#} %; expected up to 100 %"));
        primary += Math.Max(1 - shares, 0) / delivered;
        AddOutput("emission_factor", "kg/J", "Greenhouse gas per delivered energy.").Value = emissions;
        AddOutput("primary_energy_factor", Unit.One, "Primary energy per delivered energy.").Value = primary;
        AddOutput("fuel_factor", "kg/J", "Fuel burnt per delivered energy.").Value = fuel;
    }

    public static ComponentType Type { get; } = new(
        "generation_mix",
        "The emission factor and primary energy of a grid, from its power plants.",
        settings => new GenerationMix(settings))
    { Family = "Grid" };

    protected override void Step(in StepInterval step)
    {
    }

    protected override void ExchangeState(StateArchive state)
    {
    }
}
