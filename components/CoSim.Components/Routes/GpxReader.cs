using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using System.Xml;
using System.Xml.Linq;
using CoSim.Scenarios.Files;

namespace CoSim.Components.Routes;

/// <summary>
/// Reads GPX 1.0 and 1.1. The way is all track segments in their order or, without any, all routes; a gap between two of them adds no
/// distance and no climb. Waypoints are the stops, and the time from the first point to the last is the duration.
/// </summary>
internal sealed partial class GpxReader(string path)
{
    private const long MostBytes = 128 << 20;
    private const int DeepestNesting = 64;
    private const double NotableGap = 100;

    private readonly List<InputProblem> _warnings = [];

    /// <exception cref="InputException">The file is no GPX, or holds no way.</exception>
    public Route Read(double smoothing)
    {
        XElement root = Load();
        XElement[] points =
            [.. Children(root, "trk").SelectMany(track => Children(track, "trkseg")).SelectMany(part => Children(part, "trkpt"))];
        if (points.Length == 0)
            points = [.. Children(root, "rte").SelectMany(route => Children(route, "rtept"))];
        if (points.Length == 0)
            throw new InputException(LocationOf(root), "the file has no track (trk) and no route (rte); waypoints only mark the stops");

        GeoPoint[] places = [.. points.Select(PlaceOf)];
        double[] positions = Track.Positions(places.Length, index => Distance(points, places, index));
        var source = new SourceLocation(path);
        Track way = Track.Through([.. places.Select(place => place.From(places[0]))], positions, source);
        (string, (double, double))[] waypoints =
        [
            .. Children(root, "wpt").Select((point, index) =>
                (Text(point, "name") ?? FormattableString.Invariant($"Stop {index + 1}"), PlaceOf(point).From(places[0]))),
        ];
        List<RouteStop> stops = StopMatcher.Place(way, waypoints, source, _warnings);

        List<(double Position, double Height)> heights = Heights(points, positions);
        (double Position, double Height)[] distinct = [.. heights.DistinctBy(pair => pair.Position)];
        Curve? recorded = heights.Count == 0 ? null : new([.. distinct.Select(at => at.Position)], [.. distinct.Select(at => at.Height)]);
        string? name = Children(root, "metadata").Append(root).Concat(points[0].Ancestors()).Select(owner => Text(owner, "name"))
            .FirstOrDefault(text => text is not null);
        return new Route(name ?? Path.GetFileNameWithoutExtension(path), way.Length, stops)
        {
            Track = way,
            Altitude = recorded is null ? null : Elevation.Smooth(recorded, way.Length, smoothing, way.EndsWhereItBegan),
            RawClimb = recorded is null ? null : Elevation.Climb([.. heights.Select(pair => pair.Height)]),
            Duration = (TimeOf(points[^1]) - TimeOf(points[0]))?.TotalSeconds is > 0 and var seconds ? seconds : null,
            Warnings = _warnings,
        };
    }

    // Writers disagree on the namespace, and people on the letter case.
    private static bool IsNamed(XName name, string expected) => name.LocalName.Equals(expected, StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<XElement> Children(XElement parent, string name) =>
        parent.Elements().Where(child => IsNamed(child.Name, name));

    private static string? Text(XElement parent, string name) =>
        Children(parent, name).FirstOrDefault()?.Value.Trim() is { Length: > 0 } text ? text : null;

    // A declared code page counts only for bytes that are no UTF-8, since editors save without updating the declaration.
    private static string Decode(byte[] bytes)
    {
        string text = TextFile.Decode(bytes);
        Encoding? declared = DeclaredEncoding().Match(text) is { Success: true } match && bytes[0] == '<' && !Utf8.IsValid(bytes)
            ? CodePagesEncodingProvider.Instance.GetEncoding(match.Groups[1].Value)
            : null;
        return declared?.GetString(bytes) ?? text;
    }

    [GeneratedRegex("""^<\?xml[^>]*encoding=["']([\w-]+)""")]
    private static partial Regex DeclaredEncoding();

    private XElement Load()
    {
        string text = Decode(TextFile.ReadBytes(path, MostBytes));
        int start = Math.Max(0, text.AsSpan().IndexOfAnyExcept(" \t\r\n\uFEFF"));
        var options = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, LineNumberOffset = text.AsSpan(0, start).Count('\n') };
        text = text[start..].TrimEnd('\0', '\u001A');
        try
        {
            // Building the tree takes time that grows with the square of its depth.
            using (var scan = XmlReader.Create(new StringReader(text), options))
            {
                while (scan.Read())
                {
                    if (scan.Depth > DeepestNesting)
                        throw new InputException(new SourceLocation(path), "elements are nested deeper than the limit of 64");
                }
            }

            using var reader = XmlReader.Create(new StringReader(text), options);
            XElement root = XDocument.Load(reader, LoadOptions.SetLineInfo).Root!;
            return IsNamed(root.Name, "gpx")
                ? root
                : throw new InputException(LocationOf(root), $"expected <gpx>, not <{root.Name.LocalName}>");
        }
        catch (XmlException exception)
        {
            throw new InputException(new SourceLocation(path, exception.LineNumber), $"this is not well-formed XML: {exception.Message}");
        }
    }

    private double Distance(XElement[] points, GeoPoint[] places, int index)
    {
        double metres = places[index - 1].DistanceTo(places[index]);
        if (points[index].Parent == points[index - 1].Parent)
            return metres;
        if (metres > NotableGap && _warnings.Count < 10)
        {
            string message = FormattableString.Invariant($"this part begins {metres:0} m from the end of the last; the gap is not driven");
            _warnings.Add(new InputProblem(LocationOf(points[index]), message));
        }

        return 0;
    }

    // Each part carries on at the height where the last one ended, since the gap between them is not driven.
    private List<(double Position, double Height)> Heights(XElement[] points, double[] positions)
    {
        List<(double Position, double Height)> heights = [];
        (XElement? part, double shift) = (null, 0);
        foreach ((XElement point, double position) in points.Zip(positions))
        {
            if (HeightOf(point) is not { } height)
                continue;
            if (point.Parent != part)
                (part, shift) = (point.Parent, heights.Count > 0 ? heights[^1].Height - height : 0);
            heights.Add((position, height + shift));
        }

        return heights;
    }

    private GeoPoint PlaceOf(XElement point)
    {
        var place = new GeoPoint(Coordinate("lat"), Coordinate("lon"));
        return place.IsValid ? place : throw new InputException(LocationOf(point), "lat must lie within 90 degrees and lon within 180");

        double Coordinate(string name) => Number(point, name, point.Attributes().FirstOrDefault(given => IsNamed(given.Name, name))?.Value);
    }

    private double? HeightOf(XElement point) => Text(point, "ele") is not { } text ? null
        : Number(point, "ele", text) is > -1000 and < 9000 and var metres ? metres
        : throw new InputException(LocationOf(point), $"ele: {text} m is no altitude of a road; remove it if it marks a missing value");

    // Programs that format by their culture write a decimal comma, and no coordinate has thousands.
    private double Number(XElement point, string name, string? text) =>
        double.TryParse(text?.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
            ? number
            : throw new InputException(
                LocationOf(point), text is null ? $"the point has no '{name}'" : $"{name}: '{text}' is not a number");

    private DateTimeOffset? TimeOf(XElement point)
    {
        if (Text(point, "time") is not { } text)
            return null;
        if (text is [_, _, _, _, '-' or '/', ..]
            && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out DateTimeOffset time))
        {
            return time;
        }

        throw new InputException(LocationOf(point), $"time: '{text}' is not written as GPX asks, such as 2024-11-07T13:18:01Z");
    }

    private SourceLocation LocationOf(XElement element) => new(path, ((IXmlLineInfo)element).LineNumber);
}
