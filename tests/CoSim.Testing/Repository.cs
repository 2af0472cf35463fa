namespace CoSim.Testing;

/// <summary>Files of this checkout.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.GetFullPath(relative, Root);

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "CoSim.sln"))
            ? folder
            : FindRoot(Path.GetDirectoryName(folder) ?? throw new DirectoryNotFoundException("CoSim.sln is not above the test assembly."));
}
