using System.Text.RegularExpressions;

namespace CoSim.Testing;

/// <summary>A <c>cosim worker</c> with one job on a free loopback port.</summary>
public sealed partial class WorkerProcess : IDisposable
{
    private readonly TempFolder _folder = new();
    private bool _isDisposed;

    public WorkerProcess(params string[] options) =>
        Process = Tool.Start(["worker", "--port", "0", "--jobs", "1", "--folder", _folder.Root, .. options]);

    public ChildProcess Process { get; }

    /// <summary>Waits until it is ready.</summary>
    public string Address
    {
        get
        {
            Process.WaitUntil(() => Ready().IsMatch(Process.Text));
            return Ready().Match(Process.Text).Groups[1].Value;
        }
    }

    /// <summary>Kills it without warning.</summary>
    public void Dispose()
    {
        if (_isDisposed)
            return;
        _isDisposed = true;
        Process.Dispose();
        _folder.Dispose();
    }

    [GeneratedRegex(@"Worker ready on ([\d.:]+),")]
    private static partial Regex Ready();
}
