using System.Text.RegularExpressions;
using CoSim.Components.Vehicles.Rail;
using CoSim.Scenarios.Files;

namespace CoSim.Cli.Data;

internal static partial class RailInspector
{
    public static Inspection? Inspect(InspectedFile file)
    {
        if (file.Extension is not (".yaml" or ".yml" or ".json") || !RailKey().IsMatch(TextFile.Read(file.Path, YamlReader.MostBytes)))
            return null;
        var scope = new SettingsScope(new InputFiles(), new ProblemList());
        MapNode root = SettingsFile.LoadPart(new ScalarNode(file.Path), scope.Files);
        bool isTrain = root["trains"] is not null || root["vehicles"] is not null || root["tractive_effort"] is not null;
        if (root["components"] is not null || !(isTrain || root["paths"] is not null || root["stops"] is not null))
            return null;

        // Of several entries the first is shown.
        string[] ids = root[isTrain ? "trains" : "paths"] is ListNode { Items.Count: > 1 } entries
            ? [.. entries.Items.Select(entry => entry.Key("id").Text())]
            : [];
        if (ids.Length > 1 && root["id"] is null)
            (root = root.Copy()).Set("id", new ScalarNode(ids[0]));
        var keys = new Settings(root, scope, "");
        Inspection inspection = isTrain ? Describe(RollingStock.Read(keys)) : Describe(RailLineReader.Read(keys));
        keys.Finish();
        if (scope.Problems.Errors.Count > 0)
            throw new InputException(scope.Problems.Errors);
        if (ids.Length > 1)
            inspection.Warn($"this shows '{root["id"]!.Text()}'; choose one of {string.Join(", ", ids)} with {{ include: FILE, id: ID }}");
        return inspection.Warn(scope.Problems.Warnings);
    }

    private static Inspection Describe(RailLine line)
    {
        double[] limits = [.. line.SpeedLimits.Select(limit => limit.Value).Where(limit => limit < double.MaxValue)];
        Inspection inspection = new Inspection("rail_line")
            .Add("distance_m", "Length", Quantity.FromSi(line.Length, "m"), "km")
            .Add("stops", "Stops", line.Stops.Count)
            .Add("speed_limits", "Speed limits", limits.Length)
            .Add("gradients", "Gradients", line.Gradients.Count)
            .Add("curves", "Curves", line.Curves.Count)
            .Add("tunnels", "Tunnels", line.Tunnels.Count);
        if (limits.Length > 0)
        {
            inspection.Add("speed_limit_min_km_h", "Lowest limit", Quantity.FromSi(limits.Min(), "km/h"))
                .Add("speed_limit_max_km_h", "Highest limit", Quantity.FromSi(limits.Max(), "km/h"));
        }

        double[] slopes = [.. line.Gradients.Select(gradient => gradient.Value).DefaultIfEmpty()];
        return inspection.Add("gradient_min_permille", "Lowest gradient", Quantity.FromSi(slopes.Min(), "permille"))
            .Add("gradient_max_permille", "Highest gradient", Quantity.FromSi(slopes.Max(), "permille"));
    }

    private static Inspection Describe(RollingStock stock) => new Inspection("rail_vehicle")
        .Add("mass_kg", "Mass, loaded", Quantity.FromSi(stock.Mass, "kg"), "t")
        .Add("length_m", "Length", Quantity.FromSi(stock.Length, "m"))
        .Add("max_speed_km_h", "Top speed", Quantity.FromSi(stock.MaxSpeed, "km/h"))
        .Add("starting_effort_kN", "Tractive effort at rest", Quantity.FromSi(stock.TractiveEffort[0].Force, "kN"))
        .Add("deceleration_m_s2", "Braking rate", Quantity.FromSi(stock.Deceleration, "m/s^2"));

    [GeneratedRegex("""\b(paths|trains|vehicles|stops|tractive_effort)["']?\s*:""")]
    private static partial Regex RailKey();
}
