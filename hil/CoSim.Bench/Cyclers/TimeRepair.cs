using CoSim.Scenarios.Tables;

namespace CoSim.Bench.Cyclers;

/// <summary>Makes a log's times start at 0 and never fall. Stray rows are left out, and a clock that starts again is continued.</summary>
internal static class TimeRepair
{
    // More rows than this out of order are a clock that was reset, not strays.
    private const int MostStraysInARow = 3;

    public static (int[] Rows, double[] Time) Apply(Table table, int[] rows, double[] written, bool isStepTime)
    {
        List<int> kept = [0], strays = [], restarts = [];
        for (int index = 1; index < written.Length; index++)
        {
            if (written[index] >= written[kept[^1]])
            {
                kept.Add(index);
            }
            else if (!isStepTime && SpikeLength(written, kept, index) is > 0 and var spike)
            {
                strays.AddRange(kept[^spike..]);
                kept.RemoveRange(kept.Count - spike, spike);
                kept.Add(index);
            }
            else if (!isStepTime && (index + 1 == written.Length || Recovers(written, index, written[kept[^1]])))
            {
                strays.Add(index);
            }
            else
            {
                restarts.Add(index);
                kept.Add(index);
            }
        }

        DropFarEnds(written, kept, strays, restarts.Count == 0);
        double[] time = Continue(written, kept);
        if (!(time[^1] > 0 && time[^1] < SimTime.LargestSeconds))
        {
            throw table.Error(
                rows[0], time[^1] > 0 ? "the test lasts longer than 142 years; is the unit of time right?" : "the time never advances");
        }

        void Warn(List<int> found, string text)
        {
            if (found.Count > 0)
                table.Warn(table.LocationOf(rows[found.Min()]), text + Repeats.Others(found.Count));
        }

        List<int> repeated = [.. kept.Where((index, at) => at > 0 && written[index] == written[kept[at - 1]])];
        bool isCoarse = 2 * repeated.Count >= kept.Count - 1;
        if (isCoarse)
            Spread(time);
        Warn(strays, "the time does not fit between its neighbours, and the row is left out");
        Warn(restarts, "the time starts again, and is continued from the row above");
        Warn(
            repeated,
            isCoarse ? "the time repeats; such rows are spread evenly up to the next time" : "the time repeats; both rows are kept");
        return ([.. kept.Select(index => rows[index])], time);
    }

    // How many of the last rows leapt ahead, to be followed by a time that continues from before the leap.
    private static int SpikeLength(double[] written, List<int> kept, int index)
    {
        for (int length = 1; length <= Math.Min(MostStraysInARow, kept.Count); length++)
        {
            double before = length < kept.Count ? written[kept[^(length + 1)]] : written[index];
            bool continues = length == kept.Count ? length == 1 : written[index] > before || (written[index] == before && before > 0);
            if (continues && written[kept[^length]] - written[index] > 2 * (written[index] - before)
                && !Recovers(written, index, written[kept[^1]]))
            {
                return length;
            }
        }

        return 0;
    }

    private static bool Recovers(double[] written, int index, double reached)
    {
        for (int next = index + 1; next < Math.Min(written.Length, index + 1 + MostStraysInARow); next++)
        {
            if (written[next] >= reached)
                return true;
        }

        return false;
    }

    // A first or last row has only one neighbour: it is a stray when it lies much farther off than the test is long.
    private static void DropFarEnds(double[] written, List<int> kept, List<int> strays, bool isOneClock)
    {
        if (!isOneClock || kept.Count < 10)
            return;
        double far = Math.Max(10 * (written[kept[^2]] - written[kept[1]]), Clock.SecondsPerDay);
        foreach ((int end, int neighbour) in new[] { (kept[0], kept[1]), (kept[^1], kept[^2]) })
        {
            if (Math.Abs(written[end] - written[neighbour]) > far && kept.Remove(end))
                strays.Add(end);
        }
    }

    // After a restart from about zero, the new reading is the time that has passed since.
    private static double[] Continue(double[] written, List<int> kept)
    {
        double[] time = new double[kept.Count];
        double origin = written[kept[0]];
        for (int at = 1; at < time.Length; at++)
        {
            double now = written[kept[at]];
            if (now < written[kept[at - 1]])
            {
                double next = at + 1 < time.Length ? written[kept[at + 1]] - now : 0;
                origin = now - time[at - 1] - (now >= 0 && now <= 1.5 * next ? now : Math.Max(next, 0));
            }

            time[at] = Math.Max(now - origin, time[at - 1]);
        }

        return time;
    }

    private static void Spread(double[] time)
    {
        for (int first = 0, next = 1; next < time.Length; next++)
        {
            if (time[next] == time[first])
                continue;
            for (int index = first + 1; index < next; index++)
                time[index] = time[first] + ((time[next] - time[first]) * (index - first) / (next - first));
            first = next;
        }
    }
}
