using System.Text.Json.Nodes;
using CoSim.Bench;
using CoSim.Hil.Benches;
using CoSim.Hil.Devices;
using CoSim.Scenarios.Files;

namespace CoSim.Cli.Commands;

/// <summary><c>cosim check</c> for the files that a scenario refers to. It opens no link.</summary>
internal static class PartCheck
{
    public static int Execute(FileKind kind, RunRequest request, bool asJson)
    {
        string name = kind.ToString().ToLowerInvariant();
        if (request.Assignments.Count > 0)
            throw new InputException(new SourceLocation(request.File), $"a {name} file is checked as it stands; leave out the options");

        string[][] facts = Read(kind, request.File);
        if (asJson)
        {
            Console.Out.WriteLine(new JsonObject { ["status"] = "valid", ["kind"] = name });
            return ExitCode.Done;
        }

        Terminal.Line($"{request.File}: a valid {name} file");
        Terminal.Table(facts);
        return ExitCode.Done;
    }

    private static string[][] Read(FileKind kind, string path)
    {
        if (kind == FileKind.Bench)
        {
            BenchFile bench = BenchFile.Load(path);
            return [["device", bench.Profile.Description], ["link", bench.Link.ToString()], ["limits", bench.Limits.ToString()]];
        }

        if (kind == FileKind.Profile)
            return [["device", DeviceProfile.Parse(SettingsFile.LoadPart(new ScalarNode(path), new InputFiles())).Description]];
        CellFile.Read(path, new InputFiles());
        return [];
    }
}
