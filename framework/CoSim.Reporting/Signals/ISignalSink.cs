namespace CoSim.Reporting.Signals;

/// <summary>Takes recorded rows on the recording thread. Disposing it completes its file.</summary>
internal interface ISignalSink : IDisposable
{
    void Write(in SignalRows rows);

    /// <summary>Called at least five times a second: the moment to make what has arrived safe from a kill.</summary>
    void Flush()
    {
    }
}

/// <summary>Consecutive rows, one value per signal in each. <c>Texts</c> is empty when no signal can have a text.</summary>
internal readonly ref struct SignalRows(ReadOnlySpan<SimTime> times, ReadOnlySpan<double> values, ReadOnlySpan<string?> texts)
{
    public ReadOnlySpan<SimTime> Times { get; } = times;

    public ReadOnlySpan<double> Values { get; } = values;

    public ReadOnlySpan<string?> Texts { get; } = texts;
}

internal enum SignalFormat
{
    Csv,
    Parquet,
}
