using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace CoSim.Reporting.Pages;

/// <summary>Builds markup as a tree, so that text is escaped when it is written and can never become a tag.</summary>
internal static partial class Html
{
    private const int MostRows = 500;

    /// <param name="name">The tag, optionally with a class, as in <c>p.caption</c>.</param>
    /// <param name="content">Texts, elements, attributes and lists of them; null is left out.</param>
    public static XElement Tag(string name, params object?[] content)
    {
        string[] parts = name.Split('.');

        // The empty text keeps the end tag, which HTML needs.
        return new XElement(
            parts[0],
            parts.Length > 1 ? new XAttribute("class", string.Join(' ', parts[1..])) : null,
            "",
            content.Select(item => item is string text ? Printable(text) : item));
    }

    /// <summary>Replaces the characters that markup cannot hold.</summary>
    public static string Printable(string text) => Unprintable().Replace(text, "\uFFFD");

    /// <summary>A table without its empty columns, and with columns of numbers aligned right.</summary>
    public static XElement Table(IReadOnlyList<string> columns, IReadOnlyList<IReadOnlyList<string>> rows)
    {
        IReadOnlyList<string>[] shown = [.. rows.Take(MostRows)];
        IEnumerable<string> Filled(int column) => shown.Select(row => row.ElementAtOrDefault(column) ?? "").Where(cell => cell.Length > 0);
        (int Index, string Style)[] kept =
        [
            .. Enumerable.Range(0, columns.Count).Where(column => Filled(column).Any())
                .Select(column => (column, column > 0 && Filled(column).All(Numeric().IsMatch) ? ".number" : "")),
        ];
        XElement Row(string cell, IReadOnlyList<string> row) =>
            Tag("tr", kept.Select(column => Tag(cell + column.Style, row.ElementAtOrDefault(column.Index))));
        return Tag(
            "div.scroll",
            Tag("table", Tag("thead", Row("th", columns)), Tag("tbody", shown.Select(row => Row("td", row)))),
            rows.Count > MostRows ? Tag("p.caption", $"The first {MostRows} of {Readable.Count(rows.Count, "row")}.") : null);
    }

    [GeneratedRegex(@"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]|[\uD800-\uDBFF](?![\uDC00-\uDFFF])|(?<![\uD800-\uDBFF])[\uDC00-\uDFFF]")]
    private static partial Regex Unprintable();

    [GeneratedRegex(@"^([-+−]?[0-9][0-9.,:\u202F]*([eE][-+−]?[0-9]+)?( \S+)?|undefined|[-–—])$")]
    private static partial Regex Numeric();
}
