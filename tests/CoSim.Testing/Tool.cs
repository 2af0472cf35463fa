namespace CoSim.Testing;

/// <summary>Runs the built <c>cosim</c> tool from the repository's root. A test project that uses it references the cli project.</summary>
public static class Tool
{
    public static string Path { get; } = Repository.PathOf(
        $"cli/bin/{new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name}/net10.0/CoSim.Cli"
        + (OperatingSystem.IsWindows() ? ".exe" : ""));

    public static ProcessResult Run(params IEnumerable<string> arguments) => ChildProcess.Run(Path, arguments);

    public static ChildProcess Start(params IEnumerable<string> arguments) => new(Path, arguments);
}
