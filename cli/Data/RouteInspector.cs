using System.Globalization;
using CoSim.Components.Routes;

namespace CoSim.Cli.Data;

internal static class RouteInspector
{
    public static Inspection? Inspect(InspectedFile file)
    {
        if (file.Extension is ".yaml" or ".yml" ? !RouteDescription.IsOne(file.Path) : !RouteFile.IsRoute(file.Path))
            return null;
        GtfsReader? feed = RouteFile.IsGtfs(file.Path) ? new GtfsReader(file.Path) : null;
        Route route = feed?.Read("") ?? RouteFile.Read(file.Path);
        Inspection found = new Inspection("route")
            .Add("name", "Name", route.Name)
            .Add("distance_m", "Length", new Quantity(route.Length, "m"), "km")
            .Add("stops", "Stops", route.Stops.Count)
            .Warn(route.Warnings);
        if (route.Duration is { } duration)
            found.Add("duration_s", "Duration", new Quantity(duration, "s"), "min");
        if (route.Altitude is null)
            found.Add("climb_m", "Climb", null, "unknown; the file has no elevation");
        else
            found.Add("climb_m", "Climb", new Quantity(route.Climb, "m"));
        if (route.RawClimb is { } raw)
            found.Add("raw_climb_m", "Climb before smoothing", new Quantity(raw, "m"));
        if (feed is not null)
        {
            found.AddTable(
                "routes", "Routes in the feed", ["id", "name", "stops"],
                feed.Lines.Select(line => (string[])[line.Id, line.Title, line.Stops.ToString(CultureInfo.InvariantCulture)]));
        }
        else if (!route.IncludesTraffic)
        {
            found.AddTable(
                "stop_list", "Stops", ["km", "name"],
                route.Stops.Select(stop => (string[])[(stop.Position / 1000).ToString("0.000", CultureInfo.InvariantCulture), stop.Name]));
        }

        return found;
    }
}
