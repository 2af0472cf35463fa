namespace CoSim.Reporting.Signals;

/// <summary>
/// Carries recorded values to their sinks. The stepping thread only copies each row into a ring; a second thread formats and
/// writes, so that neither a slow disk nor the making of text holds up a step until the ring is full.
/// </summary>
internal sealed class SignalStream : IRunObserver, IDisposable
{
    private const int RingValues = 1 << 18;
    private const int MillisecondsBetweenFlushes = 200;

    private readonly Variable[] _signals;
    private readonly int[] _textColumns;
    private readonly IReadOnlyList<ISignalSink> _sinks;
    private readonly SimTime[] _times;
    private readonly double[] _values;
    private readonly string?[] _texts;
    private readonly int _batch;
    private readonly AutoResetEvent _hasRows = new(false);
    private readonly AutoResetEvent _hasRoom = new(false);
    private readonly Thread _writer;
    private long _rowsIn;
    private long _rowsOut;
    private volatile bool _isClosed;
    private volatile Exception? _failure;
    private bool _hasThrown;

    public SignalStream(IReadOnlyList<Variable> signals, IReadOnlyList<ISignalSink> sinks)
    {
        _signals = [.. signals];
        _sinks = sinks;
        List<int> textColumns = [];
        for (int column = 0; column < _signals.Length; column++)
        {
            if (_signals[column].Kind is VariableKind.Text or VariableKind.Integer)
                textColumns.Add(column);
        }

        _textColumns = textColumns.ToArray();
        int rows = 1 << int.Log2(Math.Max(RingValues / (_signals.Length + 1), 64));
        _batch = rows / 4;
        _times = new SimTime[rows];
        _values = new double[rows * _signals.Length];
        _texts = new string?[_textColumns.Length > 0 ? _values.Length : 0];
        _writer = new Thread(WriteAll) { IsBackground = true, Name = "Recording" };
        _writer.Start();
    }

    public void Started(SimTime time) => Append(time);

    public void Stepped(in StepInterval step) => Append(step.End);

    public void Ended(RunStatus status) => Dispose();

    /// <summary>Waits until every row is written.</summary>
    /// <exception cref="IOException">Writing failed, and no step has said so yet.</exception>
    public void Dispose()
    {
        if (_isClosed)
            return;
        _isClosed = true;
        _hasRows.Set();
        _writer.Join();
        _hasRows.Dispose();
        _hasRoom.Dispose();
        if (_failure is not null && !_hasThrown)
            ThrowFailure();
    }

    private void Append(SimTime time)
    {
        long count = _rowsIn;
        if ((count & (_batch - 1)) == 0)
            BeginBatch(count);
        if (_failure is not null)
            ThrowFailure();

        int row = (int)count & (_times.Length - 1);
        _times[row] = time;
        Variable[] signals = _signals;
        Span<double> values = _values.AsSpan(row * signals.Length, signals.Length);
        for (int column = 0; column < signals.Length; column++)
            values[column] = signals[column].Value;
        foreach (int column in _textColumns)
            _texts[(row * signals.Length) + column] = signals[column].Text;
        Volatile.Write(ref _rowsIn, count + 1);
    }

    private void BeginBatch(long count)
    {
        _hasRows.Set();
        while (count + _batch - Volatile.Read(ref _rowsOut) > _times.Length && _failure is null)
            _hasRoom.WaitOne();
    }

    private void ThrowFailure()
    {
        _hasThrown = true;
        throw new IOException($"cannot record the signals: {_failure!.Message}", _failure);
    }

    private void WriteAll()
    {
        Attempt(WriteUntilClosed);
        foreach (ISignalSink sink in _sinks)
            Attempt(sink.Dispose);
    }

    private void Attempt(Action action)
    {
        try
        {
            action();
        }
        catch (Exception exception)
        {
            // Left alone, it would end the process without switching a device off.
            _failure ??= exception;
            _hasRoom.Set();
        }
    }

    private void WriteUntilClosed()
    {
        for (bool isLast = false; !isLast;)
        {
            _hasRows.WaitOne(MillisecondsBetweenFlushes);
            isLast = _isClosed;
            for (long available = Volatile.Read(ref _rowsIn); _rowsOut < available;)
                WriteBatch(available);
            for (int index = 0; index < _sinks.Count; index++)
                _sinks[index].Flush();
        }
    }

    private void WriteBatch(long available)
    {
        int first = (int)_rowsOut & (_times.Length - 1), width = _signals.Length;
        int count = (int)Math.Min(available - _rowsOut, _batch - (first & (_batch - 1)));
        var rows = new SignalRows(
            _times.AsSpan(first, count),
            _values.AsSpan(first * width, count * width),
            _texts.Length == 0 ? default : _texts.AsSpan(first * width, count * width));
        for (int index = 0; index < _sinks.Count; index++)
            _sinks[index].Write(rows);
        Volatile.Write(ref _rowsOut, _rowsOut + count);
        _hasRoom.Set();
    }
}
