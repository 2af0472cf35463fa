namespace CoSim;

/// <summary>Ends a message about an unknown name with the name that was probably meant.</summary>
internal static class Suggestion
{
    private const int MostListed = 24;
    private const int LongestCompared = 200;

    /// <summary>"; did you mean 'x'?", else the choices.</summary>
    public static string For(string unknown, IEnumerable<string> known)
    {
        string[] names = [.. known.Distinct()];
        string closest = Closest(unknown, names);
        return closest.Length > 0 || names.Length == 0
            ? closest
            : $"; choose from {string.Join(", ", names.Take(MostListed))}{(names.Length > MostListed ? ", ..." : "")}";
    }

    /// <summary>"; did you mean 'x'?", or nothing when no name is close.</summary>
    public static string Closest(string unknown, IEnumerable<string> known)
    {
        if (unknown.Length > LongestCompared)
            return "";
        int allowed = Math.Clamp((unknown.Length + 1) / 3, 1, 3);
        string? best = known
            .Select(name => (Name: name, Distance: Distance(unknown.ToUpperInvariant(), name.ToUpperInvariant())))
            .Where(match => match.Distance <= allowed
                || (unknown.Length >= 4 && match.Name.Contains(unknown, StringComparison.OrdinalIgnoreCase)))
            .OrderBy(match => match.Distance)
            .Select(match => match.Name)
            .FirstOrDefault();
        return best is null ? "" : $"; did you mean '{best}'?";
    }

    // Edit distance in which swapping two neighbouring letters counts once.
    private static int Distance(string left, string right)
    {
        int[,] cost = new int[left.Length + 1, right.Length + 1];
        for (int i = 0; i <= left.Length; i++)
        {
            for (int j = 0; j <= right.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (left[i - 1] == right[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[left.Length, right.Length];
    }
}
