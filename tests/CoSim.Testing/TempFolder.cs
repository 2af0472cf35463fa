namespace CoSim.Testing;

/// <summary>A scratch folder that goes when it is disposed. Its name has a space and an accent, as users' folders do.</summary>
public sealed class TempFolder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("cosim tést ").FullName;

    public string PathOf(string name) => Path.GetFullPath(name, Root);

    /// <returns>The file's path.</returns>
    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    /// <returns>The file's path.</returns>
    public string Write(string name, byte[] bytes)
    {
        string path = PathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllBytes(path, bytes);
        return path;
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
