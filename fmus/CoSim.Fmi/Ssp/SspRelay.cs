namespace CoSim.Fmi.Ssp;

/// <summary>Passes values on: to show the outputs of the top system, and to look values up in a mapping table.</summary>
internal sealed class SspRelay : Component
{
    private readonly List<(Input From, Output To, IReadOnlyDictionary<double, double>? Table)> _channels = [];

    public (Input From, Output To) Add(string name, Unit unit, VariableKind kind, IReadOnlyDictionary<double, double>? table = null)
    {
        _channels.Add((AddInput($"source of {name}", unit, "", kind: kind), AddOutput(name, unit, "", kind: kind), table));
        return (_channels[^1].From, _channels[^1].To);
    }

    protected override void Initialize() => Pass();

    protected override void Step(in StepInterval step) => Pass();

    protected override void ExchangeState(StateArchive state)
    {
    }

    private void Pass()
    {
        foreach ((Input from, Output to, IReadOnlyDictionary<double, double>? table) in _channels)
        {
            (to.Value, to.Text) =
                table is not null && table.TryGetValue(from.Value, out double mapped) ? (mapped, null) : (from.Value, from.Text);
        }
    }
}
