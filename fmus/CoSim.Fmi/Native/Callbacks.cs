using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using CoSim.Fmi.Packaging;

namespace CoSim.Fmi.Native;

/// <summary>The functions that one instance calls back: the logger and, for FMI 2, the allocator.</summary>
internal sealed unsafe class Callbacks : IDisposable
{
    private static readonly ConcurrentDictionary<nint, Callbacks> s_living = new();
    private readonly string _name;
    private readonly IFmuLog _log;

    public Callbacks(string instanceName, IFmuLog log)
    {
        (_name, _log) = (instanceName, log);
        nint* table = (nint*)NativeMemory.AllocZeroed(5, (nuint)sizeof(nint));
        table[0] = (nint)(delegate* unmanaged<nint, nint, FmiStatus, nint, nint,
            long, long, long, long, long, long, long, long, long, long, long, long,
            long, long, long, long, long, long, long, long, long, long, long, long,
            double, double, double, double, double, double, double, double, void>)&LogVariadic;
        table[1] = (nint)(delegate* unmanaged<nuint, nuint, void*>)&Allocate;
        table[2] = (nint)(delegate* unmanaged<void*, void>)&Free;
        table[4] = Address = (nint)table;
        s_living[Address] = this;
    }

    public static nint Fmi3Logger => (nint)(delegate* unmanaged<nint, FmiStatus, nint, nint, void>)&Log;

    /// <summary>The fmi2CallbackFunctions, whose address also serves as the instance's environment in both versions.</summary>
    public nint Address { get; }

    public void Dispose()
    {
        if (s_living.TryRemove(KeyValuePair.Create(Address, this)))
            NativeMemory.Free((void*)Address);
    }

    [UnmanagedCallersOnly]
    private static void Log(nint environment, FmiStatus status, nint category, nint message) =>
        Deliver(environment, 0, status, () => Marshal.PtrToStringUTF8(message) ?? "");

    // .NET cannot declare a variadic function. This one declares every register and enough of the stack instead, and
    // VariadicArguments knows where each platform puts what.
    [UnmanagedCallersOnly]
    private static void LogVariadic(
        nint environment, nint instanceName, FmiStatus status, nint category, nint format,
        long w0, long w1, long w2, long w3, long w4, long w5, long w6, long w7, long w8, long w9, long w10, long w11,
        long w12, long w13, long w14, long w15, long w16, long w17, long w18, long w19, long w20, long w21, long w22, long w23,
        double f0, double f1, double f2, double f3, double f4, double f5, double f6, double f7)
    {
        var arguments = new VariadicArguments(
            Platform.Current,
            [w0, w1, w2, w3, w4, w5, w6, w7, w8, w9, w10, w11, w12, w13, w14, w15, w16, w17, w18, w19, w20, w21, w22, w23],
            [f0, f1, f2, f3, f4, f5, f6, f7]);
        Deliver(environment, instanceName, status, () => Printf.Format(Marshal.PtrToStringUTF8(format) ?? "", arguments));
    }

    private static void Deliver(nint environment, nint instanceName, FmiStatus status, Func<string> message)
    {
        try
        {
            // Some FMUs pass their own instance where the environment belongs.
            Callbacks? target = s_living.GetValueOrDefault(environment)
                ?? s_living.Values.FirstOrDefault(living => living._name == Marshal.PtrToStringUTF8(instanceName));
            target?._log.Write(status, message());
        }
        catch (Exception)
        {
            // An exception that reached the FMU's code would end the process, and a lost message is the lesser harm.
        }
    }

    [UnmanagedCallersOnly]
    private static void* Allocate(nuint count, nuint size)
    {
        try
        {
            return NativeMemory.AllocZeroed(count, size);
        }
        catch (OutOfMemoryException)
        {
            return null;
        }
    }

    [UnmanagedCallersOnly]
    private static void Free(void* memory) => NativeMemory.Free(memory);
}
