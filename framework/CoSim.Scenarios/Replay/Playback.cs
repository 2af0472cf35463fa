using System.Runtime.CompilerServices;

namespace CoSim.Scenarios.Replay;

/// <summary>Plays a <see cref="Recording"/> in the place of its component.</summary>
internal sealed class Playback : Component
{
    private Track[] _tracks;
    private int _row;

    public Playback(Recording recording)
    {
        Duration = recording.Duration;
        _tracks = new Track[recording.Outputs.Count];
        for (int index = 0; index < _tracks.Length; index++)
        {
            Output played = recording.Outputs[index];
            _tracks[index] = new Track(AddOutput(played.Name, played.Unit, "", played.IsState, played.Kind), recording.Columns[index]);
        }
    }

    internal override double? Duration { get; }

    // A wildcard has every output recorded, and connects few of them.
    protected override void Start(RunContext run) => _tracks = Array.FindAll(_tracks, track => track.Output.IsUsed);

    protected override void Initialize() => Play(0);

    protected override void Step(in StepInterval step) => Play(_row + 1);

    protected override void ExchangeState(StateArchive state) => state.Value(ref _row);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Play(int row)
    {
        _row = row;
        foreach (Track track in _tracks)
            track.Output.Stored = track.Values[row];
    }

    private readonly record struct Track(Output Output, double[] Values);
}
