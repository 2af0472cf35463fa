using CoSim.Scenarios;

namespace CoSim.Components.Signals;

/// <summary>total = sum of the added inputs - sum of the subtracted ones, in the unit of what is connected.</summary>
internal sealed class Sum : Component
{
    private readonly Input[] _added;
    private readonly Input[] _subtracted;
    private readonly Output _total;

    public Sum(Settings settings)
        : base(settings)
    {
        _total = AddOutput("total", Unit.Inherited, "The sum.");
        _added = AddInputs(settings, "add", "Names for the inputs that are added.");
        _subtracted = AddInputs(settings, "subtract", "Names for the inputs that are subtracted.");
        if (_added.Length + _subtracted.Length == 0)
            settings.Error("add", "name the inputs, such as 'add: [drive, heating]'");
    }

    public static ComponentType Type { get; } =
        new("sum", "Adds and subtracts signals, such as the powers on a DC bus.", settings => new Sum(settings)) { Family = "Signals" };

    protected override void Initialize() => Step(default);

    protected override void Step(in StepInterval step)
    {
        double total = 0;
        foreach (Input input in _added)
            total += input.Value;
        foreach (Input input in _subtracted)
            total -= input.Value;
        _total.Value = total;
    }

    protected override void ExchangeState(StateArchive state)
    {
    }

    private Input[] AddInputs(Settings settings, string key, string description)
    {
        List<Input> inputs = [];
        foreach (string name in settings.Texts(key, description))
        {
            if (Find(name) is null)
                inputs.Add(AddInput(name, Unit.Inherited, "A term of the sum."));
            else
                settings.Error(key, $"the name '{name}' is taken");
        }

        return [.. inputs];
    }
}
