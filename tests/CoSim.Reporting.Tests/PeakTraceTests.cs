using CoSim.Reporting.Signals;
using CsCheck;

namespace CoSim.Reporting.Tests;

public class PeakTraceTests
{
    private const int Stretches = 16;

    [Test]
    public void Each_stretch_keeps_its_extremes_at_their_rows_however_the_values_arrive() =>
        Gen.Select(Gen.Int[-50, 50].Select(value => (double)value).Array[1, 3000], Gen.Int[1, 100]).ForAll(pair =>
        {
            (double[] values, int batch) = pair;
            var trace = new PeakTrace(Stretches);
            foreach (double[] part in values.Chunk(batch))
                trace.Add(part);
            List<(long Row, double Value)> points = trace.Points();

            Assert.That(points, Has.Count.AtMost((2 * Stretches) + 2));
            Assert.That(points.Select(point => point.Row), Is.Ordered.And.Unique.And.Contain(0).And.Contain(values.Length - 1));
            Assert.That(points.TrueForAll(point => point.Value == values[point.Row]));
            foreach ((int Index, double Item)[] stretch in values.Index().Chunk((int)trace.RowsPerStretch))
            {
                double[] drawn = [.. stretch.Select(row => Drawn(points, row.Index)).Where(double.IsFinite)];
                Assert.That((drawn.Min(), drawn.Max()), Is.EqualTo((stretch.Min(row => row.Item), stretch.Max(row => row.Item))));
            }
        });

    [Test]
    public void A_short_series_is_drawn_exactly() => Gen.Int[0, 2].Select(value => (double)value).Array[1, 2 * Stretches].ForAll(values =>
    {
        var trace = new PeakTrace(Stretches);
        trace.Add(values);
        Assert.That(values.Select((_, row) => Drawn(trace.Points(), row)), Is.EqualTo(values));
    });

    // What a line through the points shows for certain at a row: at a point, or on a level run.
    private static double Drawn(List<(long Row, double Value)> points, int row)
    {
        int after = points.FindIndex(point => point.Row >= row);
        return points[after].Row == row || points[after - 1].Value == points[after].Value ? points[after].Value : double.NaN;
    }
}
