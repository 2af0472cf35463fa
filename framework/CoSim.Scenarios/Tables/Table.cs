using System.Runtime.InteropServices;
using CoSim.Scenarios.Files;

namespace CoSim.Scenarios.Tables;

/// <summary>
/// The one reader of tables, as text or as a workbook. It finds the encoding, separator, decimal mark, header and units, and
/// keeps the line of every row for messages. A table does not change once it is read.
/// </summary>
internal sealed class Table
{
    public const long MostBytes = 512L << 20;
    public const int MostColumns = 16_384;

    private readonly List<int> _rows = [];
    private readonly List<InputProblem> _warnings = [];
    private readonly TableLayout _layout;

    private Table(CellGrid grid, string name, TableOptions options, string format)
    {
        (Grid, Name, Options, Format) = (grid, name, options, format);
        if (grid.RowCount == 0)
            throw new InputException(new SourceLocation(name), "the file is empty");
        _layout = new TableLayout(grid, options);
        if (_layout.Width > MostColumns)
        {
            throw new InputException(
                HeaderLocation, FormattableString.Invariant($"the table has more than the limit of {MostColumns} columns"));
        }

        for (int row = _layout.Start; row < _layout.End; row++)
        {
            if (!_layout.IsSkipped(row))
                _rows.Add(row);
        }

        Columns = [.. Enumerable.Range(0, _layout.Width).Select(index =>
            new TableColumn(this, index, _layout.Names.ElementAtOrDefault(index) ?? "", _layout.Units.ElementAtOrDefault(index)))];
        if (!options.AllowsLongRows && !options.HeaderIsFirst)
            RefuseLongRows(Enumerable.Range(0, RowCount));
        WarnOfValuesInFooter();
    }

    private Table(Table whole, IEnumerable<int> rows)
    {
        (Grid, Name, Options, Format, _layout, _warnings) =
            (whole.Grid, whole.Name, whole.Options, whole.Format, whole._layout, whole._warnings);
        _rows = [.. rows.Select(whole.GridRow)];
        Columns = [.. whole.Columns.Select(column => column.In(this))];
    }

    /// <summary>The path, or whatever names the table in messages.</summary>
    public string Name { get; }

    public IReadOnlyList<TableColumn> Columns { get; }

    public int RowCount => _rows.Count;

    public bool HasHeader => _layout.HeaderRow >= 0;

    public SourceLocation HeaderLocation => new(Name, HasHeader ? Grid.Line(_layout.HeaderRow) : 0);

    /// <summary>The cells of each line above the header, without the empty lines.</summary>
    public IReadOnlyList<string[]> Preamble => [.. Enumerable.Range(0, HasHeader ? _layout.HeaderRow : _layout.Start).Select(Grid.Cells)];

    /// <summary>The cells of each line below the data, such as totals or a legend.</summary>
    public IReadOnlyList<string[]> Footer => [.. Enumerable.Range(_layout.End, Grid.RowCount - _layout.End).Select(Grid.Cells)];

    /// <summary>What was assumed or left out. Reading a column can add to it.</summary>
    public IReadOnlyList<InputProblem> Warnings
    {
        get
        {
            lock (_warnings)
                return [.. _warnings];
        }
    }

    /// <summary>How the file was read, in words.</summary>
    public string Format { get; }

    internal CellGrid Grid { get; }

    internal TableOptions Options { get; }

    /// <exception cref="InputException">The file cannot be read as a table.</exception>
    public static Table Read(string path, TableOptions? options = null) => Decode(TextFile.ReadBytes(path, MostBytes), path, options);

    public static Table Read(Stream stream, string name, TableOptions? options = null) =>
        Decode(TextFile.ReadBytes(stream, name, MostBytes), name, options);

    public static Table Parse(string text, string name, TableOptions? options = null) => Parse(text, name, options, "Text");

    /// <summary>
    /// The first column that has one of the names, tried in order. Letter case, spaces, punctuation and units do not count.
    /// </summary>
    public TableColumn? Find(params ReadOnlySpan<string> names)
    {
        foreach (string name in names)
        {
            string key = ColumnTitle.KeyOf(name);
            TableColumn? column = Columns.FirstOrDefault(column => column.Header == name)
                ?? Columns.FirstOrDefault(column => column.Name == name)
                ?? Columns.FirstOrDefault(column => key.Length > 0 && (column.Key == key || ColumnTitle.KeyOf(column.Header) == key));
            if (column is not null)
                return column;
        }

        return null;
    }

    /// <exception cref="InputException">No column has one of the names.</exception>
    public TableColumn Require(params ReadOnlySpan<string> names) =>
        Find(names) ?? throw new InputException(
            HeaderLocation,
            $"there is no column '{names[0]}'"
            + (HasHeader ? Suggestion.For(names[0], Columns.Select(column => column.Header)) : "; add a header line"));

    /// <summary>The same table with only the given rows. The two share their warnings.</summary>
    public Table Select(IEnumerable<int> rows) => new(this, rows);

    public SourceLocation LocationOf(int row) => new(Name, Grid.Line(_rows[row]));

    public InputException Error(int row, string message) => new(LocationOf(row), message);

    /// <summary>The position in <see cref="Grid"/> of a data row.</summary>
    internal int GridRow(int row) => CollectionsMarshal.AsSpan(_rows)[row];

    internal void Warn(SourceLocation location, string message)
    {
        var warning = new InputProblem(location, message);
        lock (_warnings)
        {
            if (!_warnings.Contains(warning))
                _warnings.Add(warning);
        }
    }

    private static Table Decode(byte[] bytes, string name, TableOptions? options)
    {
        if (Workbook.IsWorkbook(bytes))
        {
            (string sheet, string cells, string? rival) = Workbook.ReadSheet(bytes, name, options?.Sheet);
            var table = new Table(new CellGrid(cells, '\t'), name, options ?? TableOptions.Default, $"Workbook, sheet '{sheet}'");
            if (rival is not null)
                table.Warn(new SourceLocation(name), $"the sheet '{sheet}' is read and '{rival}' is not; 'sheet' or --sheet chooses");
            return table;
        }

        System.Text.Encoding encoding = TextFile.EncodingOf(bytes);
        return Parse(encoding.GetString(bytes).TrimStart('\uFEFF'), name, options, $"Text in {encoding.WebName}");
    }

    private static Table Parse(string text, string name, TableOptions? options, string kind)
    {
        ReadOnlySpan<char> head = text.AsSpan(0, Math.Min(text.Length, 4096));
        int controls = 0;
        foreach (char letter in head)
            controls += letter < ' ' && letter is not ('\t' or '\r' or '\n') ? 1 : 0;
        if (controls > 8 + (head.Length / 20))
        {
            throw new InputException(
                new SourceLocation(name), "this is a binary file, not a table; export it as text (.csv) or as a workbook (.xlsx)");
        }

        options ??= TableOptions.Default;
        CellGrid grid = Separators.Split(text, options.HeaderIsFirst);
        return new Table(grid, name, options, $"{kind}, separated by {Separators.Describe(grid.Separator)}");
    }

    /// <summary>Decimal commas between separating commas would otherwise be read as other columns' values.</summary>
    internal void RefuseLongRows(IEnumerable<int> rows)
    {
        foreach (int row in rows)
        {
            int at = _rows[row];
            if (HasHeader && Grid.Width(at) > Columns.Count && CellValue.IsValue(Grid[at, Columns.Count]))
            {
                throw Error(
                    row, FormattableString.Invariant($"the row has {Grid.FilledWidth(at)} cells and the header has {Columns.Count} names; ")
                    + (Grid.Separator == ',' ? "name every column, and write numbers without commas" : "name every column"));
            }
        }
    }

    private void WarnOfValuesInFooter()
    {
        for (int row = _layout.End; row < Grid.RowCount; row++)
        {
            if (Grid.FilledWidth(row) > 1 && Grid.Cells(row).Any(cell => CellValue.IsValue(cell)))
            {
                Warn(new SourceLocation(Name, Grid.Line(row)), "this line and those below it are not read as data");
                return;
            }
        }
    }
}
