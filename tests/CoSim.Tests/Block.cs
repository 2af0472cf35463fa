namespace CoSim.Tests;

/// <summary>A component made of a function from its state, its input and the step's length to its next state.</summary>
internal sealed class Block : Component
{
    private readonly Func<double, double, double, double> _next;
    private readonly bool _isState;

    public Block(Func<double, double, double, double> next, double start = 0, bool isState = true, string input = "1", string output = "1")
    {
        (_next, _isState) = (next, isState);
        In = AddInput("u", input, "");
        Out = AddOutput("y", output, "", isState);
        Out.Value = start;
    }

    public Input In { get; }

    public Output Out { get; }

    public List<string> Calls { get; init; } = [];

    public bool IsDevice { get; init; }

    public override bool IsHardware => IsDevice;

    public static Block Gain(double gain, double offset = 0, string input = "1", string output = "1") =>
        new((_, u, _) => (gain * u) + offset, isState: false, input: input, output: output);

    protected override void Initialize() => Out.Value = _isState ? Out.Value : _next(0, In.Value, 0);

    protected override void Step(in StepInterval step) => Out.Value = _next(Out.Value, In.Value, step.Seconds);

    protected override void Terminate(RunStatus status) => Calls.Add($"{Name} {status}");

    protected override void ExchangeState(StateArchive state)
    {
    }
}
