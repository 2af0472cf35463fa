namespace CoSim.Components.Traction;

/// <summary>
/// A place for one train on a DC line. Motoring, it draws I = min(P / V, Imax, Imax * (V - Vmin) / low band); braking, it feeds
/// I = min(P / V, Imax, Imax * (Vmax - V) / high band) and burns the rest in its rheostat.
/// </summary>
internal sealed class TrainSlot
{
    private readonly int _device;
    private readonly Drive _drive;
    private readonly Input _position;
    private readonly Input _power;
    private readonly Input _track;
    private readonly Output _voltage;
    private readonly Output _linePower;

    private TrainSlot(Component owner, List<LineDevice> devices, TrainPorts names, Drive drive)
    {
        (_device, _drive) = (devices.Count, drive);
        devices.Add(new LineDevice { Track = LineDevice.Absent, MaxCurrent = drive.MaxCurrent });
        _position = owner.AddInput(names.Position, "m", "Where the train is.");
        _power = owner.AddInput(names.Power, "W", "The power that it asks for at the pantograph; negative when it brakes.");
        _track = owner.AddInput(names.Track, Unit.One, "Its track, 1 or 2; 0 while it is not on the line.", 1);
        _voltage = owner.AddOutput(names.Voltage, "V", "Pantograph voltage; 0 while it is not on the line.");
        _linePower = owner.AddOutput(names.LinePower, "W", "The power that passes its pantograph.");
        _voltage.IsRecordedByDefault = _linePower.IsRecordedByDefault = false;
    }

    /// <summary>False for a spare place that nothing is connected to.</summary>
    public bool IsDriven => _power.IsDriven;

    public bool IsObserved => _voltage.IsUsed || _linePower.IsUsed;

    public string? Objection => _power.IsDriven && !_position.IsDriven ? $"{_power.Name} is given, but not {_position.Name}" : null;

    /// <summary>Reads one kind of train, and makes its places.</summary>
    public static TrainSlot[] Read(Settings settings, string name, Component owner, List<LineDevice> devices, LineLimits line)
    {
        int count = settings.Integer("count", "How many can be on the line at once. Spare places do no harm.", 1, 100_000, fallback: 1);
        double maxCurrent = settings.Number("max_current", "A", "The most that one draws or feeds.", Bounds.Positive);
        double low = settings.OptionalNumber(
            "low_voltage_band", "V", "Its current limit falls to zero over this band above min_voltage; by default 10 % of that.",
            Bounds.Positive) ?? (0.1 * line.MinVoltage);
        double high = settings.OptionalNumber(
            "high_voltage_band", "V", "Its braking current limit falls to zero over this band below max_voltage; by default 3 % of that.",
            Bounds.Positive) ?? (0.03 * line.MaxVoltage);
        bool regenerates = settings.Flag("regeneration", "False burns all braking power in the rheostat.", fallback: true);

        var drive = new Drive(line, maxCurrent, maxCurrent / low, maxCurrent / high, regenerates);
        var slots = new TrainSlot[count];
        for (int index = 0; index < count; index++)
            slots[index] = new TrainSlot(owner, devices, TrainPorts.Of(name, index + 1), drive);
        return slots;
    }

    public void Prepare(LineDevice[] devices)
    {
        ref LineDevice device = ref devices[_device];
        double track = _track.Value;
        if (track == 0)
        {
            device.Track = LineDevice.Absent;
            return;
        }

        (double position, double power, Drive drive) = (_position.Value, _power.Value, _drive);
        if ((track != 1 && track != 2) || !(Math.Abs(position) <= LoadFlow.Extent))
            ThrowMisplaced();
        (device.Position, device.Track) = (position, track == 1 ? 1 : 2);
        (device.Direction, device.Threshold, device.Conductance, device.MaxPower) = power >= 0
            ? (1, drive.Line.MinVoltage, drive.MotoringSlope, power)
            : (-1, drive.Line.MaxVoltage, drive.BrakingSlope, drive.Regenerates ? -power : 0);
    }

    public void Collect(LineDevice[] devices, ref LinePowers powers)
    {
        ref readonly LineDevice device = ref devices[_device];
        if (device.Track == LineDevice.Absent)
            return;
        double asked = _power.Value, passed = device.Power;

        // V * (P / V) is not always P, and a train that is served must show no unmet power at all.
        double rest = Math.Abs(asked - passed) > 1e-12 * Math.Abs(asked) ? asked - passed : 0;
        if (asked >= 0)
            (powers.Traction, powers.Unmet) = (powers.Traction + passed, powers.Unmet + rest);
        else
            (powers.Regenerated, powers.Rheostat) = (powers.Regenerated - passed, powers.Rheostat - rest);
    }

    public void Publish(LineDevice[] devices) => (_voltage.Value, _linePower.Value) = (devices[_device].Voltage, devices[_device].Power);

    private void ThrowMisplaced() => throw new SimulationException(_track.Value is 1 or 2
        ? FormattableString.Invariant($"{_position.Name} is {_position.Value} m, which is on no line")
        : FormattableString.Invariant($"{_track.Name} is {_track.Value}; it must be 1 or 2, or 0 for a train that is not on the line"));

    private sealed record Drive(LineLimits Line, double MaxCurrent, double MotoringSlope, double BrakingSlope, bool Regenerates);
}
