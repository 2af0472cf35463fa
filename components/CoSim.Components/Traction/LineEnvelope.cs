namespace CoSim.Components.Traction;

/// <summary>
/// The extremes of voltage and current along a line over a run. Its cells are fixed in number: when a train goes beyond them, they
/// merge in pairs, so the line's length need not be known. A cell holds the extremes of all that lies within it.
/// </summary>
internal sealed class LineEnvelope
{
    private const int CellCount = 512;
    private static readonly Cell s_empty = new(double.PositiveInfinity, double.NegativeInfinity, 0);

    private readonly Cell[] _cells = [.. Enumerable.Repeat(s_empty, CellCount)];
    private double _origin = double.NaN;
    private double _width = 1;

    /// <summary>The middle of each cell that the line reaches, in m, and its extremes.</summary>
    public IEnumerable<(double Position, Cell Extremes)> Cells =>
        _cells.Select((cell, index) => (_origin + ((index + 0.5) * _width), cell)).Where(pair => pair.cell != s_empty);

    public void Include(Ladder ladder)
    {
        Ladder.Node[] nodes = ladder.Nodes;
        Cover(nodes[1].Position, nodes[ladder.Count].Position);
        foreach (ref readonly Ladder.Stretch stretch in ladder.Stretches)
        {
            ref readonly Ladder.Node from = ref nodes[stretch.From], to = ref nodes[stretch.To];
            double current = Math.Abs(ladder.CurrentIn(stretch)), slope = (to.Voltage - from.Voltage) / (to.Position - from.Position);
            double entering = from.Voltage;
            for (int index = CellAt(from.Position), last = CellAt(to.Position); index <= last; index++)
            {
                double leaving = index == last ? to.Voltage : from.Voltage + (slope * (_origin + ((index + 1) * _width) - from.Position));
                _cells[index] = _cells[index].Join(new Cell(Math.Min(entering, leaving), Math.Max(entering, leaving), current));
                entering = leaving;
            }
        }
    }

    private int CellAt(double position) => Math.Min((int)((position - _origin) / _width), CellCount - 1);

    private void Cover(double first, double last)
    {
        if (double.IsNaN(_origin))
            _origin = first;
        while (first < _origin || last > _origin + (CellCount * _width))
        {
            if (first < _origin && _cells[^1] == s_empty && last <= _origin + ((CellCount - 1) * _width))
            {
                Array.Copy(_cells, 0, _cells, 1, CellCount - 1);
                (_cells[0], _origin) = (s_empty, _origin - _width);
                continue;
            }

            for (int index = 0; index < CellCount; index++)
                _cells[index] = index < CellCount / 2 ? _cells[2 * index].Join(_cells[(2 * index) + 1]) : s_empty;
            _width *= 2;
        }
    }

    internal readonly record struct Cell(double Lowest, double Highest, double Current)
    {
        public Cell Join(Cell other) =>
            new(Math.Min(Lowest, other.Lowest), Math.Max(Highest, other.Highest), Math.Max(Current, other.Current));
    }
}
