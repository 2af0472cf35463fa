using CoSim.Scenarios.Tables;

namespace CoSim.Bench.Cyclers;

/// <summary>Picks the rows that are measurements: not the summaries of cycles and steps among them, nor damaged lines.</summary>
internal sealed class CyclerRecords
{
    private const int RowsCompared = 8;
    private readonly Table _table;

    // In a nested export, records are indented by empty cells, and so is their header.
    private readonly int _indent;

    public CyclerRecords(Table table, TableColumn[] needed)
    {
        _table = table;
        while (_indent < table.Columns.Count && table.Columns[_indent] is { Header: "" } column && table.HasHeader
            && 2 * Enumerable.Range(0, table.RowCount).Count(row => column.Span(row).IsEmpty) > table.RowCount)
        {
            _indent++;
        }

        List<int> rows = [], damaged = [];
        for (int row = 0; row < table.RowCount; row++)
        {
            if (!IsSummary(row))
                (IsWhole(row, needed) ? rows : damaged).Add(row);
        }

        if (table.RowCount > 1 && IsCutShort(table.RowCount - 1, needed)
            && (rows.Remove(table.RowCount - 1) | damaged.Remove(table.RowCount - 1)))
        {
            table.Warn(table.LocationOf(table.RowCount - 1), "the last line is cut short, and is left out");
        }

        if (damaged.Count > rows.Count)
            throw FirstFault(damaged[0], needed);
        if (rows.Count < 2)
            throw new InputException(table.HeaderLocation, "a test needs two or more rows with time, current and voltage");
        if (damaged.Count > 0)
        {
            string fault = FirstFault(damaged[0], needed).Problems[0].Message;
            table.Warn(table.LocationOf(damaged[0]), $"{fault}; the row is left out{Repeats.Others(damaged.Count)}");
        }

        Rows = [.. rows];
        if (_indent == 0)
            table.RefuseLongRows(Rows);
    }

    public int[] Rows { get; }

    public bool IsNested => _indent > 0;

    /// <summary>Per row +1 for discharge, -1 for charge and 0 for anything else, from the state column or the step above the row.</summary>
    public int[] States(TableColumn? column, int[] rows)
    {
        if (column is not null || _indent == 0)
            return Array.ConvertAll(rows, row => column is null ? 0 : Direction(column.Span(row)));
        int[] all = new int[_table.RowCount];
        for (int row = 0, state = 0; row < all.Length; row++)
        {
            if (IsSummary(row))
                state = _table.Grid.Cells(_table.GridRow(row)).Select(cell => Direction(cell)).FirstOrDefault(found => found != 0);
            all[row] = state;
        }

        return Array.ConvertAll(rows, row => all[row]);
    }

    private static int Direction(ReadOnlySpan<char> state)
    {
        if (state.Length < 2)
            return state is "D" or "d" ? 1 : state is "C" or "c" ? -1 : 0;
        foreach (string word in (ReadOnlySpan<string>)["DCH", "DIS", "ELA", "ENTLAD", "放电"])
        {
            if (state.Contains(word, StringComparison.OrdinalIgnoreCase))
                return 1;
        }

        foreach (string word in (ReadOnlySpan<string>)["CHA", "CHG", "CHRG", "LAD", "充电"])
        {
            if (state.Contains(word, StringComparison.OrdinalIgnoreCase))
                return -1;
        }

        return 0;
    }

    private static bool IsWhole(int row, TableColumn[] needed) =>
        (needed[0].TryNumber(row, out _) || CellValue.IsValue(needed[0].Span(row)))
        && IsReading(needed[1], row) && IsReading(needed[2], row);

    // Instruments log 9.9e37 and the like for a reading out of range.
    private static bool IsReading(TableColumn column, int row) => column.TryNumber(row, out double value) && Math.Abs(value) < 1e12;

    private static InputException FirstFault(int row, TableColumn[] needed) => CellValue.IsValue(needed[0].Span(row))
        ? needed[IsReading(needed[1], row) ? 2 : 1].Unreadable(row, "a reading")
        : needed[0].Unreadable(row, "a time");

    private bool IsSummary(int row)
    {
        for (int column = 0; column < _indent; column++)
        {
            if (!_table.Columns[column].Span(row).IsEmpty)
                return true;
        }

        return false;
    }

    // Cells are missing, or the last one has fewer digits than in every row before it.
    private bool IsCutShort(int row, TableColumn[] needed)
    {
        CellGrid grid = _table.Grid;
        int[] before = [.. Enumerable.Range(Math.Max(0, row - RowsCompared), Math.Min(row, RowsCompared))];
        int at = _table.GridRow(row), width = grid.Width(at);
        if (!grid.IsUnfinished(at))
            return !IsWhole(row, needed) && width < grid.Width(_table.GridRow(row - 1));
        return before.All(other => grid.Width(_table.GridRow(other)) > width) || !IsWhole(row, needed)
            || needed.Any(column => column.Index == width - 1 && before.Length == RowsCompared && column.Span(row) is not "0"
                && before.All(other => Decimals(column.Span(other)) == Decimals(column.Span(row - 1)))
                && Decimals(column.Span(row)) < Decimals(column.Span(row - 1)) - 1);
    }

    private static int Decimals(ReadOnlySpan<char> cell) => cell.IndexOfAny('.', ',') is >= 0 and var mark ? cell.Length - mark - 1 : 0;
}
