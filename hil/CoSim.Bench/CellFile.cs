using CoSim.Components.Storage;
using CoSim.Scenarios.Files;

namespace CoSim.Bench;

/// <summary>Reads the file of a battery's or an ultracapacitor's cell outside a scenario.</summary>
internal static class CellFile
{
    /// <exception cref="InputException">The file is no cell file.</exception>
    public static CellModel Read(string path, InputFiles files)
    {
        var problems = new ProblemList();
        MapNode keys = SettingsFile.LoadPart(new ScalarNode(path), files);
        if (keys["components"] is not null || keys["device"] is not null)
            throw new InputException(keys.Location, "expected a cell file, such as 'cosim fit' writes: the keys under a battery's 'cell'");
        var settings = new Settings(keys, new SettingsScope(files, problems), "");
        CellModel cell = settings.Has("capacitance") ? Ultracapacitor.ReadCell(settings) : CellModel.Read(settings);
        settings.Finish();
        return problems.Errors.Count == 0 ? cell : throw new InputException([.. problems.Errors]);
    }
}
