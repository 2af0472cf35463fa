using System.Runtime.InteropServices;
using CoSim.Fmi.Packaging;

namespace CoSim.Fmi.Native;

/// <summary>An FMU's binary in this process, with the libraries beside it that it needs.</summary>
internal sealed class FmuLibrary : IDisposable
{
    private readonly Stack<nint> _handles = [];

    /// <exception cref="InputException">It cannot be loaded; the message has the loader's words.</exception>
    public FmuLibrary(string path)
    {
        if (NativeLibrary.TryLoad(path, out nint handle))
        {
            _handles.Push(handle);
            return;
        }

        LoadNeighbours(path);
        try
        {
            _handles.Push(NativeLibrary.Load(path));
        }
        catch (Exception exception) when (exception is DllNotFoundException or BadImageFormatException)
        {
            Dispose();
            throw new InputException(default, Explain(path, exception.Message));
        }
    }

    /// <summary>The address of a function, or 0.</summary>
    public nint Find(string name) => NativeLibrary.TryGetExport(_handles.Peek(), name, out nint address) ? address : 0;

    public void Dispose()
    {
        while (_handles.TryPop(out nint handle))
            NativeLibrary.Free(handle);
    }

    private static string Explain(string path, string message)
    {
        // On Unix the first line is .NET's general advice, and the loader's own words follow.
        string[] lines = message.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        string words = string.Join(' ', lines.Length > 1 ? lines[1..] : lines)
            .Replace(Path.GetDirectoryName(path) + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);
        bool lacksOther = !words.StartsWith(Path.GetFileName(path), StringComparison.Ordinal) || words.Contains("undefined symbol");
        return words.Contains("failed to map segment") || words.Contains("not permitted")
            ? $"the FMU's binary may not be run from the temporary folder ({words}); set {ScratchSpace.RootVariable} to one where it may"
            : lacksOther ? $"the FMU's binary needs a library that is missing ({words}); install that dependency, or export the FMU with it"
            : $"the FMU's binary cannot be loaded ({words}); it is damaged, or built for another system";
    }

    // Only Windows searches a library's own folder. Elsewhere a library that is loaded already is found by its name.
    private void LoadNeighbours(string path)
    {
        List<string> waiting = [.. Directory.GetFiles(Path.GetDirectoryName(path)!, $"*{Platform.Current.Extension}*")];

        // Copies of the binary differ from it only after the first dot.
        waiting.RemoveAll(other => Path.GetFileName(other).Split('.')[0] == Path.GetFileName(path).Split('.')[0]);
        bool hasLoaded = true;
        while (hasLoaded)
            hasLoaded = waiting.RemoveAll(TryLoad) > 0;
    }

    private bool TryLoad(string path)
    {
        if (!NativeLibrary.TryLoad(path, out nint handle))
            return false;
        _handles.Push(handle);
        return true;
    }
}
