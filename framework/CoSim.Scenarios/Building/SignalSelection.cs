using System.IO.Enumeration;

namespace CoSim.Scenarios.Building;

/// <summary>Reads the keys that pick signals: <c>record</c> and <c>plots</c>.</summary>
internal sealed class SignalSelection(Settings root, Wiring wiring)
{
    private IEnumerable<Output> Outputs =>
        wiring.Parts.Where(part => part.IsEnabled).SelectMany(part => part.Component?.Outputs ?? [])
            .Where(output => output.IsRecordedByDefault);

    public (List<Variable> Recorded, List<(string, IReadOnlyList<Variable>)> Plots) Read()
    {
        List<Variable> recorded = Select(root, "record", "The signals to record, with * for any part of a name. Default: every output.");
        if (!root.Has("record"))
            recorded.AddRange(Outputs);

        Settings titles = root.Group("plots", "Signals that the report draws together, under a title of your choice.", isRequired: false);
        List<(string Title, IReadOnlyList<Variable> Signals)> plots =
            [.. titles.Keys.Select(title => (title, (IReadOnlyList<Variable>)Select(titles, title, "")))];
        plots.RemoveAll(plot => plot.Signals.Count == 0);
        return ([.. recorded.Concat(plots.SelectMany(plot => plot.Signals)).Distinct().Select(Simulation.Probe)], plots);
    }

    private List<Variable> Select(Settings owner, string key, string description)
    {
        List<Variable> selected = [];
        foreach (string pattern in owner.Texts(key, description).Where(pattern => !wiring.IsLeftOut(pattern)))
        {
            Variable[] matches = wiring.System.Variables.Find(pattern) is { } exact ? [exact]
                : pattern.Contains('*')
                    ? [.. Outputs.Where(output => FileSystemName.MatchesSimpleExpression(pattern, output.FullName, ignoreCase: false))]
                : [];
            if (matches.Length == 0)
            {
                bool isKnownOwner = pattern.StartsWith('*') || wiring.Parts.Any(part => part.Name == Wire.OwnerOf(pattern));
                owner.Error(key, pattern.Contains('*') && isKnownOwner
                    ? $"no output matches '{pattern}'"
                    : wiring.System.Variables.Explain(pattern));
            }

            selected.AddRange(matches);
        }

        return selected;
    }
}
