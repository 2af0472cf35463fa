using CoSim.Hil.Devices;
using CoSim.Hil.Links;

namespace CoSim.Hil.StandIns;

/// <summary>
/// Plays any SCPI profile. Each header is a register, whose meaning follows from the placeholder that the profile writes to it.
/// A header that the profile never uses is an error, and any traffic feeds the watchdog.
/// </summary>
internal sealed class ScpiDialect : Dialect
{
    private const int MostErrors = 20;
    private static readonly StringComparer s_anyCase = StringComparer.OrdinalIgnoreCase;

    private readonly ScpiProfile _profile;
    private readonly StandIn _device;
    private readonly ScpiCommand[] _commands;
    private readonly ILookup<string, ScpiRule> _rules;
    private readonly ILookup<string?, ScpiCommand> _byPlaceholder;
    private readonly HashSet<string> _headers;
    private readonly Dictionary<string, string> _registers = new(s_anyCase);
    private readonly Queue<string> _errors = new();
    private bool _wasToldOn;
    private bool _hasReportedFault;

    public ScpiDialect(ScpiProfile profile, StandIn device)
    {
        (_profile, _device) = (profile, device);
        _commands =
        [
            .. profile.Setup.SelectMany(group => group.Commands),
            .. profile.Setpoint, .. profile.SwitchOn, .. profile.SwitchOff, .. profile.Release,
        ];
        _rules = profile.StandIn.Rules.ToLookup(rule => rule.Header, s_anyCase);
        _byPlaceholder = _commands.ToLookup(command => command.Placeholder);
        _headers = new HashSet<string>(_commands.Select(command => command.Header).Concat(_rules.Select(group => group.Key)), s_anyCase);
        Supply.Switched += (_, _, cause) => Array.ForEach(cause == SoftSupply.WatchdogCause ? profile.StandIn.WatchdogResets : [], Forget);

        // A real unit remembers its last user's setpoint, so switching on without clearing it shows.
        foreach (ScpiCommand command in profile.Setpoint.Where(command => command.Placeholder != Placeholders.TargetVoltage))
            _registers[command.Header] = ScpiCommand.Format(0.5 * device.Bench.Limits.LargerCurrent);
        Interpret(isSetpoint: false);
    }

    private SoftSupply Supply => _device.Supply;

    public override void Handle(Message message)
    {
        Supply.FeedWatchdog();
        string line = message.Text.Trim();
        if (!line.Contains('?'))
            Obey(ScpiCommand.Parse(line));
        else if (Answer(line) is { } reply)
            _device.Say(Message.ReplyTopic, reply);
        else
            Complain("-113,\"Undefined header\"");
    }

    private void Forget(string header) => _registers.Remove(header);

    private void Complain(string error)
    {
        if (_errors.Count < MostErrors)
            _errors.Enqueue(error);
    }

    private bool IsInForce(ScpiCommand command) =>
        _registers.TryGetValue(command.Header, out string? held) && ScpiReply.Means(held, command.Argument);

    private string Show(double value, string unit) => ScpiCommand.Format(value) + (_profile.StandIn.ShowsUnits ? " " + unit : "");

    private string Show(bool on) => _profile.StandIn.ShowsUnits ? on ? "ON" : "OFF" : on ? "1" : "0";

    private string? Answer(string query)
    {
        if (s_anyCase.Equals(query, _profile.OutputQuery))
            return Show(Supply.IsOn);
        if (s_anyCase.Equals(query, _profile.ErrorQuery))
            return NextError();
        foreach ((string asked, string[] values) in _profile.Measurements)
        {
            if (s_anyCase.Equals(query, asked))
                return Measure(values);
        }

        if (s_anyCase.Equals(query, _profile.IdentityQuery))
            return _profile.StandIn.Identity is { Length: > 0 } identity ? identity : $"{_profile.Identities[0]},STAND-IN";
        if (_profile.StatusQueries.Contains(query, s_anyCase))
            return Supply.Alarm is null ? "0" : "1";
        if (_commands.FirstOrDefault(command => s_anyCase.Equals(command.Check, query)) is not { } setting)
            return null;
        string held = _registers.GetValueOrDefault(setting.Header, "0");
        return setting.Expected is { } expected ? IsInForce(setting) ? expected : "NONE"
            : setting.Placeholder is { } name ? Show(ScpiReply.Number(held, "") ?? 0, Placeholders.UnitOf(name))
            : ScpiReply.State(held) is { } state ? Show(state)
            : held;
    }

    private string NextError()
    {
        bool isFaulty = _device.Has(FaultKind.DeviceError);
        if (isFaulty && !_hasReportedFault)
            Complain("-300,\"Injected fault\"");
        _hasReportedFault = isFaulty;
        return _errors.TryDequeue(out string? error) ? error : "0,\"No error\"";
    }

    private string Measure(string[] values)
    {
        Reading reading = _device.Read();
        double current = _profile.DischargeSign * reading.Current;
        return string.Join(", ", values.Select(value => value switch
        {
            "voltage" => Show(reading.Voltage, "V"),
            "current" => Show(current, "A"),
            "temperature" => Show(reading.Temperature!.Value - Reading.ZeroCelsius, "C"),
            _ => Show(current * reading.Voltage, "W"),
        }));
    }

    private void Obey(ScpiCommand command)
    {
        ScpiRule[] rules = [.. _rules[command.Header], .. _rules["*"]];
        string argument = command.Argument.Split(',')[0];
        string? error = !_headers.Contains(command.Header) ? "-113,\"Undefined header\""
            : rules.SelectMany(rule => rule.AcceptedAfter)
                .Any(first => !IsInForce(first) && !s_anyCase.Equals(first.Header, command.Header))
                ? "-221,\"Settings conflict\""
            : rules.Any(rule => ScpiReply.Number(argument, "") > rule.Largest) ? "-222,\"Data out of range\""
            : null;
        if (error is not null)
        {
            Complain(error);
            return;
        }

        bool isSetpoint = _profile.Setpoint.Any(template => s_anyCase.Equals(template.Header, command.Header));
        _registers[command.Header] = isSetpoint || ScpiReply.Number(argument, "") is not null ? argument : command.Argument;
        Array.ForEach([.. rules.SelectMany(rule => rule.Resets)], Forget);
        Interpret(isSetpoint);
        if (command.Is(_profile.SwitchOn[^1]) || (_wasToldOn && rules.Any(rule => rule.ResumesOutput)))
        {
            Supply.Alarm = null;
            Supply.Switch(_wasToldOn = true, "command");
        }
        else if (command.Is(_profile.SwitchOff[0]))
        {
            _wasToldOn = false;
            _device.SwitchOff();
        }
    }

    private double? ValueOf(string placeholder)
    {
        foreach (ScpiCommand command in _byPlaceholder[placeholder])
        {
            if (_registers.TryGetValue(command.Header, out string? held)
                && _rules[command.Header].All(rule => rule.EnabledBy.All(IsInForce)))
            {
                return command.Sign * ScpiReply.Number(held, "");
            }
        }

        return null;
    }

    private void Interpret(bool isSetpoint)
    {
        double? signed = _profile.DischargeSign * ValueOf(Placeholders.Current);
        double? target = _byPlaceholder.Contains(Placeholders.TargetVoltage) ? ValueOf(Placeholders.TargetVoltage) ?? 0 : null;
        SupplyRegisters registers = Supply.Registers with
        {
            ChargeCurrent = Math.Max(0, -signed ?? ValueOf(Placeholders.ChargeCurrent) ?? 0),
            DischargeCurrent = Math.Max(0, signed ?? ValueOf(Placeholders.DischargeCurrent) ?? 0),
            Regulation = target is { } volts ? (volts, volts) : Supply.Registers.Regulation,
        };
        double any = ValueOf(Placeholders.MaxCurrent) ?? double.PositiveInfinity;
        Supply.Registers = isSetpoint ? registers : registers with
        {
            Regulation =
                (target ?? ValueOf(Placeholders.LowerVoltage) ?? 0, target ?? ValueOf(Placeholders.UpperVoltage) ?? double.MaxValue),
            VoltageTrips =
                (ValueOf(Placeholders.MinVoltage) ?? double.NegativeInfinity, ValueOf(Placeholders.MaxVoltage) ?? double.PositiveInfinity),
            CurrentTrips = (ValueOf(Placeholders.MaxChargeCurrent) ?? any, ValueOf(Placeholders.MaxDischargeCurrent) ?? any),
            Watchdog = ValueOf(Placeholders.Watchdog) ?? double.PositiveInfinity,
        };
    }
}
