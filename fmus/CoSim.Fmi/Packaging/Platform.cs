using System.Runtime.InteropServices;

namespace CoSim.Fmi.Packaging;

/// <summary>An operating system and processor, and the names that FMI has for them.</summary>
internal sealed record Platform(OSPlatform System, Architecture Processor)
{
    public static Platform Current { get; } = new(
        OperatingSystem.IsWindows() ? OSPlatform.Windows : OperatingSystem.IsMacOS() ? OSPlatform.OSX : OSPlatform.Linux,
        RuntimeInformation.ProcessArchitecture);

    public string Extension => System == OSPlatform.Windows ? ".dll" : System == OSPlatform.OSX ? ".dylib" : ".so";

    /// <summary>The folders under binaries/ that can hold its binary, the likeliest for that version of FMI first.</summary>
    public string[] Folders(int version)
    {
        (string system, string legacy) = System == OSPlatform.Windows ? ("windows", "win64")
            : System == OSPlatform.OSX ? ("darwin", "darwin64")
            : ("linux", "linux64");

        // FMI 2 has no name for Arm: tools borrow that of FMI 3, or put a universal binary into darwin64.
        return Processor switch
        {
            Architecture.X64 => version == 2 ? [legacy, $"x86_64-{system}"] : [$"x86_64-{system}", legacy],
            Architecture.Arm64 => System == OSPlatform.OSX ? ["aarch64-darwin", legacy] : [$"aarch64-{system}"],
            _ => [$"{Processor.ToString().ToLowerInvariant()}-{system}"],
        };
    }
}
