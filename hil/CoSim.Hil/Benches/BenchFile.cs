using CoSim.Components.Storage;
using CoSim.Hil.Devices;
using CoSim.Hil.Links;
using CoSim.Hil.Safety;
using CoSim.Hil.StandIns;
using CoSim.Scenarios.Expressions;

namespace CoSim.Hil.Benches;

/// <summary>
/// A bench file: the device, its link, what is under test and its limits. Reading it touches nothing outside the process.
/// </summary>
internal sealed class BenchFile
{
    private static readonly string[] s_keys = ["device", "link", "under_test", "scale", "limits", "timing", "shadow", "standin"];
    private readonly DeviceProfile? _profile;

    public BenchFile(Settings keys)
    {
        Keys = keys;
        keys.Allow("name", "description");
        _profile = DeviceProfile.Find(keys);
        Link = LinkSettings.Read(keys);
        Settings tested = UnderTestKeys = keys.Group("under_test", "The cell or module on a cycler's terminals.", isRequired: false);
        CellCapacity = tested.OptionalNumber("capacity", "Ah", "The capacity of one cell. A real cycler needs it.", Bounds.Positive);
        InitialSoc =
            tested.OptionalNumber("initial_soc", "%", "The state of charge at the start. A real cycler needs it.", Bounds.Fraction);
        Series = tested.Integer("series", "Cells in series.", min: 1, fallback: 1);
        Parallel = tested.Integer("parallel", "Cells in parallel.", min: 1, fallback: 1);
        Settings scale =
            keys.Group("scale", "Simulated values over measured ones, in place of those from the cell counts.", isRequired: false);
        VoltageScale = scale.OptionalNumber("voltage", "1", "The simulated voltage over the measured one.", Bounds.Positive);
        CurrentScale = scale.OptionalNumber("current", "1", "The simulated current over the measured one.", Bounds.Positive);
        Limits = Limits.Read(
            keys.Group("limits", "Give min_voltage, max_voltage, max_charge_current and max_discharge_current of what is under test."));
        Settings timing = keys.Group("timing", "The times that bound how long a fault can last.", isRequired: false);
        Timing = BenchTiming.Read(timing, _profile);
        (HasShadow, ShadowCell) = ReadShadow(keys);
        StandIn = StandInSettings.Read(keys.Group("standin", "The software device. A real link ignores it.", isRequired: false));
        if (keys.HasErrors)
            return;

        if (Limits.WatchesTemperature && !Profile.CanMeasureTemperature)
        {
            keys.Error(
                "limits", "a temperature limit is set, but this profile measures no temperature; add a query to it, or remove the limit");
        }

        if (Profile is EverestProfile && Link is SerialSettings or TcpSettings)
            keys.Error("link", "EVerest's API needs an MQTT link");
        if (Profile is EverestProfile && Link.IsReal && !timing.Has("watchdog"))
        {
            timing.Error(
                "watchdog", "EVerest's API cannot set a watchdog, so state the time in which this supply switches off without a heartbeat");
        }
    }

    public Settings Keys { get; }

    public Settings UnderTestKeys { get; }

    /// <summary>Null only after a mistake in the file.</summary>
    public DeviceProfile Profile => _profile!;

    public LinkSettings Link { get; }

    public double? CellCapacity { get; }

    public double? InitialSoc { get; }

    public int Series { get; }

    public int Parallel { get; }

    public double? VoltageScale { get; }

    public double? CurrentScale { get; }

    public Limits Limits { get; }

    public BenchTiming Timing { get; }

    public bool HasShadow { get; }

    /// <summary>The shadow's own cell, when it is not the replaced one.</summary>
    public CellModel? ShadowCell { get; }

    public StandInSettings StandIn { get; }

    /// <summary>Reads a file on its own.</summary>
    /// <exception cref="InputException">It lists every mistake.</exception>
    public static BenchFile Load(string path)
    {
        var scope = ExpressionScope.Plain(new InputFiles(), new ProblemList());
        var bench = new BenchFile(new Settings(scope.LoadGroup(new ScalarNode(path)), scope, ""));
        bench.Keys.Finish();
        scope.Problems.ThrowIfErrors();
        return bench;
    }

    /// <summary>Reads the file that a component's <c>swap</c> names. Keys beside <c>file</c> replace the file's own.</summary>
    public static BenchFile Load(Settings swap)
    {
        MapNode keys = swap.Scope.LoadGroup(new ScalarNode(swap.Text("file", "The bench file."), swap.LocationOf("file")));
        foreach (string key in s_keys)
        {
            if (swap.Raw(key, "") is { } value)
                (keys = keys.Copy()).Set(key, Overlay(keys[key], value));
        }

        return new BenchFile(new Settings(keys, swap.Scope, ""));
    }

    private static Node Overlay(Node? below, Node above)
    {
        if (below is not MapNode old || above is not MapNode changes)
            return above;
        MapNode merged = old.Copy();
        foreach ((string key, MapEntry entry) in changes.Entries)
            merged.Set(key, Overlay(old[key], entry.Value));
        return merged;
    }

    private static (bool, CellModel?) ReadShadow(Settings keys) =>
        keys.Any("shadow", "True runs the replaced cell model on the measured current; a cell file runs that model.") switch
        {
            null => (false, null),
            ScalarNode { AsFlag: { } flag } => (flag, null),
            Node cell => (true, CellModel.Read(keys.ToGroup("shadow", cell))),
        };
}
