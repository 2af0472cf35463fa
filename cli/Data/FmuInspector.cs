using System.Text.Json.Nodes;
using CoSim.Fmi.Description;
using CoSim.Fmi.Packaging;

namespace CoSim.Cli.Data;

internal static class FmuInspector
{
    private const int MostStartValuesShown = 9;

    public static Inspection? Inspect(InspectedFile file)
    {
        if (file.Extension is ".ssp" or ".ssd")
            throw new InputException(new SourceLocation(file.Path), "this is a system; 'cosim check' shows its components and their order");
        return file.Extension == ".fmu" ? Describe(new FmuFile(file.Path)) : null;
    }

    private static Inspection Describe(FmuFile fmu)
    {
        ModelDescription model = fmu.Model;
        Inspection found = new Inspection("fmu").Add("model_name", "Model", model.ModelName);
        if (model.Description.Length > 0)
            found.Add("description", "Description", model.Description);
        found.Add("fmi_version", "FMI version", model.FmiVersion).Add("generation_tool", "Exported by", model.Tool);
        AddList("interfaces", "Interfaces", model.Interfaces);
        AddList("platforms", "Platforms", fmu.Platforms);
        AddList("capabilities", "Capabilities", model.Capabilities);
        found.Add("can_run", "Runs here", JsonValue.Create(fmu.Obstacle is null), fmu.Obstacle is null ? "yes" : "no");
        AddTime("start_s", "Default start", model.Experiment.Start);
        AddTime("stop_s", "Default stop", model.Experiment.Stop);
        AddTime("step_s", "Default step", model.Experiment.Step);
        AddTime("internal_step_s", "Fixed internal step", model.InternalStep);
        found.AddTable(
            "variables",
            "Variables",
            ["name", "causality", "variability", "type", "unit", "start", "description"],
            model.Variables.OrderBy(variable => variable.Causality is Causality.Local or Causality.Independent).SelectMany(
                variable => variable.Aliases.Select(alias => Row(model, variable, alias, $"Alias of {variable.Name}"))
                    .Prepend(Row(model, variable, variable.Name, variable.Description))));
        return (fmu.Obstacle is { } obstacle ? found.Warn(obstacle) : found).Warn(model.Warnings);

        void AddList(string key, string label, IReadOnlyList<string> items) => found.Add(
            key, label, new JsonArray([.. items.Select(item => JsonValue.Create(item))]), string.Join(", ", items.DefaultIfEmpty("none")));

        void AddTime(string key, string label, double? seconds)
        {
            if (seconds is not null)
                found.Add(key, label, new Quantity(seconds.Value, "s"));
        }
    }

    private static string[] Row(ModelDescription model, ModelVariable variable, string name, string description)
    {
        static string CamelCase(Enum word) => System.Text.Json.JsonNamingPolicy.CamelCase.ConvertName(word.ToString());
        IEnumerable<string> sizes = variable.Dimensions.Select(size =>
            (size.IsReference ? model.AliasSets[(FmiType.UInt64, size.Value)].FirstOrDefault()?.Name : null) ?? $"{size.Value}");
        return
        [
            name,
            CamelCase(variable.Causality),
            CamelCase(variable.Variability),
            variable.TypeName + (variable.Dimensions.Count > 0 ? $"[{string.Join(',', sizes)}]" : ""),
            variable.UnitName,
            string.Join(' ', variable.Start.Take(MostStartValuesShown).Select(variable.TextOf))
                + (variable.Start.Count > MostStartValuesShown ? " ..." : ""),
            description.ReplaceLineEndings(" "),
        ];
    }
}
