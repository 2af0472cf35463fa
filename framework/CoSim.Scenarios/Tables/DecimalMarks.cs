namespace CoSim.Scenarios.Tables;

/// <summary>Settles whether 1,234 is about one or about a thousand: by the column's other cells, then by the other columns.</summary>
internal static class DecimalMarks
{
    private const int RowsOfOtherColumns = 1000;

    public static char Find(Table table, TableColumn column)
    {
        if (Evidence(column, table.RowCount, out int doubtful) is { } own)
            return own;
        if (doubtful < 0)
            return '.';
        bool hasComma = column.Span(doubtful).Contains(',');
        if (!hasComma && table.Grid.Separator == ',')
            return '.';
        foreach (TableColumn other in table.Columns)
        {
            if (Evidence(other, Math.Min(table.RowCount, RowsOfOtherColumns), out _) is { } mark)
                return mark;
        }

        // Semicolons are what spreadsheets separate with where the comma marks decimals.
        string cell = column.Text(doubtful);
        if (hasComma && table.Grid.Separator != ';')
        {
            throw table.Error(
                doubtful,
                $"the comma in '{cell}' could mark decimals or thousands; save it with decimal points and no thousands separators");
        }

        if (!hasComma && table.Grid.Separator == ';')
            table.Warn(table.LocationOf(doubtful), $"the point in '{cell}' is taken to mark decimals, not thousands");
        return hasComma ? ',' : '.';
    }

    private static char? Evidence(TableColumn column, int rows, out int doubtful)
    {
        doubtful = -1;
        for (int row = 0; row < rows; row++)
        {
            char? mark = CellValue.MarkOf(column.Span(row));
            if (mark is '.' or ',')
                return mark;
            if (mark is not null && doubtful < 0)
                doubtful = row;
        }

        return null;
    }
}
