namespace CoSim.Components.Storage;

/// <summary>
/// The variables that every store has, so that any can take another's place. Positive is discharge. The two power limits
/// hold for the coming step: a demand within them is met in full.
/// </summary>
public sealed class StoragePort
{
    /// <summary>Declares the variables on <paramref name="owner"/>, and a terminal in its <paramref name="account"/>.</summary>
    public StoragePort(Component owner, EnergyAccount account)
    {
        PowerDemand = owner.AddInput("power_demand", "W", "The power asked of the store; positive discharges.");
        CurrentDemand = owner.AddInput("current_demand", "A", "The current asked of the store, in place of a power.");
        Voltage = owner.AddOutput("voltage", "V", "Terminal voltage at the end of the step.", isState: true);
        Current = owner.AddOutput("current", "A", "Current over the step; positive discharges.");
        Power = owner.AddOutput("power", "W", "Mean terminal power over the step; positive discharges.");
        Soc = owner.AddOutput("soc", "1", "State of charge, from 0 to 1.", isState: true);
        MaxDischargePower = owner.AddOutput("max_discharge_power", "W", "The most that it can give in the next step.", isState: true);
        MaxChargePower =
            owner.AddOutput("max_charge_power", "W", "The most that it can take in the next step; not negative.", isState: true);
        UnmetPower = owner.AddOutput("unmet_power", "W", "Demand minus power: positive for a shortfall, negative for refused charge.");
        Terminal = account.AddTerminal(PowerDemand, CurrentDemand, Power, Current);
    }

    public Input PowerDemand { get; }

    public Input CurrentDemand { get; }

    public Output Voltage { get; }

    public Output Current { get; }

    public Output Power { get; }

    public Output Soc { get; }

    public Output MaxDischargePower { get; }

    public Output MaxChargePower { get; }

    public Output UnmetPower { get; }

    public EnergyTerminal Terminal { get; }

    /// <summary>True when the demand is a current and not a power.</summary>
    public bool FollowsCurrent => CurrentDemand.IsDriven;

    /// <summary>What to return from the owner's check.</summary>
    public string? Objection => PowerDemand.IsDriven && CurrentDemand.IsDriven ? "give it power_demand or current_demand, not both" : null;
}
