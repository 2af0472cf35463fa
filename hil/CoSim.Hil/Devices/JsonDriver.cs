using CoSim.Hil.Links;
using CoSim.Hil.Safety;

namespace CoSim.Hil.Devices;

/// <summary>
/// CoSim's own protocol, described in docs/devices.md. A reply counts only if it echoes the session and the sequence number of
/// the command just sent, so late, repeated and retained ones drop out.
/// </summary>
internal sealed class JsonDriver(Channel channel, string session) : IDriver
{
    /// <summary>The fields of <c>limits</c>, in the order of the protocol's description.</summary>
    public static readonly string[] LimitNames =
    [
        Placeholders.MinVoltage, Placeholders.LowerVoltage, Placeholders.UpperVoltage, Placeholders.MaxVoltage,
        Placeholders.MaxChargeCurrent, Placeholders.MaxDischargeCurrent, Placeholders.Watchdog,
    ];

    private long _sequence;
    private double _sent;
    private string? _lastError;

    public static string FieldOf(string limit) => $"{limit}_{Placeholders.UnitOf(limit)}";

    public string Identify() =>
        Message.Printable(Ask("identify").Fields.Text("identity") ?? throw new DeviceException("the reply to identify has no identity"));

    public void Measure(List<Reading> readings) => readings.Add(ToReading(Ask("measure")));

    public void Prepare(Limits limits, double watchdog, Action<string> warn)
    {
        IEnumerable<string> fields =
            LimitNames.Select(name => Invariant($"\"{FieldOf(name)}\":{Placeholders.ValueOf(name, limits, watchdog)}"));
        JsonFields held = Ask("configure", $",\"limits\":{{{string.Join(',', fields)}}}").Fields.Group("limits");
        foreach (string name in LimitNames)
        {
            double value = Placeholders.ValueOf(name, limits, watchdog);
            double? echo = held.Number(FieldOf(name));
            if (!(Math.Abs((echo ?? double.NaN) - value) <= Placeholders.ToleranceOf(name, value, limits)))
            {
                throw new DeviceException(
                    Invariant($"{FieldOf(name)} was set to {value:G6}, but reads back {(object?)echo ?? "nothing":G6}"));
            }
        }

        Set(0);
    }

    public void SwitchOn() => Ask("on");

    public void SetCurrent(double current)
    {
        if (Math.Round(current, 6) != _sent)
            Set(current);
    }

    public Reading SwitchOff(bool isReopened) => ToReading(Ask("off", isSwitchingOff: true));

    public string? Release(bool explains) => explains ? _lastError : null;

    private void Set(double current) => Ask("set", $",\"current_A\":{ScpiCommand.Format(_sent = Math.Round(current, 6))}");

    private Reading ToReading((JsonFields Fields, Message Message) reply)
    {
        JsonFields fields = reply.Fields;
        double? temperature = fields.Number("temperature_C") + Reading.ZeroCelsius;
        return fields.Number("voltage_V") is { } voltage && fields.Number("current_A") is { } current && fields.Flag("output") is { } isOn
            ? new Reading(channel.Clock.Now - reply.Message.Age, voltage, current, isOn, temperature)
            : throw new DeviceException($"the reply lacks voltage_V, current_A or output: {reply.Message.Excerpt}");
    }

    private (JsonFields Fields, Message Message) Ask(string command, string more = "", bool isSwitchingOff = false)
    {
        long sequence = ++_sequence;
        channel.Send(Message.CommandTopic, Invariant($"{{\"session\":\"{session}\",\"seq\":{sequence},\"command\":\"{command}\"{more}}}"));
        JsonFields fields = default;
        Message reply = channel.Expect(command, message =>
        {
            fields = JsonFields.Parse(message.Text);

            // Before the first reply, the line may hold a boot message or half of an old reply.
            if (!fields.IsObject && !isSwitchingOff && sequence > 1)
                throw new DeviceException($"the reply to {command} makes no sense: {message.Excerpt}");
            return fields.Text("session") == session && fields.Number("seq") == sequence;
        });

        string? error = fields.Has("error") ? new Message("", fields.Text("error") ?? reply.Text).Excerpt : null;
        if (error is not null && !isSwitchingOff)
            throw new DeviceException($"the device reports the error {error}");
        _lastError = fields.Text("alarm") is { } alarm ? new Message("", alarm).Excerpt : error;
        return (fields, reply);
    }
}
