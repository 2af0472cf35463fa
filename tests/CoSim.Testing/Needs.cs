using NUnit.Framework;

namespace CoSim.Testing;

/// <summary>
/// What some tests need from outside. Without it a test is skipped with the reason, or fails where COSIM_NO_SKIPS is set.
/// </summary>
public static class Needs
{
    /// <summary>The path of a public data file below the folder that COSIM_DATA names.</summary>
    public static string Data(string relative) =>
        Environment.GetEnvironmentVariable("COSIM_DATA") is { Length: > 0 } folder
            ? Path.GetFullPath(relative, Path.GetFullPath(folder))
            : throw Missing("COSIM_DATA does not name the folder of public data files");

    /// <summary>The path of a program that is installed.</summary>
    public static string Program(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Append("/usr/sbin")
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists) ?? throw Missing($"{name} is not installed");

    public static void Programs(params string[] names) => Array.ForEach(names, name => Program(name));

    public static void Linux()
    {
        if (!OperatingSystem.IsLinux())
            throw Missing("this test needs Linux");
    }

    /// <summary>The exception to throw when something else is lacking.</summary>
    public static Exception Missing(string reason) =>
        Environment.GetEnvironmentVariable("COSIM_NO_SKIPS") is { Length: > 0 }
            ? new InvalidOperationException(reason)
            : new IgnoreException(reason);
}
