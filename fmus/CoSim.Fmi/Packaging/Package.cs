using System.IO.Compression;

namespace CoSim.Fmi.Packaging;

/// <summary>A zip archive from outside: an FMU or an SSP. Its entries are checked before anything is read from it.</summary>
internal sealed class Package : IDisposable
{
    public const long MostBytes = 4L << 30;
    public const int MostEntries = 100_000;

    private static readonly uint[] s_crcTable = [.. Enumerable.Range(0, 256).Select(CrcOfByte)];
    private readonly ZipArchive _zip;
    private readonly Dictionary<string, ZipArchiveEntry> _entries = new(StringComparer.Ordinal);
    private readonly SourceLocation _location;

    /// <summary>Opens an archive. <paramref name="shownPath"/> is how messages name it.</summary>
    /// <exception cref="InputException">It is damaged, too large, or has an entry that would leave its folder.</exception>
    public Package(string path, string shownPath)
    {
        _location = new SourceLocation(shownPath);
        if (Directory.Exists(path))
            throw new InputException(_location, "this is a folder; zip its contents into one file");
        _zip = Guarded(() => ZipFile.OpenRead(path));
        try
        {
            ListEntries();
        }
        catch
        {
            _zip.Dispose();
            throw;
        }
    }

    /// <summary>The files, with '/' between folders.</summary>
    public IReadOnlyCollection<string> Names => _entries.Keys;

    public long LengthOf(string name) => _entries[name].Length;

    /// <summary>Checks that a file lies at the top of the archive.</summary>
    public void Require(string name)
    {
        if (_entries.ContainsKey(name))
            return;
        string? nested = Names.FirstOrDefault(other => other.EndsWith("/" + name, StringComparison.Ordinal));
        string hint = nested is null ? "" : $" at its top, but '{nested}'; zip the folder's contents, not the folder";
        throw new InputException(_location, $"the archive has no {name}{hint}");
    }

    public byte[] Read(string name)
    {
        using var bytes = new MemoryStream();
        Copy(name, bytes);
        return bytes.ToArray();
    }

    public void Extract(string folder, Func<string, bool> isWanted)
    {
        if (Names.FirstOrDefault(name => FoldersOf(name).Any(_entries.ContainsKey)) is { } clash)
            throw new InputException(_location, $"the archive is damaged: '{clash}' lies below a file");
        foreach (string name in Names.Where(isWanted))
        {
            string path = Path.Combine(folder, name);
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using FileStream file = File.Create(path);
            Copy(name, file);

            // Some FMUs start a program that they carry.
            if (!OperatingSystem.IsWindows() && ((UnixFileMode)(_entries[name].ExternalAttributes >> 16)).HasFlag(UnixFileMode.UserExecute))
                File.SetUnixFileMode(file.SafeFileHandle, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
    }

    public void Dispose() => _zip.Dispose();

    private static IEnumerable<string> FoldersOf(string name) => name.Index().Where(at => at.Item == '/').Select(at => name[..at.Index]);

    private static uint CrcOfByte(int value)
    {
        uint crc = (uint)value;
        for (int bit = 0; bit < 8; bit++)
            crc = (crc >> 1) ^ ((crc & 1) * 0xEDB88320);
        return crc;
    }

    private void ListEntries()
    {
        ZipArchiveEntry[] entries = Guarded(() => _zip.Entries.ToArray());
        if (entries.Length > MostEntries || entries.Sum(entry => Math.Abs((double)entry.Length)) > MostBytes)
            throw new InputException(_location, $"archives are limited to {MostBytes >> 30} GiB unpacked and {MostEntries} entries");
        foreach (ZipArchiveEntry entry in entries)
        {
            string written = entry.FullName.Replace('\\', '/');
            string[] parts = [.. written.Split('/').Where(part => part is not ("" or "."))];

            // Windows drops the dots and spaces that end a name, and reads a colon as a drive or a stream.
            if (written is ['/', ..] or [_, ':', ..] || written.Contains('\0') || parts.Any(part => part.Trim('.', ' ').Length == 0)
                || (OperatingSystem.IsWindows() && written.Contains(':')))
            {
                throw new InputException(_location, $"the archive's entry '{entry.FullName}' would lie outside its folder");
            }

            if (parts.Length > 0 && !written.EndsWith('/'))
                _entries[string.Join('/', parts)] = entry;
        }
    }

    // The zip library checks neither the checksum nor, for stored entries, the declared length.
    private void Copy(string name, Stream target)
    {
        ZipArchiveEntry entry = _entries[name];
        if (entry.IsEncrypted)
            throw new InputException(_location, "the archive is protected by a password; export it without one");
        using Stream source = Guarded(entry.Open);
        byte[] buffer = new byte[Math.Clamp(entry.Length, 1, 1 << 16)];
        uint[] table = s_crcTable;
        (uint crc, long length) = (uint.MaxValue, 0);
        while (Guarded(() => source.Read(buffer)) is > 0 and int count && (length += count) <= entry.Length)
        {
            crc = Fold(crc, buffer.AsSpan(0, count), table);
            target.Write(buffer, 0, count);
        }

        if (length != entry.Length || ~crc != entry.Crc32)
            throw new InputException(_location, $"the archive is damaged: '{name}' fails its checksum; copy or export the file again");

        static uint Fold(uint crc, ReadOnlySpan<byte> bytes, uint[] table)
        {
            foreach (byte next in bytes)
                crc = (crc >> 8) ^ table[(byte)(crc ^ next)];
            return crc;
        }
    }

    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (exception is InvalidDataException or NotSupportedException or ArgumentException or IOException)
        {
            throw new InputException(_location, $"this is not a zip archive, or it is damaged or cut short: {exception.Message}");
        }
    }
}
