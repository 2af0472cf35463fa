using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace CoSim.Fmi.Native;

/// <summary>Keeps what an FMU prints out of standard output, which carries results.</summary>
internal static partial class NativeOutput
{
    private const int StandardOutput = 1;
    private const int StandardError = 2;

    /// <summary>Sends what native code prints to standard error from now on. <see cref="Console.Out"/> stays where it is.</summary>
    public static void Divert()
    {
        // On Unix the console's stream is a duplicate of the descriptor. On Windows it is the original, which must stay open.
        if (OperatingSystem.IsWindows())
            return;
        Console.Out.Flush();
        _ = Redirect(StandardError, StandardOutput);
    }

    /// <summary>Takes standard output, which is a pipe, for the caller alone.</summary>
    public static Stream Claim()
    {
        if (!OperatingSystem.IsWindows())
        {
            Stream kept = Console.OpenStandardOutput();
            _ = Redirect(StandardError, StandardOutput);
            return kept;
        }

        var handle = new SafeFileHandle(WindowsHandle(WindowsDuplicate(StandardOutput)), ownsHandle: false);
        _ = WindowsRedirect(StandardError, StandardOutput);
        return new FileStream(handle, FileAccess.Write, bufferSize: 0);
    }

    [LibraryImport("libc", EntryPoint = "dup2")]
    private static partial int Redirect(int target, int descriptor);

    [LibraryImport("ucrtbase", EntryPoint = "_dup2")]
    private static partial int WindowsRedirect(int target, int descriptor);

    [LibraryImport("ucrtbase", EntryPoint = "_dup")]
    private static partial int WindowsDuplicate(int descriptor);

    [LibraryImport("ucrtbase", EntryPoint = "_get_osfhandle")]
    private static partial nint WindowsHandle(int descriptor);
}
