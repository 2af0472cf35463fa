using System.CommandLine;
using CoSim.Hil.Benches;
using CoSim.Hil.Devices;
using CoSim.Hil.Links;
using CoSim.Hil.StandIns;

namespace CoSim.Cli.Hardware;

internal static class StandInCommand
{
    private static readonly Argument<string> s_bench = new("BENCH") { Description = "A bench file." };

    private static readonly Option<string?> s_port =
        new("--port") { Description = "Serves on this serial port, such as the far end of a null-modem cable.", HelpName = "PORT" };

    private static readonly Option<bool> s_noBroker =
        new("--no-broker") { Description = "Joins the broker that the bench file names, instead of starting one." };

    public static Command Create()
    {
        var command = new Command("standin", "Plays the device of a bench file in software, on a real port or broker.")
        {
            s_bench,
            s_port,
            s_noBroker,
        };
        command.SetAction(Execute);
        return command;
    }

    private static int Execute(ParseResult parsed)
    {
        var bench = BenchFile.Load(parsed.GetRequiredValue(s_bench));
        using var interruption = new Interruption();
        string? named = bench.Link is SerialSettings { IsReal: true } serial ? serial.Port : null;
        using TerminalAlias? alias = named is null ? null : new TerminalAlias(named);

        // A port that exists is served on; one that does not is made.
        string? port = parsed.GetValue(s_port) ?? (alias?.IsTaken == true || !OperatingSystem.IsLinux() ? named : null);
        try
        {
            using var server = new StandInServer(bench, Opener(bench, port, parsed.GetValue(s_noBroker), alias));
            server.Closing += () => alias?.Dispose();
            server.Device.Supply.Switched += (time, isOn, cause) =>
                Terminal.Line(FormattableString.Invariant($"{time,9:0.000} s  output {(isOn ? "on" : "off")} ({cause})"));
            Terminal.Line($"Stand-in ready on {server.Address}{(alias?.IsMade == true ? $", also named {named}" : "")}");
            if (server.Address is SerialSettings { Port: var made } && port is null && alias?.IsMade != true)
                Terminal.Note($"To reach it, write 'link: {{ serial: {made} }}', or add --set NAME.swap.link.serial={made}");
            server.Run(interruption.Token);
            return ExitCode.Interrupted;
        }
        catch (LinkException exception)
        {
            throw new IOException(exception.Message, exception);
        }
    }

    private static Func<DeviceEnd> Opener(BenchFile bench, string? port, bool joinsBroker, TerminalAlias? alias)
    {
        static InputException Wrong(string option, string message) => new(new SourceLocation(null) { Option = option }, message);
        if (port is not null)
        {
            SerialSettings serial = (bench.Link as SerialSettings ?? new SerialSettings(port)) with { Port = port };
            return bench.Profile is EverestProfile
                ? throw Wrong("--port", "EVerest's API needs an MQTT link")
                : () => new DeviceEnd(new SerialLink(serial, "\n", DeviceEnd.Patience), serial);
        }

        if (joinsBroker)
        {
            return bench.Link is MqttSettings { IsReal: true } mqtt
                ? () => DeviceEnd.Join(mqtt, bench.Profile)
                : throw Wrong("--no-broker", "the bench file names no broker");
        }

        if (bench.Link is MqttSettings { UsesTls: true })
            throw new InputException(bench.Keys.LocationOf("link"), "the embedded broker has no TLS; add --no-broker to join one that has");

        // A link that is made again keeps the port that it first got.
        LinkSettings link = bench.Profile is EverestProfile && bench.Link is not MqttSettings
            ? new MqttSettings(new System.Net.DnsEndPoint(LinkSettings.StandInWord, 0), "everest_api/1/power_supply_DC/standin")
            : bench.Link;
        return () =>
        {
            var end = DeviceEnd.Create(link, bench.Profile);
            link = end.Address;
            if (end.Link is PseudoTerminal terminal)
                alias?.PointAt(terminal.ProcessPath);
            return end;
        };
    }
}
