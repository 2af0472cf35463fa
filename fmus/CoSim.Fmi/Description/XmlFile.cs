using System.Globalization;
using System.Text;
using System.Text.Unicode;
using System.Xml;
using System.Xml.Linq;

namespace CoSim.Fmi.Description;

/// <summary>
/// Reads the XML of FMI and SSP. Entities are off, elements are found by their local name, and each knows its file and line.
/// </summary>
internal static class XmlFile
{
    public const int MostBytes = 256 << 20;
    public const int MostDepth = 200;

    private static readonly XmlReaderSettings s_settings = new() { DtdProcessing = DtdProcessing.Prohibit, IgnoreWhitespace = true };

    static XmlFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>The root element. <paramref name="shownPath"/> is how messages name the file.</summary>
    /// <exception cref="InputException">The XML is not well formed, or has a document type.</exception>
    public static XElement Parse(byte[] bytes, string shownPath)
    {
        try
        {
            RequireShallow(bytes, shownPath);
            using XmlReader reader = Open(bytes);
            XElement root = XElement.Load(reader, LoadOptions.SetLineInfo);
            root.AddAnnotation(shownPath);
            return root;
        }
        catch (XmlException exception)
        {
            throw new InputException(
                new SourceLocation(shownPath, exception.LineNumber),
                exception.Message.Contains("DTD", StringComparison.Ordinal)
                    ? "the XML has a DOCTYPE; document types and entities are not read, so remove it"
                    : $"the XML is not well formed: {exception.Message}");
        }
    }

    public static void RequireSize(long length, string shownPath)
    {
        if (length > MostBytes)
            throw new InputException(new SourceLocation(shownPath), $"XML files are limited to {MostBytes >> 20} MiB");
    }

    public static SourceLocation Location(this XElement element) =>
        new(element.AncestorsAndSelf().Last().Annotation<string>(), ((IXmlLineInfo)element).LineNumber);

    public static InputException Error(this XElement element, string message) => new(element.Location(), message);

    public static XElement? Child(this XElement? element, string name) => element.Children(name).FirstOrDefault();

    public static IEnumerable<XElement> Children(this XElement? element, string name) =>
        element?.Elements().Where(child => child.Name.LocalName == name) ?? [];

    public static string? Text(this XElement? element, string attribute) => element?.Attribute(attribute)?.Value;

    public static string Required(this XElement element, string attribute) =>
        element.Text(attribute) ?? throw element.Error($"<{element.Name.LocalName}> lacks the attribute '{attribute}'");

    public static bool Flag(this XElement? element, string attribute) => IsTrue(element.Text(attribute));

    public static bool IsTrue(string? text) => text?.Trim().ToUpperInvariant() is "TRUE" or "1";

    public static double? Number(this XElement? element, string attribute) =>
        element.Text(attribute) is not { } text ? null
        : ParseNumber(text) ?? throw element!.Error($"{attribute}=\"{text}\" is not a number");

    public static uint Unsigned(this XElement element, string attribute) =>
        uint.TryParse(element.Required(attribute), NumberStyles.Integer, CultureInfo.InvariantCulture, out uint value)
            ? value
            : throw element.Error($"{attribute}=\"{element.Text(attribute)}\" is not a whole number from 0 to {uint.MaxValue}");

    public static double? ParseNumber(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value
        : text?.Trim().ToUpperInvariant() switch
        {
            "INF" or "+INF" => double.PositiveInfinity,
            "-INF" => double.NegativeInfinity,
            _ => null,
        };

    /// <summary>The items of an attribute that holds a list.</summary>
    public static string[] Words(string? text) => text?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? [];

    // Some exporters declare UTF-8 and write their descriptions in the Windows code page.
    private static XmlReader Open(byte[] bytes)
    {
        string head = Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, 100));
        bool claimsUtf8 = head.StartsWith('<') && !head.Contains('\0')
            && (head.Contains("utf-8", StringComparison.OrdinalIgnoreCase) || !head.Contains("encoding", StringComparison.Ordinal));
        return claimsUtf8 && !Utf8.IsValid(bytes)
            ? XmlReader.Create(new StringReader(Encoding.GetEncoding(1252).GetString(bytes)), s_settings)
            : XmlReader.Create(new MemoryStream(bytes), s_settings);
    }

    // Building a tree takes time in proportion to the square of its depth.
    private static void RequireShallow(byte[] bytes, string shownPath)
    {
        using XmlReader reader = Open(bytes);
        while (reader.Read())
        {
            if (reader.Depth > MostDepth)
                throw new InputException(new SourceLocation(shownPath), $"XML is limited to {MostDepth} levels of nesting");
        }
    }
}
