using System.Text.Json;
using CoSim.Scenarios.Files;

namespace CoSim.Components.Loads;

/// <summary>A vehicle's energy per distance in J/m: as given, or as a metric that an earlier run has left in its summary.</summary>
internal static class Consumption
{
    private const long MostBytes = 64 << 20;
    private static readonly Unit s_unit = "kWh/km";

    /// <summary>Null when neither is there.</summary>
    public static double? Read(Settings settings)
    {
        double? given = settings.OptionalNumber("consumption", s_unit, "What a vehicle takes from its battery.", Bounds.Positive);
        string metric = settings.Text("consumption_metric", "The metric in consumption_from.", "consumption");
        const string Help = "The summary.json of a vehicle's run; its metric takes the place of consumption.";
        return settings.File("consumption_from", Help, path => new Found(FromSummary(path, metric)), isRequired: false, metric)?.Si
            ?? given;
    }

    private static double FromSummary(string path, string name)
    {
        var location = new SourceLocation(path);
        if (Directory.Exists(path))
            throw new InputException(location, "this is a folder; name the summary.json in it");
        try
        {
            using var summary = JsonDocument.Parse(TextFile.Read(path, MostBytes));

            // A study keeps the metrics of its best design.
            JsonElement root = summary.RootElement;
            JsonElement metrics = (root.TryGetProperty("best", out JsonElement best) ? best : root).GetProperty("metrics");
            if (!metrics.TryGetProperty(name, out JsonElement metric))
            {
                string hint = Suggestion.For(name, metrics.EnumerateObject().Select(other => other.Name));
                throw new InputException(location, $"there is no metric '{name}' for consumption_metric{hint}");
            }

            var value = new Quantity(metric.GetProperty("value").GetDouble(), metric.GetProperty("unit").GetString() ?? "1");
            return value.Dimension == s_unit.Dimension && value.Si is > 0 and < double.PositiveInfinity
                ? value.Si
                : throw new InputException(location, $"the metric '{name}' is {value}; expected a consumption such as 1.2 kWh/km");
        }
        catch (Exception failure) when (failure is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InputException(location, "this is not the summary.json of a finished run");
        }
    }

    private sealed record Found(double Si);
}
