using CoSim.Components.Tables;
using CoSim.Scenarios.Files;
using CoSim.Scenarios.Tables;

namespace CoSim.Cli.Data;

/// <summary>A file or folder whose kind is being found. Its content is read only when asked for, and once.</summary>
internal sealed class InspectedFile(string path, TableHints hints)
{
    private const int HeadBytes = 4096;

    public string Path { get; } = path;

    public TableHints Hints { get; } = hints;

    /// <summary>The sign convention of a cycler log, where the user gave it.</summary>
    public bool? PositiveIsCharge { get; init; }

    /// <summary>In small letters, with its dot.</summary>
    public string Extension { get; } = System.IO.Path.GetExtension(path).ToLowerInvariant();

    /// <summary>The start of the file as text; empty for a folder.</summary>
    public string Head => field ??= ReadHead();

    /// <exception cref="InputException">The file is no table.</exception>
    public Table Table => field ??= Table.Read(Path, new TableOptions { Sheet = Hints.Sheet });

    private string ReadHead()
    {
        if (Directory.Exists(Path))
            return "";
        using var stream = new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        byte[] head = new byte[HeadBytes];
        return TextFile.Decode(head[..stream.ReadAtLeast(head, HeadBytes, throwOnEndOfStream: false)]);
    }
}
