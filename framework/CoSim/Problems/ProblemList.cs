namespace CoSim;

/// <summary>Collects errors and warnings, so that the user sees all of them at once.</summary>
internal sealed class ProblemList
{
    public List<InputProblem> Errors { get; } = [];

    public List<InputProblem> Warnings { get; } = [];

    public void Error(SourceLocation location, string message) => Errors.Add(new InputProblem(location, message));

    public void Warn(SourceLocation location, string message) => Warnings.Add(new InputProblem(location, message));

    /// <summary>Adds the problems of an exception, placing those that have no location at <paramref name="fallback"/>.</summary>
    public void Add(InputException exception, SourceLocation fallback) =>
        Errors.AddRange(exception.Problems.Select(problem => problem.Location == default ? problem with { Location = fallback } : problem));

    public void ThrowIfErrors()
    {
        if (Errors.Count > 0)
        {
            throw new InputException(
                [.. Errors.Distinct().GroupBy(error => error.Location.File)
                    .SelectMany(file => file.OrderBy(error => error.Location.Line))]);
        }
    }
}
