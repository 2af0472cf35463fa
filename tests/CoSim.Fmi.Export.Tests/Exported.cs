using System.IO.Compression;
using System.Xml.Linq;
using CoSim.Components;
using CoSim.Fmi.Export.Model;
using CoSim.Fmi.Export.Packing;
using CoSim.Fmi.Export.Runtime;
using CoSim.Scenarios.Files;

namespace CoSim.Fmi.Export.Tests;

/// <summary>An FMU that was exported and unpacked, without the native library: its code runs in this process instead.</summary>
internal sealed class Exported : IDisposable
{
    /// <summary>A pack of 100 V and 1 Ah with no resistance, on a load that is not exported with it.</summary>
    public const string Pack = """
        parameters:
          strings: 1                # Strings in parallel
          charge: 80 %
          capacity: =strings * 1 Ah
          load: 100 W
          cooled: true
          mode: eco
        time: { step: 1 s, stop: 100 s }
        components:
          source: { type: constant, value: =load }
          pack:
            type: battery
            parallel: =strings
            initial_soc: =charge
            cell: { capacity: 1 Ah, ocv: 100 V, r0: 1e-9 Ohm }
          meter: { type: integrator, initial: 0 J }
        connections: [source.value -> pack.power_demand]
        """;

    private readonly TempFolder _folder = new();
    private readonly FmuManifest _manifest;

    /// <param name="scenario">The text of a scenario, or the path of one in the repository.</param>
    /// <param name="component">The component to export alone.</param>
    /// <param name="version">The FMI version.</param>
    /// <param name="assignments">As for --set.</param>
    public Exported(string scenario, string? component = null, int version = 3, params string[] assignments)
    {
        string path = scenario.EndsWith(".yaml", StringComparison.Ordinal)
            ? Repository.PathOf(scenario)
            : _folder.Write("s.yaml", scenario);
        var plan = new ExportPlan(path, [.. assignments.Select(Assignment.Parse)], component, BuiltInComponents.CreateCatalogue());
        FmuArchiveWriter.Write(plan, version, FmuPlatform.All.ToDictionary(platform => platform, _ => new byte[1]), Archive);
        File.Delete(_folder.PathOf("s.yaml"));
        ZipFile.ExtractToDirectory(Archive, _folder.PathOf("100%25 unpacked"));
        _manifest = FmuManifest.Read(Resources);
    }

    public string Archive => _folder.PathOf("model.fmu");

    public string Resources => _folder.PathOf("100%25 unpacked/resources");

    public string Token => _manifest.Token;

    public XElement Description => XElement.Load(new StringReader(File.ReadAllText(Path.Combine(Resources, "../modelDescription.xml"))));

    public IReadOnlyList<FmuVariable> Variables => _manifest.Variables;

    /// <summary>The value reference of a variable.</summary>
    public uint this[string name] => (uint)Variables.Index().Single(each => each.Item.Name == name).Index;

    public IEnumerable<string> Names(Role role) => Variables.Where(variable => variable.Role == role).Select(variable => variable.Name);

    /// <summary>An instance that is ready to step through the default experiment.</summary>
    public ModelInstance Start(params (string Name, double Value)[] values)
    {
        var instance = new ModelInstance(Resources, _ => { });
        instance.Schedule(_manifest.Schedule.Start.Seconds, _manifest.Schedule.Stop.Seconds);
        instance.EnterInitialization();
        foreach ((string name, double value) in values)
            instance.Set(this[name], Variables[(int)this[name]].Kind, value);
        instance.ExitInitialization();
        return instance;
    }

    public double[] Outputs(ModelInstance instance) =>
        [.. Variables.Index().Where(v => v.Item.Role == Role.Output).Select(v => instance.GetNumber((uint)v.Index, v.Item.Kind))];

    public void Dispose() => _folder.Dispose();
}
