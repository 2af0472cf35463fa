using System.Collections.Concurrent;
using CoSim.Optimization;
using CoSim.Optimization.Evaluation;
using CoSim.Optimization.Space;

namespace CoSim.Cluster.Client;

/// <summary>Simulates designs on workers, which may join and die at any time.</summary>
internal sealed class ClusterEvaluator : IEvaluator, IDisposable
{
    private static readonly TimeSpan s_firstWorkerWait = TimeSpan.FromMinutes(3);

    private readonly CancellationTokenSource _closing = new();
    private readonly ConcurrentBag<Task> _tasks = [];
    private readonly TaskCompletionSource _firstWorker = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource<string> _refusedByAll = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Action<string> _log;
    private TaskCompletionSource _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile Backlog? _backlog;
    private int _lanes;

    private ClusterEvaluator(bool isolate, Action<string> log) => (Isolate, _log, Closing) = (isolate, log, _closing.Token);

    public bool Isolate { get; }

    public CancellationToken Closing { get; }

    /// <summary>How many designs can run at once now.</summary>
    public int Lanes => Math.Max(1, Volatile.Read(ref _lanes));

    public Backlog? Backlog => _backlog;

    /// <summary>Completes when there may be new work. Read it before looking for work.</summary>
    public Task Changed => Volatile.Read(ref _changed).Task;

    /// <summary>Connects, and waits until one worker has the study.</summary>
    /// <exception cref="IOException">No worker can be used.</exception>
    public static ClusterEvaluator Connect(
        StudyPlan plan, IEnumerable<ClusterAddress> addresses, ClusterCertificates? certificates, bool isolate, Action<string> log,
        CancellationToken cancellation)
    {
        var shipment = new Shipment(plan.Study);
        var cluster = new ClusterEvaluator(isolate, log);
        ClusterWatcher[] watchers = [.. addresses.Select(address => new ClusterWatcher(address, certificates, shipment, cluster))];
        Array.ForEach(watchers, watcher => cluster.Track(Task.Run(watcher.RunAsync, CancellationToken.None)));
        try
        {
            Task unreachable = Task.WhenAll(watchers.Select(watcher => watcher.FirstContact.Task));
            Task.WaitAny([cluster._firstWorker.Task, cluster._refusedByAll.Task, unreachable], (int)s_firstWorkerWait.TotalMilliseconds,
                cancellation);
            return cluster._firstWorker.Task.IsCompleted ? cluster : throw new IOException(
                "no worker can be used. Is 'cosim worker' running, and do both sides have the same --certificates or none?\n  "
                + string.Join("\n  ", watchers.Select(watcher => watcher.Trouble).OfType<string>()));
        }
        catch
        {
            cluster.Dispose();
            throw;
        }
    }

    public void Evaluate(Model model, IReadOnlyList<Design> designs, Action<int, Outcome> done, CancellationToken cancellation)
    {
        Backlog backlog = _backlog = new Backlog(model, designs, done);
        AnnounceChange();
        try
        {
            if (Task.WaitAny([backlog.Ended, _refusedByAll.Task], cancellation) == 1)
                throw new IOException($"no worker can run this study: {_refusedByAll.Task.Result}");
            backlog.Ended.GetAwaiter().GetResult();
        }
        finally
        {
            backlog.Close();
        }
    }

    public void AnnounceChange() =>
        Interlocked.Exchange(ref _changed, new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();

    public void Track(Task task) => _tasks.Add(task);

    /// <summary>Keeps a worker busy until it is lost.</summary>
    public async Task ServeAsync(WorkerLink link, string name, int jobs, int filesSent)
    {
        Interlocked.Add(ref _lanes, jobs);
        _log($"Worker {name} joined: {jobs} job{(jobs == 1 ? "" : "s")}, {filesSent} file{(filesSent == 1 ? "" : "s")} sent.");
        _firstWorker.TrySetResult();
        await link.ServeAsync(jobs).ConfigureAwait(false);
        bool isLast = Interlocked.Add(ref _lanes, -jobs) == 0;
        if (!Closing.IsCancellationRequested && link.Refusal is null)
            _log($"Worker {name} was lost; {(isLast ? "waiting for another" : "its designs go to the others")}.");
    }

    public void Refused(string name, string reason)
    {
        _log($"Worker {name} cannot run this study: {reason}");
        if (Volatile.Read(ref _lanes) == 0)
            _refusedByAll.TrySetResult(reason);
    }

    public void Dispose()
    {
        _closing.Cancel();
        Task.WhenAll(_tasks).Wait(TimeSpan.FromSeconds(2));
        _closing.Dispose();
    }
}
