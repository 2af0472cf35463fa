using System.Security.Cryptography;
using System.Text;
using CoSim.Scenarios.Files;

namespace CoSim.Cluster.Worker;

/// <summary>
/// A worker's folder: files by the SHA-256 of their content, and studies laid out from them. Nothing outside it is touched.
/// </summary>
internal sealed class FileStore(string folder)
{
    private readonly Lock _changing = new();

    public bool Has(string hash) => File.Exists(PathOf("files", hash));

    public string FolderOf(string study) => PathOf("studies", study);

    /// <exception cref="InvalidDataException">The content does not have that hash.</exception>
    public void Put(string hash, Guid upload, long offset, byte[] piece, bool isLast)
    {
        string path = PathOf("files", hash), partial = $"{path}.{upload:N}";
        lock (_changing)
        {
            if (File.Exists(path))
                return;
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            using (var file = new FileStream(partial, FileMode.OpenOrCreate))
            {
                file.Position = offset <= file.Length ? offset : throw new InvalidDataException("A piece of the file is missing.");
                file.Write(piece);
            }

            if (!isLast)
                return;
            bool isWhole = InputFiles.HashOf(partial) == hash;
            if (isWhole)
                File.Move(partial, path);
            File.Delete(partial);
            if (!isWhole)
                throw new InvalidDataException("The file does not match its hash; did it change while it was sent?");
        }
    }

    /// <summary>Lays out a bundle, unless that has been done.</summary>
    /// <returns>The study's key.</returns>
    /// <exception cref="InputException">A name leads outside the study's folder.</exception>
    public string Lay(byte[] manifest, string[] names, string[] hashes)
    {
        string study =
            Convert.ToHexStringLower(SHA256.HashData([.. manifest, .. Encoding.UTF8.GetBytes(string.Join('\n', [.. names, .. hashes]))]));
        string root = FolderOf(study), manifestPath = Path.Combine(root, FileBundle.ManifestName);
        (string From, string To)[] copies =
            [.. hashes.Zip(names, (hash, name) => (PathOf("files", hash), FileBundle.PathInside(root, name)))];
        lock (_changing)
        {
            if (File.Exists(manifestPath))
                return study;
            foreach ((string from, string to) in copies)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(to)!);
                File.Copy(from, to, overwrite: true);
            }

            // Last, because it marks the folder as whole.
            File.WriteAllBytes(manifestPath, manifest);
        }

        return study;
    }

    private string PathOf(string kind, string hash) =>
        hash.Length == 64 && hash.All(char.IsAsciiHexDigitLower)
            ? Path.Combine(folder, kind, hash)
            : throw new InvalidDataException("Expected a SHA-256 hash.");
}
