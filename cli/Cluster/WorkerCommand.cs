using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using CoSim.Cluster;
using CoSim.Cluster.Worker;

namespace CoSim.Cli.Cluster;

/// <summary>The silo runs in a child process, so that a design which crashes it does not cost the cluster a machine.</summary>
internal static class WorkerCommand
{
    private static readonly Option<string?> s_redis = new("--cluster")
    {
        Description = "The Redis server that lists the workers. Without it, clients name this worker's address.",
        HelpName = "redis://HOST:PORT",
    };

    private static readonly Option<string?> s_listen =
        new("--listen") { Description = "This machine's IP address. Default: loopback. Any other needs --certificates.", HelpName = "IP" };

    private static readonly Option<int?> s_port = new("--port")
    {
        Description = "The port for clients; with Redis, workers use the next. 0 picks free ones. Default: 30000, or 0 with Redis.",
        HelpName = "N",
    };

    private static readonly Option<string?> s_folder =
        new("--folder") { Description = "Keeps shipped files here, also between starts. Default: a temporary folder.", HelpName = "DIR" };

    private static readonly Option<int?> s_peerPort = new("--silo-with-peer-port") { Hidden = true };
    private static readonly Option<bool> s_isTemporary = new("--temporary-folder") { Hidden = true };

    public static Command Create()
    {
        var command = new Command("worker", "Evaluates designs for 'cosim optimize --cluster'.")
        {
            s_redis, s_listen, s_port, ClusterOptions.Certificates, CommonOptions.Jobs, s_folder, s_peerPort, s_isTemporary,
        };
        command.SetAction(Execute);
        return command;
    }

    private static int Execute(ParseResult parsed)
    {
        if (!IPAddress.TryParse(parsed.GetValue(s_listen) ?? "127.0.0.1", out IPAddress? address))
            throw new InputException(new SourceLocation(null) { Option = "--listen" }, "expected an IP address");
        string? certificateFolder = parsed.GetValue(ClusterOptions.Certificates), redis = parsed.GetValue(s_redis);
        WorkerOptions.RequireSafe(address, certificateFolder is not null);
        ClusterCertificates? certificates = certificateFolder is null ? null : new ClusterCertificates(certificateFolder);
        ClusterAddress cluster = redis is null or "local" ? ClusterAddress.Standalone
            : redis.StartsWith("redis", StringComparison.Ordinal) && ClusterAddress.Parse(redis) is [{ Redis: not null } listed] ? listed
            : throw new InputException(
                new SourceLocation(null) { Option = "--cluster" }, "a worker joins redis://host:port; without Redis, leave this out");
        int jobs = CommonOptions.JobCount(parsed), port = parsed.GetValue(s_port)
            ?? (cluster.Redis is null ? ClusterAddress.DefaultPort : 0);
        if (port is < 0 or >= IPEndPoint.MaxPort)
            throw new InputException(new SourceLocation(null) { Option = "--port" }, "expected a number from 0 to 65534");

        string folder = parsed.GetValue(s_folder) is { } kept
            ? Path.GetFullPath(kept)
            : Directory.CreateTempSubdirectory("cosim-worker-").FullName;
        bool isTemporary = parsed.GetValue(s_folder) is null || parsed.GetValue(s_isTemporary);
        try
        {
            if (parsed.GetValue(s_peerPort) is { } peerPort)
            {
                return Supervisor.Serve(new WorkerOptions(folder, jobs, new IPEndPoint(address, port), peerPort, CatalogueFor)
                {
                    Cluster = cluster,
                    Certificates = certificates,
                    Log = Terminal.Note,
                });
            }

            (port, peerPort) = FreePorts(address, port, port == 0 || cluster.Redis is null ? 0 : port + 1);
            return Supervisor.Keep(
            [
                "worker", $"--listen={address}", $"--port={port}", $"{s_peerPort.Name}={peerPort}", $"--jobs={jobs}", "--folder", folder,
                .. isTemporary ? [s_isTemporary.Name] : Array.Empty<string>(),
                .. redis is null ? Array.Empty<string>() : ["--cluster", redis],
                .. certificateFolder is null ? Array.Empty<string>() : ["--certificates", certificateFolder],
            ]);
        }
        finally
        {
            if (isTemporary && Directory.Exists(folder))
                Directory.Delete(folder, recursive: true);
        }
    }

    // Never armed; and a study refuses a real device before anything is opened.
    private static Scenarios.ComponentCatalogue CatalogueFor(bool isolate) =>
        Toolbox.CreateCatalogue(new RunRequest("", []) { Isolate = isolate });

    private static (int, int) FreePorts(IPAddress address, int port, int peerPort)
    {
        using TcpListener clients = new(address, port), peers = new(address, peerPort);
        try
        {
            clients.Start();
            peers.Start();
            return (((IPEndPoint)clients.LocalEndpoint).Port, ((IPEndPoint)peers.LocalEndpoint).Port);
        }
        catch (SocketException exception)
        {
            throw new IOException($"cannot listen on {address}:{port}: {exception.Message}; choose another --port or --listen", exception);
        }
    }
}
