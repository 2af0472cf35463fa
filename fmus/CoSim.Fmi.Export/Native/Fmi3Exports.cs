using System.Runtime.InteropServices;
using static CoSim.Fmi.Export.Native.SharedCalls;

namespace CoSim.Fmi.Export.Native;

/// <summary>
/// The C functions of FMI 3.0. Trailing parameters that a function does not read are left out, which every 64-bit calling
/// convention allows.
/// </summary>
internal static unsafe partial class Fmi3Exports
{
    [UnmanagedCallersOnly(EntryPoint = "fmi3GetVersion")]
    public static byte* GetVersion() => Literal("3.0"u8);

    // Warnings and errors are always logged, and there is nothing else to log.
    [UnmanagedCallersOnly(EntryPoint = "fmi3SetDebugLogging")]
    public static Status SetDebugLogging(nint instance) => Session.Call(instance, "fmi3SetDebugLogging", _ => { });

    [UnmanagedCallersOnly(EntryPoint = "fmi3InstantiateCoSimulation")]
    public static nint InstantiateCoSimulation(
        byte* name, byte* token, byte* resources, byte visible, byte loggingOn, byte usesEventMode, byte allowsEarlyReturn,
        uint* intermediateVariables, nuint intermediateCount, nint environment, nint logger)
    {
        string Resources() => usesEventMode == 0
            ? ResourceLocation.ToPath(Text(resources))
            : throw new ArgumentException("this FMU has no event mode");
        return Session.Open(
            "fmi3InstantiateCoSimulation", Resources, Text(token), (status, text) => Log(environment, logger, status, text));
    }

    [UnmanagedCallersOnly(EntryPoint = "fmi3InstantiateModelExchange")]
    public static nint InstantiateModelExchange(
        byte* name, byte* token, byte* resources, byte visible, byte loggingOn, nint environment, nint logger) =>
        RefuseInstance("fmi3InstantiateModelExchange", environment, logger);

    [UnmanagedCallersOnly(EntryPoint = "fmi3InstantiateScheduledExecution")]
    public static nint InstantiateScheduledExecution(
        byte* name, byte* token, byte* resources, byte visible, byte loggingOn, nint environment, nint logger) =>
        RefuseInstance("fmi3InstantiateScheduledExecution", environment, logger);

    [UnmanagedCallersOnly(EntryPoint = "fmi3FreeInstance")]
    public static void FreeInstance(nint instance) => Session.Close(instance);

    [UnmanagedCallersOnly(EntryPoint = "fmi3EnterInitializationMode")]
    public static Status EnterInitializationMode(
        nint instance, byte hasTolerance, double tolerance, double start, byte hasStop, double stop)
    {
        return Session.Call(instance, "fmi3EnterInitializationMode", session =>
        {
            session.Model.Schedule(start, hasStop != 0 ? stop : null);
            session.Model.EnterInitialization();
        });
    }

    [UnmanagedCallersOnly(EntryPoint = "fmi3ExitInitializationMode")]
    public static Status ExitInitializationMode(nint instance) =>
        Session.Call(instance, "fmi3ExitInitializationMode", session => session.Model.ExitInitialization());

    [UnmanagedCallersOnly(EntryPoint = "fmi3Terminate")]
    public static Status Terminate(nint instance) => Session.Call(instance, "fmi3Terminate", session => session.Model.Terminate());

    [UnmanagedCallersOnly(EntryPoint = "fmi3Reset")]
    public static Status Reset(nint instance) => Session.Call(instance, "fmi3Reset", session => session.Model.Reset());

    [UnmanagedCallersOnly(EntryPoint = "fmi3DoStep")]
    public static Status DoStep(
        nint instance, double from, double size, byte keepsNoEarlierState,
        byte* needsEvent, byte* terminates, byte* isEarly, double* reached)
    {
        if (needsEvent is null || terminates is null || isEarly is null || reached is null)
            return Session.Refuse(instance, "fmi3DoStep", "a pointer is null");
        Status status = SharedCalls.DoStep(instance, "fmi3DoStep", from, size);
        *needsEvent = *isEarly = 0;
        *terminates = status == Status.Discard ? (byte)1 : (byte)0;
        *reached = status == Status.Ok ? from + size : Session.Find(instance)?.Model.Time.Seconds ?? from;
        return status == Status.Discard ? Status.Ok : status;
    }

    private static nint RefuseInstance(string function, nint environment, nint logger)
    {
        Log(environment, logger, Status.Error, $"{function}: this FMU supports co-simulation only");
        return 0;
    }

    private static void Log(nint environment, nint logger, Status status, string message)
    {
        if (logger == 0)
            return;
        fixed (byte* category = Terminated(Session.CategoryOf(status)), text = Terminated(message))
            ((delegate* unmanaged<nint, Status, byte*, byte*, void>)logger)(environment, status, category, text);
    }
}
