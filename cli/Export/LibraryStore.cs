using System.Reflection;
using System.Security.Cryptography;
using CoSim.Fmi.Export.Packing;

namespace CoSim.Cli.Export;

/// <summary>
/// Keeps the native library beside the tool, under a name that depends on the code in it. The packaged tool comes with it; a
/// checkout builds it when it is first needed, and again after the code has changed.
/// </summary>
internal static class LibraryStore
{
    public static FmuPlatform Platform => FmuPlatform.Current ?? throw new IOException("FMUs cannot be exported on this platform");

    /// <returns>The path of the library for this platform.</returns>
    /// <exception cref="IOException">It is not there and cannot be built.</exception>
    public static string FindOrBuild()
    {
        Assembly[] assemblies = [.. Closure(typeof(FmuPlatform).Assembly, []).OrderBy(each => each.FullName, StringComparer.Ordinal)];
        byte[] hash = SHA256.HashData([.. assemblies.SelectMany(assembly => assembly.ManifestModule.ModuleVersionId.ToByteArray())]);
        string folder = Path.Combine(AppContext.BaseDirectory, "fmu-library");
        string path = Path.Combine(folder, $"{Platform.RuntimeId}-{Convert.ToHexStringLower(hash, 0, 8)}{Platform.Extension}");
        if (File.Exists(path))
            return path;

        Directory.CreateDirectory(folder);
        using FileStream turn = WaitForTurn(Path.Combine(folder, "build.lock"));
        if (File.Exists(path))
            return path;
        LibraryBuilder.Build(assemblies.Select(assembly => assembly.Location), Platform, path + ".partial");
        Array.ForEach(Directory.GetFiles(folder, $"{Platform.RuntimeId}-*{Platform.Extension}"), File.Delete);
        File.Move(path + ".partial", path);
        return path;
    }

    // The assemblies that came with the tool; those of .NET itself come with the compiler.
    private static HashSet<Assembly> Closure(Assembly assembly, HashSet<Assembly> found)
    {
        foreach (AssemblyName used in found.Add(assembly) ? assembly.GetReferencedAssemblies() : [])
        {
            if (File.Exists(Path.Combine(AppContext.BaseDirectory, $"{used.Name}.dll")))
                Closure(Assembly.Load(used), found);
        }

        return found;
    }

    // Exports that start together wait for one build.
    private static FileStream WaitForTurn(string path)
    {
        for (DateTime deadline = DateTime.UtcNow.AddMinutes(20); ; Thread.Sleep(250))
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException) when (File.Exists(path) && DateTime.UtcNow < deadline)
            {
            }
        }
    }
}
