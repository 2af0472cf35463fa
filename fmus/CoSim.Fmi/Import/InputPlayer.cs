using CoSim.Fmi.Description;
using CoSim.Scenarios.Tables;

namespace CoSim.Fmi.Import;

/// <summary>
/// Plays a table into the inputs of a lone FMU as FMI's reference tools do, so that results compare: each step gets the value
/// at its start. Continuous inputs are interpolated and all others held; a repeated time is a jump.
/// </summary>
internal sealed class InputPlayer : Component
{
    private readonly Table _table;
    private readonly long[] _ticks;
    private readonly List<(Output Output, FmiValue[] Values, bool IsContinuous)> _signals = [];
    private int _row;

    /// <exception cref="InputException">A time or a value cannot be read.</exception>
    public InputPlayer(Table table, Fmu fmu, ProblemList problems)
    {
        _table = table;

        // In FMI's files a bare "time" is in seconds by definition.
        TableColumn time = TimeAxis.FindColumn(table) ?? table.Require("time");
        TimeAxis axis = TimeAxis.Read(table, time, time is { Key: "time", UnitText: "" } ? Unit.Parse("s") : null).RequireOrder(table);
        _ticks = [.. axis.Seconds.Select(seconds => SimTime.FromSeconds(seconds).Ticks)];
        LastTime = axis.Seconds[^1];

        string[] names = [.. fmu.Ports.Where(port => port.Variable.IsInput).Select(port => port.Variable.Name)];
        List<InputProblem> unused = [];
        foreach (TableColumn column in table.Columns.Except(axis.Columns).Where(column => column.Header.Length > 0))
        {
            if (!TryAdd(column, fmu, names))
                unused.Add(new(table.HeaderLocation, $"{column.Label} is no input of the FMU{Suggestion.For(column.Header, names)}"));
        }

        // A table of results may well have more columns than the FMU has inputs.
        (Feeds.Count > 0 ? problems.Warnings : problems.Errors).AddRange(unused);
        if (Feeds.Count + unused.Count == 0)
            problems.Error(table.HeaderLocation, "the table has no column besides the time");
        problems.Warnings.AddRange(table.Warnings);
    }

    public List<(Output From, Input To)> Feeds { get; } = [];

    public double LastTime { get; }

    /// <summary>Reads the file. Arrays put spaces into cells, which only the header line tells from separators.</summary>
    public static Table ReadTable(string path)
    {
        var table = Table.Read(path);
        return table.HasHeader ? table : Table.Read(path, new TableOptions { HeaderIsFirst = true });
    }

    protected override void Start(RunContext run) => Publish(run.Schedule.Start.Ticks);

    protected override void Step(in StepInterval step) => Publish(step.Start.Ticks);

    protected override void ExchangeState(StateArchive state) => state.Value(ref _row);

    private bool TryAdd(TableColumn column, Fmu fmu, string[] names)
    {
        // A header such as "u[1]" or "speed_m" is a name before it is a name with a unit.
        (FmuPort Port, Variable[] Elements)? target = fmu.FindInputs(column.Header);
        bool hasUnit = column.UnitText.Length > 0 && (target is null || ColumnTitle.Parse(column.Header).UnitText != column.UnitText);
        target ??= fmu.FindInputs(column.Name);
        if (target is null && names.Where(name => ColumnTitle.KeyOf(name) == column.Key).ToArray() is [var alike])
            target = fmu.FindInputs(alike);
        if (target is not var (port, elements))
            return false;

        ModelVariable variable = port.Variable;
        FmiValue[][] rows = [.. Enumerable.Range(0, _table.RowCount).Select(row => Read(column, row, variable, elements.Length))];
        foreach ((int index, Variable input) in elements.Index())
        {
            if (Find(input.Name) is not null)
                throw new InputException(_table.HeaderLocation, $"two columns drive '{input.Name}'");
            Unit unit = hasUnit && input.Unit.IsKnown ? column.UnitLike(input.Unit) : input.Unit;
            Output output = AddOutput(input.Name, unit, "", kind: input.Kind);
            _signals.Add((output, [.. rows.Select(row => row[index])], variable.Variability == Variability.Continuous));
            Feeds.Add((output, (Input)input));
        }

        return true;
    }

    // The elements of an array stand in one cell, with spaces between them.
    private FmiValue[] Read(TableColumn column, int row, ModelVariable variable, int count)
    {
        string[] texts = count == 1 ? [column.Text(row)] : XmlFile.Words(column.Text(row));
        if (texts.Length != count)
            throw column.Unreadable(row, FormattableString.Invariant($"{count} values with spaces between them"));
        VariableKind kind = variable.Type.Kind();
        if (count == 1 && kind != VariableKind.Text && column.TryNumber(row, out double number)
            && (kind == VariableKind.Real || Math.Abs(number) < FmiValue.LargestExact))
        {
            return [new FmiValue(number)];
        }

        return Array.ConvertAll(texts, text => variable.Parse(text) is { } value && double.IsFinite(value.Number)
            ? value
            : throw _table.Error(row, $"{column.Label}: {variable.Expectation(text)}"));
    }

    private void Publish(long ticks)
    {
        while (_row + 1 < _ticks.Length && _ticks[_row + 1] <= ticks)
            _row++;
        double share =
            _row + 1 < _ticks.Length && ticks > _ticks[_row] ? (ticks - _ticks[_row]) / (double)(_ticks[_row + 1] - _ticks[_row]) : 0;
        foreach ((Output output, FmiValue[] values, bool isContinuous) in _signals)
        {
            (output.Value, output.Text) = values[_row];
            if (isContinuous && share > 0 && output.Kind == VariableKind.Real)
                output.Value += share * (values[_row + 1].Number - values[_row].Number);
        }
    }
}
