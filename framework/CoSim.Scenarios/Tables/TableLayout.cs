namespace CoSim.Scenarios.Tables;

/// <summary>
/// Which rows of a grid are preamble, header, units, data and footer. The data is found first, as the rows that have values
/// in the same columns as most of the file; the header is then the nearest row of names above it.
/// </summary>
internal sealed class TableLayout
{
    private const int SampleRows = 48;
    private const int RunLength = 3;
    private const int HeaderReach = 12;
    private const int LongestPreamble = 2000;

    private readonly CellGrid _grid;
    private readonly int[] _valueColumns = [];
    private readonly int _width;

    public TableLayout(CellGrid grid, TableOptions options)
    {
        _grid = grid;
        End = grid.RowCount;
        if (!options.HeaderIsFirst)
            (_valueColumns, _width) = FindValueColumns();

        int named = options.IsHeader is { } isHeader
            ? Enumerable.Range(0, Math.Min(grid.RowCount, LongestPreamble))
                .FirstOrDefault(row => !CellValue.IsValue(grid[row, 0]) && isHeader(grid.Cells(row)), -1)
            : -1;
        if (named >= 0)
            TakeHeader(named, grid.Cells(named));
        else if (_valueColumns.Length == 0)
            TakeFirstRowAsHeader(options.HasHeader);
        else
            FindHeader(options.HasHeader);

        while (_valueColumns.Length > 0 && End > Start && IsFooter(End - 1))
            End--;
    }

    /// <summary>-1 when there is none.</summary>
    public int HeaderRow { get; private set; } = -1;

    public string[] Names { get; private set; } = [];

    /// <summary>The cells of a row of units below the header.</summary>
    public string[] Units { get; private set; } = [];

    public int Start { get; private set; }

    public int End { get; }

    public int Width => HeaderRow >= 0 ? Names.Length : _width;

    /// <summary>True for a comment, a ruler or a repeated header among the data.</summary>
    public bool IsSkipped(int row) =>
        !(_grid[row, 0] is [>= '0' and <= '9', ..])
        && ((_valueColumns.Length > 0 && (IsComment(row) || IsRuler(row)) && !HasKey(row))
            || (HeaderRow >= 0 && (IsSame(row, HeaderRow) || (Units.Length > 0 && IsSame(row, HeaderRow + 1)))));

    private bool IsSame(int row, int other) => _grid.RowText(row).SequenceEqual(_grid.RowText(other));

    private int FirstRow(Func<int, bool> fits) => Enumerable.Range(0, _grid.RowCount).FirstOrDefault(fits, -1);

    private void TakeFirstRowAsHeader(bool hasHeader)
    {
        if (hasHeader && _grid.RowCount > 0)
        {
            HeaderRow = Math.Max(0, FirstRow(row => _grid.FilledWidth(row) > 1 && !IsComment(row)));
            (Names, Start) = (_grid.Cells(HeaderRow), HeaderRow + 1);
        }
    }

    private void TakeHeader(int row, string[] names)
    {
        // Files that were joined repeat their header.
        HeaderRow = FirstRow(other => IsSame(other, row));
        (Names, Start) = (names, HeaderRow + 1);
        names[0] = names[0].TrimStart('#', '~', '%', '/', ' ');
        if (Start < _grid.RowCount && IsUnitRow(Start))
            Units = _grid.Cells(Start++);
    }

    private (int[] Columns, int Width) FindValueColumns()
    {
        // Rows count by their number of values, so that a long preamble of "key, value" lines does not outvote the data.
        List<long> votes = [];
        List<int> found = [];
        long total = 0;
        int width = 0, mostValues = 0, count = Math.Min(SampleRows, _grid.RowCount);
        for (int index = 0; index < count; index++)
        {
            int row = _grid.RowCount - 1 - (int)((long)index * _grid.RowCount / count), filled = _grid.FilledWidth(row);
            found.Clear();
            for (int column = 0; column < filled; column++)
            {
                if (column == votes.Count)
                    votes.Add(0);
                if (CellValue.IsValue(_grid[row, column]))
                    found.Add(column);
            }

            found.ForEach(column => votes[column] += found.Count);
            total += found.Count;
            if (found.Count > mostValues && index <= count / 2)
                (mostValues, width) = (found.Count, filled);
        }

        int[] columns = [.. Enumerable.Range(0, votes.Count).Where(column => 2 * votes[column] > total)];
        return (columns, columns.Length > 0 ? Math.Max(width, columns[^1] + 1) : 0);
    }

    private void FindHeader(bool hasHeader)
    {
        int first = FirstRow(row => Enumerable.Range(row, Math.Min(RunLength, _grid.RowCount - row)).All(IsData));
        first = first >= 0 ? first : Math.Max(0, FirstRow(HasKey));
        while (first > 0 && HasKey(first - 1) && _grid.Width(first - 1) <= Math.Max(_width, _grid.Width(first)))
            first--;
        Start = first;
        if (!hasHeader)
            return;

        // A comment is the header only when no plain row will do.
        foreach (bool takesComments in (bool[])[false, true])
        {
            for (int row = first - 1; row >= 0 && row >= first - HeaderReach; row--)
            {
                if ((IsComment(row) && !takesComments) || NamesIn(row) is not { } names)
                    continue;
                if (!takesComments && row + 1 < first && IsComment(first - 1) && NamesIn(first - 1)?.Length == _width
                    && names.Length != _width)
                {
                    break;
                }

                if (row > 0 && IsUnitRow(row) && NamesIn(row - 1) is { } above && above.Length >= names.Length)
                    TakeHeader(row - 1, above);
                else
                    TakeHeader(row, names);
                return;
            }
        }

        // The header of a map has numbers: those of its second axis.
        if (first > 0 && _grid.FilledWidth(first - 1) == _width)
            TakeHeader(first - 1, _grid.Cells(first - 1));
    }

    private string[]? NamesIn(int row)
    {
        string[] cells = _grid.Cells(row);
        if (_width > 1 && (cells.Length == 1 || (_grid.Separator == CellGrid.Blanks && cells.Length != _width)))
            cells = HeaderLine.Split(cells.Length == 1 ? cells[0] : _grid.RowText(row).ToString(), _width) ?? [];
        int named = cells.Count(cell => cell.Length > 0);
        bool hasValues = _valueColumns.Any(column =>
            column < cells.Length && (CellValue.IsValue(cells[column]) || CellValue.IsSpreadsheetError(cells[column])));
        return !hasValues && !IsRuler(row) && (2 * named > _width || (named > 0 && cells.Length == _width)) ? cells : null;
    }

    private bool IsUnitRow(int row)
    {
        string[] filled = [.. _grid.Cells(row).Where(cell => cell.Length > 0)];
        return !filled.Any(cell => CellValue.IsValue(cell) && cell != "1") && !IsRuler(row) && (_valueColumns.Length == 0 || !HasKey(row))
            && 3 * filled.Count(ColumnTitle.IsUnit) >= 2 * filled.Length;
    }

    private bool HasKey(int row) => CellValue.IsValue(_grid[row, _valueColumns[0]]) && !(_valueColumns[0] > 0 && IsComment(row));

    private bool IsData(int row) =>
        HasKey(row) && 2 * _valueColumns.Count(column => CellValue.IsValue(_grid[row, column])) > _valueColumns.Length;

    // A last row with a mistyped first value is still data, so that it is reported; one that starts with a word is a total or a legend.
    private bool IsFooter(int row) => !HasKey(row) && !CellValue.IsSpreadsheetError(_grid[row, _valueColumns[0]])
        && !(_grid[row, _valueColumns[0]] is [>= '0' and <= '9', ..] && _grid.FilledWidth(row) == _width);

    // A spreadsheet's #VALUE! or #N/A is a damaged cell.
    private bool IsComment(int row) =>
        _grid[row, 0] is (['#' or '~' or '%', ..] or ['/', '/', ..]) and not "%" && !CellValue.IsSpreadsheetError(_grid[row, 0]);

    private bool IsRuler(int row) =>
        _grid.RowText(row) is var text && text.Trim("-=+|:;, \t").IsEmpty
        && (text.Contains("--", StringComparison.Ordinal) || text.Contains('='));
}
