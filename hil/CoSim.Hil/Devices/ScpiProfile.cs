using CoSim.Hil.Links;
using CoSim.Hil.StandIns;

namespace CoSim.Hil.Devices;

/// <summary>A SCPI dialect as data. Reading it refuses a profile that could not keep a cell safe.</summary>
internal sealed class ScpiProfile : DeviceProfile
{
    private static readonly string[] s_measured = ["voltage", "current", "temperature", "skip"];

    public ScpiProfile(Settings profile)
        : base(profile)
    {
        Gap = profile.Number("gap", "s", "The pause after a command that has no reply.", new Bounds(0, 0.5), "0 s");
        Terminator = profile.Choice("terminator", ["lf", "crlf", "cr"], "What ends a command.", "lf")
            .Replace("cr", "\r", StringComparison.Ordinal).Replace("lf", "\n", StringComparison.Ordinal);
        string positive = profile.Choice("positive_current", ["charge", "discharge"], "What a positive current does to the cell.");
        DischargeSign = positive == "charge" ? -1 : 1;
        IdentityQuery = Query(profile, "identity_query", "Asks who the device is.", "*IDN?");
        Identities = profile.Texts("identity", "The reply to identity_query must contain one of these.");
        if (Identities.Count == 0 || Identities.Any(identity => identity.Count(char.IsLetter) < 2 || ScpiReply.State(identity) is not null))
            profile.Error("identity", "name the maker or the model as the device's reply spells it");
        OutputQuery = Query(profile, "output_query", "Asks whether the output is on: 1, 0, ON or OFF.");
        ErrorQuery = Query(profile, "error_query", "Takes an entry such as 0,\"No error\" from the error queue.", "SYST:ERR?");
        string[] registers = profile.Texts("status_queries", "Registers to log before the error queue is read.");
        StatusQueries = [.. registers.Select(text => AsQuery(profile, "status_queries", text))];
        Measurements = [.. profile.Groups("measure", "The queries that measure.", isRequired: true).Select(ReadMeasurement)];
        SwitchOn = Commands(profile, "switch_on", "Switches the output on.", []);
        SwitchOff = Commands(profile, "switch_off", "Switches the output off. The first command must do so alone.", []);
        Setpoint =
            Commands(profile, "setpoint", "Sets the current. A command is sent only when its value changes.", Placeholders.OfSetpoint);
        Setup = ReadSetup(profile);
        Release = Commands(profile, "release", "Hands the device back once its output is confirmed off.", [], isRequired: false);
        StandIn = ScpiQuirks.Read(profile.Group("standin", "How a stand-in plays the device.", isRequired: false));
        if (!profile.HasErrors)
            Check(profile);
    }

    public override double Gap { get; }

    public override string Terminator { get; }

    public override bool CanMeasureTemperature => Measurements.Any(measurement => measurement.Values.Contains("temperature"));

    public override Message OffMessage => new(Message.CommandTopic, SwitchOff[0].Text);

    /// <summary>The device's sign of a discharge current.</summary>
    public int DischargeSign { get; }

    public string IdentityQuery { get; }

    public IReadOnlyList<string> Identities { get; }

    public string OutputQuery { get; }

    public string ErrorQuery { get; }

    public IReadOnlyList<string> StatusQueries { get; }

    public IReadOnlyList<(string Query, string[] Values)> Measurements { get; }

    /// <summary>Groups of commands, in order. An optional group may be refused, as long as every safeguard is in place.</summary>
    public IReadOnlyList<(ScpiCommand[] Commands, bool IsOptional)> Setup { get; }

    public ScpiCommand[] Setpoint { get; }

    public ScpiCommand[] SwitchOn { get; }

    public ScpiCommand[] SwitchOff { get; }

    public ScpiCommand[] Release { get; }

    public ScpiQuirks StandIn { get; }

    public override IDriver CreateDriver(Channel channel, string session) => new ScpiDriver(this, channel);

    public override Dialect CreateDialect(StandIn device) => new ScpiDialect(this, device);

    // One command to a line: a joined one could hide a write in a query, and devices disagree on what follows a ';'.
    private static bool IsOneLine(Settings settings, string key, string text)
    {
        bool isPlain = text.Length > 0 && text.All(letter => letter is >= ' ' and <= '~' and not ';');
        if (!isPlain && settings.Has(key))
            settings.Error(key, $"'{Message.Printable(text)}' must be one command in plain ASCII, without ';'");
        return isPlain;
    }

    private static string Query(Settings settings, string key, string description, string? fallback = null) =>
        AsQuery(settings, key, settings.Text(key, description, fallback));

    private static string AsQuery(Settings settings, string key, string text)
    {
        if (IsOneLine(settings, key, text) && !text.Split(' ')[0].EndsWith('?'))
            settings.Error(key, $"'{text}' must be a query, whose header ends in '?'");
        return text;
    }

    private static (string, string[]) ReadMeasurement(Settings measurement)
    {
        string[] values =
            measurement.Texts("values", "What the comma-separated reply holds: voltage, current, temperature (in degC) or skip.");
        foreach (string value in values.Except(s_measured))
            measurement.Error("values", $"unknown value '{value}'{Suggestion.For(value, s_measured)}");
        return (Query(measurement, "query", "The query."), values);
    }

    private static ScpiCommand[] Commands(
        Settings settings, string key, string description, IReadOnlyList<string> known, bool isRequired = true)
    {
        string[] lines = settings.Texts(key, description);
        if (lines.Length == 0 && isRequired)
            settings.Error(key, $"this is missing. {description}");
        return [.. lines.Select(line => Command(settings, key, line, known))];
    }

    private static ScpiCommand Command(Settings settings, string key, string line, IReadOnlyList<string> known)
    {
        var command = ScpiCommand.Parse(line);
        if (!IsOneLine(settings, key, line))
            return command;
        if (line.Contains('?'))
            settings.Error(key, $"'{line}' is a query, where a command is expected");
        else if (command.Placeholder is { } name && !known.Contains(name))
            settings.Error(key, $"'{line}' cannot use {{{name}}} here{(known.Count > 0 ? Suggestion.For(name, known) : "")}");
        else if (command.Placeholder is null && line.AsSpan().ContainsAny('{', '}'))
            settings.Error(key, $"in '{line}', the placeholder must be the whole argument, as in 'VOLT:PROT {{max_voltage}}'");
        return command;
    }

    private static (ScpiCommand[], bool)[] ReadSetup(Settings profile)
    {
        Node? node =
            profile.Any("setup", "Commands that set limits and the watchdog. Each that has an argument is read back.", isRequired: true);
        IReadOnlyList<Node> items = node switch { null => [], ListNode list => list.Items, _ => [node] };
        return
        [
            .. items.Select(item =>
            {
                var keys = item as MapNode ?? new MapNode(item.Location);
                if (item is not MapNode)
                    keys.Set("send", item);
                return ReadSetupEntry(profile.ToGroup("setup", keys));
            }),
        ];
    }

    private static (ScpiCommand[], bool) ReadSetupEntry(Settings entry)
    {
        ScpiCommand[] commands = Commands(entry, "send", "A command, or several that stand or fall together.", Placeholders.OfSetup);
        string check = entry.Text("check", "The query that reads it back, if that is not its header and '?'; none to read nothing.", "");
        string expected = entry.Text("expect", "The reply, if that is not the argument.", "");
        if (check.Length + expected.Length > 0 && commands.Length != 1)
        {
            entry.Error("send", "check and expect go with a single command");
        }
        else if (commands is [var command])
        {
            if (command.Placeholder is not null && (check == "none" || expected.Length > 0))
                entry.Error("send", "a limit is always read back and compared with what was written");
            commands[0] = command with
            {
                Check = check switch { "" => command.Check, "none" => null, _ => AsQuery(entry, "check", check) },
                Expected = expected.Length > 0 ? expected : null,
            };
        }

        return (commands, entry.Flag("optional", "True when some models refuse it."));
    }

    private void Check(Settings profile)
    {
        ScpiCommand[] setup = [.. Setup.SelectMany(group => group.Commands)];
        foreach (string missing in Placeholders.MissingSafeguards([.. setup, .. Setpoint]))
            profile.Error("setup", $"nothing sets the device's {missing}");
        string[] measured = [.. Measurements.SelectMany(measurement => measurement.Values)];
        foreach (string value in ((string[])["voltage", "current"]).Where(value => measured.Count(value.Equals) != 1))
            profile.Error("measure", $"exactly one value must be the {value}");

        bool Sets(string name) => Setpoint.Any(command => command.Placeholder == name);
        if (Setpoint.Any(command => command.Placeholder is null)
            || !(Sets(Placeholders.Current) || (Sets(Placeholders.ChargeCurrent) && Sets(Placeholders.DischargeCurrent))))
        {
            profile.Error(
                "setpoint", "expected {current}, or both {charge_current} and {discharge_current}, and a placeholder in every command");
        }

        foreach ((string key, ScpiCommand[] commands) in new[] { ("setup", setup), ("switch_off", SwitchOff), ("release", Release) })
        {
            if (commands.FirstOrDefault(SwitchOn[^1].Is) is { } on)
                profile.Error(key, $"'{on.Text}' switches the output on, which only switch_on may do");
        }
    }
}
