namespace CoSim.Components.Routes;

/// <summary>
/// Where a route has chargers: at the terminal, at named stops, and at those candidates that are chosen. For the candidates, the route is
/// cut into n = ceil(length / range) equal zones, and the stop nearest the end of each is one (Revista Perspectivas, "Analysis of Optimal
/// Charging Points Location and Storage Capacity for Hybrid and Electric Buses", eq. 1). The last zone ends at the terminal.
/// </summary>
internal sealed class ChargingPlan
{
    public ChargingPlan(Settings keys, SpeedProfile? profile)
    {
        HasTerminal = keys.Flag("terminal", "A charger at the terminal.");
        string[] names = keys.Texts("stops", "The names of stops that have a charger.");
        double? range = keys.OptionalNumber("range", "km", "How far the smallest pack goes; it spaces the candidates.", Bounds.Positive);
        bool[] chosen =
            [.. keys.Texts("candidates", "True or false for each candidate before the terminal.").Select(text => IsOn(keys, text))];
        Dwell = (int)Math.Round(keys.Number("dwell", "s", "The standstill at a stop with a charger.", new Bounds(0, 86_400), "2.5 min"));
        if (chosen.Length > 0 && !keys.Has("range"))
            keys.Error("candidates", "needs a 'range', which decides where they lie");
        if (profile is null)
            return;

        Candidates = range is null ? [] : FindCandidates(profile, Math.Min(ZonesFor(profile.Route.Length, range.Value), chosen.Length + 1));
        Unplaced = chosen.Skip(Candidates.Count).Count(isOn => isOn);
        HashSet<StopCall> equipped = [.. Candidates.Where((_, index) => chosen[index])];
        foreach (string name in names)
        {
            StopCall[] calls = [.. profile.Calls.Where(call => call.Stop.Name.Equals(name, StringComparison.OrdinalIgnoreCase))];
            if (calls.Length == 0)
            {
                keys.Error(
                    "stops", $"no stop between the terminals is '{name}'{Suggestion.For(name, profile.Calls.Select(c => c.Stop.Name))}");
            }

            equipped.UnionWith(calls);
        }

        Equipped = [.. equipped.OrderBy(call => call.Arrival)];
    }

    public bool HasTerminal { get; }

    /// <summary>In s.</summary>
    public int Dwell { get; }

    public IReadOnlyList<StopCall> Candidates { get; } = [];

    /// <summary>The calls between the terminals at which the vehicle charges.</summary>
    public IReadOnlyList<StopCall> Equipped { get; } = [];

    /// <summary>How many candidates were chosen that this route does not have.</summary>
    public int Unplaced { get; }

    public int Count => Equipped.Count + (HasTerminal ? 1 : 0);

    private static int ZonesFor(double length, double range) => (int)Math.Min(Math.Ceiling((length / range) - 1e-9), int.MaxValue);

    private static StopCall[] FindCandidates(SpeedProfile profile, int zones) =>
    [
        .. Enumerable.Range(1, Math.Max(0, zones - 1))
            .Select(zone => profile.Calls.MinBy(call => Math.Abs(call.Stop.Position - (profile.Route.Length * zone / zones))))
            .OfType<StopCall>()
            .Distinct(),
    ];

    private static bool IsOn(Settings keys, string text)
    {
        bool? flag = text is "0" or "1" ? text == "1" : new ScalarNode(text).AsFlag;
        if (flag is null)
            keys.Error("candidates", $"expected true or false, not '{text}'");
        return flag == true;
    }
}
