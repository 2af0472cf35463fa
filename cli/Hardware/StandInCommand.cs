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
        var command = new Command("standin", "Plays the device of a bench file in software, on a real port or broker.") { s_bench, s_port, s_noBroker };
        command.SetAction(Execute);
        return command;
    }

    private static int Execute(ParseResult parsed)
    {
        var bench = BenchFile.Load(parsed.GetRequiredValue(s_bench));
        using var interruption = new Interruption();
        using var alias = new TerminalAlias(bench.Link is SerialSettings { IsReal: true } serial ? serial.Port : null);
        try
        {
            using var server = new StandInServer(bench, Opener(bench, parsed.GetValue(s_port), parsed.GetValue(s_noBroker), alias));
            server.Device.Supply.Switched += (time, isOn, cause) =>
                Terminal.Line(FormattableString.Invariant($"{time,9:0.000} s  output {(isOn ? "on" : "off")} ({cause})"));
            Terminal.Line($"Stand-in ready on {server.Address}{(alias.IsMade ? $", also named {alias.Path}" : "")}");
            if (server.Address is SerialSettings { Port: var port } && !alias.IsMade && parsed.GetValue(s_port) is null)
                Terminal.Note($"To reach it, put 'link: {{ serial: {port} }}' in the bench file, or add --set NAME.swap.link.serial={port}");
            server.Run(interruption.Token);
            return ExitCode.Interrupted;
        }
        catch (LinkException exception)
        {
            throw new IOException(exception.Message, exception);
        }
    }

    private static Func<DeviceEnd> Opener(BenchFile bench, string? port, bool joinsBroker, TerminalAlias alias)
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
            if ((link = end.Address) is SerialSettings terminal)
                alias.PointAt(terminal.Port);
            return end;
        };
    }
}
