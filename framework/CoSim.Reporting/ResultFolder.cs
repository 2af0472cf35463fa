using CoSim.Optimization.Evaluation;

namespace CoSim.Reporting;

/// <summary>The names of the result files, and the choice of a folder that never replaces an earlier result unasked.</summary>
internal static class ResultFolder
{
    public const string SignalsCsv = "signals.csv";
    public const string SignalsParquet = "signals.parquet";
    public const string Designs = "designs.csv";
    public const string Summary = "summary.json";
    public const string Report = "report.html";

    /// <param name="requested">The folder that the user named; null for a new one under <c>results</c>.</param>
    /// <param name="stem">What to call a new folder.</param>
    /// <param name="replace">Whether an earlier result in the named folder may go.</param>
    /// <returns>The folder's full path.</returns>
    /// <exception cref="InputException">The folder holds a result, or cannot be made.</exception>
    public static string Create(string? requested, string stem, bool replace)
    {
        string folder = requested ?? FirstFree(stem);
        try
        {
            foreach (string name in (string[])[SignalsCsv, SignalsParquet, Designs, Journal.FileName, Summary, Report])
            {
                string path = Path.Combine(folder, name);
                if (!File.Exists(path))
                    continue;
                if (!replace)
                    throw Refusal(folder, "this folder holds an earlier result; name another with --out, or add --force to replace it");
                File.Delete(path);
            }

            return Directory.CreateDirectory(folder).FullName;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Refusal(folder, $"cannot write results here: {exception.Message}");
        }
    }

    /// <summary>Opens a result file that can be read while it grows. Of two runs that chose one folder, the second fails here.</summary>
    public static FileStream CreateFile(string folder, string name) =>
        new(Path.Combine(folder, name), FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);

    private static string FirstFree(string stem)
    {
        for (int number = 1; ; number++)
        {
            string candidate = Path.Combine("results", FormattableString.Invariant($"{stem}-{number}"));
            if (!Path.Exists(candidate))
                return candidate;
        }
    }

    private static InputException Refusal(string folder, string message) => new(new SourceLocation(folder), message);
}
