using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Clustering.Redis;
using Orleans.Configuration;
using Orleans.Runtime.Placement;
using Orleans.Serialization;

namespace CoSim.Cluster.Client;

/// <summary>Follows Orleans' membership at one address, and puts each worker that appears there to work.</summary>
internal sealed class ClusterWatcher(ClusterAddress address, ClusterCertificates? certificates, Shipment shipment, ClusterEvaluator cluster)
{
    private static readonly TimeSpan s_period = TimeSpan.FromMilliseconds(500);

    private readonly ConcurrentDictionary<SiloAddress, WorkerLink?> _workers = new();

    /// <summary>The last reason why no worker could be used.</summary>
    public string? Trouble { get; private set; }

    /// <summary>Completes when the first attempt to reach the address has had its result.</summary>
    public TaskCompletionSource FirstContact { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public async Task RunAsync()
    {
        while (!cluster.Closing.IsCancellationRequested)
        {
            try
            {
                using IHost host = CreateHost();
                await host.StartAsync(cluster.Closing).ConfigureAwait(false);
                await WatchAsync(host.Services.GetRequiredService<IGrainFactory>()).ConfigureAwait(false);
            }
            catch (Exception exception)
            {
                Trouble = $"{address}: {exception.GetBaseException().Message.Split('\n')[0]}";
                FirstContact.TrySetResult();
                await Task.Delay(2 * s_period, cluster.Closing).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private IHost CreateHost()
    {
        HostApplicationBuilder builder = QuietHost.CreateBuilder();
        builder.UseOrleansClient(client =>
        {
            client.Services.AddSerializer(serializer => serializer.AddAssembly(typeof(ClusterWatcher).Assembly));
            client.Configure<ClusterOptions>(address.Configure);
            client.Configure<GatewayOptions>(options => options.GatewayListRefreshPeriod = TimeSpan.FromSeconds(2));
            client.Configure<ClientMessagingOptions>(options => options.ResponseTimeout = TimeSpan.FromSeconds(8));
            client.UseConnectionRetryFilter((_, _) => Task.FromResult(false));
            if (address.Worker is { } worker)
                client.UseStaticClustering(worker);
            else
                client.UseRedisClustering((Action<RedisClusteringOptions>)address.Configure);
            if (certificates is not null)
                client.UseTls(certificates.Configure);
        });
        return builder.Build();
    }

    private async Task WatchAsync(IGrainFactory grains)
    {
        using var timer = new PeriodicTimer(s_period);
        do
        {
            Task<Dictionary<SiloAddress, SiloStatus>> asking = grains.GetGrain<IManagementGrain>(0).GetHosts(onlyActive: true);
            await ((Task)asking.WaitAsync(cluster.Closing)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!asking.IsCompletedSuccessfully)
            {
                Trouble = $"{address}: {asking.Exception?.GetBaseException().Message.Split('\n')[0]}";
                FirstContact.TrySetResult();
                continue;
            }

            Dictionary<SiloAddress, SiloStatus> active = await asking.ConfigureAwait(false);
            foreach ((_, WorkerLink? link) in _workers.Where(known => !active.ContainsKey(known.Key)))
                link?.Lose();
            foreach (SiloAddress silo in active.Keys.Where(silo => _workers.TryAdd(silo, null)))
                cluster.Track(EmployAsync(grains, silo));
        }
        while (await timer.WaitForNextTickAsync(cluster.Closing).ConfigureAwait(false));
    }

    // A worker that refuses the study stays in the list, so that it is not asked again.
    private async Task EmployAsync(IGrainFactory grains, SiloAddress silo)
    {
        string? refusal = null;
        try
        {
            RequestContext.Set(IPlacementDirector.PlacementHintKey, silo);
            IWorkerGrain worker = grains.GetGrain<IWorkerGrain>(silo.ToParsableString());
            (string study, int jobs, int sent) = await shipment.DeliverAsync(worker, cluster.Closing).WaitAsync(cluster.Closing)
                .ConfigureAwait(false);
            var link = new WorkerLink(worker, study, cluster);
            _workers[silo] = link;
            await cluster.ServeAsync(link, silo.Endpoint.ToString(), jobs, sent).ConfigureAwait(false);
            refusal = link.Refusal;
        }
        catch (Exception exception)
        {
            Trouble = $"{silo.Endpoint}: {exception.Message.Split('\n')[0]}";
            refusal = exception is InvalidDataException ? exception.Message : null;
        }

        if (refusal is null)
            _workers.TryRemove(silo, out _);
        else
            cluster.Refused(silo.Endpoint.ToString(), refusal);
    }
}
