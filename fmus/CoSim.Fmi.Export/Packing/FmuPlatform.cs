using System.Runtime.InteropServices;

namespace CoSim.Fmi.Export.Packing;

/// <summary>A platform, as .NET and each version of FMI name it. Where FMI 2 has no name, that of FMI 3 serves.</summary>
internal sealed record FmuPlatform(string RuntimeId, string Fmi2Name, string Fmi3Name, string Extension)
{
    public static IReadOnlyList<FmuPlatform> All { get; } =
    [
        new("linux-x64", "linux64", "x86_64-linux", ".so"),
        new("linux-arm64", "aarch64-linux", "aarch64-linux", ".so"),
        new("win-x64", "win64", "x86_64-windows", ".dll"),
        new("osx-x64", "darwin64", "x86_64-darwin", ".dylib"),
        new("osx-arm64", "aarch64-darwin", "aarch64-darwin", ".dylib"),
    ];

    /// <summary>The platform of this process; null when FMUs cannot be built for it.</summary>
    public static FmuPlatform? Current { get; } = All.FirstOrDefault(platform => platform.RuntimeId ==
        $"{(OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux")}-"
        + RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant());

    public string Folder(int version) => $"binaries/{(version == 2 ? Fmi2Name : Fmi3Name)}/";
}
