using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using CoSim.Fmi.Export.Runtime;

namespace CoSim.Fmi.Export.Native;

/// <summary>The status codes, which both versions of FMI number alike.</summary>
internal enum Status
{
    Ok,
    Warning,
    Discard,
    Error,
}

/// <summary>
/// An instance as the importer holds it. Handles are numbers that are looked up and never used twice, so a null, stale or
/// foreign one gives an error status rather than a crash.
/// </summary>
internal sealed class Session
{
    private static readonly ConcurrentDictionary<nint, Session> s_open = new();
    private static long s_lastHandle;

    private readonly Action<Status, string> _log;
    private readonly HashSet<string> _warned = [];
    private readonly List<nint> _texts = [];

    private Session(string resources, Action<Status, string> log)
    {
        _log = log;
        Model = new ModelInstance(resources, Warn);
    }

    public ModelInstance Model { get; }

    public Dictionary<nint, Snapshot> States { get; } = [];

    /// <returns>The handle; 0 after the reason for a failure was logged.</returns>
    public static nint Open(string function, Func<string> resources, string? token, Action<Status, string> log)
    {
        try
        {
            var session = new Session(resources(), log);
            if (token != session.Model.Manifest.Token)
                throw new ArgumentException($"the model description is from another FMU: its token is not {session.Model.Manifest.Token}");
            nint handle = NewHandle();
            s_open[handle] = session;
            return handle;
        }
        catch (Exception exception)
        {
            log(Status.Error, $"{function}: {exception.Message}");
            return 0;
        }
    }

    public static Session? Find(nint handle) => s_open.TryGetValue(handle, out Session? session) ? session : null;

    public static void Close(nint handle) => Call(handle, "FreeInstance", session =>
    {
        s_open.TryRemove(handle, out _);
        session.FreeTexts();
        session.Model.Dispose();
    });

    /// <summary>Makes a call on an instance, and turns whatever goes wrong into a log message and a status.</summary>
    public static Status Call(nint handle, string function, Action<Session> call)
    {
        if (Find(handle) is not { } session)
            return Status.Error;
        try
        {
            call(session);
            return Status.Ok;
        }
        catch (Exception exception)
        {
            return session.Fail(function, exception.Message);
        }
    }

    public static Status Refuse(nint handle, string function, string reason = "this FMU does not support it, as its description says") =>
        Find(handle)?.Fail(function, reason) ?? Status.Error;

    public static nint NewHandle() => (nint)Interlocked.Increment(ref s_lastHandle);

    public static string CategoryOf(Status status) => status == Status.Warning ? "logStatusWarning" : "logStatusError";

    public Status Fail(string function, string reason)
    {
        _log(Status.Error, $"{function}: {reason}");
        return Status.Error;
    }

    /// <summary>A copy for the importer, which lasts until <see cref="FreeTexts"/>.</summary>
    public nint Lend(string text)
    {
        _texts.Add(Marshal.StringToCoTaskMemUTF8(text));
        return _texts[^1];
    }

    public void FreeTexts()
    {
        _texts.ForEach(Marshal.FreeCoTaskMem);
        _texts.Clear();
    }

    private void Warn(string warning)
    {
        if (_warned.Add(warning))
            _log(Status.Warning, warning);
    }
}
