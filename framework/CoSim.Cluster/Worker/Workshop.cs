using System.Collections.Concurrent;
using System.Diagnostics;
using CoSim.Optimization;
using CoSim.Optimization.Evaluation;
using CoSim.Optimization.Space;
using CoSim.Scenarios;
using CoSim.Scenarios.Files;

namespace CoSim.Cluster.Worker;

/// <summary>Runs batches on a worker, each on a thread of its own, so that the silo's own threads stay free to answer.</summary>
internal sealed class Workshop : IDisposable
{
    private const int MostOpenStudies = 8;
    private static readonly TimeSpan s_pollWait = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan s_clientSilence = TimeSpan.FromSeconds(60);

    private readonly WorkerOptions _options;
    private readonly SemaphoreSlim _freeJobs;
    private readonly ConcurrentDictionary<(string Study, bool Isolate), Lazy<StudyPlan>> _plans = new();
    private readonly ConcurrentDictionary<Guid, Lazy<Batch>> _batches = new();

    public Workshop(WorkerOptions options)
    {
        _options = options;
        _freeJobs = new SemaphoreSlim(options.Jobs);
        Files = new FileStore(options.Folder);
    }

    public FileStore Files { get; }

    public int Jobs => _options.Jobs;

    public async Task<BatchProgress> Evaluate(BatchRequest request)
    {
        Batch batch = _batches.GetOrAdd(request.Id, _ => new Lazy<Batch>(() => Start(request))).Value;

        // A client that has gone stops asking, and its work then stops too.
        batch.Abandoned.CancelAfter(s_clientSilence);
        await batch.Ended.Task.WaitAsync(s_pollWait).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        lock (batch.Outcomes)
        {
            // Should this reply be lost, the batch is simply run again.
            if (batch.Ended.Task.IsCompleted || batch.Outcomes.Count == request.Designs.Length)
                Abandon(request.Id);
            return new BatchProgress(
                [.. batch.Outcomes.Select(o => o.Values)], [.. batch.Outcomes.Select(o => o.Failure)], batch.Seconds, batch.Refusal);
        }
    }

    public void Abandon(Guid batch)
    {
        if (_batches.TryRemove(batch, out Lazy<Batch>? known))
            known.Value.Abandoned.CancelAfter(0);
    }

    public void Dispose()
    {
        foreach (Guid batch in _batches.Keys)
            Abandon(batch);
    }

    private Batch Start(BatchRequest request)
    {
        var batch = new Batch();
        batch.Abandoned.Token.Register(() => _batches.TryRemove(request.Id, out _));
        new Thread(() => Run(batch, request)) { IsBackground = true }.Start();
        return batch;
    }

    private void Run(Batch batch, BatchRequest request)
    {
        try
        {
            _freeJobs.Wait(batch.Abandoned.Token);
            try
            {
                Model model = PlanOf(request.Study, request.Isolate).Models[request.Model];
                foreach (double[] coordinates in request.Designs)
                {
                    batch.Abandoned.Token.ThrowIfCancellationRequested();
                    long start = Stopwatch.GetTimestamp();
                    Outcome outcome = model.Simulate(new Design(coordinates), batch.Abandoned.Token);
                    lock (batch.Outcomes)
                    {
                        batch.Outcomes.Add(outcome);
                        batch.Seconds += Stopwatch.GetElapsedTime(start).TotalSeconds;
                    }
                }
            }
            finally
            {
                _freeJobs.Release();
            }
        }
        catch (Exception exception)
        {
            batch.Refusal = exception is OperationCanceledException ? null : exception.Message;
        }

        batch.Ended.SetResult();
    }

    private StudyPlan PlanOf(string study, bool isolate)
    {
        // A plan that is dropped is read again from the folder when it is next needed.
        if (_plans.Count >= MostOpenStudies && !_plans.ContainsKey((study, isolate)))
            _plans.Clear();
        return _plans.GetOrAdd((study, isolate), _ => new Lazy<StudyPlan>(() =>
        {
            (ScalarNode entry, InputFiles files, IReadOnlyList<Assignment> assignments) = FileBundle.Open(Files.FolderOf(study));
            ComponentCatalogue catalogue = _options.CreateCatalogue(isolate);
            var plan = new StudyPlan(Study.Load(entry, catalogue, files).With(assignments));
            _options.Log($"Working on '{plan.Name}'.");
            return plan;
        })).Value;
    }

    private sealed class Batch
    {
        public CancellationTokenSource Abandoned { get; } = new();

        public TaskCompletionSource Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public List<Outcome> Outcomes { get; } = [];

        public double Seconds { get; set; }

        public string? Refusal { get; set; }
    }
}
