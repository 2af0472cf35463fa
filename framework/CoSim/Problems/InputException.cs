namespace CoSim;

/// <summary>The input cannot be used. It lists every problem that was found.</summary>
public sealed class InputException(IReadOnlyList<InputProblem> problems) : Exception(string.Join('\n', problems))
{
    public InputException(SourceLocation location, string message)
        : this([new InputProblem(location, message)])
    {
    }

    public IReadOnlyList<InputProblem> Problems { get; } = problems;
}
