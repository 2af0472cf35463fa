namespace CoSim.Components.Routes;

/// <summary>Picks the reader for a route by the file's extension.</summary>
internal static class RouteFile
{
    public static bool IsRoute(string path) =>
        Directory.Exists(path) || ExtensionOf(path) is ".gpx" or ".zip" or ".vdri" or ".yaml" or ".yml";

    public static bool IsGtfs(string path) => Directory.Exists(path) || ExtensionOf(path) == ".zip";

    /// <summary>Reads a route. <paramref name="trip"/> chooses within a GTFS feed, and <paramref name="smoothing"/> is for GPX.</summary>
    /// <exception cref="InputException">The file is no route.</exception>
    public static Route Read(string path, string trip = "", double smoothing = Elevation.DefaultSmoothing) =>
        IsGtfs(path) ? new GtfsReader(path).Read(trip) : ExtensionOf(path) switch
        {
            ".gpx" => new GpxReader(path).Read(smoothing),
            ".vdri" => VdriReader.Read(path),
            ".yaml" or ".yml" => RouteDescription.Read(path),
            _ => throw new InputException(
                new SourceLocation(path), "a route is a .gpx, .vdri or .yaml file, or a GTFS feed as .zip or folder"),
        };

    private static string ExtensionOf(string path) => Path.GetExtension(path).ToLowerInvariant();
}
