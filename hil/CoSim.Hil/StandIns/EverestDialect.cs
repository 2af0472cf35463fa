using CoSim.Hil.Devices;
using CoSim.Hil.Links;

namespace CoSim.Hil.StandIns;

/// <summary>A supply on EVerest's power_supply_DC API. It reports at the advised 4 Hz, and switches off when the heartbeat stops.</summary>
internal sealed class EverestDialect : Dialect
{
    private const double Period = 0.25;

    private readonly StandIn _device;
    private (double Voltage, double Current) _export;
    private (double Voltage, double Current) _import;
    private string _mode = "Off";
    private long _reports;
    private double _lastHeartbeat = double.NegativeInfinity;
    private bool _hasRaisedError;

    public EverestDialect(StandIn device)
    {
        _device = device;
        Supply.Switched += (_, _, cause) => Announce(cause == SoftSupply.WatchdogCause ? "Off" : _mode);
    }

    public override double NextReport => (_reports + 1) * Period;

    private SoftSupply Supply => _device.Supply;

    public override void Report()
    {
        _reports++;
        if (_device.Has(FaultKind.DeviceError) && !_hasRaisedError)
            _device.Say("m2e/raise_error", """{"type":"HardwareFault","message":"injected fault"}""");
        _hasRaisedError = _device.Has(FaultKind.DeviceError);
        Reading reading = _device.Read();
        (string volts, string amperes) = (ScpiCommand.Format(reading.Voltage), ScpiCommand.Format(-reading.Current));
        _device.Say("m2e/voltage_current", $$"""{"voltage_V":{{volts}},"current_A":{{amperes}}}""");
    }

    public override void Handle(Message message)
    {
        var fields = JsonFields.Parse(message.Text);
        (double, double) setpoint = (fields.Number("voltage_V") ?? 0, fields.Number("current_A") ?? 0);
        switch (message.Topic)
        {
            case "e2m/heartbeat":
                if (_device.Now - _lastHeartbeat > Supply.Registers.Watchdog || !Supply.IsOn)
                    Introduce();
                _lastHeartbeat = _device.Now;
                Supply.FeedWatchdog();
                break;
            case "e2m/export_voltage_current":
                _export = setpoint;
                break;
            case "e2m/import_voltage_current":
                _import = setpoint;
                break;
            case "e2m/mode" when fields.Text("mode") is "Export" or "Import":
                Announce(fields.Text("mode")!);
                Supply.Switch(true, "command");
                break;
            case "e2m/mode" when fields.Text("mode") is "Off":
                _device.SwitchOff();
                Announce(Supply.IsOn ? _mode : "Off");
                break;
        }

        Supply.Registers = new SupplyRegisters
        {
            ChargeCurrent = _mode == "Export" ? _export.Current : 0,
            DischargeCurrent = _mode == "Import" ? _import.Current : 0,
            Regulation = (_import.Voltage, _export.Voltage),
            Watchdog = _device.Bench.Timing.Watchdog,
        };
    }

    private void Announce(string mode)
    {
        if (mode != _mode)
            _device.Say("m2e/mode", $"\"{_mode = mode}\"");
    }

    // Assumed: a supply with twice the reach of the bench's limits.
    private void Introduce()
    {
        double volts = 2 * _device.Bench.Limits.MaxVoltage, amperes = 2 * _device.Bench.Limits.LargerCurrent;
        IEnumerable<string> ratings = ((string[])["export", "import"]).Select(way =>
            Invariant($"\"max_{way}_voltage_V\":{volts},\"min_{way}_voltage_V\":0,\"max_{way}_current_A\":{amperes},")
            + Invariant($"\"min_{way}_current_A\":0,\"max_{way}_power_W\":{volts * amperes},"));
        _device.Say("m2e/capabilities",
            $$"""{"bidirectional":true,{{string.Concat(ratings)}}"current_regulation_tolerance_A":0,"peak_current_ripple_A":0}""");
    }
}
