namespace CoSim.Reporting;

/// <summary>Picks the folder for a result, never replacing an earlier one unasked.</summary>
internal static class ResultFolder
{
    private static readonly string[] s_resultFiles = ["signals.csv", "designs.csv", "summary.json", "report.html"];

    /// <param name="requested">The folder that the user named; null for a new one under <c>results</c>.</param>
    /// <param name="stem">What to call a new folder.</param>
    /// <param name="replace">Whether an earlier result in the named folder may go.</param>
    /// <exception cref="InputException">The folder holds a result, or cannot be made.</exception>
    public static string Create(string? requested, string stem, bool replace)
    {
        string folder = requested ?? Enumerable.Range(1, int.MaxValue - 1)
            .Select(number => Path.Combine("results", FormattableString.Invariant($"{stem}-{number}")))
            .First(candidate => !Path.Exists(candidate));
        try
        {
            string[] earlier = [.. s_resultFiles.Select(name => Path.Combine(folder, name)).Where(File.Exists)];
            if (earlier.Length > 0 && !replace)
                throw new InputException(new SourceLocation(folder), "this folder holds an earlier result; name another with --out, or add --force to replace it");
            Array.ForEach(earlier, File.Delete);
            return Directory.CreateDirectory(folder).FullName;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(new SourceLocation(folder), $"cannot write results here: {exception.Message}");
        }
    }
}
