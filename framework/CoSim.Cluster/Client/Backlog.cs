using CoSim.Optimization.Evaluation;
using CoSim.Optimization.Space;

namespace CoSim.Cluster.Client;

/// <summary>
/// The designs of one call to the evaluator, which workers take as they become free. Designs that were on a lost worker are
/// suspects: each is run alone on a worker, so that one which kills its process takes no other down with it.
/// </summary>
internal sealed class Backlog(Model model, IReadOnlyList<Design> designs, Action<int, Outcome> done)
{
    /// <summary>Once among others, and twice alone.</summary>
    public const int MostLosses = 3;

    private readonly Lock _changing = new();
    private readonly Queue<int> _fresh = new(Enumerable.Range(0, designs.Count));
    private readonly Queue<int> _suspects = new();
    private readonly int[] _losses = new int[designs.Count];
    private readonly Dictionary<object, int> _runningOn = [];
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _open = designs.Count;

    public Model Model => model;

    public IReadOnlyList<Design> Designs => designs;

    public Task Ended => _ended.Task;

    /// <summary>
    /// Takes up to <paramref name="most"/> designs, and no more than a fair share; none when there is nothing for this worker now.
    /// </summary>
    public int[] Take(object worker, int most, int lanes)
    {
        lock (_changing)
        {
            int running = _runningOn.GetValueOrDefault(worker), count = Math.Min(most, (_fresh.Count + lanes - 1) / lanes);
            int[] taken = Ended.IsCompleted ? []
                : count > 0 ? [.. Enumerable.Range(0, count).Select(_ => _fresh.Dequeue())]
                : running == 0 && _suspects.TryDequeue(out int suspect) ? [suspect]
                : [];
            _runningOn[worker] = running + taken.Length;
            return taken;
        }
    }

    public void Finish(object worker, int index, Outcome outcome)
    {
        lock (_changing)
        {
            _runningOn[worker]--;
            if (Ended.IsCompleted)
                return;
            try
            {
                done(index, outcome);
                if (--_open == 0)
                    _ended.SetResult();
            }
            catch (Exception exception)
            {
                _ended.SetException(exception);
            }
        }
    }

    /// <summary>Takes back a design. <paramref name="isSuspect"/> is true when its worker died, and false when that only refused.</summary>
    public void GiveBack(object worker, int index, bool isSuspect)
    {
        lock (_changing)
        {
            if (isSuspect && ++_losses[index] == MostLosses)
            {
                Finish(worker, index, Outcome.Failed($"its worker died each of the {MostLosses} times that it was run"));
                return;
            }

            _runningOn[worker]--;
            _suspects.Enqueue(index);
        }
    }

    /// <summary>After this no outcome is passed on.</summary>
    public void Close()
    {
        lock (_changing)
            _ended.TrySetCanceled();
    }
}
