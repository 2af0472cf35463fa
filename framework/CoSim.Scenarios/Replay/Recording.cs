namespace CoSim.Scenarios.Replay;

/// <summary>Some outputs of one component at the start and after each base step, row by row.</summary>
internal sealed class Recording(Output[] outputs, long rows, double? duration) : IRunObserver
{
    private int _filled;

    public IReadOnlyList<Output> Outputs => outputs;

    public double? Duration => duration;

    public double[] Values { get; } = new double[outputs.Length * rows];

    public void Started(SimTime time) => Keep();

    public void Stepped(in StepInterval step) => Keep();

    private void Keep()
    {
        foreach (Output output in outputs)
            Values[_filled++] = output.Value;
    }
}
