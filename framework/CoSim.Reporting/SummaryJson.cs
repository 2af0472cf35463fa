using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using CoSim.Scenarios;

namespace CoSim.Reporting;

/// <summary>The parts that every <c>summary.json</c> shares.</summary>
internal static class SummaryJson
{
    /// <summary>Writes the file: its format and status, and then what <paramref name="writeRest"/> adds.</summary>
    /// <returns>Its text.</returns>
    public static string Save(string folder, string status, Action<Utf8JsonWriter> writeRest)
    {
        var bytes = new ArrayBufferWriter<byte>();
        var options = new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(bytes, options))
        {
            json.WriteStartObject();
            json.WriteNumber("format", 1);
            json.WriteString("status", status);
            writeRest(json);
            json.WriteEndObject();
        }

        string text = Encoding.UTF8.GetString(bytes.WrittenSpan);
        File.WriteAllText(Path.Combine(folder, ResultFolder.Summary), text + "\n");
        return text;
    }

    /// <summary>Writes a number, or null for one that JSON cannot hold.</summary>
    public static void WriteFinite(this Utf8JsonWriter json, string name, double value)
    {
        if (double.IsFinite(value))
            json.WriteNumber(name, value + 0.0);
        else
            json.WriteNull(name);
    }

    public static void WriteQuantity(this Utf8JsonWriter json, string name, Quantity quantity)
    {
        json.WriteStartObject(name);
        json.WriteFinite("value", quantity.Value);
        json.WriteString("unit", quantity.Unit.IsKnown ? quantity.Unit.Symbol : Unit.One.Symbol);
        json.WriteEndObject();
    }

    public static void WriteMetrics(this Utf8JsonWriter json, string name, IEnumerable<Metric> metrics)
    {
        json.WriteStartObject(name);
        HashSet<string> written = [];
        foreach (Metric metric in metrics)
        {
            if (written.Add(metric.Name))
                json.WriteQuantity(metric.Name, metric.Value);
        }

        json.WriteEndObject();
    }

    public static void WriteTexts(this Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (string text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }
}
