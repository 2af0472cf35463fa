using CoSim.Hil.Links;
using CoSim.Hil.Safety;

namespace CoSim.Hil.Devices;

/// <summary>
/// Takes EVerest's place toward a supply that speaks its power_supply_DC API. The supply reports on its own schedule, with no
/// time, sequence number or acknowledgement, so a reading is dated by its arrival and a retained one is none.
/// </summary>
internal sealed class EverestDriver(Channel channel) : IDriver
{
    private const double HeartbeatPeriod = 0.25;
    private const int MostAtOnce = 10_000;

    private readonly List<Reading> _fresh = [];
    private JsonFields _capabilities;
    private Limits? _limits;
    private string? _mode;
    private string _askedMode = "Off";
    private string? _error;
    private double _lastReading;
    private double _lastHeartbeat = double.NegativeInfinity;
    private long _heartbeats;
    private double? _sent;

    private double Now => channel.Clock.Now;

    private bool IsOn => _mode is not (null or "Off" or "Fault");

    public static Message ModeMessage(string mode) =>
        new("e2m/mode", $$"""{"mode":"{{mode}}","charging_phase":"{{(mode == "Off" ? "Other" : "Charging")}}"}""");

    public string Identify()
    {
        Await("voltage_current", () => _fresh.Count > 0);
        return _capabilities.Number("max_export_voltage_V") is { } volts && _capabilities.Number("max_export_current_A") is { } amperes
            ? Invariant($"EVerest power supply, {volts:G6} V, {amperes:G6} A")
            : "EVerest power supply";
    }

    public void Measure(List<Reading> readings)
    {
        Beat();
        TakeWaiting();

        // Until the output is on, nothing is in a hurry, and the checks need a reading of their own.
        if (_askedMode == "Off")
        {
            _fresh.Clear();
            Await("voltage_current", () => _fresh.Count > 0);
        }
        else if (Now - _lastReading > channel.Timeout)
        {
            throw new LinkException(Invariant($"the data is stale: no reading for {Now - _lastReading:0.##} s"));
        }

        readings.AddRange(_fresh);
        _fresh.Clear();
    }

    public void Prepare(Limits limits, double watchdog, Action<string> warn)
    {
        _limits = limits;
        SendMode("Off");
        Beat();
        Await("capabilities", () => _capabilities.IsObject);
        if (limits.MaxDischargeCurrent > 0 && _capabilities.Flag("bidirectional") != true)
            throw new DeviceException("the supply cannot discharge; set max_discharge_current to 0 A");
        double volts = limits.UpperVoltage;
        if (!(volts >= _capabilities.Number("min_export_voltage_V") && volts <= _capabilities.Number("max_export_voltage_V")))
            throw new DeviceException(Invariant($"the supply's capabilities do not let it hold the voltage limit of {volts:G6} V"));
        if (limits.MaxDischargeCurrent > 0 && limits.LowerVoltage < _capabilities.Number("min_import_voltage_V"))
            warn("the supply stops discharging above min_voltage");
        SendSetpoint("import", 0);
        SendSetpoint("export", 0);
    }

    public void SwitchOn()
    {
        SendMode("Export");
        Await("mode Export", () => _mode == "Export");
        _fresh.Clear();
        Await("voltage_current", () => _fresh.Count > 0);
    }

    public void SetCurrent(double current)
    {
        // What the supply has said must be known first: a mode command would restart one that has switched itself off.
        TakeWaiting();
        string mode = current == 0 ? _askedMode : current > 0 ? "Import" : "Export";
        if (mode != _askedMode)
            SendSetpoint(DirectionOf(_askedMode), 0);
        if (mode != _askedMode || _sent != Math.Round(Math.Abs(current), 6))
            SendSetpoint(DirectionOf(mode), Math.Abs(current));
        if (mode != _askedMode)
            SendMode(mode);
    }

    public Reading SwitchOff(bool isReopened)
    {
        SendMode("Off");
        if (_limits is not null)
        {
            SendSetpoint("export", 0);
            SendSetpoint("import", 0);
        }

        double asked = Now;
        _fresh.Clear();
        Await("mode Off", () => !IsOn && _fresh is [.., { IsOn: false } last] && last.Time >= asked, isStrict: false);
        return _fresh[^1];
    }

    public string? Release(bool explains) => explains ? _error : null;

    private static string DirectionOf(string mode) => mode == "Import" ? "import" : "export";

    private void SendMode(string mode)
    {
        // A supply that never confirms a mode counts as on until it says otherwise.
        if (mode != "Off")
            _mode = _mode is null or "Off" ? "asked" : _mode;
        Message message = ModeMessage(_askedMode = mode);
        channel.Send(message.Topic, message.Text);
    }

    private void SendSetpoint(string direction, double current)
    {
        if (direction == "import" && _limits!.MaxDischargeCurrent == 0)
            return;
        _sent = Math.Round(current, 6);
        string volts = ScpiCommand.Format(direction == "import" ? _limits!.LowerVoltage : _limits!.UpperVoltage);
        string amperes = ScpiCommand.Format(Math.Clamp(_capabilities.Number($"max_{direction}_current_A") ?? current, 0, current));
        channel.Send($"e2m/{direction}_voltage_current", $$"""{"voltage_V":{{volts}},"current_A":{{amperes}}}""");
    }

    // Only a prepared supply gets a heartbeat: one that is merely watched may belong to another controller.
    private void Beat()
    {
        if (_limits is null || Now - _lastHeartbeat < HeartbeatPeriod - 1e-3)
            return;
        _lastHeartbeat = Now;
        channel.Send("e2m/heartbeat", Invariant($"{++_heartbeats}"));
    }

    private void TakeWaiting()
    {
        for (int count = 0; channel.Receive(Now, includesRetained: true) is { } message; count++)
            Take(count < MostAtOnce ? message : throw new DeviceException("the supply floods the link"), isStrict: true);
    }

    private void Await(string what, Func<bool> hasCome, bool isStrict = true)
    {
        for (double deadline = Now + channel.Timeout; !hasCome();)
        {
            if (Now >= deadline)
                throw new LinkException(Invariant($"the supply published no {what} within {channel.Timeout:0.###} s"));
            if (isStrict)
                Beat();
            if (channel.Receive(Math.Min(deadline, Now + HeartbeatPeriod), includesRetained: true) is { } message)
                Take(message, isStrict);
        }
    }

    private void Take(Message message, bool isStrict)
    {
        var fields = JsonFields.Parse(message.Text);
        string? objection = null;
        switch (message.Topic)
        {
            case "m2e/capabilities":
                _capabilities = fields;
                break;
            case "m2e/raise_error" when fields.Text("type") != "VendorWarning":
                objection =
                    $"the supply reports the error {_error = message.Excerpt}{(message.IsRetained ? " in a retained message" : "")}";
                break;
            case "m2e/mode" when !message.IsRetained:
                bool wasOn = _mode is "Export" or "Import";
                _mode = fields.AsText ?? "unreadable";
                if (_mode is not ("Export" or "Import") && (_mode != "Off" || (wasOn && _askedMode != "Off")))
                    objection = $"the supply went to mode {message.Excerpt}";
                break;
            case "m2e/voltage_current" when !message.IsRetained && message.Age <= channel.Timeout:
                if (fields.Number("voltage_V") is not { } voltage || fields.Number("current_A") is not { } current)
                {
                    objection = $"the reading makes no sense: {message.Excerpt}";
                    break;
                }

                // Supplies differ in the sign of an imported current.
                _lastReading = Now - message.Age;
                _fresh.Add(new Reading(_lastReading, voltage, _mode == "Import" ? Math.Abs(current) : -current, IsOn));
                break;
        }

        if (objection is not null && isStrict)
            throw new DeviceException(objection);
    }
}
