namespace CoSim.Scenarios.Tables;

/// <summary>One column of a <see cref="Table"/>. Its cells can be read as text, as numbers or as dates.</summary>
internal sealed class TableColumn
{
    private const int LongestQuote = 40;
    private Table _table;
    private char _decimalMark;

    public TableColumn(Table table, int index, string header, string? unitBelow)
    {
        (_table, Index, Header) = (table, index, header);
        (Name, UnitText) = ColumnTitle.Parse(header);
        if (unitBelow is { Length: > 0 } && ColumnTitle.WithoutBrackets(unitBelow) is var below && (below != "-" || UnitText.Length == 0))
            UnitText = below;
        if (UnitText.Length == 0 && table.RowCount > 0 && Span(0) is [.., '%'] && CellValue.IsValue(Span(0)))
            UnitText = "%";
        Key = ColumnTitle.KeyOf(Name);
    }

    public int Index { get; }

    /// <summary>The header cell as written; empty when the table has no header.</summary>
    public string Header { get; }

    /// <summary>The header without its unit.</summary>
    public string Name { get; }

    /// <summary>The name in small letters, without spaces and punctuation.</summary>
    public string Key { get; }

    /// <summary>The unit as written, known or not; empty when there is none.</summary>
    public string UnitText { get; }

    /// <summary>Null when no unit is written, or an unknown one.</summary>
    public Unit? Unit => UnitText.Length == 0 ? null : ColumnUnits.Parse(UnitText, ColumnUnits.DimensionOf(Name));

    /// <summary>How messages refer to it.</summary>
    public string Label => Header.Length > 0 ? $"column '{Shorten(Header)}'" : FormattableString.Invariant($"column {Index + 1}");

    /// <summary>The first row that is not blank, or -1.</summary>
    public int FirstFilled => Enumerable.Range(0, _table.RowCount).FirstOrDefault(row => !IsBlank(row), -1);

    /// <summary>True when most of its first cells that are not blank are numbers.</summary>
    public bool IsNumeric =>
        Enumerable.Range(0, _table.RowCount).Where(row => !IsBlank(row)).Take(16)
            .Sum(row => CellValue.TryNumber(Span(row), '.', out _) || CellValue.TryNumber(Span(row), ',', out _) ? 2 : -1) > 0;

    /// <summary>True when its first cell that is not blank is a date.</summary>
    public bool IsDate => FirstFilled is >= 0 and var row && WrittenDate.TryParse(Span(row), out _);

    public ReadOnlySpan<char> Span(int row) => _table.Grid[_table.GridRow(row), Index];

    public string Text(int row) => _table.Grid.Text(_table.GridRow(row), Index);

    public bool IsBlank(int row) => CellValue.IsBlank(Span(row));

    /// <exception cref="InputException">The column leaves open whether its commas mark decimals or thousands.</exception>
    public bool TryNumber(int row, out double number)
    {
        if (_decimalMark == default)
            _decimalMark = _table.Options.DecimalMark ?? DecimalMarks.Find(_table, this);
        return CellValue.TryNumber(Span(row), _decimalMark, out number);
    }

    /// <summary>The numbers as written. A blank cell is NaN where that is allowed.</summary>
    /// <exception cref="InputException">A cell is no number.</exception>
    public double[] Numbers(bool allowBlank = false)
    {
        double[] numbers = new double[_table.RowCount];
        for (int row = 0; row < numbers.Length; row++)
        {
            if (!TryNumber(row, out numbers[row]))
                numbers[row] = allowBlank && IsBlank(row) ? double.NaN : throw Unreadable(row, "a number");
        }

        return numbers;
    }

    /// <summary>The numbers in SI, from the written unit, or from <paramref name="fallback"/> where none is written.</summary>
    /// <exception cref="InputException">The unit is missing or of another dimension, or a cell is no number.</exception>
    public double[] Si(Unit expected, Unit? fallback = null, bool allowBlank = false) => InSi(UnitLike(expected, fallback), allowBlank);

    /// <summary>The numbers in SI, taking them to be in <paramref name="unit"/> whatever the header says.</summary>
    public double[] InSi(Unit unit, bool allowBlank = false)
    {
        double[] numbers = Numbers(allowBlank);
        for (int row = 0; row < numbers.Length && (unit.Factor != 1 || unit.Offset != 0); row++)
        {
            if (double.IsInfinity(numbers[row] = unit.ToSi(numbers[row])))
                throw Unreadable(row, "a number of ordinary size");
        }

        return numbers;
    }

    /// <summary>The column's unit, which must have the dimension of <paramref name="expected"/>.</summary>
    public Unit UnitLike(Unit expected, Unit? fallback = null)
    {
        Unit? unit = UnitText.Length == 0 ? fallback : ColumnUnits.Parse(UnitText, expected.Dimension);
        return unit?.Dimension == expected.Dimension ? unit : throw new InputException(
            _table.HeaderLocation,
            unit is not null ? $"{Label} is in {unit}, which does not convert to {expected}"
            : UnitText.Length > 0 ? $"{Label}: {UnitSymbols.Explain(UnitText)}"
            : $"{Label} has no unit; write it in the header, as in '{Shorten(Name)} [{expected}]'");
    }

    /// <summary>The dates, with an offset of zero where none is written.</summary>
    /// <exception cref="InputException">A cell is no date, or the order of day and month is open.</exception>
    public DateTimeOffset[] Dates() => DateColumn.Read(_table, this);

    /// <summary>This column in a selection of its table's rows.</summary>
    internal TableColumn In(Table selection)
    {
        var copy = (TableColumn)MemberwiseClone();
        copy._table = selection;
        return copy;
    }

    public InputException Unreadable(int row, string expected) =>
        _table.Error(
            row,
            Span(row).IsEmpty ? $"{Label} is empty here; expected {expected}" : $"'{Shorten(Text(row))}' in {Label} is not {expected}");

    private static string Shorten(string text) => text.Length > LongestQuote ? text[..LongestQuote] + "..." : text;
}
