using CoSim.Scenarios;

namespace CoSim.Components.Grid;

/// <summary>
/// Eco-indicator 99 points per unit of energy: the sum of each pollutant's emission factor times its egalitarian weight in points
/// per kg (Bazzi et al., Energies 17, 53, Table 2).
/// </summary>
internal sealed class EcoIndicator : Component
{
    private static readonly (string Key, string Name, double Ecosystem, double Climate, double Respiratory)[] s_weights =
    [
        ("co2", "Carbon dioxide", 0, 0.0040645, 0),
        ("ch4", "Methane", 0, 0.085161, 0.00024774),
        ("n2o", "Nitrous oxide", 0, 1.3355, 0),
        ("voc", "Volatile organic compounds", 0, 0, 0.024774),
        ("co", "Carbon monoxide", 0, 0.0062323, 0.014148),
        ("nox", "Nitrogen oxides", 0.55682, 0, 1.7245),
        ("pm10", "Particles up to 10 um", 0, 0, 7.2581),
        ("pm25", "Particles up to 2.5 um", 0, 0, 13.548),
        ("sox", "Sulphur oxides", 0.10146, 0, 1.0568),
    ];

    private readonly Input[] _factors;
    private readonly Output _ecosystem;
    private readonly Output _climate;
    private readonly Output _respiratory;
    private readonly Output _points;

    public EcoIndicator(Settings settings)
        : base(settings)
    {
        _factors = [.. s_weights.Select(weight => AddInput(weight.Key, "kg/J", $"{weight.Name} per energy, such as 1 g/kWh."))];
        _points = AddOutput("points", "1/J", "All points per energy.");
        _ecosystem = AddOutput("ecosystem_quality", "1/J", "The points for acidification and eutrophication.");
        _climate = AddOutput("climate_change", "1/J", "The points for health through climate change.");
        _respiratory = AddOutput("respiratory_effects", "1/J", "The points for health through breathing.");
    }

    public static ComponentType Type { get; } = new(
        "eco_indicator", "Eco-indicator 99 points per energy, from emission factors of pollutants.", settings => new EcoIndicator(settings))
    { Family = "Grid" };

    protected override void Initialize() => Step(default);

    protected override void Step(in StepInterval step)
    {
        double ecosystem = 0, climate = 0, respiratory = 0;
        for (int index = 0; index < _factors.Length; index++)
        {
            ecosystem += _factors[index].Value * s_weights[index].Ecosystem;
            climate += _factors[index].Value * s_weights[index].Climate;
            respiratory += _factors[index].Value * s_weights[index].Respiratory;
        }

        (_ecosystem.Value, _climate.Value, _respiratory.Value) = (ecosystem, climate, respiratory);
        _points.Value = ecosystem + climate + respiratory;
    }

    protected override void ExchangeState(StateArchive state)
    {
    }
}
