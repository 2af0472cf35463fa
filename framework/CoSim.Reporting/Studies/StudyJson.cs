using System.Text.Json;
using CoSim.Optimization;
using CoSim.Optimization.Results;
using CoSim.Optimization.Uncertainty;
using CoSim.Scenarios.Files;

namespace CoSim.Reporting.Studies;

/// <summary>The body of a study's <c>summary.json</c>.</summary>
internal static class StudyJson
{
    public static void Write(Utf8JsonWriter json, StudyResult result)
    {
        json.WriteString("name", result.Plan.Name);
        json.WriteNumber("evaluations", result.Evaluations);
        json.WriteNumber("feasible", result.Searches.Sum(search => search.FeasibleCount));
        json.WriteNumber("failed", result.Searches.Sum(search => search.FailedCount));
        json.WriteMetrics("metrics", result.Best?.Metrics ?? []);
        json.WriteString("command", result.Best is null ? null : DesignCommand.Text(result.Best));
        if (result.Best is null)
            json.WriteNull("best");
        if (result.Closest is { } closest)
            WriteDesign(json, closest.IsFeasible ? "best" : "closest", closest);
        WriteDesigns(json, "front", result.Front);
        WriteDesigns(json, "optima", result.Optima);
        json.WriteStartArray("searches");
        foreach (SearchResult search in result.Searches)
            WriteSearch(json, search, isOneOfMany: result.Plan.Searches.Count > 1);
        json.WriteEndArray();
        if (result.Uncertainty is { } uncertainty)
            WriteUncertainty(json, uncertainty);
        json.WriteTexts("warnings", result.Plan.Warnings.Select(warning => warning.ToString()));
    }

    private static void WriteSearch(Utf8JsonWriter json, SearchResult search, bool isOneOfMany)
    {
        json.WriteStartObject();
        WriteConditions(json, search.Search);
        json.WriteString("algorithm", search.Search.Algorithm.Name);
        json.WriteNumber("evaluations", search.Evaluations);
        json.WriteNumber("feasible", search.FeasibleCount);
        if (isOneOfMany && search.Closest is { IsFeasible: false } closest)
            WriteDesign(json, "closest", closest);
        if (isOneOfMany && search.Search.Goals.Objectives.Count > 1)
            WriteDesigns(json, "front", search.Front);
        json.WriteEndObject();
    }

    private static void WriteDesigns(Utf8JsonWriter json, string name, IReadOnlyList<DesignResult> designs)
    {
        json.WriteStartArray(name);
        foreach (DesignResult design in designs)
            WriteDesign(json, null, design);
        json.WriteEndArray();
    }

    private static void WriteDesign(Utf8JsonWriter json, string? name, DesignResult design)
    {
        if (name is not null)
            json.WritePropertyName(name);
        json.WriteStartObject();
        WriteConditions(json, design.Search);
        WriteValues(json, "variables", design.Assignments);
        json.WriteMetrics("metrics", design.Metrics);
        if (design.Reason is not null)
            json.WriteString("reason", design.Reason);
        json.WriteEndObject();
    }

    private static void WriteConditions(Utf8JsonWriter json, Search search)
    {
        if (search.Alternative.Length > 0)
            json.WriteString("alternative", search.Alternative);
        if (search.Repeated.Count > 0)
            WriteValues(json, "repeat", search.Repeated);
    }

    private static void WriteValues(Utf8JsonWriter json, string name, IEnumerable<Assignment> values)
    {
        json.WriteStartObject(name);
        foreach (Assignment value in values)
        {
            if (value.Value is ScalarNode scalar && scalar.TryQuantity(out Quantity number) is null)
                json.WriteFinite(value.Name, number.Si);
            else if (value.Value is ScalarNode { AsFlag: { } flag })
                json.WriteBoolean(value.Name, flag);
            else
                json.WriteString(value.Name, value.Text);
        }

        json.WriteEndObject();
    }

    private static void WriteUncertainty(Utf8JsonWriter json, UncertaintyResult uncertainty)
    {
        Unit unit = uncertainty.Unit;
        json.WriteStartObject("uncertainty");
        json.WriteString("objective", uncertainty.Objective);
        json.WriteString("unit", unit.IsKnown ? unit.Symbol : Unit.One.Symbol);
        json.WriteFinite("at_medians", unit.FromSi(uncertainty.AtMedians));
        json.WriteStartArray("designs");
        foreach (Contender contender in uncertainty.Contenders)
        {
            json.WriteStartObject();
            WriteConditions(json, contender.Design.Search);
            WriteValues(json, "variables", contender.Design.Assignments);
            json.WriteFinite("win_share", contender.WinShare);
            json.WriteFinite("feasible_share", contender.FeasibleShare);
            foreach ((string name, int percent) in ((string, int)[])[("p5", 5), ("p50", 50), ("p95", 95)])
                json.WriteFinite(name, unit.FromSi(contender.Percentile(percent)));
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartObject("swings");
        foreach (Swing swing in uncertainty.Swings)
        {
            json.WriteStartObject(swing.Parameter);
            WriteValues(json, "values", [new Assignment("low", swing.Low), new Assignment("high", swing.High)]);
            json.WriteFinite("at_low", unit.FromSi(swing.AtLow));
            json.WriteFinite("at_high", unit.FromSi(swing.AtHigh));
            json.WriteEndObject();
        }

        json.WriteEndObject();
        json.WriteEndObject();
    }
}
