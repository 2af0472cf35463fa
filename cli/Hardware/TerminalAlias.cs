namespace CoSim.Cli.Hardware;

/// <summary>
/// Gives a pseudo-terminal the name that the bench file has for its port, so that one file serves both sides. It never makes a
/// name under /dev, where a real device belongs, and replaces nothing but the link that a killed stand-in left.
/// </summary>
internal sealed class TerminalAlias(string path) : IDisposable
{
    public bool IsMade { get; private set; }

    /// <summary>True when something of this name is there already: a port, or a link to one.</summary>
    public bool IsTaken => new FileInfo(path).LinkTarget is { } target && target.StartsWith("/proc/", StringComparison.Ordinal)
        ? new FileInfo(target).LinkTarget is not null
        : Path.Exists(path);

    public void PointAt(string terminal)
    {
        if (!Path.IsPathRooted(path) || Path.GetFullPath(path).StartsWith("/dev/", StringComparison.Ordinal))
            return;
        File.Delete(path);
        File.CreateSymbolicLink(path, terminal);
        IsMade = true;
    }

    public void Dispose()
    {
        if (IsMade)
            File.Delete(path);
        IsMade = false;
    }
}
