using System.Diagnostics;

namespace CoSim.Benchmarks;

/// <summary>Times rivals in turns, so that a busy machine slows all alike and their ratio holds.</summary>
internal static class Timing
{
    private static readonly TimeSpan s_warmUp = TimeSpan.FromSeconds(1.5);

    /// <summary>The best time of each action in seconds, after a warm-up that lets the JIT finish.</summary>
    public static double[] Best(int rounds, params Action[] rivals)
    {
        for (var warming = Stopwatch.StartNew(); warming.Elapsed < s_warmUp;)
            Array.ForEach(rivals, rival => rival());

        double[] best = [.. rivals.Select(_ => double.MaxValue)];
        for (int round = 0; round < rounds; round++)
        {
            for (int index = 0; index < rivals.Length; index++)
                best[index] = Math.Min(best[index], Once(rivals[index]));
        }

        return best;
    }

    /// <summary>The seconds that one call takes.</summary>
    public static double Once(Action action)
    {
        long start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    public static long BytesAllocated(Action action)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        action();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
