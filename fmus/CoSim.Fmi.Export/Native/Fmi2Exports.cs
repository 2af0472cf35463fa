using System.Runtime.InteropServices;
using static CoSim.Fmi.Export.Native.SharedCalls;

namespace CoSim.Fmi.Export.Native;

/// <summary>
/// The C functions of FMI 2.0. Trailing parameters that a function does not read are left out, which every 64-bit calling
/// convention allows.
/// </summary>
internal static unsafe partial class Fmi2Exports
{
    private const int CoSimulation = 1;
    private const int LastSuccessfulTime = 2;
    private const int IsTerminated = 3;

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetVersion")]
    public static byte* GetVersion() => Literal("2.0"u8);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetTypesPlatform")]
    public static byte* GetTypesPlatform() => Literal("default"u8);

    // Warnings and errors are always logged, and there is nothing else to log.
    [UnmanagedCallersOnly(EntryPoint = "fmi2SetDebugLogging")]
    public static Status SetDebugLogging(nint instance) => Session.Call(instance, "fmi2SetDebugLogging", _ => { });

    [UnmanagedCallersOnly(EntryPoint = "fmi2Instantiate")]
    public static nint Instantiate(byte* name, int type, byte* guid, byte* resources, Callbacks* callbacks)
    {
        // The importer may free its structure, so what is needed is copied.
        (byte[] instanceName, Callbacks copied) = (Terminated(Text(name) ?? ""), callbacks is null ? default : *callbacks);
        string Resources() => type == CoSimulation
            ? ResourceLocation.ToPath(Text(resources))
            : throw new ArgumentException("this FMU supports co-simulation only");
        return Session.Open("fmi2Instantiate", Resources, Text(guid), (status, message) => Log(copied, instanceName, status, message));
    }

    [UnmanagedCallersOnly(EntryPoint = "fmi2FreeInstance")]
    public static void FreeInstance(nint instance) => Session.Close(instance);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetupExperiment")]
    public static Status SetupExperiment(nint instance, int hasTolerance, double tolerance, double start, int hasStop, double stop) =>
        Session.Call(instance, "fmi2SetupExperiment", session => session.Model.Schedule(start, hasStop != 0 ? stop : null));

    [UnmanagedCallersOnly(EntryPoint = "fmi2EnterInitializationMode")]
    public static Status EnterInitializationMode(nint instance) =>
        Session.Call(instance, "fmi2EnterInitializationMode", session => session.Model.EnterInitialization());

    [UnmanagedCallersOnly(EntryPoint = "fmi2ExitInitializationMode")]
    public static Status ExitInitializationMode(nint instance) =>
        Session.Call(instance, "fmi2ExitInitializationMode", session => session.Model.ExitInitialization());

    [UnmanagedCallersOnly(EntryPoint = "fmi2Terminate")]
    public static Status Terminate(nint instance) => Session.Call(instance, "fmi2Terminate", session => session.Model.Terminate());

    [UnmanagedCallersOnly(EntryPoint = "fmi2Reset")]
    public static Status Reset(nint instance) => Session.Call(instance, "fmi2Reset", session => session.Model.Reset());

    [UnmanagedCallersOnly(EntryPoint = "fmi2DoStep")]
    public static Status DoStep(nint instance, double from, double size) => SharedCalls.DoStep(instance, "fmi2DoStep", from, size);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetRealStatus")]
    public static Status GetRealStatus(nint instance, int kind, double* value) => kind != LastSuccessfulTime
        ? Unavailable(instance)
        : Session.Call(instance, "fmi2GetRealStatus", session => At(value) = session.Model.Time.Seconds);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetBooleanStatus")]
    public static Status GetBooleanStatus(nint instance, int kind, int* value) => kind != IsTerminated
        ? Unavailable(instance)
        : Session.Call(instance, "fmi2GetBooleanStatus", session => At(value) = session.Model.HasStopped ? 1 : 0);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetStatus")]
    public static Status GetStatus(nint instance) => Unavailable(instance);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetIntegerStatus")]
    public static Status GetIntegerStatus(nint instance) => Unavailable(instance);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetStringStatus")]
    public static Status GetStringStatus(nint instance) => Unavailable(instance);

    private static Status Unavailable(nint instance) => Session.Find(instance) is null ? Status.Error : Status.Discard;

    // The logger takes its message as a printf format, in which '#' also begins a reference to a variable.
    private static void Log(Callbacks callbacks, byte[] name, Status status, string message)
    {
        if (callbacks.Logger is null)
            return;
        string format = message.Replace("%", "%%", StringComparison.Ordinal).Replace("#", "##", StringComparison.Ordinal);
        fixed (byte* instanceName = name, category = Terminated(Session.CategoryOf(status)), text = Terminated(format))
            callbacks.Logger(callbacks.Environment, instanceName, status, category, text);
    }

    /// <summary>fmi2CallbackFunctions.</summary>
    [StructLayout(LayoutKind.Sequential)]
    internal struct Callbacks
    {
        public delegate* unmanaged<nint, byte*, Status, byte*, byte*, void> Logger;
        public nint AllocateMemory;
        public nint FreeMemory;
        public nint StepFinished;
        public nint Environment;
    }
}
