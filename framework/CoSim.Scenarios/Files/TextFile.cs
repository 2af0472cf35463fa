using System.Text;
using System.Text.Unicode;

namespace CoSim.Scenarios.Files;

/// <summary>The one place where bytes become text.</summary>
internal static class TextFile
{
    private const int SampleBytes = 4096;

    /// <summary>Reads a file as <see cref="Decode"/> does.</summary>
    /// <exception cref="InputException">The file cannot be read or is larger than <paramref name="mostBytes"/>.</exception>
    public static string Read(string path, long mostBytes) => Decode(ReadBytes(path, mostBytes));

    /// <exception cref="InputException">The file cannot be read or is larger than <paramref name="mostBytes"/>.</exception>
    public static byte[] ReadBytes(string path, long mostBytes)
    {
        try
        {
            // A cycler or a spreadsheet may still have the file open for writing.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            return ReadBytes(stream, path, mostBytes);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new InputException(new SourceLocation(path), Directory.Exists(path) ? "this is a folder, not a file" : exception.Message);
        }
    }

    /// <summary>Reads to the end, and stops at the limit even where the length is unknown, as for a pipe or a zipped file.</summary>
    public static byte[] ReadBytes(Stream stream, string name, long mostBytes)
    {
        long expected = stream.CanSeek ? stream.Length - stream.Position : 0;
        if (expected > mostBytes)
            throw TooLarge(name, mostBytes);
        using var bytes = new MemoryStream((int)expected);
        byte[] block = new byte[1 << 16];
        for (int count; (count = stream.Read(block)) > 0;)
        {
            if (bytes.Length + count > mostBytes)
                throw TooLarge(name, mostBytes);
            bytes.Write(block, 0, count);
        }

        return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
    }

    public static InputException TooLarge(string name, long mostBytes) =>
        new(new SourceLocation(name), FormattableString.Invariant($"the file is larger than the limit of {mostBytes >> 20} MiB"));

    /// <summary>
    /// Decodes by the byte-order mark, else as UTF-16 where every other byte is zero, else as UTF-8, else as Windows-1252.
    /// </summary>
    public static string Decode(byte[] bytes) => EncodingOf(bytes).GetString(bytes).TrimStart('\uFEFF');

    public static Encoding EncodingOf(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => UnmarkedUtf16(bytes) ?? (Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!),
    };

    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes[..Math.Min(bytes.Length, SampleBytes)];
        if (!bytes.Contains((byte)0))
            return null;
        int little = 0, big = 0;
        for (int index = 0; index + 1 < bytes.Length; index += 2)
        {
            little += bytes[index] != 0 && bytes[index + 1] == 0 ? 1 : 0;
            big += bytes[index] == 0 && bytes[index + 1] != 0 ? 1 : 0;
        }

        return little > bytes.Length / 4 ? Encoding.Unicode : big > bytes.Length / 4 ? Encoding.BigEndianUnicode : null;
    }
}
