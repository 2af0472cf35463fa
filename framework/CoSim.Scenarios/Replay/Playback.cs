namespace CoSim.Scenarios.Replay;

/// <summary>Plays a <see cref="Recording"/> in the place of its component.</summary>
internal sealed class Playback : Component
{
    private readonly double[] _values;
    private readonly Output[] _outputs;
    private int _position;

    public Playback(Recording recording)
    {
        _values = recording.Values;
        Duration = recording.Duration;
        _outputs =
            [.. recording.Outputs.Select(output => AddOutput(output.Name, output.Unit, output.Description, output.IsState, output.Kind))];
    }

    internal override double? Duration { get; }

    protected override void Initialize()
    {
        _position = 0;
        Step(default);
    }

    protected override void Step(in StepInterval step)
    {
        Output[] outputs = _outputs;
        ReadOnlySpan<double> row = _values.AsSpan(_position, outputs.Length);
        for (int index = 0; index < outputs.Length; index++)
            outputs[index].Stored = row[index];
        _position += outputs.Length;
    }

    protected override void ExchangeState(StateArchive state) => state.Value(ref _position);
}
