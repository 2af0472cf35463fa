using System.CommandLine;
using CoSim.Cluster;

namespace CoSim.Cli.Cluster;

internal static class CertificatesCommand
{
    private const int Days = 730;

    private static readonly Argument<string> s_folder = new("DIR") { Description = "The folder to write." };

    public static Command Create()
    {
        var command = new Command("certificates", "Makes the certificates that a cluster needs beyond one machine.") { s_folder };
        command.SetAction(Execute);
        return command;
    }

    private static int Execute(ParseResult parsed)
    {
        string folder = parsed.GetRequiredValue(s_folder);
        ClusterCertificates.Create(folder, DateTimeOffset.UtcNow, TimeSpan.FromDays(Days));
        Terminal.Line($"Wrote {folder}, valid for {Days} days. Copy it to every machine, and give it with --certificates.");
        Terminal.Line("Whoever can read member.key can run code on the workers.");
        return ExitCode.Done;
    }
}
