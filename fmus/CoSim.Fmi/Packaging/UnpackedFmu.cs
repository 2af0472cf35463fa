namespace CoSim.Fmi.Packaging;

/// <summary>An FMU on disk. It is unpacked once for all runs and threads, and kept between runs until many others have been used.</summary>
internal sealed class UnpackedFmu
{
    public const int MostIdle = 64;

    // The least recently used comes first.
    private static readonly List<UnpackedFmu> s_all = [];
    private readonly (string Path, long Length, DateTime Written) _identity;
    private readonly Lock _gate = new();
    private string? _folder;
    private int _users;

    // Windows cannot delete a library that is loaded. Elsewhere, unloading at the exit is only a risk.
    static UnpackedFmu() => ScratchSpace.Closing += () => Trim(OperatingSystem.IsWindows() ? 0 : int.MaxValue);

    private UnpackedFmu((string, long, DateTime) identity) => _identity = identity;

    public string Folder => _folder!;

    public string BinaryPath { get; private set; } = "";

    public LibraryPool? Libraries { get; private set; }

    /// <summary>True when a copy of the binary under another name has state of its own.</summary>
    public bool CopiesAreSeparate { get; private set; }

    /// <summary>Unpacks the FMU unless that has been done. Call <see cref="Release"/> when done with it.</summary>
    public static UnpackedFmu Acquire(FmuFile file)
    {
        var info = new FileInfo(file.Path);
        (string, long, DateTime) identity = (info.FullName, info.Length, info.LastWriteTimeUtc);
        UnpackedFmu unpacked;
        lock (s_all)
        {
            unpacked = s_all.Find(known => known._identity == identity) ?? new UnpackedFmu(identity);
            unpacked._users++;
            s_all.Remove(unpacked);
            s_all.Add(unpacked);
        }

        try
        {
            unpacked.Unpack(file);
            return unpacked;
        }
        catch
        {
            unpacked.Release();
            throw;
        }
    }

    public void Release()
    {
        lock (s_all)
            _users--;
        Trim(MostIdle);
    }

    private static void Trim(int mostIdle)
    {
        lock (s_all)
        {
            foreach (UnpackedFmu idle in s_all.Where(known => known._users == 0).SkipLast(mostIdle).ToArray())
            {
                s_all.Remove(idle);
                idle.Libraries?.Dispose();
                if (idle._folder is { } folder)
                    ScratchSpace.Remove(folder);
            }
        }
    }

    private void Unpack(FmuFile file)
    {
        lock (_gate)
        {
            if (_folder is not null)
                return;
            string folder = ScratchSpace.CreateFolder();
            try
            {
                using var package = new Package(file.Path, file.ShownPath);
                package.Extract(folder, file.IsNeeded);
                BinaryPath = Path.GetFullPath(file.Binary!, folder);
                CopiesAreSeparate = file.Model.IsOncePerProcess && !file.HasOwnLibraries && !ElfFile.HasUniqueSymbols(BinaryPath);
                Libraries = new LibraryPool(BinaryPath, file.Model.IsOncePerProcess);
                _folder = folder;
            }
            catch
            {
                ScratchSpace.Remove(folder);
                throw;
            }
        }
    }
}
