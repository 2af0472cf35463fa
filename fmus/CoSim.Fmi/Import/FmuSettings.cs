using CoSim.Fmi.Packaging;

namespace CoSim.Fmi.Import;

/// <summary>The keys of an FMU component, or of the <c>swap</c> group that names an FMU.</summary>
internal sealed class FmuSettings
{
    private static readonly string[] s_plainKeys =
        ["fmu", "isolate", "timeout", "tolerance", "log", "step", "enabled", "swap", "parameters", "ports"];

    /// <summary>Reads the keys for a file that has been opened; null stands for one that could not be.</summary>
    public FmuSettings(Settings settings, FmuFile? file, FmiOptions options, StartValues? preset = null)
    {
        (File, Options) = (file, options);
        Settings parameters = settings.Group(
            "parameters", "Start values by the names of the FMU's variables. An array takes a list.", isRequired: false);
        Settings ports = settings.Group(
            "ports", "Other names for variables, each as 'name in the scenario: name in the FMU'.", isRequired: false);
        bool isolates = settings.Flag("isolate", "Runs it in a process of its own. Beside real hardware the default is true.");
        Isolate = options.Isolate ? true : settings.Has("isolate") ? isolates : null;
        Timeout = settings.OptionalNumber(
            "timeout", "s", "How long one call of an isolated FMU may take. Default: 60 s, and 5 s for a step beside real hardware.",
            new Bounds(1e-3, 1e6));
        Tolerance = settings.OptionalNumber("tolerance", "1", "The relative tolerance of its solver. Default: the FMU's.", Bounds.Positive);
        IsLogging = settings.Flag("log", "Switches the FMU's debug logging on, and writes all its messages to NAME.log in the results.");
        if (file is null)
        {
            parameters.Allow([.. parameters.Keys]);
            ports.Allow([.. ports.Keys]);
            return;
        }

        settings.Scope.Problems.Warnings.AddRange(file.Model.Warnings);
        Start = preset ?? new StartValues(file.Model);
        Start.Read(parameters);
        foreach (string port in ports.Keys)
        {
            string name = ports.Text(port, "");
            if (!Renamed.TryAdd(name, port))
                ports.Error(port, $"'{name}' is given the name '{Renamed[name]}' already");
        }

        Ports = ports;
    }

    public FmuFile? File { get; }

    public FmiOptions Options { get; }

    public StartValues? Start { get; }

    /// <summary>The name in the scenario, by the name in the FMU.</summary>
    public Dictionary<string, string> Renamed { get; } = new(StringComparer.Ordinal);

    /// <summary>The group that <see cref="Renamed"/> came from, for messages.</summary>
    public Settings? Ports { get; }

    /// <summary>Null when the run decides.</summary>
    public bool? Isolate { get; }

    public double? Timeout { get; }

    public double? Tolerance { get; }

    public bool IsLogging { get; }

    public static FmuSettings Read(Settings settings, string fileKey, FmiOptions options) =>
        new(settings, settings.File(fileKey, "The .fmu file.", path => Open(path)), options);

    /// <exception cref="InputException">The FMU cannot be read, or cannot be run here.</exception>
    public static FmuFile Open(string path, string? shownPath = null) =>
        new FmuFile(path, shownPath) is var file && file.Obstacle is { } obstacle
        ? throw new InputException(new SourceLocation(file.ShownPath), obstacle)
        : file;

    /// <summary>Where <c>--set component.NAME</c> leads. The names of variables may have dots, so they are not split.</summary>
    public static string[] KeysOf(string name) => name.Split('.', 2) switch
    {
        ["parameters" or "ports", _] and var keys => keys,
        ["swap", var rest] => ["swap", .. rest.Split('.', 2)],
        _ => s_plainKeys.Contains(name) ? [name] : ["parameters", name],
    };
}
