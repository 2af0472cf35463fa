using System.Diagnostics;
using CoSim.Cluster.Worker;

namespace CoSim.Cli.Cluster;

/// <summary>The two halves of a worker: the parent restarts the silo when it dies, and the silo ends when its parent does.</summary>
internal static class Supervisor
{
    private static readonly TimeSpan s_grace = TimeSpan.FromSeconds(4);

    /// <summary>Runs the tool again with these arguments, until interrupted or until it ends by its own decision.</summary>
    public static int Keep(string[] arguments)
    {
        using var interruption = new Interruption();
        while (true)
        {
            using Process silo = Process.Start(ThisProgram.StartInfo(arguments))!;
            using (interruption.Token.Register(silo.StandardInput.Close))
            {
                while (!silo.WaitForExit(s_grace))
                {
                    if (interruption.Token.IsCancellationRequested && !silo.WaitForExit(s_grace))
                        silo.Kill(entireProcessTree: true);
                }
            }

            if (interruption.Token.IsCancellationRequested)
                return ExitCode.Interrupted;
            if (silo.ExitCode == ExitCode.BadInput)
                return ExitCode.BadInput;
            Terminal.Warn($"the worker's process ended with code {silo.ExitCode}; starting it again");
            interruption.Token.WaitHandle.WaitOne(silo.ExitCode == ExitCode.Failed ? s_grace : TimeSpan.Zero);
        }
    }

    /// <summary>Runs the silo until standard input closes, which it does however the parent ends.</summary>
    public static int Serve(WorkerOptions options)
    {
        using var interruption = new Interruption();
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(interruption.Token);
        Task orphaned = Task.Factory.StartNew(
            () => Console.OpenStandardInput().CopyTo(Stream.Null), CancellationToken.None, TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        Task serving = WorkerHost.RunAsync(options, ending.Token);
        Task.WaitAny(orphaned, serving);
        ending.Cancel();
        serving.GetAwaiter().GetResult();
        return ExitCode.Interrupted;
    }
}
