namespace CoSim.Cli.Hardware;

/// <summary>
/// Gives a pseudo-terminal the name that the bench file has for its port, so that one file serves both sides. It never makes a
/// name under /dev, where a real device belongs, and replaces nothing but a link to a pseudo-terminal that has gone.
/// </summary>
internal sealed class TerminalAlias(string? path) : IDisposable
{
    public string? Path => path;

    public bool IsMade { get; private set; }

    public void PointAt(string terminal)
    {
        if (path is null || !System.IO.Path.IsPathRooted(path) || System.IO.Path.GetFullPath(path).StartsWith("/dev/", StringComparison.Ordinal))
            return;
        string? target = new FileInfo(path).LinkTarget;
        bool isLeftOver = target is not null && target.StartsWith("/dev/pts/", StringComparison.Ordinal) && (target == terminal || !File.Exists(target));
        if (IsMade || isLeftOver)
            File.Delete(path);
        else if (target is not null || System.IO.Path.Exists(path))
            return;
        File.CreateSymbolicLink(path, terminal);
        IsMade = true;
    }

    public void Dispose()
    {
        if (IsMade)
            File.Delete(path!);
    }
}
