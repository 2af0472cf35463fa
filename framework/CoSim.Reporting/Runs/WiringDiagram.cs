using System.Xml.Linq;
using CoSim.Reporting.Pages;
using static System.FormattableString;
using Place = CoSim.Reporting.Runs.LayeredLayout.Place;

namespace CoSim.Reporting.Runs;

/// <summary>Draws components in step order, from left to right or, where that would not fit a page, downward.</summary>
internal sealed class WiringDiagram
{
    public const int MostComponents = 80;

    private const double BoxHeight = 44;
    private const double Gap = 44;
    private const double Margin = 20;
    private const double PageWidth = 1300;
    private const int MostLetters = 24;

    private readonly IReadOnlyList<Component> _components;
    private readonly IReadOnlyDictionary<string, string> _types;
    private readonly Bundle[] _bundles;
    private readonly LayeredLayout _layout;
    private readonly double _boxWidth;
    private readonly int _layerCount;
    private readonly bool _isDownward;

    public WiringDiagram(Simulation simulation, IReadOnlyDictionary<string, string> types)
    {
        (_components, _types) = (simulation.Components, types);
        Dictionary<Component, int> order = _components.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        bool isJacobi = simulation.Schedule.Algorithm == CouplingAlgorithm.Jacobi;
        _bundles =
        [
            .. simulation.Connections.Where(connection => connection.From.Owner != connection.To.Owner)
                .GroupBy(each => (From: order[each.From.Owner], To: order[each.To.Owner], Late: each.IsDelayed || isJacobi))
                .Select(group => new Bundle(group.Key.From, group.Key.To, group.Key.Late, string.Join('\n', group))),
        ];
        (int, int)[] edges = [.. _bundles.Select(bundle => (Math.Min(bundle.From, bundle.To), Math.Max(bundle.From, bundle.To)))];
        int letters = _components.Select(component => Math.Max(component.Name.Length, TypeOf(component).Length)).DefaultIfEmpty().Max();
        _boxWidth = 24 + (7.4 * Math.Clamp(letters, 8, MostLetters));
        _layerCount = LayeredLayout.Layers(_components.Count, edges).Max() + 1;
        _isDownward = _layerCount * (_boxWidth + Gap) > PageWidth;
        _layout = new LayeredLayout(_components.Count, edges, BoxBreadth + 20);
    }

    private double BoxLength => _isDownward ? BoxHeight : _boxWidth;

    private double BoxBreadth => _isDownward ? _boxWidth : BoxHeight;

    public XElement ToSvg()
    {
        (double width, double height) = ToPage((_layerCount * (BoxLength + Gap)) - Gap + Margin, _layout.Breadth + Margin);
        return new XElement(
            "svg",
            new XAttribute("class", "wiring"),
            new XAttribute("role", "img"),
            new XAttribute("aria-label", "Wiring diagram"),
            new XAttribute("width", Math.Ceiling(width)),
            new XAttribute("viewBox", Invariant($"0 0 {width:F0} {height:F0}")),
            _bundles.Select((bundle, index) => DrawBundle(bundle, _layout.Routes[index])),
            _components.Select((component, index) => DrawBox(component, _layout.Nodes[index])));
    }

    private static string Shorten(string text) => text.Length <= MostLetters ? text : text[..(MostLetters - 1)] + "…";

    private static XElement Text(string style, double y, string text) =>
        new("text", new XAttribute("class", style), new XAttribute("y", y), Html.Printable(Shorten(text)));

    private string TypeOf(Component component) => component.IsHardware ? "real device" : _types.GetValueOrDefault(component.Name, "");

    private (double X, double Y) ToPage(double along, double across) =>
        _isDownward ? (across + Margin, along + Margin) : (along + Margin, across + Margin);

    private string Point(double along, double across) => ToPage(along, across) is var (x, y) ? Invariant($"{x:0.#},{y:0.#}") : "";

    private double StartOf(Place place) => place.Layer * (BoxLength + Gap);

    private XElement DrawBox(Component component, Place place) => new(
        "g",
        new XAttribute("class", component.IsHardware ? "box hardware" : component.Account is null ? "box" : "box energy"),
        new XAttribute("transform", $"translate({Point(StartOf(place) + (BoxLength / 2), place.Across)})"),
        new XElement("title", Html.Printable(component.Name)),
        new XElement(
            "rect",
            new XAttribute("x", -_boxWidth / 2),
            new XAttribute("y", -BoxHeight / 2),
            new XAttribute("width", _boxWidth),
            new XAttribute("height", BoxHeight),
            new XAttribute("rx", 6)),
        Text("name", -2, component.Name),
        Text("type", 13, TypeOf(component)));

    private XElement DrawBundle(Bundle bundle, Place[] route)
    {
        double first = Port(route, 0, 1), last = Port(route, ^1, ^2), across = first, start = StartOf(route[0]) + BoxLength;
        string path = "M" + Point(start, first);
        foreach (Place place in route.Skip(1))
        {
            double along = StartOf(place), next = place == route[^1] ? last : place.Across;
            path += $" L{Point(along - Gap + 6, across)}";
            path += $" C{Point(along - (Gap / 2), across)} {Point(along - (Gap / 2), next)} {Point(along - 6, next)}";
            across = next;
        }

        (double tip, double side, double back) = bundle.From < bundle.To ? (StartOf(route[^1]), last, -7) : (start, first, 7);
        string arrow = $"{Point(tip, side)} {Point(tip + back, side - 3.5)} {Point(tip + back, side + 3.5)}";
        return new XElement(
            "g",
            new XAttribute("class", bundle.IsDelayed ? "wire delayed" : "wire"),
            new XElement("title", Html.Printable(bundle.Description)),
            new XElement("path", new XAttribute("d", $"{path} L{Point(StartOf(route[^1]), last)}")),
            new XElement("polygon", new XAttribute("points", arrow)));
    }

    // The wires on one side of a box are spread along it, in the order of where they lead.
    private double Port(Place[] route, Index end, Index neighbour)
    {
        List<Place[]> sharing = [.. _layout.Routes.Where(other => other[end] == route[end]).OrderBy(other => other[neighbour].Across)];
        double pitch = Math.Min(14, (BoxBreadth - 8) / sharing.Count);
        return route[end].Across + (pitch * (sharing.IndexOf(route) - ((sharing.Count - 1) / 2.0)));
    }

    /// <summary>The connections from one component to another, drawn as one wire.</summary>
    private sealed record Bundle(int From, int To, bool IsDelayed, string Description);
}
