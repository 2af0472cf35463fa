using CoSim.Testing.Fmus;

namespace CoSim.Benchmarks.Fmi;

/// <summary>The FMUs and programs from outside that environment variables point to. docs/fmi.md lists the variables.</summary>
internal static class Peers
{
    public static string? Python => Variable("COSIM_FMPY_PYTHON");

    public static string? Fmusim => Variable("COSIM_FMUSIM");

    public static string? LibcosimChain => Variable("COSIM_LIBCOSIM_CHAIN");

    /// <summary>A Reference FMU for FMI 2.0; without those, the tests' own FMU.</summary>
    public static string Fmu(string model, TempFolder folder) => Variable("COSIM_REFERENCE_FMUS") is { } references
        ? Path.Combine(references, "2.0", model + ".fmu")
        : new MirrorFmu(2) { CompilerOptions = ["-O2"] }.That("canGetAndSetFMUstate").WriteTo(folder);

    /// <returns>What the program printed.</returns>
    public static string Run(string program, params IEnumerable<string> arguments) => ChildProcess.Run(program, arguments) switch
    {
        { ExitCode: 0 } result => result.Output,
        var failed => throw new InvalidOperationException($"{program} failed: {failed.Error}"),
    };

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
