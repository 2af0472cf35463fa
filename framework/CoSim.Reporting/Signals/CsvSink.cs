using System.Runtime.CompilerServices;
using CoSim.Reporting.Csv;

namespace CoSim.Reporting.Signals;

/// <summary>Writes <c>signals.csv</c>.</summary>
internal sealed class CsvSink : ISignalSink
{
    private readonly CsvWriter _csv;
    private readonly IReadOnlyList<Variable> _signals;

    /// <param name="file">Where to write.</param>
    /// <param name="titles">Of the time, and then of each signal.</param>
    /// <param name="signals">What the columns hold.</param>
    public CsvSink(Stream file, IReadOnlyList<string> titles, IReadOnlyList<Variable> signals)
    {
        _signals = signals;
        _csv = new CsvWriter(file);
        _csv.Row(titles);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(in SignalRows rows)
    {
        int width = _signals.Count;
        for (int row = 0; row < rows.Times.Length; row++)
        {
            _csv.Time(rows.Times[row]);
            ReadOnlySpan<double> values = rows.Values.Slice(row * width, width);
            int done = rows.Texts.IsEmpty ? 0 : WriteUpToLastText(values, rows.Texts.Slice(row * width, width));
            _csv.Numbers(values[done..], done);
            _csv.EndRow();
        }
    }

    public void Flush() => _csv.Flush();

    public void Dispose() => _csv.Dispose();

    private int WriteUpToLastText(ReadOnlySpan<double> values, ReadOnlySpan<string?> texts)
    {
        int done = 0;
        for (int column = 0; column < texts.Length; column++)
        {
            bool isText = _signals[column].Kind == VariableKind.Text;
            if (!isText && texts[column] is null)
                continue;
            _csv.Numbers(values[done..column], done);
            if (isText)
                _csv.Text(texts[column]);
            else
                _csv.Verbatim(texts[column]!);
            done = column + 1;
        }

        return done;
    }
}
