using Orleans.Concurrency;
using Orleans.Placement;

namespace CoSim.Cluster.Worker;

/// <summary>The door to one silo's <see cref="Workshop"/>. Clients place it there with a hint.</summary>
[Reentrant]
[RandomPlacement]
internal sealed class WorkerGrain(Workshop workshop, ILocalSiloDetails silo) : Grain, IWorkerGrain
{
    // Orleans would bring the grain of a dead silo back to life on another, which has its own.
    public override Task OnActivateAsync(CancellationToken cancellationToken) =>
        this.GetPrimaryKeyString() == silo.SiloAddress.ToParsableString()
            ? Task.CompletedTask
            : throw new InvalidOperationException("This worker has gone.");

    public Task<(string Version, int Jobs, string[] Missing)> Greet(string[] hashes) =>
        Task.FromResult<(string, int, string[])>(
            (ClusterAddress.Version, workshop.Jobs, [.. hashes.Where(hash => !workshop.Files.Has(hash))]));

    public Task Put(string hash, Guid upload, long offset, byte[] piece, bool isLast) =>
        Task.Run(() => workshop.Files.Put(hash, upload, offset, piece, isLast));

    public Task<string> Open(byte[] manifest, string[] names, string[] hashes) => Task.Run(() =>
    {
        try
        {
            return workshop.Files.Lay(manifest, names, hashes);
        }
        catch (InputException exception)
        {
            throw new InvalidDataException(exception.Message);
        }
    });

    public Task<BatchProgress> Evaluate(BatchRequest request) => workshop.Evaluate(request);

    public Task Abandon(Guid batch)
    {
        workshop.Abandon(batch);
        return Task.CompletedTask;
    }
}
