using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Clustering.Redis;
using Orleans.Configuration;
using Orleans.Serialization;

namespace CoSim.Cluster.Worker;

/// <summary>One Orleans silo. Without Redis it is a cluster of its own, which depends on no other worker.</summary>
internal static class WorkerHost
{
    /// <summary>Serves until cancelled.</summary>
    /// <exception cref="IOException">The silo cannot start.</exception>
    public static async Task RunAsync(WorkerOptions options, CancellationToken cancellation)
    {
        WorkerOptions.RequireSafe(options.Endpoint.Address, options.Certificates is not null);
        using var workshop = new Workshop(options);
        HostApplicationBuilder builder = QuietHost.CreateBuilder();
        builder.Services.AddSingleton(workshop);
        builder.UseOrleans(silo => Configure(silo, options));
        using IHost host = builder.Build();
        try
        {
            await host.StartAsync(cancellation).ConfigureAwait(false);
        }
        catch (Exception exception) when (!cancellation.IsCancellationRequested)
        {
            throw new IOException($"the worker cannot start on {options.Endpoint}: {exception.GetBaseException().Message}", exception);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            throw new OperationCanceledException(cancellation);
        }

        options.Log($"Worker ready on {options.Endpoint}, with {options.Jobs} job{(options.Jobs == 1 ? "" : "s")}.");
        await host.WaitForShutdownAsync(cancellation).ConfigureAwait(false);
    }

    private static void Configure(ISiloBuilder silo, WorkerOptions options)
    {
        silo.Services.AddSerializer(serializer => serializer.AddAssembly(typeof(WorkerHost).Assembly));
        silo.Configure<ClusterOptions>(options.Cluster.Configure);
        silo.ConfigureEndpoints(options.Endpoint.Address, options.PeerPort, options.Endpoint.Port, listenOnAnyHostAddress: false);
        if (options.Cluster.Redis is null)
            silo.UseDevelopmentClustering(new System.Net.IPEndPoint(options.Endpoint.Address, options.PeerPort));
        else
            silo.UseRedisClustering((Action<RedisClusteringOptions>)options.Cluster.Configure);
        if (options.Certificates is { } certificates)
            silo.UseTls(certificates.Configure);

        // A dead worker holds up a whole iteration, so it is noticed in seconds, not in Orleans' usual minute.
        silo.Configure<ClusterMembershipOptions>(membership =>
        {
            membership.ProbeTimeout = TimeSpan.FromSeconds(2);
            membership.TableRefreshTimeout = TimeSpan.FromSeconds(5);
            membership.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(5);
        });
    }
}
