namespace CoSim.Components.Hybrid;

/// <summary>
/// Rules of thumb: the engine starts when the charge falls below the target and stops a band above it. It runs at its best efficiency as
/// far as the pack can take the surplus, follows the demand when the charge falls a band below the target, and always gives what the pack
/// cannot.
/// </summary>
internal sealed class ThermostatRules(Settings settings, HybridModel model)
{
    private readonly double _band = settings.Number(
        "band", "%", "For rules: how far above the target the engine stops.", Bounds.Fraction, "4 %");

    private bool _isOn;

    public double Decide(in Stage stage, in PackPoint pack, double targetSoc)
    {
        _isOn = pack.Soc < Math.Min(targetSoc + (_isOn ? _band : 0), model.MaxSoc - 1e-6);
        if (stage.IsElectricOnly)
            return 0;
        double wanted = !_isOn ? 0 : Math.Max(model.Engine.BestPower, pack.Soc < targetSoc - _band ? stage.Demand : 0);
        double needed = stage.Demand - (pack.MostPower * model.Efficiency), usable = stage.Demand - (pack.LeastPower / model.Efficiency);
        return Math.Clamp(Math.Max(needed, Math.Min(wanted, usable)), 0, model.Engine.MostPower);
    }

    public void ExchangeState(StateArchive state) => state.Value(ref _isOn);
}

/// <summary>
/// The equivalent consumption minimisation strategy (Guzzella and Sciarretta, Vehicle Propulsion Systems): each step takes the
/// engine power with the least <c>P_fuel + s U I</c>. The price of charge, <c>s = equivalence (1 + feedback (target - soc))</c>, rises
/// as the pack empties.
/// </summary>
internal sealed class EquivalentConsumption(Settings settings, HybridModel model)
{
    private readonly double _equivalence = settings.OptionalNumber(
        "equivalence", "1", "For ecms: the fuel energy that a unit of stored energy is worth; by default that at best efficiency.",
        Bounds.Positive) ?? (model.Engine.FuelPower(model.Engine.BestPower) / model.Engine.BestPower);

    private readonly double _feedback = settings.Number(
        "feedback", "1", "For ecms: how strongly the worth of charge follows its distance from the target.", Bounds.NonNegative, "2");

    public double Decide(in Stage stage, in PackPoint pack, double targetSoc)
    {
        if (stage.IsElectricOnly)
            return 0;
        double price = _equivalence * (1 + (_feedback * (targetSoc - pack.Soc)));
        double wattsPerSoc = 2 * pack.Voltage / (pack.FourR * pack.SocPerVolt);
        (double least, double chosen) = (double.PositiveInfinity, model.Engine.MostPower);
        for (int control = 0; control < model.Powers.Length; control++)
        {
            double power = model.PackPower(stage.Demand - model.Powers[control]);
            if (power > pack.MostPower)
                continue;
            double cost = model.FuelPowers[control] + (price * wattsPerSoc * (pack.Soc - pack.NextSoc(power)));
            if (cost < least)
                (least, chosen) = (cost, model.Powers[control]);
        }

        return chosen;
    }
}
