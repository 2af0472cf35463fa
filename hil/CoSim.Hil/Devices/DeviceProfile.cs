using CoSim.Hil.Links;
using CoSim.Hil.StandIns;
using CoSim.Scenarios.Files;

namespace CoSim.Hil.Devices;

/// <summary>A kind of device: its protocol, and for SCPI its commands.</summary>
internal abstract class DeviceProfile
{
    private const string Ending = ".yaml";

    protected DeviceProfile(Settings profile)
    {
        Description = profile.Text("description", "The devices that the profile is for.", "");
        Cautions = profile.Texts("cautions", "Warnings that are shown whenever a real device is connected.");
        Timeout =
            profile.Number("timeout", "s", "How long a reply may take, unless the bench file says otherwise.", new Bounds(0.01, 30), "1 s");
    }

    public static IReadOnlyList<string> ShippedNames { get; } =
        [.. typeof(DeviceProfile).Assembly.GetManifestResourceNames().Select(name => name[..^Ending.Length]).Order(StringComparer.Ordinal)];

    public string Description { get; }

    public IReadOnlyList<string> Cautions { get; }

    public double Timeout { get; }

    /// <summary>The pause that the device needs after a command without a reply, in s.</summary>
    public virtual double Gap => 0;

    public virtual string Terminator => "\n";

    public virtual bool CanMeasureTemperature => false;

    /// <summary>The MQTT filters for what goes to the device and what comes from it.</summary>
    public virtual (string ToDevice, string FromDevice) Topics => (Message.CommandTopic, Message.ReplyTopic);

    /// <summary>The message that switches the output off in any state; a broker holds it as the last will.</summary>
    public abstract Message OffMessage { get; }

    public static string ShippedText(string name)
    {
        using var reader = new StreamReader(typeof(DeviceProfile).Assembly.GetManifestResourceStream(name + Ending)!);
        return reader.ReadToEnd();
    }

    /// <summary>The profile that a bench file's <c>device</c> names; null when it is missing or wrong.</summary>
    public static DeviceProfile? Find(Settings bench)
    {
        string name = bench.Text("device", $"A shipped profile ({string.Join(", ", ShippedNames)}), or the path of your own.");
        SourceLocation where = bench.LocationOf("device");
        if (ShippedNames.FirstOrDefault(shipped => shipped.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } known)
            return bench.Shared((typeof(DeviceProfile), known), () => Shipped(known));
        if (name.AsSpan().ContainsAny('.', '/', '\\'))
            return bench.Attempt(where, () => Parse(bench.Scope.LoadGroup(new ScalarNode(name, where))));
        if (bench.Has("device"))
            bench.Error("device", $"unknown profile '{name}'{Suggestion.For(name, ShippedNames)}");
        return null;
    }

    public static DeviceProfile Shipped(string name) =>
        Parse((MapNode)YamlReader.Read(ShippedText(name), new SourceLocation(name + Ending)));

    /// <summary>Reads the keys of a profile file.</summary>
    public static DeviceProfile Read(Settings profile)
    {
        profile.Allow("format");
        return profile.Choice("protocol", ["scpi", "json", "everest"], "The protocol that the device speaks.", "scpi") switch
        {
            "json" => new JsonProfile(profile),
            "everest" => new EverestProfile(profile),
            _ => new ScpiProfile(profile),
        };
    }

    /// <param name="channel">The link to the device.</param>
    /// <param name="session">A name that no earlier run had.</param>
    public abstract IDriver CreateDriver(Channel channel, string session);

    /// <summary>The device's side of the protocol.</summary>
    public abstract Dialect CreateDialect(StandIn device);

    public static DeviceProfile Parse(MapNode keys)
    {
        var problems = new ProblemList();
        var settings = new Settings(keys, new SettingsScope(new InputFiles(), problems), "");
        DeviceProfile profile = Read(settings);
        settings.Finish();
        problems.ThrowIfErrors();
        return profile;
    }
}

internal sealed class JsonProfile(Settings profile) : DeviceProfile(profile)
{
    public override bool CanMeasureTemperature => true;

    public override Message OffMessage { get; } = new(Message.CommandTopic, """{"command":"off"}""");

    public override IDriver CreateDriver(Channel channel, string session) => new JsonDriver(channel, session);

    public override Dialect CreateDialect(StandIn device) => new JsonDialect(device);
}

internal sealed class EverestProfile(Settings profile) : DeviceProfile(profile)
{
    public override (string ToDevice, string FromDevice) Topics => ("e2m/#", "m2e/#");

    public override Message OffMessage { get; } = EverestDriver.ModeMessage("Off");

    public override IDriver CreateDriver(Channel channel, string session) => new EverestDriver(channel);

    public override Dialect CreateDialect(StandIn device) => new EverestDialect(device);
}
