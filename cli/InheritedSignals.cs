using System.Runtime.InteropServices;

namespace CoSim.Cli;

/// <summary>
/// A script starts its background jobs with SIGINT ignored, and .NET then installs no handler. Ctrl-C would end the script and leave
/// a device switched on.
/// </summary>
internal static partial class InheritedSignals
{
    private const int SigInt = 2;
    private const nint Default = 0;
    private const nint Ignored = 1;

    /// <summary>Call it before the console is first used, which is when .NET looks.</summary>
    public static void StopIgnoringInterrupts()
    {
        if (!OperatingSystem.IsLinux() && !OperatingSystem.IsMacOS())
            return;

        // Larger than struct sigaction, which begins with the handler on both systems.
        Span<nint> action = stackalloc nint[32];
        if (sigaction(SigInt, 0, action) == 0 && action[0] == Ignored)
            signal(SigInt, Default);
    }

    [LibraryImport("libc")]
    private static partial int sigaction(int number, nint action, Span<nint> previous);

    [LibraryImport("libc")]
    private static partial nint signal(int number, nint handler);
}
