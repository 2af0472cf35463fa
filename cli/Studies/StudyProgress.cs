using System.Diagnostics;
using CoSim.Optimization;

namespace CoSim.Cli.Studies;

/// <summary>Shows how far a study is and how long it has left: on one changing line in a terminal, else now and then.</summary>
internal sealed class StudyProgress : IDisposable
{
    private readonly bool _isLive = !Console.IsErrorRedirected;
    private readonly Stopwatch _elapsed = Stopwatch.StartNew();
    private readonly Lock _writing = new();
    private readonly Timer _timer;
    private int _width;
    private bool _isEnded;

    public StudyProgress(StudyRunner runner, long budget) =>
        _timer = new Timer(_ => Show(runner, budget), null, _isLive ? 300 : 2000, _isLive ? 300 : 10_000);

    public void Dispose()
    {
        _timer.Dispose();
        lock (_writing)
        {
            _isEnded = true;
            if (_width > 0)
                Console.Error.Write($"\r{new string(' ', _width)}\r");
        }
    }

    private static string Duration(double seconds) =>
        seconds < 90 ? $"{Math.Ceiling(seconds)} s" : seconds < 5400 ? $"{seconds / 60:F0} min" : $"{seconds / 3600:F1} h";

    private void Show(StudyRunner runner, long budget)
    {
        // Designs that were remembered took no time, and say nothing about the pace.
        (long done, long simulated) = (Math.Min(runner.Done, budget), runner.Simulated);
        string line = $"{done} of {budget} designs ({100 * done / budget} %)"
            + (simulated > 0 ? $", about {Duration(_elapsed.Elapsed.TotalSeconds * (budget - done) / simulated)} left" : "");
        lock (_writing)
        {
            if (!_isEnded)
                Console.Error.Write(_isLive ? "\r" + line.PadRight(_width = Math.Max(_width, line.Length)) : line + Environment.NewLine);
        }
    }
}
