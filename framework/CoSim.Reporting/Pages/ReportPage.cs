using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using CoSim.Scenarios;
using static CoSim.Reporting.Pages.Html;

namespace CoSim.Reporting.Pages;

internal enum Tone
{
    Good,
    Doubtful,
    Bad,
}

/// <summary>
/// The one writer of <c>report.html</c>. Content appears in the order in which it is added: first the answer, then sections.
/// Whatever is empty is left out, and every text is shown as text.
/// </summary>
/// <param name="kind">What is reported, such as "Run".</param>
/// <param name="title">The name of the scenario or study.</param>
/// <param name="description">A few sentences under the title.</param>
internal sealed class ReportPage(string kind, string title, string description = "")
{
    public const int MostHeadlines = 6;

    private readonly List<(string Title, XElement Body)> _sections = [("", Tag("section.answer"))];
    private readonly List<string> _widgets = [];

    public void Section(string heading) => _sections.Add((heading, Tag("section")));

    /// <summary>The outcome in a few words, and a sentence on it.</summary>
    public void Verdict(Tone tone, string verdict, string detail) =>
        Append(Tag($"p.verdict.{tone.ToString().ToLowerInvariant()}", Tag("strong", verdict), " ", detail));

    /// <summary>Shows the first few metrics in large type.</summary>
    public void Headline(IEnumerable<Metric> metrics) => Cards(metrics.Take(MostHeadlines).Select(metric =>
    {
        Quantity shown = Readable.Scaled(metric.Value);
        string unit = double.IsFinite(shown.Value) ? Readable.Symbol(shown.Unit) : "";
        return (metric.Name, Readable.Number(shown.Value), unit, metric.Description);
    }));

    /// <param name="cards">The values to show in large type.</param>
    /// <param name="isChoice">True for what a study chose, to set it apart from what follows from it.</param>
    public void Cards(IEnumerable<(string Name, string Value, string Unit, string Note)> cards, bool isChoice = false) => AppendIfAny(Tag(
        isChoice ? "div.cards.choice" : "div.cards",
        cards.Select(card => Tag(
            "div.card",
            Tag("div.label", card.Name),
            Tag("div.value", card.Value, " ", Tag("span", card.Unit)),
            Tag("div.note", card.Note)))));

    public void Warnings(IEnumerable<string> warnings) => AppendIfAny(Tag("ul.warnings", warnings.Select(warning => Tag("li", warning))));

    public void Paragraph(string text) => Append(Tag("p", text));

    /// <summary>A command line to copy.</summary>
    public void Command(string purpose, string text) => Append(Tag("div.panel", Tag("h3", purpose), Tag("pre", text)));

    /// <summary>Adds the figures and tables. Facts belong with the metrics.</summary>
    public void Add(Findings findings)
    {
        foreach (Figure figure in findings.Figures)
            Add(figure);
        foreach (FindingTable table in findings.Tables)
            Add(table);
    }

    public void Add(IReadOnlyList<Metric> metrics, string heading = "", bool isFolded = false)
    {
        string[][] rows = [.. metrics.Select(metric => new[] { metric.Name, Readable.Text(metric.Value), metric.Description })];
        Add(new FindingTable(heading, ["Metric", "Value", "Meaning"], rows), isFolded);
    }

    /// <param name="table">The table.</param>
    /// <param name="isFolded">True to show only its title until that is clicked.</param>
    public void Add(FindingTable table, bool isFolded = false)
    {
        if (table.Rows.Count == 0)
            return;
        XElement body = Table(table.Columns, table.Rows);
        string panel = table.Columns.Count > 4 || table.Rows.Any(row => row.Sum(cell => cell.Length) > 70) ? "panel" : "panel.half";
        Append(isFolded
            ? Tag("details.panel", Tag("summary", table.Title), body)
            : Tag($"div.{panel}", table.Title.Length > 0 ? Tag("h3", table.Title) : null, body));
    }

    /// <param name="figure">The figure.</param>
    /// <param name="emphasis">Says which series stand out.</param>
    /// <param name="isSmall">True when it may share a row with another.</param>
    public void Add(Figure figure, Func<Series, Emphasis>? emphasis = null, bool isSmall = false)
    {
        if (figure.Series.All(series => series.Y.Count == 0))
            return;
        isSmall |= figure.Series is [{ Style: SeriesStyle.Bars, Y.Count: <= 12 }];
        XElement plot = Placeholder("figure", json => FigureJson.Write(json, figure, emphasis));
        Append(Tag(isSmall ? "figure.panel.half" : "figure.panel", Tag("h3", figure.Title), plot, Caption(figure.Caption)));
    }

    public void Drawing(XElement svg, string caption) => Append(Tag("figure.panel", Tag("div.scroll", svg), Caption(caption)));

    /// <summary>Adds a part that the named script builds from the properties that <paramref name="writeData"/> writes.</summary>
    public void Widget(string script, Action<Utf8JsonWriter> writeData) => Append(Placeholder(script, writeData));

    /// <returns>The path of the report.</returns>
    public string Save(string folder)
    {
        (string Title, XElement Body)[] sections = [.. _sections.Skip(1).Where(section => section.Body.HasElements)];
        static string Anchor(int index) => FormattableString.Invariant($"section-{index + 1}");
        XElement[] body =
        [
            Tag(
                "nav",
                Tag("a.brand", new XAttribute("href", "#"), "CoSim"),
                sections.Select((section, index) => Tag("a", new XAttribute("href", "#" + Anchor(index)), section.Title))),
            Tag(
                "main",
                Tag("header", Tag("p.kind", kind), Tag("h1", title), description.Length > 0 ? Tag("p.description", description) : null),
                _sections[0].Body,
                sections.Select((section, index) => new[] { Tag("h2", new XAttribute("id", Anchor(index)), section.Title), section.Body })),
            Tag("footer", $"Made by CoSim {Provenance.Version}. Plots by plotly.js, under the MIT licence."),
        ];

        string path = Path.Combine(folder, ResultFolder.Report);
        PageTemplate.Write(path, new Dictionary<string, string>
        {
            ["title"] = Tag("title", title).ToString(),
            ["body"] = string.Join('\n', body.Select(element => element.ToString(SaveOptions.DisableFormatting))),
            ["data"] = $"[{string.Join(",\n", _widgets)}]",
        });
        return path;
    }

    private static XElement? Caption(string? text) => text is null ? null : Tag("figcaption.caption", text);

    private XElement Placeholder(string script, Action<Utf8JsonWriter> writeData)
    {
        // The default encoder escapes '<', so no text can end the script element that holds the data.
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes))
        {
            json.WriteStartObject();
            writeData(json);
            json.WriteEndObject();
        }

        _widgets.Add(Encoding.UTF8.GetString(bytes.WrittenSpan));
        return Tag("div", new XAttribute("data-widget", script), new XAttribute("data-index", _widgets.Count - 1));
    }

    private void Append(XElement element) => _sections[^1].Body.Add(element);

    private void AppendIfAny(XElement list)
    {
        if (list.HasElements)
            Append(list);
    }
}
