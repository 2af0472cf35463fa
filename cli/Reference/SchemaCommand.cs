using System.CommandLine;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using CoSim.Components.Storage;
using CoSim.Hil.Benches;
using CoSim.Hil.Devices;
using CoSim.Optimization;
using CoSim.Optimization.Reading;
using CoSim.Scenarios;
using CoSim.Scenarios.Building;
using static CoSim.Cli.Reference.JsonSchemaWriter;

namespace CoSim.Cli.Reference;

internal static class SchemaCommand
{
    private static readonly string[] s_kinds = ["scenario", "study", "bench", "cell", "profile"];
    private static readonly Argument<string> s_kind = new("KIND") { Description = string.Join(", ", s_kinds) + "." };

    public static Command Create()
    {
        var command = new Command("schema", "Prints the JSON Schema of a kind of YAML file, for editors.") { s_kind };
        command.SetAction(Execute);
        return command;
    }

    private static int Execute(ParseResult parsed)
    {
        string kind = parsed.GetRequiredValue(s_kind);
        JsonObject schema = kind switch
        {
            "scenario" => OfScenario(Toolbox.CreateCatalogue(new RunRequest("", []))),
            "study" => Of(ReadStudy),
            "bench" => Of(keys => _ = new BenchFile(keys)),
            "cell" => Of(keys => CellModel.Read(keys)),
            "profile" => Of(keys => DeviceProfile.Read(keys)),
            _ => throw new InputException(default, $"unknown kind '{kind}'{Suggestion.For(kind, s_kinds)}"),
        };
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", $"CoSim {kind} file");
        Child(schema, "properties")
            .Insert(0, "format", new JsonObject { ["description"] = "The version of the file format.", ["const"] = 1 });
        Child(schema, "properties")["include"] = new JsonObject { ["description"] = "Files whose keys this one adds to and replaces." };
        Console.Out.WriteLine(
            schema.ToJsonString(new JsonSerializerOptions { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }));
        return ExitCode.Done;
    }

    private static void ReadStudy(Settings keys)
    {
        StudyPlan.ReadKeys(keys, "");
        StudyPlan.ReadRepeat(keys);
        SearchReader.ReadKeys(keys, []);
    }

    private static JsonObject OfScenario(ComponentCatalogue catalogue)
    {
        JsonObject schema = Of(ScenarioBuilder.Describe(catalogue));
        JsonObject component = Of(keys => PartReader.ReadCommon(keys));
        Child(component, "properties")["type"] = new JsonObject
        {
            ["description"] = "The kind of component; a scenario's own assemblies add more.",
            ["examples"] =
                Texts(catalogue.Types.Where(type => !type.IsSelectedByKey).Select(type => type.Name).Order(StringComparer.Ordinal)),
        };
        component["allOf"] = new JsonArray([.. catalogue.Types.OrderBy(type => type.Name, StringComparer.Ordinal).Select(OfType)]);
        Child(Child(schema, "properties"), "components")["additionalProperties"] = component;
        Child(Child(schema, "properties"), "connections")["items"] = Of(keys => Wire.ReadKeys(keys));
        return schema;
    }

    private static JsonObject OfType(ComponentType type)
    {
        (IReadOnlyList<SettingDeclaration> settings, Component sample) = type.Describe();
        JsonObject keys = Of(settings);
        keys.Insert(0, "description", type.Description);
        foreach (Input input in sample.Inputs)
        {
            Child(keys, "properties")
                .TryAdd(input.Name, new JsonObject { ["description"] = $"A constant for the input: {input.Description}" });
        }

        var selected = new JsonObject { ["required"] = Texts(type.IsSelectedByKey ? type.Name : "type") };
        if (!type.IsSelectedByKey)
            selected["properties"] = new JsonObject { ["type"] = new JsonObject { ["const"] = type.Name } };
        return new JsonObject { ["if"] = selected, ["then"] = keys };
    }
}
