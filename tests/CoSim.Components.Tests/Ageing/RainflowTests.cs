using CoSim.Components.Ageing;
using CsCheck;

namespace CoSim.Components.Tests.Ageing;

public class RainflowTests
{
    // The load history of the worked examples in ASTM E1049-85.
    private static readonly double[] s_standard = [-2, 1, -3, 5, -1, 3, -4, 4, -2];

    private static readonly Gen<double[]> s_histories = Gen.Int[-20, 20].Select(value => (double)value).Array[2, 120];

    private static Tally Count(IEnumerable<double> history, double threshold = 0, bool isRepeating = false)
    {
        var tally = new Tally();
        var rainflow = new Rainflow(threshold, isRepeating);
        foreach (double value in history)
            rainflow.Add(value, tally);
        rainflow.CountOpen(tally);
        return tally;
    }

    [Test]
    public void The_worked_example_of_the_standard_is_reproduced() =>
        Assert.That(Count(s_standard), Is.EquivalentTo(new Tally { [3] = 0.5, [4] = 1.5, [6] = 0.5, [8] = 1, [9] = 0.5 }));

    [Test]
    public void As_a_repeating_history_the_example_has_four_whole_cycles() =>
        Assert.That(Count(s_standard, isRepeating: true), Is.EquivalentTo(new Tally { [3] = 1, [4] = 1, [7] = 1, [9] = 1 }));

    [Test]
    public void Points_between_reversals_and_plateaus_change_nothing() => s_histories.ForAll(history =>
        Assert.That(Count(history.Zip(history.Skip(1)).SelectMany(pair => new[] { pair.First, pair.First, (pair.First + pair.Second) / 2 })
            .Append(history[^1])), Is.EquivalentTo(Count(history))));

    [Test]
    public void The_cycles_add_up_to_the_path_of_the_signal() => s_histories.ForAll(history =>
        Assert.That(
            Count(history).Sum(bin => 2 * bin.Key * bin.Value), Is.EqualTo(history.Zip(history.Skip(1), (a, b) => Math.Abs(a - b)).Sum())));

    [Test]
    public void A_repeating_count_is_what_one_more_period_adds() => s_histories.ForAll(history =>
    {
        Tally added = Count([.. history, .. history, .. history]);
        foreach ((double range, double count) in Count([.. history, .. history]))
            added.Add(range, -count);
        Assert.That(Count(history, isRepeating: true), Is.EquivalentTo(added.Where(bin => bin.Value != 0)));
    });

    [Test]
    public void A_threshold_removes_the_small_cycles_and_keeps_the_others() => s_histories.ForAll(values =>
    {
        double[] history = [30, .. values, 30];
        Assert.That(Count(history, threshold: 6.5), Is.EquivalentTo(Count(history).Where(bin => bin.Key > 6.5)));
    });

    [Test]
    public void A_long_swing_that_dies_away_is_counted_in_half_cycles()
    {
        Tally tally = Count(Enumerable.Range(0, 1000).Select(index => (1000.0 - index) * (index % 2 == 0 ? 1 : -1)));

        Assert.That(tally.Values, Has.Count.EqualTo(999).And.All.EqualTo(0.5));
    }

    private sealed class Tally : Dictionary<double, double>, ICycleSink
    {
        void ICycleSink.Count(double range, double count) => Add(range, count);

        public new void Add(double range, double count) => this[range] = this.GetValueOrDefault(range) + count;
    }
}
