using System.Globalization;

namespace CoSim.Fmi.Packaging;

/// <summary>
/// The one temporary folder of this process, which goes when the process ends. After a crash the <see cref="Janitor"/>
/// removes it. Where that fails too, a later process does, once it finds the lock inside released.
/// </summary>
internal static class ScratchSpace
{
    public const string RootVariable = "COSIM_UNPACK_DIR";
    private const string Prefix = "cosim-fmu-";
    private const string LockName = "lock";

    private static readonly Lock s_gate = new();
    private static FileStream? s_lock;
    private static Janitor? s_janitor;
    private static int s_count;

    /// <summary>Raised before the folder is removed, for those who hold files in it.</summary>
    public static event Action? Closing;

    /// <summary>The process's folder; null until something is unpacked.</summary>
    public static string? Folder { get; private set; }

    /// <summary>Makes an empty folder whose name owes nothing to what will be in it.</summary>
    public static string CreateFolder()
    {
        lock (s_gate)
        {
            Folder ??= Open();
            return Directory.CreateDirectory(Path.Combine(Folder, (++s_count).ToString(CultureInfo.InvariantCulture))).FullName;
        }
    }

    /// <summary>Removes a file or folder if it can. A run never fails over this.</summary>
    public static void Remove(string path) => Attempt(() =>
    {
        if (Directory.Exists(path))
            Directory.Delete(path, recursive: true);
        else
            File.Delete(path);
    });

    private static void RemoveIfAbandoned(string folder) => Attempt(() =>
    {
        // The lock file gets its content only once it is locked.
        var lockFile = new FileInfo(Path.Combine(folder, LockName));
        if (new DirectoryInfo(folder).LinkTarget is not null || !lockFile.Exists || lockFile.Length == 0)
            return;
        lockFile.Open(FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
        RemoveLockLast(folder);
    });

    private static string Open()
    {
        string root = Environment.GetEnvironmentVariable(RootVariable) is { Length: > 0 } chosen ? chosen : Path.GetTempPath();
        string folder = Path.GetFullPath(Path.Combine(root, Prefix + Guid.NewGuid().ToString("N")[..12]));
        try
        {
            Directory.CreateDirectory(root);
            if (OperatingSystem.IsWindows())
                Directory.CreateDirectory(folder);
            else
                Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
            s_lock = new FileStream(Path.Combine(folder, LockName), FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
            s_lock.WriteByte((byte)'\n');
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new InputException(default, $"cannot unpack into '{root}': {exception.Message} Set {RootVariable} to another folder");
        }

        s_janitor = Janitor.Watch(folder);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => Close();
        AppDomain.CurrentDomain.UnhandledException += (_, _) => Close();
        Attempt(() => Directory.GetDirectories(root, Prefix + "*").Where(other => other != folder).ToList().ForEach(RemoveIfAbandoned));
        return folder;
    }

    private static void Close()
    {
        Closing?.Invoke();
        s_lock?.Dispose();
        Attempt(() => RemoveLockLast(Folder!));
        Attempt(() => s_janitor?.Dismiss());
    }

    // Where a file cannot be removed yet, the lock file stays to mark the folder for the next process.
    private static void RemoveLockLast(string folder)
    {
        foreach (string inner in Directory.GetDirectories(folder))
            Directory.Delete(inner, recursive: true);
        Directory.Delete(folder, recursive: true);
    }

    private static void Attempt(Action action)
    {
        try
        {
            action();
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
        }
    }
}
