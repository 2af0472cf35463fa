using System.Text;

namespace CoSim.Scenarios.Files;

/// <summary>The one place where bytes become text.</summary>
internal static class TextFile
{
    /// <summary>Reads a file by its byte-order mark, else as UTF-8, else as Windows-1252.</summary>
    /// <exception cref="InputException">The file cannot be read or is larger than <paramref name="mostBytes"/>.</exception>
    public static string Read(string path, long mostBytes)
    {
        try
        {
            if (new FileInfo(path).Length > mostBytes)
                throw new InputException(new SourceLocation(path), FormattableString.Invariant($"the file is larger than the limit of {mostBytes >> 20} MiB"));
            return Decode(File.ReadAllBytes(path));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new InputException(new SourceLocation(path), Directory.Exists(path) ? "this is a folder, not a file" : exception.Message);
        }
    }

    public static string Decode(byte[] bytes)
    {
        Encoding fallback = System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        using var reader = new StreamReader(new MemoryStream(bytes), fallback, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }
}
