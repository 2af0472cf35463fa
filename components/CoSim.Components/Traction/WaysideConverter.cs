namespace CoSim.Components.Traction;

/// <summary>
/// The converter between a DC line and a store. It charges above one voltage and discharges below another, with a current that
/// grows in proportion to the distance from that threshold, up to its rating and to what the store can take or give in the step.
/// </summary>
internal sealed class WaysideConverter
{
    private readonly int _charger;
    private readonly bool _isEnabled;
    private readonly double _rating;
    private readonly double _efficiency;
    private readonly Input _maxDischarge;
    private readonly Input _maxCharge;
    private readonly Output _demand;
    private readonly Output _linePower;
    private readonly Output _voltage;
    private readonly EnergyTerminal _terminal;

    public WaysideConverter(
        Settings settings, string name, Component owner, EnergyAccount account, List<LineDevice> devices, LineLimits line)
    {
        Name = name;
        _isEnabled = settings.Flag("enabled", "False takes it off the line.", fallback: true);
        Position = settings.Number("position", "km", "Where it stands.", LineLimits.Positions);
        int track = settings.Integer("track", "The track that it feeds; 0 feeds both, and joins them as a post does.", 0, 2, fallback: 0);
        _rating = settings.Number("power", "kW", "The converter's rating, on the line's side.", Bounds.NonNegative);
        _efficiency = settings.Number("efficiency", "%", "The converter's efficiency, each way.", Bounds.Efficiency, "100 %");
        double charge = settings.Number("charge_above", "V", "It charges above this line voltage.", Bounds.Positive);
        double discharge = settings.Number("discharge_below", "V", "It discharges below this line voltage.", Bounds.Positive);
        double band = settings.OptionalNumber(
            "band", "V", "It reaches its rated current this far past a threshold; by default 1 % of charge_above.", Bounds.Positive)
            ?? (0.01 * charge);
        line.RequireWithin(settings, "charge_above", charge);
        line.RequireWithin(settings, "discharge_below", discharge);
        if (!settings.HasErrors && discharge > charge)
            settings.Error("discharge_below", "must not be above charge_above, or the store would feed itself");
        if (!settings.HasErrors && track > line.Tracks)
            settings.Error("track", "the line has one track; set 'tracks: 2' for a second");

        _charger = devices.Count;
        track = _isEnabled ? track : LineDevice.Absent;
        devices.Add(LineDevice.Load(Position, track, charge, _rating / charge / band));
        devices.Add(LineDevice.Source(Position, track, discharge, _rating / discharge / band));
        _maxDischarge = owner.AddInput(name + "_max_discharge_power", "W", "The store's max_discharge_power, delayed.");
        _maxCharge = owner.AddInput(name + "_max_charge_power", "W", "The store's max_charge_power, delayed.");
        _demand = owner.AddOutput(name + "_power_demand", "W", "For the store's power_demand; positive discharges.");
        _linePower = owner.AddOutput(name + "_line_power", "W", "Power from the converter into the line.");
        _voltage = owner.AddOutput(name + "_voltage", "V", "Line voltage at the converter.");
        _terminal = account.AddTerminal(_demand);
    }

    public string Name { get; }

    public double Position { get; }

    public bool IsEnabled => _isEnabled;

    public string? Objection => _isEnabled && !(_maxDischarge.IsDriven && _maxCharge.IsDriven)
        ? $"connect a store's limits to {_maxDischarge.Name} and {_maxCharge.Name}, or set 'enabled: false' in stores.{Name}"
        : null;

    public void Prepare(LineDevice[] devices)
    {
        devices[_charger].MaxPower = Math.Min(_rating, _maxCharge.Value / _efficiency);
        devices[_charger + 1].MaxPower = Math.Min(_rating, _maxDischarge.Value * _efficiency);
    }

    public void Collect(LineDevice[] devices, double seconds, ref LinePowers powers)
    {
        double fed = 0 - devices[_charger].Power - devices[_charger + 1].Power;
        double demand = fed > 0 ? Math.Min(fed / _efficiency, _maxDischarge.Value)
            : fed < 0 ? Math.Max(fed * _efficiency, -_maxCharge.Value)
            : 0;
        (_demand.Value, _linePower.Value, _voltage.Value) = (demand, fed, devices[_charger].Voltage);
        _terminal.Receive(demand * seconds);
        powers.ConverterLoss += demand - fed;
    }
}
