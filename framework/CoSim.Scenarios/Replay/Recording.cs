namespace CoSim.Scenarios.Replay;

/// <summary>Some outputs of one component at the start and after each base step.</summary>
internal sealed class Recording(Output[] outputs, long rows, double? duration) : IRunObserver
{
    private int _row;

    public IReadOnlyList<Output> Outputs => outputs;

    public double? Duration => duration;

    public bool IsEmpty => rows == 0 || outputs.Length == 0;

    /// <summary>One column per output.</summary>
    public double[][] Columns { get; } = [.. outputs.Select(_ => new double[rows])];

    public void Started(SimTime time) => Keep();

    public void Stepped(in StepInterval step) => Keep();

    private void Keep()
    {
        for (int index = 0; index < outputs.Length; index++)
            Columns[index][_row] = outputs[index].Value;
        _row++;
    }
}
