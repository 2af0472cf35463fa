using System.IO.Compression;
using System.Runtime.InteropServices;
using CoSim.Cli.Export;
using CoSim.Components;
using CoSim.Fmi.Export.Model;
using CoSim.Scenarios;

namespace CoSim.Benchmarks;

/// <summary>The size of exported FMUs, and the cost of a step through their C interface beside the same step inside CoSim.</summary>
internal sealed class ExportBenchmark : Benchmark
{
    private delegate nint Instantiate(
        [MarshalAs(UnmanagedType.LPUTF8Str)] string name, int type, [MarshalAs(UnmanagedType.LPUTF8Str)] string guid,
        [MarshalAs(UnmanagedType.LPUTF8Str)] string resources, nint callbacks, int visible, int loggingOn);

    private delegate int Call(nint instance);

    private delegate int Setup(nint instance, int hasTolerance, double tolerance, double start, int hasStop, double stop);

    private delegate int Exchange(nint instance, uint[] references, nuint count, double[] values);

    private delegate int DoStep(nint instance, double from, double size, int keepsNoEarlierState);

    public override string Name => "export";

    public override void Run()
    {
        using var folder = new TempFolder();
        string battery = folder.Write("battery.yaml", $$"""
            time: { step: 1 s, stop: 1 d }
            components:
              pack: { type: battery, cell: '{{Repository.PathOf("scenarios/electric-bus/cell.yaml")}}', series: 270, parallel: 6,
                      power_demand: 500 W }
            """);
        Measure("battery", battery, folder);
        Measure("electric bus", Repository.PathOf("scenarios/electric-bus/scenario.yaml"), folder);
        Measure("railway", Repository.PathOf("scenarios/railway/scenario.yaml"), folder);
    }

    private static void Measure(string name, string path, TempFolder folder)
    {
        string archive = folder.PathOf($"{name}.fmu"), unpacked = folder.PathOf(name);
        ProcessResult export = Tool.Run("export", path, "--fmi", "2", "--out", archive);
        if (export.ExitCode != 0)
            throw export.Error.Contains(LibraryBuilder.NoLinker) ? Needs.Missing(export.Error) : new IOException(export.Error);
        ZipFile.ExtractToDirectory(archive, unpacked);
        string library = Directory.GetFiles(Path.Combine(unpacked, "binaries"), "*", SearchOption.AllDirectories).Single();
        string resources = Path.Combine(unpacked, "resources");
        FmuManifest manifest = FmuManifest.Read(resources);

        Scenario scenario = Scenario.Load(path, BuiltInComponents.CreateCatalogue());
        Scenario withoutMetrics = ScenarioCut.Of(scenario, null, manifest.Schedule);
        double[] seconds = Timing.Best(5, Importer(NativeLibrary.Load(library), resources, manifest), () =>
        {
            using ScenarioRun run = withoutMetrics.Build();
            run.Simulation.IsReported = false;
            run.Run();
        });
        Show($"{name}: the FMU", new FileInfo(archive).Length / 1e6, "MB");
        Show($"{name}: its library, unpacked", new FileInfo(library).Length / 1e6, "MB");
        Show($"{name}: set all inputs, step, get all outputs", 1e6 * seconds[0] / manifest.Schedule.StepCount, "µs");
        Show($"{name}: a step inside CoSim", 1e6 * seconds[1] / manifest.Schedule.StepCount, "µs");
    }

    /// <returns>An action that resets the FMU and runs its default experiment.</returns>
    private static Action Importer(nint library, string resources, FmuManifest manifest)
    {
        T Function<T>(string name) => Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(library, $"fmi2{name}"));
        uint[] References(Role role) =>
            [.. manifest.Variables.Index().Where(v => v.Item.Role == role && v.Item.Kind == VariableKind.Real).Select(v => (uint)v.Index)];

        nint fmu = Function<Instantiate>("Instantiate")("benchmark", 1, manifest.Token, resources, 0, 0, 0);
        (Exchange set, Exchange get) = (Function<Exchange>("SetReal"), Function<Exchange>("GetReal"));
        DoStep doStep = Function<DoStep>("DoStep");
        (uint[] inputs, uint[] outputs) = (References(Role.Input), References(Role.Output));
        double[] given = [.. inputs.Select(input => manifest.Variables[(int)input].Start)], read = new double[outputs.Length];
        (double start, double step, long count) =
            (manifest.Schedule.Start.Seconds, manifest.Schedule.Step.Seconds, manifest.Schedule.StepCount);
        return () =>
        {
            int status = Function<Call>("Reset")(fmu) | Function<Setup>("SetupExperiment")(fmu, 0, 0, start, 1, start + (count * step))
                | Function<Call>("EnterInitializationMode")(fmu) | Function<Call>("ExitInitializationMode")(fmu);
            for (long index = 0; index < count; index++)
            {
                status |= set(fmu, inputs, (nuint)inputs.Length, given) | doStep(fmu, start + (index * step), step, 1)
                    | get(fmu, outputs, (nuint)outputs.Length, read);
            }

            if (status != 0)
                throw new InvalidOperationException("A call on the FMU failed.");
        };
    }
}
