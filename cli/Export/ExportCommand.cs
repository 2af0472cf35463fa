using System.CommandLine;
using CoSim.Fmi.Export.Model;
using CoSim.Fmi.Export.Packing;

namespace CoSim.Cli.Export;

internal static class ExportCommand
{
    private static readonly Argument<string> s_file = new("SCENARIO") { Description = "A scenario file." };

    private static readonly Option<int> s_version =
        new("--fmi") { Description = "The version of FMI.", HelpName = "2|3", DefaultValueFactory = _ => 2 };

    private static readonly Option<string?> s_out =
        new("--out") { Description = "The FMU to write. Default: one named after the scenario or component.", HelpName = "X.fmu" };

    private static readonly Option<string?> s_component =
        new("--component") { Description = "Exports this component alone, with all its ports.", HelpName = "NAME" };

    private static readonly Option<string[]> s_binaries = new("--binaries-from")
    {
        Description = "Adds the binaries of an FMU that this version exported on another platform. May be repeated.",
        HelpName = "FMU",
    };

    public static Command Create()
    {
        var command = new Command("export", "Exports a scenario, or one component of it, as an FMU that needs no .NET.")
        {
            s_file, s_version, s_out, s_component, CommonOptions.Set, s_binaries, CommonOptions.Force,
        };
        command.SetAction(Execute);
        return command;
    }

    /// <summary>Lets <c>dotnet pack</c> build the library that the package carries.</summary>
    public static Command CreateLibraryCommand()
    {
        var command = new Command("export-library", "Builds the native library of exported FMUs.") { Hidden = true };
        command.SetAction(_ => Terminal.Line(LibraryStore.FindOrBuild()));
        return command;
    }

    private static int Execute(ParseResult parsed)
    {
        int version = parsed.GetValue(s_version);
        if (version is not (2 or 3))
            throw new InputException(new SourceLocation(null) { Option = "--fmi" }, "expected 2 or 3");
        var request = new RunRequest(parsed.GetRequiredValue(s_file), CommonOptions.Assignments(parsed));
        string? component = parsed.GetValue(s_component);
        var plan = new ExportPlan(request.File, request.Assignments, component, Toolbox.CreateCatalogue(request));
        foreach (InputProblem warning in plan.Warnings)
            Terminal.Warn(warning.ToString());

        string path = parsed.GetValue(s_out) ?? $"{component ?? CommonOptions.ResultStem(request.File)}.fmu";
        Prepare(path, parsed.GetValue(CommonOptions.Force));
        Dictionary<FmuPlatform, byte[]> libraries = [];
        foreach ((FmuPlatform platform, byte[] library) in (parsed.GetValue(s_binaries) ?? []).SelectMany(FmuArchiveWriter.LibrariesOf))
            libraries[platform] = library;
        if (!libraries.ContainsKey(LibraryStore.Platform))
            libraries[LibraryStore.Platform] = File.ReadAllBytes(LibraryStore.FindOrBuild());
        FmuArchiveWriter.Write(plan, version, libraries, path);

        int Count(Role role) => plan.Manifest.Variables.Count(variable => variable.Role == role);
        string platforms = string.Join(", ", libraries.Keys.Select(platform => platform.Fmi3Name).Order(StringComparer.Ordinal));
        Terminal.Line($"{path}: FMI {version}.0 co-simulation for {platforms}, {new FileInfo(path).Length / 1e6:F1} MB");
        Terminal.Line($"  parameters: {Count(Role.Parameter)}, inputs: {Count(Role.Input)}, outputs: {Count(Role.Output)}");
        return ExitCode.Done;
    }

    // An earlier export can be made again; any other file might be the only copy.
    private static void Prepare(string path, bool mayReplace)
    {
        var location = new SourceLocation(null) { Option = $"--out {path}" };
        if (!path.EndsWith(".fmu", StringComparison.OrdinalIgnoreCase) || Directory.Exists(path))
            throw new InputException(location, "expected the name of a file that ends in .fmu");
        try
        {
            if (!mayReplace && File.Exists(path) && FmuArchiveWriter.ToolOf(path)?.StartsWith("CoSim ", StringComparison.Ordinal) != true)
                throw new InputException(location, "this file exists and is no earlier export; name another, or add --force to replace it");
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(location, $"cannot write here: {exception.Message}");
        }
    }
}
