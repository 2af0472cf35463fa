using System.Xml.Linq;
using CoSim.Fmi.Description;
using CoSim.Fmi.Packaging;

namespace CoSim.Fmi.Ssp;

/// <summary>A file that belongs to an SSP system: loose on disk, or unpacked from an archive into <c>ArchiveFolder</c>.</summary>
/// <param name="Path">Where it is now.</param>
/// <param name="ShownPath">How messages name it.</param>
/// <param name="Files">The record of the run's input files.</param>
/// <param name="ArchiveFolder">The folder that its references may not leave; null for a loose file.</param>
internal sealed record SspFile(string Path, string ShownPath, InputFiles Files, string? ArchiveFolder = null)
{
    private const string MainName = "SystemStructure.ssd";

    /// <summary>The system description: this file, or the main one of this archive.</summary>
    public SspFile Description => !Path.EndsWith(".ssp", StringComparison.OrdinalIgnoreCase) ? this : Files.Shared(Path, () =>
    {
        using var package = new Package(Path, ShownPath);
        package.Require(MainName);
        string folder = ScratchSpace.CreateFolder();
        package.Extract(folder, _ => true);
        return new SspFile(System.IO.Path.Combine(folder, MainName), $"{ShownPath}/{MainName}", Files, folder);
    });

    /// <summary>Reads the XML, whose root must have the given name and be of SSP 1 or 2.</summary>
    public XElement Read(string rootName)
    {
        XmlFile.RequireSize(new FileInfo(Path).Length, ShownPath);
        XElement root = Files.Shared(Path, () => XmlFile.Parse(File.ReadAllBytes(Path), ShownPath));
        return root.Name.LocalName != rootName ? throw root.Error($"expected <{rootName}>, not <{root.Name.LocalName}>")
            : root.Text("version") is [>= '3' and <= '9', ..] other ? throw root.Error($"expected SSP 1.0 or 2.0, not {other}")
            : root;
    }

    /// <summary>The file that an element's <c>source</c> names, relative to this one.</summary>
    public SspFile Follow(XElement element)
    {
        string source = element.Required("source");
        bool isAbsolute = Uri.TryCreate(source, UriKind.Absolute, out Uri? uri);
        if (isAbsolute && (!uri!.IsFile || uri.IsUnc))
            throw element.Error($"'{source}' is not a local file; nothing is downloaded, so put the file beside the system");
        string written = isAbsolute ? uri!.LocalPath : Uri.UnescapeDataString(source.Split('#')[0]).Replace('\\', '/');
        if (ArchiveFolder is null)
        {
            string located = Files.Locate(written, element.Location());
            return File.Exists(located) ? new SspFile(located, located, Files) : throw element.Error($"'{source}' is a folder, not a file");
        }

        string path = written.Contains('\0') ? "" : System.IO.Path.GetFullPath(written, System.IO.Path.GetDirectoryName(Path)!);
        if (!path.StartsWith(ArchiveFolder + System.IO.Path.DirectorySeparatorChar, StringComparison.Ordinal))
            throw element.Error($"'{source}' lies outside the archive");
        string shownArchive = ShownPath[..^(Path.Length - ArchiveFolder.Length)];
        return File.Exists(path)
            ? this with { Path = path, ShownPath = shownArchive + path[ArchiveFolder.Length..].Replace('\\', '/') }
            : throw element.Error($"the archive has no '{written}'");
    }
}
