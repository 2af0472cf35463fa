namespace CoSim.Fmi.Import;

/// <summary>
/// Keeps the energy account of an FMU that has the storage port. With the outputs <c>stored_energy</c> and <c>loss_power</c> the
/// ledger checks the FMU's own balance. Whichever it lacks follows from the other, and with neither it counts as free of loss.
/// </summary>
internal sealed class StorageBooks
{
    private readonly EnergyAccount _account;
    private readonly EnergyTerminal _terminal;
    private readonly Output _power;
    private readonly Output? _stored;
    private readonly Output? _loss;
    private double _level;

    public StorageBooks(Component store, EnergyAccount account)
    {
        Output? Use(string name, Unit unit) => Port<Output>(store, name, unit) is { } output ? (Output)Simulation.Probe(output) : null;
        _account = account;
        (_power, _stored, _loss) = (Use("power", "W")!, Use("stored_energy", "J"), Use("loss_power", "W"));
        Variable?[] carriers = [_power, Port<Output>(store, "current", "A"), store.Find("power_demand"), store.Find("current_demand")];
        _terminal = account.AddTerminal([.. carriers.OfType<Variable>()]);
    }

    /// <summary>In J, above an arbitrary zero.</summary>
    public double StoredEnergy => _stored is null ? _level : Si(_stored);

    public static bool IsStore(Component component) =>
        Port<Output>(component, "power", "W") is not null
        && Port<Output>(component, "soc", Unit.One) is not null
        && (Port<Input>(component, "power_demand", "W") ?? Port<Input>(component, "current_demand", "A")) is not null;

    public void Open() => _level = StoredEnergy;

    public void Book(double seconds)
    {
        double delivered = Si(_power) * seconds;
        double lost = _loss is not null ? Si(_loss) * seconds : _stored is not null ? _level - Si(_stored) - delivered : 0;
        _terminal.Deliver(delivered);
        _account.Lose(lost);
        _level -= delivered + lost;
    }

    public void ExchangeState(StateArchive state) => state.Value(ref _level);

    private static T? Port<T>(Component component, string name, Unit unit)
        where T : Variable => component.Find(name) is T port && (!port.Unit.IsKnown || port.Unit.Dimension == unit.Dimension) ? port : null;

    private static double Si(Variable variable) => variable.Unit.ToSi(variable.Value);
}
