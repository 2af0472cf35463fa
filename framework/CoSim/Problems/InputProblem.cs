namespace CoSim;

/// <summary>A mistake or doubt in what the user gave: where it is, its cause and, where known, the fix.</summary>
public sealed record InputProblem(SourceLocation Location, string Message)
{
    public override string ToString() => Location == default ? Message : $"{Location}: {Message}";
}
