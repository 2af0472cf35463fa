using System.Globalization;
using Parquet;
using Parquet.Schema;

namespace CoSim.Reporting.Signals;

/// <summary>Writes <c>signals.parquet</c>, one row group at a time. The file can be read only once it is complete.</summary>
internal sealed class ParquetSink : ISignalSink
{
    private const int GroupValues = 1 << 21;

    private readonly Stream _file;
    private readonly ParquetWriter _writer;
    private readonly DataField[] _fields;
    private readonly double[] _times;
    private readonly Array[] _columns;
    private int _count;

    /// <inheritdoc cref="CsvSink(Stream, IReadOnlyList{string}, IReadOnlyList{Variable})"/>
    public ParquetSink(Stream file, IReadOnlyList<string> titles, IReadOnlyList<Variable> signals)
    {
        int rows = Math.Clamp(GroupValues / titles.Count, 1024, 1 << 17);
        _times = new double[rows];
        _columns = [.. signals.Select(Array (signal) => signal.Kind switch
        {
            VariableKind.Text => new string[rows],
            VariableKind.Integer => new decimal[rows],
            _ => new double[rows],
        })];
        _fields = [new DataField<double>(titles[0]), .. _columns.Select((column, index) => Field(titles[index + 1], column))];
        _file = new BufferedStream(file, 1 << 16);
        _writer = ParquetWriter.CreateAsync(new ParquetSchema(_fields), _file).GetAwaiter().GetResult();
    }

    public void Write(in SignalRows rows)
    {
        for (int row = 0, cell = 0; row < rows.Times.Length; row++)
        {
            _times[_count] = rows.Times[row].Seconds;
            foreach (Array column in _columns)
            {
                if (column is double[] numbers)
                    numbers[_count] = rows.Values[cell];
                else if (column is string[] texts)
                    texts[_count] = rows.Texts[cell] ?? "";
                else
                    ((decimal[])column)[_count] = ToInteger(rows.Values[cell], rows.Texts[cell]);
                cell++;
            }

            if (++_count == _times.Length)
                WriteGroupAsync().GetAwaiter().GetResult();
        }
    }

    public void Dispose()
    {
        using (_file)
        {
            if (_count > 0)
                WriteGroupAsync().GetAwaiter().GetResult();
            _writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
        }
    }

    // Twenty digits hold both the signed and the unsigned 64-bit integers of an FMU.
    private static DataField Field(string title, Array column) =>
        column.GetType() == typeof(decimal[])
            ? new DecimalDataField(title, precision: 20, scale: 0)
            : new DataField(title, column.GetType().GetElementType()!);

    private static decimal ToInteger(double value, string? digits) =>
        digits is null ? long.CreateSaturating(value) : decimal.Parse(digits, CultureInfo.InvariantCulture);

    private async Task WriteGroupAsync()
    {
        int count = _count;
        _count = 0;
        using ParquetRowGroupWriter group = _writer.CreateRowGroup();
        await group.WriteAsync<double>(_fields[0], _times.AsMemory(0, count));
        for (int index = 0; index < _columns.Length; index++)
        {
            DataField field = _fields[index + 1];
            await (_columns[index] switch
            {
                double[] numbers => group.WriteAsync<double>(field, numbers.AsMemory(0, count)),
                string[] texts => group.WriteAsync(field, new ArraySegment<string>(texts, 0, count)),
                var integers => group.WriteAsync<decimal>(field, ((decimal[])integers).AsMemory(0, count)),
            });
        }
    }
}
