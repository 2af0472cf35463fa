using System.Runtime.InteropServices;
using CoSim.Hil.Links;
using CoSim.Hil.RealTime;

namespace CoSim.Hil.StandIns;

/// <summary>The device's end of a new Linux pseudo-terminal. A controller opens <see cref="Path"/> as it would a serial port.</summary>
internal sealed partial class PseudoTerminal : LineLink
{
    // O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC
    private const int OpenFlags = 0x2 | 0x100 | 0x800 | 0x80000;
    private const nuint AllowSharing = 0x540D;
    private const short Readable = 1;

    private int _master;
    private int _slave = -1;
    private long _lastTraffic;

    /// <exception cref="LinkException">The system has none to give.</exception>
    public PseudoTerminal()
        : base("\n")
    {
        if (!OperatingSystem.IsLinux())
            throw new LinkException("pseudo-terminals need Linux; use 'link: standin', TCP, MQTT, or a pair of serial ports");
        byte[] name = new byte[128], modes = new byte[256];
        _master = posix_openpt(OpenFlags);
        bool isMade = _master >= 0 && grantpt(_master) == 0 && unlockpt(_master) == 0 && ptsname_r(_master, name, (nuint)name.Length) == 0;

        // The other end stays open here too, so that this one is not hung up between two controllers.
        if (!isMade || (_slave = open(name, OpenFlags)) < 0 || tcgetattr(_slave, modes) != 0)
        {
            string cause = Marshal.GetLastPInvokeErrorMessage();
            Dispose();
            throw new LinkException($"cannot make a pseudo-terminal: {cause}");
        }

        cfmakeraw(modes);
        _ = tcsetattr(_slave, 0, modes);
        Path = System.Text.Encoding.ASCII.GetString(name.AsSpan(0, Array.IndexOf(name, (byte)0)));
    }

    public string Path { get; }

    /// <summary>A second name that ends with this process, whereas the system gives <see cref="Path"/> to the next terminal.</summary>
    public string ProcessPath => Invariant($"/proc/{Environment.ProcessId}/fd/{_slave}");

    public override void Dispose()
    {
        foreach (int descriptor in (int[])[Interlocked.Exchange(ref _slave, -1), Interlocked.Exchange(ref _master, -1)])
            _ = descriptor < 0 ? 0 : close(descriptor);
    }

    protected override int Read(byte[] buffer, double seconds)
    {
        var request = new PollRequest { Descriptor = _master, Events = Readable };
        if (poll(ref request, 1, WallClock.Milliseconds(seconds)) > 0 && read(_master, buffer, (nuint)buffer.Length) is > 0 and var count)
        {
            _lastTraffic = Environment.TickCount64;
            return (int)count;
        }

        // A controller that was killed leaves the port marked as its own.
        if (Environment.TickCount64 - _lastTraffic > 1000)
            _ = ioctl(_slave, AllowSharing, 0);
        return 0;
    }

    // As on a wire, what nobody reads is lost rather than waited for.
    protected override void Write(byte[] bytes) => _ = write(_master, bytes, (nuint)bytes.Length);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int posix_openpt(int flags);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int grantpt(int descriptor);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int unlockpt(int descriptor);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int ptsname_r(int descriptor, [Out] byte[] name, nuint length);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int open([In] byte[] path, int flags);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int tcgetattr(int descriptor, [Out] byte[] modes);

    [LibraryImport("libc")]
    private static partial void cfmakeraw([In, Out] byte[] modes);

    [LibraryImport("libc")]
    private static partial int tcsetattr(int descriptor, int when, [In] byte[] modes);

    [LibraryImport("libc")]
    private static partial int ioctl(int descriptor, nuint request, nint argument);

    [LibraryImport("libc")]
    private static partial int poll(ref PollRequest request, nuint count, int milliseconds);

    [LibraryImport("libc")]
    private static partial nint read(int descriptor, [Out] byte[] buffer, nuint count);

    [LibraryImport("libc")]
    private static partial nint write(int descriptor, [In] byte[] buffer, nuint count);

    [LibraryImport("libc")]
    private static partial int close(int descriptor);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Events;
        public short Happened;
    }
}
