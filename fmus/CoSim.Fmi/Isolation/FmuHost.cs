using System.Diagnostics;
using System.Runtime.InteropServices;
using CoSim.Fmi.Native;

namespace CoSim.Fmi.Isolation;

/// <summary>
/// The child process of an isolated FMU. It serves one instance over standard input and output, and ends with its parent.
/// </summary>
internal sealed partial class FmuHost(BinaryReader requests, BinaryWriter replies) : IFmuLog
{
    private static readonly TimeSpan s_watchInterval = TimeSpan.FromMilliseconds(100);
    private readonly Lock _replying = new();
    private NativeInstance? _instance;
    private ValueBatch[] _inputs = [];
    private ValueBatch[] _outputs = [];

    public static void Run(int parentId)
    {
        // Ctrl-C reaches the whole process group, and the parent decides how the run ends.
        PosixSignalRegistration[] ignored = Array.ConvertAll(
            [PosixSignal.SIGINT, PosixSignal.SIGQUIT, PosixSignal.SIGHUP, PosixSignal.SIGTERM],
            signal => PosixSignalRegistration.Create(signal, context => context.Cancel = true));
        var host = new FmuHost(
            new BinaryReader(new BufferedStream(Console.OpenStandardInput())), new BinaryWriter(new BufferedStream(NativeOutput.Claim())));
        new Thread(() => EndWith(parentId)) { IsBackground = true }.Start();
        try
        {
            while (host.Serve())
            {
            }
        }
        catch (IOException)
        {
            // The pipes close when the parent ends; the watching thread does the rest.
            Thread.Sleep(Timeout.Infinite);
        }

        GC.KeepAlive(ignored);
    }

    // At once, so that the last words before a crash arrive.
    public void Write(FmiStatus status, string message) => Send(Reply.Log, (status, message), static (writer, entry) =>
    {
        writer.Write((int)entry.status);
        writer.Write(entry.message);
    });

    public SimulationException Failure(string cause) => new(cause);

    [LibraryImport("libc", EntryPoint = "getppid")]
    private static partial int ParentId();

    private static void WaitForWindowsProcess(int id)
    {
        try
        {
            using var parent = Process.GetProcessById(id);
            parent.WaitForExit();
        }
        catch (ArgumentException)
        {
            // It has ended already.
        }
    }

    // On a thread of its own, because the FMU may hang.
    private static void EndWith(int parentId)
    {
        if (OperatingSystem.IsWindows())
            WaitForWindowsProcess(parentId);
        while (!OperatingSystem.IsWindows() && ParentId() == parentId)
            Thread.Sleep(s_watchInterval);
        Process.GetCurrentProcess().Kill();
    }

    private bool Serve()
    {
        var request = (Request)requests.ReadByte();
        try
        {
            if (request == Request.Step)
                Step();
            else
                Send(Reply.Done, Execute(request), static (writer, answer) => answer?.Invoke(writer));
        }
        catch (Exception exception) when (exception is SimulationException or InputException)
        {
            Reply reply = exception is InputException ? Reply.Unusable : Reply.Failed;
            Send(reply, exception.Message, static (writer, text) => writer.Write(text));
        }

        return request != Request.Close;
    }

    private void Step()
    {
        (double time, double size) = (requests.ReadDouble(), requests.ReadDouble());
        requests.ReadValues(_inputs);
        double stopTime = _instance!.Step(time, size) ? double.NaN : _instance.StopTime;
        Send(Reply.Done, (stopTime, outputs: _outputs), static (writer, result) =>
        {
            writer.Write(result.stopTime);
            writer.WriteValues(result.outputs);
        });
    }

    /// <returns>What writes the answer, if there is one.</returns>
    private Action<BinaryWriter>? Execute(Request request)
    {
        switch (request)
        {
            case Request.Load:
                InstanceSpec spec = requests.ReadSpec();
                _instance = NativeInstance.Create(new FmuLibrary(spec.BinaryPath), spec, this);
                return null;
            case Request.Perform:
                _instance!.Perform((FmuCall)requests.ReadByte());
                return null;
            case Request.Set:
                var given = ValueBatch.ReadLayout(requests);
                given.ReadValues(requests);
                _instance!.Set(given);
                return null;
            case Request.Get:
                var wanted = ValueBatch.ReadLayout(requests);
                _instance!.Get(wanted);
                return wanted.WriteValues;
            case Request.Bind:
                _instance!.Bind(_inputs = requests.ReadLayouts(), _outputs = requests.ReadLayouts());
                return null;
            case Request.SaveState:
                byte[] state = _instance!.SaveState();
                return writer => writer.WriteBlock(state);
            case Request.RestoreState:
                _instance!.RestoreState(requests.ReadBlock());
                return null;
            default:
                _instance?.Dispose();
                return null;
        }
    }

    private void Send<T>(Reply reply, T content, Action<BinaryWriter, T> write)
    {
        lock (_replying)
        {
            replies.Write((byte)reply);
            write(replies, content);
            replies.Flush();
        }
    }
}
