using System.IO.Compression;
using System.Security.Cryptography;
using System.Xml;
using System.Xml.Linq;
using CoSim.Fmi.Export.Model;
using CoSim.Scenarios.Files;

namespace CoSim.Fmi.Export.Packing;

/// <summary>Writes the <c>.fmu</c>. Order, dates and attributes are fixed, so the same input gives the same bytes.</summary>
internal static class FmuArchiveWriter
{
    private const string DescriptionName = "modelDescription.xml";

    /// <summary>Writes beside the target first, so that a failure leaves no half of a file.</summary>
    /// <param name="plan">What to export.</param>
    /// <param name="version">The FMI version, 2 or 3.</param>
    /// <param name="libraries">The generic library for each platform.</param>
    /// <param name="path">Where to write.</param>
    public static void Write(ExportPlan plan, int version, IReadOnlyDictionary<FmuPlatform, byte[]> libraries, string path)
    {
        string partial = $"{path}.{Environment.ProcessId}.partial";
        try
        {
            using (var zip = new ZipArchive(File.Create(partial), ZipArchiveMode.Create))
            {
                foreach ((string name, byte[] content) in Entries(plan, version, libraries))
                {
                    ZipArchiveEntry entry = zip.CreateEntry(name, CompressionLevel.Optimal);
                    entry.LastWriteTime = new DateTimeOffset(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);
                    using Stream stream = entry.Open();
                    stream.Write(content);
                }
            }

            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    /// <summary>The tool that made an FMU; null when the file is no FMU or does not say.</summary>
    public static string? ToolOf(string path)
    {
        try
        {
            using ZipArchive zip = ZipFile.OpenRead(path);
            using Stream? description = zip.GetEntry(DescriptionName)?.Open();
            if (description is null)
                return null;
            using var xml = XmlReader.Create(description);
            return (string?)XElement.Load(xml).Attribute("generationTool");
        }
        catch (Exception exception) when (exception is InvalidDataException or XmlException)
        {
            return null;
        }
    }

    /// <summary>The libraries in an FMU that this version exported, perhaps on another platform.</summary>
    /// <exception cref="InputException">It is no such FMU.</exception>
    public static IEnumerable<(FmuPlatform Platform, byte[] Library)> LibrariesOf(string path)
    {
        if (!File.Exists(path) || ToolOf(path) != ModelDescriptionWriter.Tool)
            throw new InputException(new SourceLocation(path), $"expected an FMU that {ModelDescriptionWriter.Tool} exported");
        using ZipArchive zip = ZipFile.OpenRead(path);
        foreach (FmuPlatform platform in FmuPlatform.All)
        {
            string[] folders = [platform.Folder(2), platform.Folder(3)];
            if (zip.Entries.FirstOrDefault(entry => entry.Length > 0 && folders.Contains(entry.FullName[..^entry.Name.Length]))
                is not { } found)
            {
                continue;
            }

            using Stream stream = found.Open();
            yield return (platform, ReadAll(stream));
        }
    }

    private static List<(string Name, byte[] Content)> Entries(
        ExportPlan plan, int version, IReadOnlyDictionary<FmuPlatform, byte[]> libraries)
    {
        (byte[] bundle, var files) = FileBundle.Pack(plan.Scenario.Files, plan.Scenario.Path, plan.Scenario.Assignments);
        List<(string Name, byte[] Content)> resources =
            [(FileBundle.ManifestName, bundle), .. files.Select(file => (file.Name, File.ReadAllBytes(file.Path)))];
        string token = Token(resources.Select(resource => resource.Content).Append(plan.Manifest.ToBytes()));
        resources.Add((FmuManifest.FileName, (plan.Manifest with { Token = token }).ToBytes()));

        using Stream licence = typeof(FmuArchiveWriter).Assembly.GetManifestResourceStream("license.txt")!;
        return
        [
            (DescriptionName, new ModelDescriptionWriter(plan, token, version).ToBytes()),
            .. FmuPlatform.All.Where(libraries.ContainsKey)
                .Select(platform => (platform.Folder(version) + plan.Identifier + platform.Extension, libraries[platform])),
            .. resources.Select(resource => ($"resources/{resource.Name}", resource.Content)),
            ("documentation/licenses/license.txt", ReadAll(licence)),
        ];
    }

    private static string Token(IEnumerable<byte[]> contents)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (byte[] content in contents)
            hash.AppendData(SHA256.HashData(content));
        return new Guid(hash.GetHashAndReset().AsSpan(0, 16)).ToString("B");
    }

    private static byte[] ReadAll(Stream stream)
    {
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        return bytes.ToArray();
    }
}
