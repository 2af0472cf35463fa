using System.Buffers;

namespace CoSim.Scenarios.Tables;

/// <summary>
/// Text cut into rows of cells, by RFC 4180 quoting. Rows may differ in width, and those without content are left out. Cells
/// are kept as offsets into the text, so a large file costs no string per cell.
/// </summary>
internal sealed class CellGrid
{
    /// <summary>As a separator: any run of spaces and tabs.</summary>
    public const char Blanks = ' ';

    // A quote that is not closed within this many characters is an ordinary character.
    private const int LongestQuotedCell = 1 << 16;
    private const string Padding = " \t\0\u001A\u00A0\uFEFF\u200B";

    private readonly string _text;

    // Per row: where each cell starts, then one past the row's end.
    private readonly List<int> _starts = [];
    private readonly List<int> _firstOfRow = [0];
    private readonly List<int> _lines = [];

    public CellGrid(string text, char separator, int firstLine = 1)
    {
        _text = text;
        Separator = separator;
        SearchValues<char> ends = SearchValues.Create(separator == Blanks ? " \t\r\n" : $"{separator}\r\n");
        for (int position = 0, line = firstLine; position < text.Length; line++)
            position = AddRow(position, ends, ref line);
    }

    public char Separator { get; }

    public int RowCount => _lines.Count;

    /// <summary>A cell without its padding and outer quotes; empty past the end of its row.</summary>
    public ReadOnlySpan<char> this[int row, int column]
    {
        get
        {
            ReadOnlySpan<char> cell = Raw(row, column);
            return cell is ['"', .. var inner, '"'] ? inner.Trim(Padding) : cell;
        }
    }

    public int Line(int row) => _lines[row];

    public int Width(int row) => _firstOfRow[row + 1] - _firstOfRow[row] - 1;

    /// <summary>The width without the empty cells at the end.</summary>
    public int FilledWidth(int row)
    {
        int width = Width(row);
        while (width > 0 && this[row, width - 1].IsEmpty)
            width--;
        return width;
    }

    public string Text(int row, int column) =>
        Raw(row, column) is ['"', .., '"']
            ? this[row, column].ToString().Replace("\"\"", "\"", StringComparison.Ordinal)
            : this[row, column].ToString();

    public string[] Cells(int row)
    {
        string[] cells = new string[FilledWidth(row)];
        for (int column = 0; column < cells.Length; column++)
            cells[column] = Text(row, column);
        return cells;
    }

    /// <summary>The row as it was written.</summary>
    public ReadOnlySpan<char> RowText(int row) => _text.AsSpan()[_starts[_firstOfRow[row]]..(_starts[_firstOfRow[row + 1] - 1] - 1)];

    /// <summary>True for a last row that no line end follows: its writer may have been stopped in the middle of it.</summary>
    public bool IsUnfinished(int row) => _starts[_firstOfRow[row + 1] - 1] > _text.Length;

    private ReadOnlySpan<char> Raw(int row, int column)
    {
        int index = _firstOfRow[row] + column;
        if (index + 1 >= _firstOfRow[row + 1])
            return default;
        ReadOnlySpan<char> cell = _text.AsSpan()[_starts[index]..(_starts[index + 1] - 1)];
        return cell is [> ' ' and <= '~', ..] and [.., > ' ' and <= '~'] ? cell : cell.Trim(Padding);
    }

    private int AddRow(int position, SearchValues<char> ends, ref int line)
    {
        _lines.Add(line);
        for (bool hasMore = true; hasMore; position++)
        {
            int content = SkipPadding(position);
            _starts.Add(position = Separator == Blanks ? content : position);
            if (content < _text.Length && _text[content] == '"')
                position = SkipQuoted(content, ends, ref line);
            int length = _text.AsSpan(position).IndexOfAny(ends);
            position = length < 0 ? _text.Length : position + length;
            hasMore = length >= 0 && _text[position] is not ('\r' or '\n');
        }

        _starts.Add(position);
        _firstOfRow.Add(_starts.Count);
        if (FilledWidth(RowCount - 1) == 0)
        {
            _firstOfRow.RemoveAt(_firstOfRow.Count - 1);
            _starts.RemoveRange(_firstOfRow[^1], _starts.Count - _firstOfRow[^1]);
            _lines.RemoveAt(_lines.Count - 1);
        }

        // Windows programs that write "\r\n" in text mode leave "\r\r\n".
        return position >= _text.Length || _text[position - 1] != '\r' ? position
            : _text.AsSpan(position) switch { ['\n', ..] => position + 1, ['\r', '\n', ..] => position + 2, _ => position };
    }

    private int SkipPadding(int position)
    {
        while (position < _text.Length && (_text[position] == ' ' || (_text[position] == '\t' && Separator != '\t')))
            position++;
        return position;
    }

    private int SkipQuoted(int opening, SearchValues<char> ends, ref int line)
    {
        ReadOnlySpan<char> window = _text.AsSpan(opening, Math.Min(LongestQuotedCell, _text.Length - opening));
        for (int next = 1; window[next..].IndexOf('"') is >= 0 and var offset; next++)
        {
            next += offset + 1;
            if (next < window.Length && window[next] == '"')
                continue;
            int after = Separator == Blanks ? opening + next : SkipPadding(opening + next);
            if (after < _text.Length && !ends.Contains(_text[after]))
                break;
            line += window[..next].Count('\n');
            return after;
        }

        return opening;
    }
}
