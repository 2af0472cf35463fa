namespace CoSim.Components.Traction;

/// <summary>
/// A substation, whose busbar joins the tracks. It supplies I = (V0 - V) / R1 below its no-load voltage V0, is blocked above it
/// and, where reversible, takes I = (V - Vrec) / R2 above its recovery voltage. R1 is that of its units in parallel.
/// </summary>
internal sealed class Substation
{
    private readonly int _rectifier;
    private readonly int _inverter = -1;
    private readonly double _inverterPower;
    private readonly Input _inService;
    private readonly Output _power;
    private readonly Output _voltage;
    private readonly Output _current;
    private readonly Output _feederCurrent;
    private Totals _totals;

    private Substation(Component owner, List<LineDevice> devices, string name, LineDevice rectifier, LineDevice? inverter, double? rating)
    {
        (Position, NoLoadVoltage, Rating, _rectifier) = (rectifier.Position, rectifier.Threshold, rating, devices.Count);
        devices.Add(rectifier);
        if (inverter is { } reverse)
        {
            (_inverter, _inverterPower) = (devices.Count, reverse.MaxPower);
            devices.Add(reverse);
        }

        _inService = owner.AddInput(name + "_in_service", Unit.One, "False takes the substation off its busbar.", 1, VariableKind.Boolean);
        _power = owner.AddOutput(name + "_power", "W", "Power into the line at the busbar; negative while it inverts.");
        _voltage = owner.AddOutput(name + "_voltage", "V", "Busbar voltage.");
        _current = owner.AddOutput(name + "_current", "A", "Current into the line; negative while it inverts.");
        _feederCurrent = owner.AddOutput(name + "_feeder_current", "A", "The highest current in any line that leaves the busbar.");
    }

    public double Position { get; }

    public double NoLoadVoltage { get; }

    /// <summary>The rated power of its units together, if given. Rectifiers bear overloads, so it limits nothing.</summary>
    public double? Rating { get; }

    public Totals Total => _totals;

    public bool IsObserved => _power.IsUsed || _voltage.IsUsed || _current.IsUsed || _feederCurrent.IsUsed;

    /// <summary>Reads the <c>substations</c> key, and numbers them in the order written.</summary>
    public static Substation[] Read(Settings network, Component owner, List<LineDevice> devices, LineLimits line)
    {
        List<Substation> all = [];
        foreach (Settings settings in network.Groups("substations", "Sets of equal substations.", isRequired: true))
        {
            double[] positions = settings.Numbers("positions", "km", "Where they stand.", LineLimits.Positions);
            double noLoad = settings.Number("no_load_voltage", "V", "The voltage above which the rectifier blocks.", Bounds.Positive);
            int units = settings.Integer("units", "Transformer-rectifier units in parallel.", min: 1, fallback: 1);
            double resistance = settings.Number("unit_resistance", "Ohm", "The voltage drop of one unit per ampere.", Bounds.Positive);
            double? rating = units * settings.OptionalNumber("unit_power", "MW", "One unit's rating, for the report.", Bounds.Positive);
            LineDevice? inverter = ReadInverter(settings, noLoad, resistance / units, line);
            line.RequireWithin(settings, "no_load_voltage", noLoad);

            // The help lists the ports of one substation.
            foreach (double position in positions.Length == 0 && settings.HasErrors ? [0] : positions)
            {
                LineDevice rectifier = LineDevice.Source(position, LineDevice.AllTracks, noLoad, units / resistance);
                LineDevice? placed = inverter is { } device ? device with { Position = position } : null;
                string name = FormattableString.Invariant($"substation_{all.Count + 1}");
                all.Add(new Substation(owner, devices, name, rectifier, placed, rating));
            }
        }

        if (all.Count == 0 && !network.HasErrors)
            network.Error("substations", "a line needs at least one substation");
        return [.. all];
    }

    public void Prepare(LineDevice[] devices)
    {
        bool isOn = _inService.IsOn;
        devices[_rectifier].MaxPower = isOn ? double.PositiveInfinity : 0;
        if (_inverter >= 0)
            devices[_inverter].MaxPower = isOn ? _inverterPower : 0;
    }

    public void Collect(LineDevice[] devices, double seconds, ref LinePowers powers)
    {
        double supplied = -devices[_rectifier].Power, returned = _inverter >= 0 ? devices[_inverter].Power : 0;
        powers.Supplied += supplied;
        powers.Returned += returned;
        _totals.Supplied += supplied * seconds;
        _totals.Returned += returned * seconds;
        if (supplied > _totals.PeakPower)
            _totals.PeakPower = supplied;
    }

    /// <summary>Sets the outputs, given the highest current in the lines at each node.</summary>
    public void Publish(LoadFlow flow, double[] lineCurrents)
    {
        LineDevice[] devices = flow.Devices;
        _voltage.Value = devices[_rectifier].Voltage;
        _current.Value = 0 - devices[_rectifier].Current - (_inverter >= 0 ? devices[_inverter].Current : 0);
        _power.Value = _voltage.Value * _current.Value;
        _feederCurrent.Value = lineCurrents[flow.NodeOf(_rectifier)];
    }

    public void ExchangeState(StateArchive state) => state.Value(ref _totals);

    private static LineDevice? ReadInverter(Settings settings, double noLoad, double rectifierResistance, LineLimits line)
    {
        bool isReversible = settings.Flag("reversible", "Whether they can return power to the grid.");
        double? recovery = settings.OptionalNumber("recovery_voltage", "V", "A reversible one inverts above this.", Bounds.Positive);
        double? resistance = settings.OptionalNumber(
            "inverter_resistance", "Ohm", "The inverter's voltage rise per ampere; by default the rectifier's drop.", Bounds.Positive);
        double? power = settings.OptionalNumber("inverter_power", "MW", "The most that it returns; by default no limit.", Bounds.Positive);
        if (!isReversible || settings.HasErrors)
            return null;
        if (!(recovery >= noLoad && recovery < line.MaxVoltage))
            settings.Error("recovery_voltage", "a reversible substation needs one, from no_load_voltage up to below max_voltage");
        double conductance = 1 / (resistance ?? rectifierResistance);
        return LineDevice.Load(0, LineDevice.AllTracks, recovery ?? 0, conductance, power ?? double.PositiveInfinity);
    }

    /// <summary>Energies in J and the peak in W, at the busbar.</summary>
    internal struct Totals
    {
        public double Supplied;
        public double Returned;
        public double PeakPower;
    }
}
