using CoSim.Fmi.Native;

namespace CoSim.Fmi.Packaging;

/// <summary>
/// Lends out an FMU's binary, copying it so that no two threads share one: OpenModelica's FMUs, for one, crash when they do. An
/// FMU that allows one instance per process gets a fresh copy each time.
/// </summary>
internal sealed class LibraryPool(string binaryPath, bool isOncePerProcess) : IDisposable
{
    private readonly List<Copy> _copies = [];
    private int _made;

    /// <exception cref="InputException">The binary cannot be loaded.</exception>
    public FmuLibrary Borrow()
    {
        int thread = Environment.CurrentManagedThreadId;
        lock (_copies)
        {
            Copy copy = (isOncePerProcess ? null : _copies.Find(known => known.Thread == thread) ?? _copies.Find(known => known.Users == 0))
                ?? Load();
            copy.Thread = thread;
            copy.Users++;
            return copy.Library;
        }
    }

    public void Return(FmuLibrary library)
    {
        lock (_copies)
        {
            Copy copy = _copies.Single(known => known.Library == library);
            copy.Users--;
            if (!isOncePerProcess)
                return;
            _copies.Remove(copy);
            library.Dispose();
            ScratchSpace.Remove(copy.Path);
        }
    }

    public void Dispose() => _copies.ForEach(copy => copy.Library.Dispose());

    private Copy Load()
    {
        // Beside the original, because an FMU may find its resources from its own path.
        string path = binaryPath;
        if (isOncePerProcess || _copies.Count > 0)
        {
            path = Path.ChangeExtension(binaryPath, FormattableString.Invariant($"{++_made}{Platform.Current.Extension}"));
            File.Copy(binaryPath, path);
        }

        try
        {
            _copies.Add(new Copy(path, new FmuLibrary(path)));
            return _copies[^1];
        }
        catch (InputException) when (path != binaryPath)
        {
            ScratchSpace.Remove(path);
            throw;
        }
    }

    private sealed class Copy(string path, FmuLibrary library)
    {
        public string Path { get; } = path;

        public FmuLibrary Library { get; } = library;

        public int Thread { get; set; }

        public int Users { get; set; }
    }
}
