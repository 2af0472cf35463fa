using System.Text.Json;

namespace CoSim.Fmi.Export.Model;

/// <summary>What the generic library needs to know beside the scenario's files. It is <c>resources/export.json</c>.</summary>
/// <param name="Component">The one component that was exported; null for the whole scenario.</param>
/// <param name="Schedule">The default experiment.</param>
/// <param name="Variables">The FMU's variables, by value reference.</param>
internal sealed record FmuManifest(string? Component, RunSchedule Schedule, IReadOnlyList<FmuVariable> Variables)
{
    public const string FileName = "export.json";

    /// <summary>The GUID of FMI 2, and the instantiation token of FMI 3.</summary>
    public string Token { get; init; } = "";

    /// <summary>A library reads only what its own version wrote.</summary>
    public static string Version { get; } = typeof(FmuManifest).Assembly.GetName().Version!.ToString(3);

    public static FmuManifest Read(string folder)
    {
        using JsonDocument document = JsonDocument.Parse(File.ReadAllBytes(Path.Combine(folder, FileName)));
        JsonElement root = document.RootElement;
        if (root.GetProperty("version").GetString() is var version && version != Version)
            throw new InvalidDataException($"the resources are from CoSim {version}, and the library from {Version}");
        SimTime Time(string name) => new(root.GetProperty(name).GetInt64());
        return new FmuManifest(
            root.GetProperty("component").GetString(),
            new RunSchedule(Time("step_ns"), Time("stop_ns")) { Start = Time("start_ns") },
            [.. root.GetProperty("variables").EnumerateArray().Select(ReadVariable)])
        {
            Token = root.GetProperty("token").GetString()!,
        };
    }

    public byte[] ToBytes()
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            json.WriteString("version", Version);
            json.WriteString("token", Token);
            json.WriteString("component", Component);
            json.WriteNumber("start_ns", Schedule.Start.Ticks);
            json.WriteNumber("step_ns", Schedule.Step.Ticks);
            json.WriteNumber("stop_ns", Schedule.Stop.Ticks);
            json.WriteStartArray("variables");
            foreach (FmuVariable variable in Variables)
                WriteVariable(json, variable);
            json.WriteEndArray();
            json.WriteEndObject();
        }

        return bytes.ToArray();
    }

    private static FmuVariable ReadVariable(JsonElement keys)
    {
        string Text(string name) => keys.GetProperty(name).GetString()!;
        return new FmuVariable(Text("name"), Text("source"), Enum.Parse<Role>(Text("role")), Enum.Parse<VariableKind>(Text("kind")))
        {
            Start = keys.GetProperty("start").GetDouble(),
            StartText = Text("text"),
            WasConnected = keys.GetProperty("was_connected").GetBoolean(),
        };
    }

    private static void WriteVariable(Utf8JsonWriter json, FmuVariable variable)
    {
        json.WriteStartObject();
        json.WriteString("name", variable.Name);
        json.WriteString("source", variable.Source);
        json.WriteString("role", variable.Role.ToString());
        json.WriteString("kind", variable.Kind.ToString());
        json.WriteNumber("start", variable.Start);
        json.WriteString("text", variable.StartText);
        json.WriteBoolean("was_connected", variable.WasConnected);
        json.WriteEndObject();
    }
}
