using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace CoSim.Reporting.Csv;

/// <summary>Writes UTF-8 CSV without allocating. The file only ever gets whole rows, so a killed process leaves none cut short.</summary>
internal sealed class CsvWriter(Stream file) : IDisposable
{
    private const int ChunkSize = 1 << 16;
    private byte[] _buffer = new byte[2 * ChunkSize];
    private int _length;

    // Where the row above has each column's number: most signals rest most of the time, and their text is then copied.
    private (long Bits, int Start, int Length)[] _above = new (long, int, int)[16];

    /// <summary>A column's title: its name, and its unit in brackets where it has one.</summary>
    public static string Title(string name, Unit unit) => unit.IsKnown ? $"{name} [{unit.Symbol}]" : name;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Time(SimTime time) => EndField(NumberText.Write(time, Reserve(NumberText.Room)));

    /// <summary>Writes a number; one that is not finite leaves the field empty.</summary>
    public void Number(double value) => EndField(double.IsFinite(value) ? NumberText.Write(value, Reserve(NumberText.Room)) : 0);

    /// <summary>Writes numbers of the columns from <paramref name="firstColumn"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Numbers(ReadOnlySpan<double> values, int firstColumn)
    {
        if (_above.Length < firstColumn + values.Length)
            Array.Resize(ref _above, firstColumn + values.Length);
        Reserve(values.Length * NumberText.Room);
        (byte[] buffer, int end) = (_buffer, _length);
        for (int index = 0; index < values.Length; index++)
        {
            ref (long Bits, int Start, int Length) above = ref _above[firstColumn + index];
            long bits = BitConverter.DoubleToInt64Bits(values[index]);
            if (bits == above.Bits && above.Length > 0)
                Vector256.Create(buffer, above.Start).CopyTo(buffer, end);
            else
                above = (bits, end, NumberText.Write(values[index], buffer.AsSpan(end)));
            end += above.Length;
            buffer[end++] = (byte)',';
        }

        _length = end;
    }

    /// <summary>Writes text that needs no quotes and is safe as it stands, such as the digits of a large integer.</summary>
    public void Verbatim(string text) => EndField(Encoding.UTF8.GetBytes(text, Reserve((3 * text.Length) + 1)));

    /// <summary>Writes a user's text. What a spreadsheet would take for a formula gets an apostrophe in front.</summary>
    public void Text(ReadOnlySpan<char> text)
    {
        Span<byte> field = Reserve((3 * text.Length) + 4);
        bool isFormula = text is ['\t' or '\r', ..] || text.TrimStart() is ['=' or '+' or '-' or '@', ..];
        bool isQuoted = isFormula || text.ContainsAny(',', ';', '"') || text.ContainsAnyInRange('\t', '\r')
            || text.Trim().Length < text.Length;
        int length = 0;
        if (isQuoted)
            field[length++] = (byte)'"';
        if (isFormula)
            field[length++] = (byte)'\'';
        for (int quote; (quote = text.IndexOf('"')) >= 0; text = text[(quote + 1)..])
        {
            length += Encoding.UTF8.GetBytes(text[..(quote + 1)], field[length..]);
            field[length++] = (byte)'"';
        }

        length += Encoding.UTF8.GetBytes(text, field[length..]);
        if (isQuoted)
            field[length++] = (byte)'"';
        EndField(length);
    }

    public void Row(IEnumerable<string> texts)
    {
        foreach (string text in texts)
            Text(text);
        EndRow();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndRow()
    {
        _buffer[_length - 1] = (byte)'\n';
        if (_length >= ChunkSize)
            Flush();
    }

    /// <summary>Hands the rows so far to the operating system. Call it between rows.</summary>
    public void Flush()
    {
        int length = _length;
        _length = 0;
        Array.Clear(_above);
        file.Write(_buffer, 0, length);
    }

    public void Dispose()
    {
        using (file)
            Flush();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Reserve(int bytes)
    {
        if (_buffer.Length - _length <= bytes)
            Array.Resize(ref _buffer, 2 * (_length + bytes));
        return _buffer.AsSpan(_length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndField(int length)
    {
        _length += length;
        Reserve(1)[0] = (byte)',';
        _length++;
    }
}
