using System.ComponentModel;
using System.Diagnostics;
using CoSim.Fmi.Export.Packing;

namespace CoSim.Cli.Export;

/// <summary>Compiles the tool's own assemblies into the native library, with the .NET SDK and the platform's linker.</summary>
internal static class LibraryBuilder
{
    public const string NoLinker = "the native library for exported FMUs needs a linker, and none was found";

    private static string Remedy =>
        OperatingSystem.IsWindows() ? "Install Visual Studio's \"Desktop development with C++\""
        : OperatingSystem.IsMacOS() ? "Run 'xcode-select --install'"
        : "Install clang or gcc";

    /// <exception cref="IOException">The build is not possible, or failed.</exception>
    public static void Build(IEnumerable<string> assemblies, FmuPlatform platform, string target)
    {
        if (!OperatingSystem.IsWindows() && !IsOnPath("clang") && !IsOnPath("gcc"))
            throw MissingLinker();
        Terminal.Note("Building the native library for exported FMUs. This happens once, and takes about a minute.");

        // Outside any checkout, whose build settings would apply.
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("cosim-library-");
        try
        {
            string lib = scratch.CreateSubdirectory("lib").FullName;
            foreach (string assembly in assemblies)
                File.Copy(assembly, Path.Combine(lib, Path.GetFileName(assembly)));
            using (Stream project = typeof(FmuPlatform).Assembly.GetManifestResourceStream("Library.proj")!)
            using (FileStream file = File.Create(Path.Combine(scratch.FullName, "Library.csproj")))
                project.CopyTo(file);
            Publish(scratch.FullName, platform);
            File.Copy(Path.Combine(scratch.FullName, "out", $"Library{platform.Extension}"), target, overwrite: true);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static void Publish(string folder, FmuPlatform platform)
    {
        string[] arguments = ["publish", "-c", "Release", "-r", platform.RuntimeId, "-o", "out", "-v", "q", "--disable-build-servers"];
        var start = new ProcessStartInfo("dotnet", arguments) { WorkingDirectory = folder, RedirectStandardOutput = true };
        try
        {
            using Process process = Process.Start(start)!;
            string log = process.StandardOutput.ReadToEnd().Trim();
            process.WaitForExit();
            if (process.ExitCode != 0)
            {
                throw log.Contains("Platform linker", StringComparison.Ordinal)
                    ? MissingLinker()
                    : new IOException($"the native library for exported FMUs could not be built:\n{log}");
            }
        }
        catch (Win32Exception exception)
        {
            throw new IOException("building the library for exported FMUs needs the .NET SDK, and 'dotnet' was not found", exception);
        }
    }

    private static IOException MissingLinker() => new($"{NoLinker}. {Remedy}, or use the packaged tool, which carries the library");

    private static bool IsOnPath(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, program)));
}
