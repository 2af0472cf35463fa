using System.Globalization;
using System.Text.Json.Nodes;

namespace CoSim.Cli.Data;

/// <summary>What was read from a file. Each fact has a key for JSON and a label for people.</summary>
internal sealed class Inspection(string kind)
{
    private readonly JsonObject _json = new() { ["kind"] = kind };
    private readonly List<string[]> _facts = [];
    private readonly List<(string Title, string[][] Rows)> _tables = [];
    private readonly List<string> _warnings = [];

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>
    /// JSON gets the value in the quantity's own unit, which the key should end with; people see it in <paramref name="shownIn"/>.
    /// </summary>
    public Inspection Add(string key, string label, Quantity value, Unit? shownIn = null)
    {
        string shown = string.Join(' ', Terminal.Row("", value.In(shownIn ?? value.Unit))).Trim();
        return Add(key, label, double.IsFinite(value.Value) ? value.Value + 0.0 : null, shown);
    }

    public Inspection Add(string key, string label, long count) => Add(key, label, count, count.ToString(CultureInfo.InvariantCulture));

    public Inspection Add(string key, string label, string text) => Add(key, label, text, text);

    /// <summary>Adds any JSON, with the text that people see in its place.</summary>
    public Inspection Add(string key, string label, JsonNode? value, string shown)
    {
        _json[key] = value;
        _facts.Add([label, shown]);
        return this;
    }

    /// <summary>In JSON each row is an object, whose keys are <paramref name="columns"/>.</summary>
    public Inspection AddTable(string key, string title, IReadOnlyList<string> columns, IEnumerable<IReadOnlyList<string>> rows)
    {
        string[][] all = [.. rows.Select(row => row.ToArray())];
        _json[key] = new JsonArray(
            [.. all.Select(row => new JsonObject(columns.Zip(row, (name, cell) => KeyValuePair.Create(name, (JsonNode?)cell))))]);
        if (all.Length > 0)
            _tables.Add((title, [[.. columns], .. all]));
        return this;
    }

    public Inspection Warn(string warning)
    {
        _warnings.Add(warning);
        return this;
    }

    public Inspection Warn(IEnumerable<InputProblem> warnings)
    {
        _warnings.AddRange(warnings.Select(warning => warning.ToString()));
        return this;
    }

    public JsonObject ToJson()
    {
        _json["warnings"] = new JsonArray([.. _warnings.Select(warning => JsonValue.Create(warning))]);
        return _json;
    }

    public void Print(string name)
    {
        Terminal.Line($"{name}: {kind.Replace('_', ' ')}");
        Terminal.Table(_facts);
        foreach ((string title, string[][] rows) in _tables)
        {
            Terminal.Line($"{title}:");
            Terminal.Table(rows);
        }
    }
}
