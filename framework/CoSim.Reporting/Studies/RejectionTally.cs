using CoSim.Optimization;
using CoSim.Reporting.Pages;

namespace CoSim.Reporting.Studies;

/// <summary>Counts why designs were turned down: by constraint, and by the first few causes of failure.</summary>
internal sealed class RejectionTally
{
    private const int MostFailures = 8;

    private readonly Dictionary<string, long> _broken = [];
    private readonly Dictionary<string, long> _failed = [];
    private long _designs;

    public void Add(DesignResult design)
    {
        _designs++;
        if (design.HasFailed)
        {
            string cause = $"Failed: {design.Reason}";
            Count(_failed, _failed.Count < MostFailures || _failed.ContainsKey(cause) ? cause : "Failed for other reasons", 1);
            return;
        }

        foreach (ScalarNode constraint in design.Search.Goals.Constraints)
            Count(_broken, constraint.Text, Names(design.Reason, constraint.Text) ? 1 : 0);
    }

    public FindingTable ToTable() => new(
        "Why designs were turned down",
        ["Constraint or failure", "Designs", "Share of all"],
        [
            .. _broken.Concat(_failed).OrderByDescending(cause => cause.Value)
                .Select(each => new[] { each.Key, Readable.Number(each.Value), $"{Readable.Number(100.0 * each.Value / _designs, 3)} %" }),
        ]);

    private static void Count(Dictionary<string, long> counts, string key, int more) => counts[key] = counts.GetValueOrDefault(key) + more;

    // A reason lists the broken constraints as "a >= 1 fails (...); b <= 2 fails (...)".
    private static bool Names(string? reason, string constraint) =>
        reason is not null && $"; {reason}".Contains($"; {constraint} fails", StringComparison.Ordinal);
}
