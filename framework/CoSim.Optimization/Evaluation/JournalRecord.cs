using System.Buffers;
using System.Globalization;
using System.Text.Json;
using CoSim.Optimization.Space;

namespace CoSim.Optimization.Evaluation;

/// <summary>
/// One finished evaluation, as a line of JSON: <c>{"model":0,"design":[3,1],"values":[0.41,212.5]}</c>, or with <c>failure</c>.
/// </summary>
internal sealed record JournalRecord(int Model, Design Design, Outcome Outcome)
{
    /// <returns>Null when the line is not a whole record.</returns>
    public static JournalRecord? Parse(string line)
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(line);
            JsonElement root = document.RootElement;
            Outcome outcome = root.TryGetProperty("failure", out JsonElement failure)
                ? Outcome.Failed(failure.GetString()!)
                : new Outcome(ReadNumbers(root.GetProperty("values")));
            return new JournalRecord(root.GetProperty("model").GetInt32(), new Design(ReadNumbers(root.GetProperty("design"))), outcome);
        }
        catch (Exception exception)
            when (exception is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    /// <summary>The line, with its line break.</summary>
    public ReadOnlySpan<byte> ToLine()
    {
        var buffer = new ArrayBufferWriter<byte>(512);
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteNumber("model", Model);
            WriteNumbers(json, "design", Design.Coordinates);
            if (Outcome.Failure is { } failure)
                json.WriteString("failure", failure);
            else
                WriteNumbers(json, "values", Outcome.Values);
            json.WriteEndObject();
        }

        buffer.Write("\n"u8);
        return buffer.WrittenSpan;
    }

    // JSON has no NaN or Infinity, so those are text.
    private static void WriteNumbers(Utf8JsonWriter json, string name, double[] numbers)
    {
        json.WriteStartArray(name);
        foreach (double number in numbers)
        {
            if (double.IsFinite(number))
                json.WriteNumberValue(number);
            else
                json.WriteStringValue(number.ToString(CultureInfo.InvariantCulture));
        }

        json.WriteEndArray();
    }

    private static double[] ReadNumbers(JsonElement array) =>
    [
        .. array.EnumerateArray().Select(item =>
            item.ValueKind == JsonValueKind.String ? double.Parse(item.GetString()!, CultureInfo.InvariantCulture) : item.GetDouble()),
    ];
}
