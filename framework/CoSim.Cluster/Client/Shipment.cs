using CoSim.Optimization;
using CoSim.Scenarios.Files;

namespace CoSim.Cluster.Client;

/// <summary>A study's files, which go to each worker once and only where it lacks their content.</summary>
internal sealed class Shipment
{
    private const int PieceSize = 1 << 20;

    private readonly byte[] _manifest;
    private readonly (string Name, string Path, string Hash)[] _files;

    public Shipment(Study study)
    {
        (_manifest, IReadOnlyList<(string Name, string Path)> files) = FileBundle.Pack(study.Files, study.Path, study.Assignments);
        _files = [.. files.Select(file => (file.Name, file.Path, InputFiles.HashOf(file.Path)))];
    }

    /// <returns>The study's key on that worker, the worker's jobs, and how many files were sent.</returns>
    /// <exception cref="InvalidDataException">The worker cannot take this study.</exception>
    public async Task<(string Study, int Jobs, int Sent)> DeliverAsync(IWorkerGrain worker, CancellationToken cancellation)
    {
        string[] hashes = [.. _files.Select(file => file.Hash)];
        (string version, int jobs, string[] missing) = await worker.Greet([.. hashes.Distinct()]).ConfigureAwait(false);
        if (version != ClusterAddress.Version)
            throw new InvalidDataException($"it runs CoSim {version}, and this is {ClusterAddress.Version}");

        foreach (string hash in missing)
        {
            using FileStream file = File.OpenRead(_files.First(each => each.Hash == hash).Path);
            var upload = Guid.NewGuid();
            do
            {
                long offset = file.Position;
                byte[] piece = new byte[Math.Min(PieceSize, file.Length - offset)];
                await file.ReadExactlyAsync(piece, cancellation).ConfigureAwait(false);
                await worker.Put(hash, upload, offset, piece, file.Position == file.Length).ConfigureAwait(false);
            }
            while (file.Position < file.Length);
        }

        return (await worker.Open(_manifest, [.. _files.Select(file => file.Name)], hashes).ConfigureAwait(false), jobs, missing.Length);
    }
}
