using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace CoSim.Fmi.Isolation;

/// <summary>A child process that hosts an FMU, and the watch that kills it when a call is overdue.</summary>
internal sealed class HostProcess : IDisposable
{
    private static readonly TimeSpan s_watchInterval = TimeSpan.FromMilliseconds(100);

    // What an FMU gets to finish its call after an interruption, and to leave after its last.
    private static readonly TimeSpan s_grace = TimeSpan.FromSeconds(2);

    private readonly Process _process;
    private readonly CancellationToken _cancellation;
    private readonly ManualResetEventSlim _ended = new();
    private readonly Thread _watch;
    private long _callStart;
    private TimeSpan _timeout;
    private volatile bool _wasKilled;

    /// <exception cref="InputException">The host cannot be started.</exception>
    public HostProcess(IReadOnlyList<string> tool, string binaryFolder, CancellationToken cancellation)
    {
        string[] arguments = [.. tool.Skip(1), Protocol.HostCommand, Environment.ProcessId.ToString(CultureInfo.InvariantCulture)];
        var start = new ProcessStartInfo(tool[0], arguments) { RedirectStandardInput = true, RedirectStandardOutput = true };

        // The runtime's debugging sockets would stay behind after a crash.
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        string search = OperatingSystem.IsWindows() ? "PATH" : OperatingSystem.IsMacOS() ? "DYLD_LIBRARY_PATH" : "LD_LIBRARY_PATH";
        start.Environment[search] = Environment.GetEnvironmentVariable(search) is { Length: > 0 } others
            ? others + Path.PathSeparator + binaryFolder
            : binaryFolder;
        try
        {
            _process = Process.Start(start)!;
        }
        catch (Win32Exception exception)
        {
            throw new InputException(default, $"a process of its own needs the cosim tool, which cannot be started: {exception.Message}");
        }

        _cancellation = cancellation;
        Requests = new BinaryWriter(new BufferedStream(_process.StandardInput.BaseStream));
        Replies = new BinaryReader(new BufferedStream(_process.StandardOutput.BaseStream));

        // Not a timer: a study keeps the thread pool busy.
        _watch = new Thread(Watch) { IsBackground = true, Name = "FMU watch" };
        _watch.Start();
    }

    public BinaryWriter Requests { get; }

    public BinaryReader Replies { get; }

    public void BeginCall(TimeSpan timeout)
    {
        _timeout = timeout;
        Volatile.Write(ref _callStart, Stopwatch.GetTimestamp());
    }

    public void EndCall() => Volatile.Write(ref _callStart, 0);

    /// <summary>Says why the pipes closed in the middle of a call.</summary>
    /// <exception cref="OperationCanceledException">The run was interrupted.</exception>
    public string ExplainLoss(string activity)
    {
        EndCall();
        if (_wasKilled)
        {
            _cancellation.ThrowIfCancellationRequested();
            return FormattableString.Invariant($"the FMU did not answer within {_timeout.TotalSeconds} s while {activity}, and was ended")
                + "; if it is only slow, raise its 'timeout'";
        }

        Stop();
        _cancellation.ThrowIfCancellationRequested();
        string how = _process.ExitCode switch
        {
            139 or unchecked((int)0xC0000005) => "invalid memory access",
            134 => "abort",
            136 => "arithmetic fault",
            132 => "illegal instruction",
            137 => "killed",
            var code => FormattableString.Invariant($"exit code {code}"),
        };
        return $"the FMU crashed while {activity} ({how})";
    }

    public void Dispose()
    {
        _ended.Set();
        _watch.Join();
        Stop();
        _process.StandardOutput.BaseStream.Dispose();
        _process.StandardInput.BaseStream.Dispose();
        _process.Dispose();
        _ended.Dispose();
    }

    private void Stop()
    {
        if (_process.WaitForExit(s_grace))
            return;
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
    }

    private void Watch()
    {
        while (!_ended.Wait(s_watchInterval))
        {
            if (Volatile.Read(ref _callStart) is not 0 and long start
                && Stopwatch.GetElapsedTime(start) > (_cancellation.IsCancellationRequested && s_grace < _timeout ? s_grace : _timeout))
            {
                _wasKilled = true;
                _process.Kill(entireProcessTree: true);
                return;
            }
        }
    }
}
