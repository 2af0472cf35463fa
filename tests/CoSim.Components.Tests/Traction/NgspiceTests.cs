using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace CoSim.Components.Tests.Traction;

public partial class NgspiceTests
{
    private const int SnapshotCount = 60;

    [Test]
    public void Voltages_agree_with_ngspice_in_all_three_zones()
    {
        string ngspice = Needs.Program("ngspice");
        using var folder = new TempFolder();
        var seen = new Dictionary<string, int>();
        double worst = 0;
        for (int seed = 0; seed < SnapshotCount; seed++)
        {
            var snapshot = new Snapshot(seed);
            using var peer =
                new ChildProcess(ngspice, ["-n", "-b", Path.GetFileName(folder.Write("line.cir", Netlist(snapshot)))], folder.Root);
            string printed = peer.Wait().Output;
            Dictionary<string, double> theirs = NodeVoltage().Matches(printed).ToDictionary(
                match => match.Groups[1].Value, match => double.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture));
            Assert.That(theirs, Is.Not.Empty, $"seed {seed}: {peer.Text}");

            Dictionary<string, double> ours = Networks.Solve(snapshot.ToSettings());
            foreach ((string name, double position, int track) in snapshot.Taps())
            {
                double expected = theirs[snapshot.NodeOf(position, track)];
                Assert.That(ours[name + "_voltage"], Is.EqualTo(expected).Within(0.01).Percent, $"seed {seed}, {name}");
                worst = Math.Max(worst, Math.Abs((ours[name + "_voltage"] / expected) - 1));
            }

            foreach (string state in States(snapshot, ours).Distinct())
                seen[state] = seen.GetValueOrDefault(state) + 1;
        }

        TestContext.Out.WriteLine(Invariant($"Largest relative difference {worst:0.0e0}; snapshots by state: {string.Join(", ", seen)}"));
        Assert.That(seen.Keys, Is.EquivalentTo(new[] { "supplying", "blocked", "inverting", "all blocked", "overloaded", "tapering" }));
        Assert.That(seen.Values, Is.All.AtLeast(5));
    }

    private static IEnumerable<string> States(Snapshot snapshot, Dictionary<string, double> line)
    {
        double[] currents = [.. snapshot.Substations.Select((_, index) => line[$"substation_{index + 1}_current"])];
        foreach (double current in currents)
            yield return current > 0 ? "supplying" : current < 0 ? "inverting" : "blocked";
        if (currents.All(current => current == 0))
            yield return "all blocked";
        if (line["unmet_power"] > 0)
            yield return "overloaded";
        if (line["rheostat_power"] > 0)
            yield return "tapering";
    }

    // ngspice gets no hint of our answer: it charges a capacitance at each node from the no-load voltage until nothing moves.
    private static string Netlist(Snapshot line)
    {
        var text = new StringBuilder("DC line\n");
        int count = 0;
        void Draw(double position, int track, FormattableString current)
        {
            string node = line.NodeOf(position, track);
            text.AppendLine(
                Invariant($"B{count++} {node} 0 I = {Invariant(current).Replace("U", $"v({node})", StringComparison.Ordinal)}"));
        }

        foreach ((string from, string to, double resistance) in line.Conductors())
            text.AppendLine(Invariant($"R{count++} {from} {to} {resistance}"));
        foreach ((double position, bool isReversible) in line.Substations)
        {
            Draw(position, 0, $"-max(0, {line.NoLoad} - U) / {line.SourceResistance}");
            if (isReversible)
                Draw(position, 0, $"max(0, U - {line.Recovery}) / {2 * line.SourceResistance}");
        }

        foreach ((double position, int track, double power) in line.Trains)
        {
            if (power >= 0)
                Draw(position, track, $"min({power} / U, {line.MaxCurrent} * min(1, max(0, U - {line.MinVoltage}) / {line.LowBand}))");
            else
                Draw(position, track, $"-min({-power} / U, {line.MaxCurrent} * min(1, max(0, {line.MaxVoltage} - U) / {line.HighBand}))");
        }

        foreach ((double position, int track, double rating) in line.Stores)
        {
            Draw(position, track, $"min({rating} / U, {rating / line.ChargeAbove} * max(0, U - {line.ChargeAbove}) / {line.StoreBand})");
            Draw(position, track,
                $"-min({rating} / U, {rating / line.DischargeBelow} * max(0, {line.DischargeBelow} - U) / {line.StoreBand})");
        }

        string[] nodes = [.. line.Taps().Select(tap => line.NodeOf(tap.Position, tap.Track)).Distinct()];
        foreach (string node in nodes)
            text.AppendLine(Invariant($"C{count++} {node} 0 1 ic={line.NoLoad}")).AppendLine(Invariant($".ic v({node})={line.NoLoad}"));
        text.AppendLine(".options reltol=1e-7 method=gear\n.control\nset numdgt=12\nset num_threads=1\ntran 0.001 2000 0 20 uic");
        foreach (string node in nodes)
            text.AppendLine(Invariant($"print {node}[length(time) - 1]"));
        return text.AppendLine("quit\n.endc\n.end").ToString();
    }

    [GeneratedRegex(@"^(n\d+_\d)\[.*\] = (\S+)", RegexOptions.Multiline)]
    private static partial Regex NodeVoltage();
}
