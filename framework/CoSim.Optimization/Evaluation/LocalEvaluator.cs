using System.Runtime.ExceptionServices;
using CoSim.Optimization.Space;

namespace CoSim.Optimization.Evaluation;

/// <summary>Simulates on threads of this process, each taking the next design when it is free.</summary>
internal sealed class LocalEvaluator(int jobs) : IEvaluator
{
    public void Evaluate(Model model, IReadOnlyList<Design> designs, Action<int, Outcome> done, CancellationToken cancellation)
    {
        int taken = -1;
        Exception? failure = null;
        void Work()
        {
            try
            {
                for (int index; Volatile.Read(ref failure) is null && (index = Interlocked.Increment(ref taken)) < designs.Count;)
                {
                    cancellation.ThrowIfCancellationRequested();
                    done(index, model.Simulate(designs[index], cancellation));
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, exception, null);
            }
        }

        // Threads of their own: the pool would add them only slowly when runs wait for child processes.
        Thread[] helpers =
            [.. Enumerable.Range(0, Math.Max(0, Math.Min(jobs, designs.Count) - 1)).Select(_ => new Thread(Work) { IsBackground = true })];
        Array.ForEach(helpers, helper => helper.Start());
        Work();
        Array.ForEach(helpers, helper => helper.Join());
        if (failure is not null)
            ExceptionDispatchInfo.Throw(failure);
    }
}
