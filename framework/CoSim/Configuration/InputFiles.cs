using System.Collections.Concurrent;
using System.Security.Cryptography;

namespace CoSim;

/// <summary>
/// The one door to a scenario's files. It remembers which were read, for provenance and for shipping them elsewhere, and
/// keeps what was made from them, so that the runs of a study read and compute shared things once.
/// </summary>
/// <param name="relocate">For files that were shipped here: finds a reference's file, or gives null when it did not come along.</param>
internal sealed class InputFiles(Func<FileReference, string?>? relocate = null)
{
    private const int MostShared = 4096;
    private readonly ConcurrentDictionary<FileReference, string> _located = new();
    private readonly ConcurrentDictionary<(Type, object), Lazy<object?>> _shared = new();
    private int _sharedCount;

    /// <summary>Every reference that was followed, and the full path that it led to.</summary>
    public IReadOnlyDictionary<FileReference, string> Located => _located;

    /// <summary>Doubts about whole files, which every run that is built from them repeats.</summary>
    public ConcurrentQueue<InputProblem> Warnings { get; } = [];

    /// <summary>The full path of every file or folder that was used, sorted.</summary>
    public IEnumerable<string> Paths => _located.Values.Distinct().Order(StringComparer.Ordinal);

    /// <summary>The SHA-256 of a file's content, in lower-case hexadecimal.</summary>
    public static string HashOf(string path)
    {
        using FileStream file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    /// <summary>The full path of the file that <paramref name="written"/> names. Either slash separates folders.</summary>
    /// <exception cref="InputException">It does not exist.</exception>
    public string Locate(string written, SourceLocation where)
    {
        var reference = new FileReference(where.File, written);
        if (_located.TryGetValue(reference, out string? known))
            return known;
        if (written.Length == 0 || written.Contains('\0'))
            throw new InputException(where, "expected the path of a file");
        if (relocate is not null)
        {
            return _located[reference] = relocate(reference)
                ?? throw new InputException(where, $"the file '{written}' was not shipped here");
        }

        string path = Path.GetFullPath(written.Replace('\\', '/'), where.Folder);
        return Path.Exists(path)
            ? _located[reference] = path
            : throw new InputException(where, $"cannot find the file '{SourceLocation.Shorten(path)}'{Neighbours(path)}");
    }

    /// <summary>Makes a value once per key. It must not change afterwards, and the key must hold all that it depends on.</summary>
    public T Shared<T>(object key, Func<T> make)
    {
        if (!_shared.TryGetValue((typeof(T), key), out Lazy<object?>? made))
        {
            // Keys that differ from design to design must not fill the memory.
            if (Interlocked.Increment(ref _sharedCount) % MostShared == 0)
                _shared.Clear();
            made = _shared.GetOrAdd((typeof(T), key), new Lazy<object?>(() => make()));
        }

        return (T)made.Value!;
    }

    private static string Neighbours(string path) =>
        Path.GetDirectoryName(path) is { } folder && Directory.Exists(folder)
            ? Suggestion.Closest(
                Path.GetFileName(path),
                Directory.EnumerateFiles(folder, "*", new EnumerationOptions()).Take(1000).Select(file => Path.GetFileName(file)))
            : "";
}

/// <summary>A path as written, and the file in which it was written: null for the command line.</summary>
internal readonly record struct FileReference(string? From, string Written);
