using CoSim.Hil.Devices;
using CoSim.Hil.Links;

namespace CoSim.Hil.StandIns;

/// <summary>The device's side of CoSim's JSON protocol, as docs/devices.md asks of any firmware.</summary>
internal sealed class JsonDialect(StandIn device) : Dialect
{
    private string? _owner;
    private bool _isConfigured;
    private double _sequence;
    private string _limits = "";

    private SoftSupply Supply => device.Supply;

    public override void Handle(Message message)
    {
        var fields = JsonFields.Parse(message.Text);
        string? command = fields.Text("command"), session = fields.Text("session");

        // Off needs no session. The last number is kept, so that a replay of old commands cannot switch on again.
        if (command == "off")
        {
            device.SwitchOff();
            _isConfigured = false;
        }

        if (session is null || !session.All(char.IsAsciiLetterOrDigit) || fields.Number("seq") is not { } sequence)
            return;
        if (session == _owner && sequence <= _sequence)
            return;
        string? error = Obey(command, session, fields);
        if (session == _owner)
        {
            _sequence = sequence;
            if (_isConfigured)
                Supply.FeedWatchdog();
        }

        Reading reading = device.Read();
        error ??= device.Has(FaultKind.DeviceError) ? "injected fault" : null;
        device.Say(Message.ReplyTopic, string.Concat(
            Invariant($"{{\"session\":\"{session}\",\"seq\":{sequence},\"output\":{(reading.IsOn ? "true" : "false")}"),
            $",\"voltage_V\":{ScpiCommand.Format(reading.Voltage)},\"current_A\":{ScpiCommand.Format(reading.Current)}",
            $",\"temperature_C\":{ScpiCommand.Format(reading.Temperature!.Value - Reading.ZeroCelsius)}",
            command switch { "identify" => ",\"identity\":\"CoSim STAND-IN\"", "configure" => $",\"limits\":{{{_limits}}}", _ => "" },
            Supply.Alarm is { } alarm ? $",\"alarm\":\"{alarm}\"" : "",
            error is null ? "}" : $",\"error\":\"{error}\"}}"));
    }

    /// <returns>Why the command is refused, or null.</returns>
    private string? Obey(string? command, string session, JsonFields fields)
    {
        switch (command)
        {
            case "identify" or "measure" or "off":
                return null;
            case "configure":
                return Supply.IsOn ? "the output is on" : Configure(session, fields.Group("limits"));
            case "on" or "set" when session != _owner || !_isConfigured:
                return "this session has not configured the device";
            case "on" when Supply.Alarm is null:
                Supply.Registers = Supply.Registers with { ChargeCurrent = 0, DischargeCurrent = 0 };
                Supply.Switch(true, "command");
                return null;
            case "set" when fields.Number("current_A") is { } current:
                (double charge, double discharge) = Supply.Registers.CurrentTrips;
                if (current > discharge || -current > charge)
                    return "the current is past a limit";
                Supply.Registers = Supply.Registers with { ChargeCurrent = Math.Max(0, -current), DischargeCurrent = Math.Max(0, current) };
                return null;
            default:
                return "the command cannot be obeyed";
        }
    }

    private string? Configure(string session, JsonFields limits)
    {
        double[] values = [.. JsonDriver.LimitNames.Select(name => limits.Number(JsonDriver.FieldOf(name))).OfType<double>()];
        if (values is not [var min, var lower, var upper, var max, var charge, var discharge, > 0 and var watchdog])
            return "a limit is missing";
        Supply.Registers = new SupplyRegisters
        {
            Regulation = (lower, upper),
            VoltageTrips = (min, max),
            CurrentTrips = (charge, discharge),
            Watchdog = watchdog,
        };
        (_owner, _isConfigured, Supply.Alarm) = (session, true, null);
        _limits =
            string.Join(',', JsonDriver.LimitNames.Zip(values, (name, value) => Invariant($"\"{JsonDriver.FieldOf(name)}\":{value}")));
        return null;
    }
}
