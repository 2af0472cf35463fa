namespace CoSim.Reporting.Signals;

/// <summary>Keeps a thinned copy of the recorded numbers for the report.</summary>
internal sealed class TraceSink : ISignalSink
{
    public const int MostSignals = 1000;

    // Shared by all signals, it bounds the memory and keeps a report to a few megabytes.
    private const int MostStretches = 300_000;

    private readonly int _width;
    private readonly (int Column, Variable Signal, PeakTrace Trace)[] _traces;

    /// <param name="signals">The recorded signals.</param>
    /// <param name="favoured">Those that the scenario plots: they are never left out, and are kept in more detail.</param>
    public TraceSink(IReadOnlyList<Variable> signals, IReadOnlySet<Variable> favoured)
    {
        _width = signals.Count;
        (int Index, Variable Item)[] kept =
        [
            .. signals.Index().Where(column => column.Item.Kind != VariableKind.Text)
                .Where((column, rank) => rank < MostSignals || favoured.Contains(column.Item)),
        ];
        int Share(int among, int most) => 2 * Math.Clamp(MostStretches / 4 / among, 128, most / 2);
        int StretchesFor(Variable signal) => favoured.Contains(signal) ? Share(favoured.Count, 16_384) : Share(kept.Length, 8192);
        _traces = Array.ConvertAll(kept, column => (column.Index, column.Item, new PeakTrace(StretchesFor(column.Item))));
    }

    public IEnumerable<(Variable Signal, PeakTrace Trace)> Traces => _traces.Select(kept => (kept.Signal, kept.Trace));

    public void Write(in SignalRows rows)
    {
        foreach ((int column, _, PeakTrace trace) in _traces)
            trace.Add(rows.Values[column..], _width);
    }

    public void Dispose()
    {
    }
}
