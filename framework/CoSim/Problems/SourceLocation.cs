namespace CoSim;

/// <summary>Where something was written: a file and its line counted from 1 (0 for the whole file), or an option.</summary>
public readonly record struct SourceLocation(string? File, int Line = 0)
{
    /// <summary>Names the source when it is no file, such as <c>--set strings</c>.</summary>
    public string? Option { get; init; }

    /// <summary>The folder that relative paths written here start from.</summary>
    internal string Folder => File is null ? Environment.CurrentDirectory : Path.GetDirectoryName(Path.GetFullPath(File))!;

    /// <summary>A path as short as it can be shown: relative to the working folder when it lies inside it.</summary>
    internal static string Shorten(string path)
    {
        string relative = Path.IsPathRooted(path) ? Path.GetRelativePath(Environment.CurrentDirectory, path) : path;
        return relative.StartsWith("..", StringComparison.Ordinal) ? path : relative;
    }

    public override string ToString() =>
        File is null ? Option ?? "" : Line > 0 ? FormattableString.Invariant($"{Shorten(File)}:{Line}") : Shorten(File);
}
