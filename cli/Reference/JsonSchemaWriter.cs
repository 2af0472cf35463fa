using System.Text.Json.Nodes;

namespace CoSim.Cli.Reference;

/// <summary>
/// Turns declared settings into a JSON Schema, for editors to complete and explain keys. It is lenient on purpose: any value may be
/// an expression, any group a file, and any key may come from an include. <c>cosim check</c> is the judge of a file.
/// </summary>
internal static class JsonSchemaWriter
{
    /// <summary>Runs a reader on empty settings, and gives the schema of what it asked for.</summary>
    public static JsonObject Of(Action<Settings> read)
    {
        var scope = new SettingsScope(new InputFiles(), new ProblemList()) { Declarations = [] };
        read(new Settings(new MapNode(), scope, ""));
        return Of(scope.Declarations);
    }

    public static JsonObject Of(IEnumerable<SettingDeclaration> declarations)
    {
        var root = new JsonObject();
        foreach (SettingDeclaration setting in declarations)
        {
            JsonObject schema = setting.Path.Replace("[]", ".[]", StringComparison.Ordinal).Split('.')
                .Aggregate(root, (parent, key) => key switch
            {
                "[]" => Child(parent, "items"),
                "*" => Child(parent, "additionalProperties"),
                _ => Child(Child(parent, "properties"), key),
            });
            Describe(schema, setting);
        }

        return root;
    }

    public static JsonObject Child(JsonObject parent, string key) => (JsonObject)(parent[key] ??= new JsonObject());

    public static JsonArray Texts(params IEnumerable<string> texts) => [.. texts.Select(text => JsonValue.Create(text))];

    private static void Describe(JsonObject schema, SettingDeclaration setting)
    {
        schema["description"] = setting.Description + (setting.Unit.Length > 0 ? $" [{setting.Unit}]" : "");
        if (setting.Default is { Length: > 0 } fallback)
            schema["default"] = setting.Kind == SettingKind.Flag ? fallback == "true" : fallback;
        if (setting.Kind == SettingKind.Choice)
            schema["anyOf"] = new JsonArray(new JsonObject { ["enum"] = Texts(setting.Choices) }, new JsonObject { ["pattern"] = "^=" });
        string[] types = setting.Kind switch
        {
            SettingKind.Number or SettingKind.Integer => ["number", "string"],
            SettingKind.Flag => ["boolean", "string"],
            SettingKind.File => ["string"],
            SettingKind.Curve => ["number", "string", "object"],
            SettingKind.Group or SettingKind.NamedGroups => ["object", "string", "null"],
            SettingKind.Groups => ["array", "object", "string", "null"],
            _ => [],
        };
        if (types.Length > 0)
            schema["type"] = Texts(types);
    }
}
