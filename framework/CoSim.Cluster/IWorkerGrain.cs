namespace CoSim.Cluster;

/// <summary>
/// A worker as its clients see it, keyed by its silo's address. Every call is short and may be repeated, so that a lost reply
/// costs nothing and a lost worker shows within seconds, however long an evaluation takes.
/// </summary>
[Alias("cosim.worker")]
internal interface IWorkerGrain : IGrainWithStringKey
{
    /// <summary>Its version, how many designs it runs at once, and which of these files it lacks.</summary>
    [Alias("greet")]
    Task<(string Version, int Jobs, string[] Missing)> Greet(string[] hashes);

    /// <summary>Takes a piece of a file. With the last one it checks the hash and keeps the file.</summary>
    [Alias("put")]
    Task Put(string hash, Guid upload, long offset, byte[] piece, bool isLast);

    /// <summary>Lays out a study from files that it has, and starts to check it.</summary>
    /// <returns>The study's key.</returns>
    [Alias("open")]
    Task<string> Open(byte[] manifest, string[] names, string[] hashes);

    /// <summary>Starts a batch unless it is known, and waits a moment for it to end.</summary>
    [Alias("evaluate")]
    Task<BatchProgress> Evaluate(BatchRequest request);

    [Alias("abandon")]
    Task Abandon(Guid batch);
}

[GenerateSerializer]
[Immutable]
[Alias("cosim.request")]
internal sealed record BatchRequest(Guid Id, string Study, bool Isolate, int Model, double[][] Designs);

/// <summary>The outcomes of a batch's first designs. <c>Refusal</c> says why the worker cannot go on with the study.</summary>
[GenerateSerializer]
[Immutable]
[Alias("cosim.progress")]
internal sealed record BatchProgress(double[][] Values, string?[] Failures, double Seconds, string? Refusal);
