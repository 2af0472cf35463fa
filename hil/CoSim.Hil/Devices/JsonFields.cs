using System.Text.Json;

namespace CoSim.Hil.Devices;

/// <summary>The fields of a JSON payload. Whatever is absent, of another type or not JSON at all reads as null.</summary>
internal readonly struct JsonFields(JsonElement root)
{
    private static readonly JsonDocumentOptions s_strict = new() { AllowDuplicateProperties = false };

    public bool IsObject => root.ValueKind == JsonValueKind.Object;

    /// <summary>The payload itself, where it is a JSON string.</summary>
    public string? AsText
    {
        get
        {
            try
            {
                return root.ValueKind == JsonValueKind.String ? root.GetString() : null;
            }
            catch (InvalidOperationException)
            {
                // Half of a surrogate pair.
                return null;
            }
        }
    }

    public static JsonFields Parse(string text)
    {
        try
        {
            return new JsonFields(JsonElement.Parse(text, s_strict));
        }
        catch (Exception exception) when (exception is JsonException or ArgumentException or InvalidOperationException)
        {
            return default;
        }
    }

    /// <summary>True when the field is there and not null.</summary>
    public bool Has(string name) => Field(name).ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    public JsonFields Group(string name) => new(Field(name));

    public string? Text(string name) => Group(name).AsText;

    public bool? Flag(string name) => Field(name).ValueKind switch { JsonValueKind.True => true, JsonValueKind.False => false, _ => null };

    public double? Number(string name) =>
        Field(name) is { ValueKind: JsonValueKind.Number } field && field.TryGetDouble(out double value) && Math.Abs(value) < 1e15
            ? value
            : null;

    private JsonElement Field(string name) => IsObject && root.TryGetProperty(name, out JsonElement field) ? field : default;
}
