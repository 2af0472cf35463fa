using System.Diagnostics;
using CoSim.Optimization.Evaluation;

namespace CoSim.Cluster.Client;

/// <summary>One worker, kept busy by as many lanes as it has jobs. Each lane takes designs, as a local thread would.</summary>
internal sealed class WorkerLink(IWorkerGrain worker, string study, ClusterEvaluator cluster)
{
    /// <summary>Cheap designs go in batches of about this length, so that the trip costs little beside them.</summary>
    private const double BatchSeconds = 0.1;
    private const int MostInBatch = 1024;

    private static readonly TimeSpan s_mostSilence = TimeSpan.FromSeconds(20);

    private readonly TaskCompletionSource _lost = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Why the worker cannot go on with this study, if it said so.</summary>
    public string? Refusal { get; private set; }

    /// <summary>Ends its lanes, which give their designs back.</summary>
    public void Lose() => _lost.TrySetResult();

    public async Task ServeAsync(int jobs)
    {
        using CancellationTokenRegistration closing = cluster.Closing.Register(Lose);
        await Task.WhenAll(Enumerable.Range(0, jobs).Select(_ => Task.Run(LaneAsync))).ConfigureAwait(false);
    }

    private async Task LaneAsync()
    {
        int size = 1;
        for (Model? model = null; !_lost.Task.IsCompleted;)
        {
            Task changed = cluster.Changed;
            Backlog? backlog = cluster.Backlog;
            if (backlog?.Take(this, backlog.Model == model ? size : 1, cluster.Lanes) is not { Length: > 0 } taken)
            {
                await Task.WhenAny(changed, _lost.Task).ConfigureAwait(false);
                continue;
            }

            double seconds = await RunAsync(backlog, taken).ConfigureAwait(false);
            (model, size) = (backlog.Model, (int)Math.Clamp(BatchSeconds * taken.Length / seconds, 1, Math.Min(MostInBatch, 8 * size)));
        }
    }

    /// <returns>The seconds that the worker spent on the designs.</returns>
    private async Task<double> RunAsync(Backlog backlog, int[] taken)
    {
        var request = new BatchRequest(
            Guid.NewGuid(), study, cluster.Isolate, backlog.Model.Id, [.. taken.Select(i => backlog.Designs[i].Coordinates)]);
        (int finished, double seconds, bool hasStarted) = (0, 0, false);
        for (var silence = Stopwatch.StartNew(); finished < taken.Length && !_lost.Task.IsCompleted && !backlog.Ended.IsCompleted;)
        {
            if (await TryAskAsync(request).ConfigureAwait(false) is { } progress)
            {
                silence.Restart();
                for ((seconds, hasStarted) = (progress.Seconds, true); finished < progress.Values.Length; finished++)
                    backlog.Finish(this, taken[finished], new Outcome(progress.Values[finished], progress.Failures[finished]));
                Refusal ??= progress.Refusal;
            }

            if (Refusal is not null || silence.Elapsed > s_mostSilence)
                Lose();
        }

        foreach (int index in taken[finished..])
            backlog.GiveBack(this, index, isSuspect: Refusal is null);
        if (finished < taken.Length)
        {
            cluster.AnnounceChange();
            if (hasStarted)
                await worker.Abandon(request.Id).WaitAsync(TimeSpan.FromSeconds(1)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return Math.Max(seconds, 1e-9);
    }

    private async Task<BatchProgress?> TryAskAsync(BatchRequest request)
    {
        Task<BatchProgress> asking = worker.Evaluate(request);
        await Task.WhenAny(asking, _lost.Task).ConfigureAwait(false);
        if (asking.IsCompletedSuccessfully)
            return await asking.ConfigureAwait(false);

        // Whether the worker is dead or only the way to it, the membership will soon say.
        await Task.WhenAny(Task.Delay(200), _lost.Task).ConfigureAwait(false);
        return null;
    }
}
