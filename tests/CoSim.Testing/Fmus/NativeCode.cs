using System.Collections.Concurrent;
using System.Globalization;

namespace CoSim.Testing.Fmus;

/// <summary>Compiles the repository's C sources for tests and benchmarks, once per process. It needs Linux and gcc.</summary>
public static class NativeCode
{
    private static readonly ConcurrentDictionary<string, Lazy<string>> s_built = new(StringComparer.Ordinal);
    private static readonly Lazy<TempFolder> s_folder = new(CreateFolder);
    private static int s_count;

    /// <summary>The path of a shared library made from a source file of the repository.</summary>
    public static string Library(string source, params string[] options) => Once(string.Join(' ', [source, .. options]), folder =>
    {
        string library = Path.Combine(folder, Path.GetFileNameWithoutExtension(source) + ".so");
        Run(Needs.Program("gcc"), ["-shared", "-fPIC", Repository.PathOf(source), "-o", library, .. options, "-lm"]);
        return library;
    });

    /// <summary>The path of an example FMU, such as <c>battery-fmi2.fmu</c>, built with the documented command.</summary>
    public static string ExampleFmu(string name) => Path.Combine(Once("examples", BuildExamples), name);

    /// <summary>Puts all example FMUs into a folder, such as a copy of scenarios/fmu-controller.</summary>
    public static void CopyExampleFmus(string folder)
    {
        foreach (string fmu in Directory.GetFiles(ExampleFmu("")))
            File.Copy(fmu, Path.Combine(folder, Path.GetFileName(fmu)), overwrite: true);
    }

    private static string BuildExamples(string folder)
    {
        Needs.Program("zip");
        Run("env", [$"CC={Needs.Program("gcc")}", "sh", Repository.PathOf("fmus/examples/build.sh"), folder]);
        return folder;
    }

    private static string Once(string key, Func<string, string> build)
    {
        Needs.Linux();
        string NewFolder() => s_folder.Value.PathOf(Interlocked.Increment(ref s_count).ToString(CultureInfo.InvariantCulture));
        return s_built.GetOrAdd(key, _ => new Lazy<string>(() => build(Directory.CreateDirectory(NewFolder()).FullName))).Value;
    }

    private static TempFolder CreateFolder()
    {
        var folder = new TempFolder();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Dispose();
        return folder;
    }

    private static void Run(string program, string[] arguments)
    {
        if (ChildProcess.Run(program, arguments) is { ExitCode: not 0 } failed)
            throw new InvalidOperationException($"The C sources do not build:\n{failed.Error}");
    }
}
