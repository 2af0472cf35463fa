using CoSim.Components.Tables;

namespace CoSim.Benchmarks;

/// <summary>
/// The day of scenarios/electric-bus written afresh for speed: parameters are constants, the step of 1 s is built in, and whatever this
/// day never needs is left out. It is the floor for any general simulator, and an independent check of the result.
/// </summary>
internal static class FoldedBusLoop
{
    private const int Start = 6 * 3600, ServiceEnd = 22 * 3600, Stop = 23 * 3600, Layover = 360;
    private const double Cells = 270 * 6, SocPerAmpere = 1 / 72_000.0, Mass = 11_500 + (Cells * 2.3 * 20 / 65) + (40 * 68);
    private const double Inertia = Mass + (0.05 * 11_500), Drag = 0.5 * 1.2 * 8 * 0.65, Drivetrain = 0.95 * 0.9;

    private static readonly double[] s_socs = [0, 0.1, 0.5, 0.9, 1];
    private static readonly double[] s_volts = [1.9, 2.12, 2.27, 2.5, 2.65];

    public static BusDay Run(DriveCycle cycle)
    {
        (double[] speeds, double[] grades) = (cycle.Speed, cycle.Grade!);
        double[] slopes = [.. Enumerable.Range(0, 4).Select(at => (s_volts[at + 1] - s_volts[at]) / (s_socs[at + 1] - s_socs[at]))];
        double decay = Math.Exp(-1 / 20.0), meanDecay = (1 - decay) * 20, gain = 0.0005 * (1 - decay);
        double endResistance = 0.001 + gain, meanResistance = 0.001 + (0.0005 * (1 - meanDecay));
        double speed = 0, soc = 0.9, rc = 0, distance = 0, cost = 0, lowestSoc = soc, bought = 0, used = 0, lost = 0, stored = 0;
        int duration = speeds.Length - 1, tripsLeft = ((ServiceEnd - Start - duration) / (duration + Layover)) + 1, second = 0, piece = 2;
        for (int time = Start; time < Stop; time++, second++)
        {
            if (second == duration + Layover && tripsLeft > 1)
                (second, tripsLeft) = (0, tripsLeft - 1);
            bool drives = second < duration;
            double target = drives ? speeds[second + 1] : 0, grade = drives ? 0.5 * (grades[second] + grades[second + 1]) : 0;

            piece += soc >= s_socs[piece + 1] ? 1 : soc < s_socs[piece] ? -1 : 0;
            double ocv = s_volts[piece] + (slopes[piece] * (soc - s_socs[piece])), linear = ocv - (rc * meanDecay);
            double square = meanResistance + (0.5 * slopes[piece] * SocPerAmpere), atEnd = endResistance + (slopes[piece] * SocPerAmpere);
            double rest = ocv - (rc * decay), give = Least(160, (soc - 0.05) * 72_000), take = Least(120, (0.9 - soc) * 72_000);
            give = give * atEnd > rest - 1.5 ? (rest - 1.5) / atEnd : give;
            take = take * atEnd > 2.7 - rest ? (2.7 - rest) / atEnd : take;
            double mostDischarge = Cells * give * (linear - (square * give)), mostCharge = Cells * take * (linear + (square * take));

            double auxiliaries = time < ServiceEnd ? 8000 : 0, mean = 0.5 * (speed + target);
            double normal = Mass * 9.80665 / Math.Sqrt(1 + (grade * grade));
            double resistance = mean * ((0.008 * normal) + (0.5 * Drag * ((speed * speed) + (target * target))));
            double wheel = resistance + (mean * ((normal * grade) + (Inertia * (target - speed))));
            double mostShaft = Least(250e3, mean * (970 * 22 / 0.48));
            double traction = wheel > 0
                ? wheel * (1 / Drivetrain)
                : -Least(Least(-wheel * 0.95, mostShaft) * 0.9, mostCharge + auxiliaries);
            double load = traction + auxiliaries;
            if (wheel > 0.95 * mostShaft || load > mostDischarge)
                throw new InvalidOperationException("The bus falls behind, which this loop does not model.");

            double charging = second >= duration + 20 ? Least(200e3, mostCharge + load) : 0, power = (load - charging) * (1 / Cells);
            double current = 2 * power / (linear + Math.Sqrt((linear * linear) - (4 * square * power)));
            double drop = (rc * meanDecay) + (meanResistance * current), grid = charging * (1 / 0.94);
            (speed, soc, rc) = (target, soc - (current * SocPerAmpere), (rc * decay) + (gain * current));

            cost += grid * (time >= ServiceEnd ? 0.10 / 3.6e6 : time is >= 17 * 3600 and < 21 * 3600 ? 0.26 / 3.6e6 : 0.16 / 3.6e6);
            (distance, lowestSoc, bought, used) = (distance + mean, Least(lowestSoc, soc), bought + grid, used + auxiliaries);
            lost += grid - charging + traction - wheel + resistance + (Cells * current * drop);
            stored += (mean * normal * grade) - (Cells * ((current * drop) + power));
        }

        return new BusDay(cost, lowestSoc, distance, (bought - used - lost - stored) / bought);
    }

    private static double Least(double one, double other) => one < other ? one : other;
}
