using System.CommandLine;
using System.Runtime.CompilerServices;
using CoSim.Cluster;
using CoSim.Cluster.Client;
using CoSim.Optimization;
using CoSim.Optimization.Evaluation;

namespace CoSim.Cli.Cluster;

/// <summary>The options that lead to a cluster.</summary>
internal static class ClusterOptions
{
    public static Option<string?> Workers { get; } = new("--cluster")
    {
        Description = "Evaluates on workers: local, redis://host:port, or host:port for each with commas between.",
        HelpName = "ADDRESS",
    };

    public static Option<string?> Certificates { get; } =
        new("--certificates") { Description = "The folder that 'cosim certificates' wrote, for mutual TLS.", HelpName = "DIR" };

    // Not inlined, so that Orleans is loaded only by commands that use it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static IEvaluator Connect(ParseResult parsed, StudyPlan plan, CancellationToken cancellation) => ClusterEvaluator.Connect(
        plan,
        ClusterAddress.Parse(parsed.GetValue(Workers)!),
        parsed.GetValue(Certificates) is { } folder ? new ClusterCertificates(folder) : null,
        parsed.GetValue(CommonOptions.Isolate),
        Terminal.Note,
        cancellation);
}
