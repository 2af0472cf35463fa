using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace CoSim.Testing;

/// <summary>A program that a test started. Disposing it kills it and its children.</summary>
public sealed class ChildProcess : IDisposable
{
    // Generous: it only keeps a hung test from hanging the suite.
    private static readonly TimeSpan s_patience = TimeSpan.FromMinutes(5);

    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly StringBuilder _error = new();

    public ChildProcess(
        string program, IEnumerable<string> arguments, string? folder = null, IReadOnlyDictionary<string, string?>? environment = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder ?? Repository.Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string? value) in environment ?? new Dictionary<string, string?>())
            start.Environment[name] = value;
        _process = Process.Start(start)!;
        _process.OutputDataReceived += (_, line) => Append(_output, line.Data);
        _process.ErrorDataReceived += (_, line) => Append(_error, line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    /// <summary>The most memory that it has held so far, in bytes; 0 once it has ended.</summary>
    public long PeakMemory
    {
        get
        {
            try
            {
                _process.Refresh();
                return _process.PeakWorkingSet64;
            }
            catch (InvalidOperationException)
            {
                return 0;
            }
        }
    }

    /// <summary>Standard output and standard error so far.</summary>
    public string Text => Read(_output) + Read(_error);

    public static ProcessResult Run(string program, params IEnumerable<string> arguments)
    {
        using var child = new ChildProcess(program, arguments);
        return child.Wait();
    }

    public ProcessResult Wait()
    {
        if (!_process.WaitForExit(s_patience))
            throw new TimeoutException($"The program did not end. It printed:\n{Text}");
        _process.WaitForExit();
        return new ProcessResult(_process.ExitCode, Read(_output), Read(_error));
    }

    /// <summary>Waits, while the program runs, until a condition holds.</summary>
    public void WaitUntil(Func<bool> condition)
    {
        for (var waited = Stopwatch.StartNew(); !condition(); Thread.Sleep(20))
        {
            if ((HasExited && Wait() is not null && !condition()) || waited.Elapsed > s_patience)
                throw new TimeoutException($"The awaited condition never held. The program printed:\n{Text}");
        }
    }

    /// <summary>Sends a POSIX signal by its name, such as INT, TERM or KILL.</summary>
    public void Signal(string name) => Run("sh", "-c", $"kill -s {name} {Id.ToString(CultureInfo.InvariantCulture)}");

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit(s_patience);
        _process.Dispose();
    }

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
            text.Append(line is null ? "" : line + "\n");
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
            return text.ToString();
    }
}

public sealed record ProcessResult(int ExitCode, string Output, string Error)
{
    /// <summary>Standard output as JSON.</summary>
    public JsonNode Json() =>
        JsonNode.Parse(Output.Length > 0 ? Output : throw new InvalidOperationException($"No output. Errors:\n{Error}"))!;

    /// <summary>The value of a metric in a run's <c>--json</c> summary.</summary>
    public double Metric(string name) => Json()["metrics"]![name]!["value"]!.GetValue<double>();
}
