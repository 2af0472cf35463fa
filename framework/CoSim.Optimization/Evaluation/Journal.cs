using System.Diagnostics;
using System.Text;
using CoSim.Optimization.Space;

namespace CoSim.Optimization.Evaluation;

/// <summary>
/// Every finished evaluation, appended as it completes. A resumed search forms the same batches in the same order, so the
/// journal is read back as a stream, one batch at a time, and needs no memory.
/// </summary>
internal sealed class Journal : IDisposable
{
    public const string FileName = "journal.jsonl";

    // A record is safe from a kill at once. It is safe from a power cut once synced, which is too slow to do for every cheap one.
    private static readonly TimeSpan s_syncInterval = TimeSpan.FromSeconds(2);

    private readonly string _path;
    private readonly FileStream _file;
    private readonly Lock _writing = new();
    private StreamReader? _reader;
    private JournalRecord? _next;
    private int _line = 1;
    private long _lastSync = Stopwatch.GetTimestamp();
    private bool _isBroken;

    private Journal(string path, FileMode mode)
    {
        _path = path;
        try
        {
            _file = new FileStream(path, mode, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new InputException(new SourceLocation(path), $"cannot open the journal; is the study still running? {exception.Message}");
        }
    }

    /// <summary>The number of evaluations that were read back.</summary>
    public long Recalled { get; private set; }

    public static Journal Create(string path, JournalHeader header)
    {
        var journal = new Journal(path, FileMode.Create);
        journal._file.Write(Encoding.UTF8.GetBytes(header.ToLine()));
        return journal;
    }

    /// <exception cref="InputException">The journal belongs to other files or options; it is left as it is.</exception>
    public static Journal Resume(string path, JournalHeader header)
    {
        var journal = new Journal(path, FileMode.Open);
        try
        {
            journal.StartReading(header);
            return journal;
        }
        catch
        {
            journal.Dispose();
            throw;
        }
    }

    /// <summary>Gives the designs of a batch the outcomes that were saved for them.</summary>
    /// <exception cref="InputException">The journal is damaged, or goes on with other designs.</exception>
    public void Recall(int model, OrderedDictionary<Design, Outcome?> batch)
    {
        while (_next is { } record && record.Model == model && batch.TryGetValue(record.Design, out Outcome? known) && known is null)
        {
            batch[record.Design] = record.Outcome;
            Recalled++;
            ReadNext();
        }

        if (_next is not null && batch.ContainsValue(null))
        {
            throw new InputException(
                new SourceLocation(_path, _line), "the journal goes on with a design that this search does not try; start afresh");
        }
    }

    public void Append(int model, Design design, Outcome outcome)
    {
        ReadOnlySpan<byte> line = new JournalRecord(model, design, outcome).ToLine();
        lock (_writing)
        {
            // After a failed write the last record may be torn, and nothing may follow it.
            if (_isBroken)
                throw new IOException($"cannot write to {SourceLocation.Shorten(_path)}");
            _isBroken = true;
            _file.Write(line);
            if (Stopwatch.GetElapsedTime(_lastSync) > s_syncInterval)
            {
                _file.Flush(flushToDisk: true);
                _lastSync = Stopwatch.GetTimestamp();
            }

            _isBroken = false;
        }
    }

    public void Dispose()
    {
        _reader?.Dispose();
        _file.Dispose();
    }

    private void StartReading(JournalHeader header)
    {
        long whole = EndOfLastLine();
        _reader = new StreamReader(_file, Encoding.UTF8, false, 1 << 16, leaveOpen: true);
        if (whole > 0 && header.Objection(_reader.ReadLine()!) is { } objection)
            throw new InputException(new SourceLocation(_path), $"cannot resume: {objection}");

        _file.SetLength(whole);
        if (whole == 0)
            _file.Write(Encoding.UTF8.GetBytes(header.ToLine()));
        _file.Position = 0;
        _reader.DiscardBufferedData();
        _reader.ReadLine();
        ReadNext();
    }

    // Whatever follows the last line break is a record that was cut short.
    private long EndOfLastLine()
    {
        byte[] block = new byte[4096];
        for (long end = _file.Length; end > 0; end -= block.Length)
        {
            long start = Math.Max(0, end - block.Length);
            int count = RandomAccess.Read(_file.SafeFileHandle, block.AsSpan(0, (int)(end - start)), start);
            if (block.AsSpan(0, count).LastIndexOf((byte)'\n') is >= 0 and int last)
                return start + last + 1;
        }

        return 0;
    }

    private void ReadNext()
    {
        _line++;
        _next = _reader!.ReadLine() is { } line
            ? JournalRecord.Parse(line)
                ?? throw new InputException(
                    new SourceLocation(_path, _line), "this record is damaged; delete it and the lines after it, then resume")
            : null;
    }
}
