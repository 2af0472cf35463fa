using CoSim.Bench.Cyclers;

namespace CoSim.Bench.Tests;

/// <summary>A cell with known parameters, written apart from the product's model, and the noisy logs of tests on it.</summary>
internal sealed record KnownCell
{
    public double AmpereHours { get; init; } = 3;

    public Func<double, double> Ocv { get; init; } = soc => 3.4 + (0.5 * soc) + (0.25 * soc * soc) - (0.4 * Math.Exp(-15 * soc));

    public Func<double, double> R0 { get; init; } = _ => 0.02;

    public double ChargeFactor { get; init; } = 1;

    public (double R, double Tau)[] Pairs { get; init; } = [(0.008, 5), (0.015, 100)];

    public double HalfGap { get; init; }

    public double ActivationEnergy { get; init; }

    /// <summary>J/K and W/K.</summary>
    public (double Capacity, double Conductance)? Body { get; init; }

    /// <summary>Pulses at ten levels from full to empty, as seconds and capacities per hour.</summary>
    public static IEnumerable<(double Seconds, double Rate)> Pulses(bool withCharge = true, double rest = 900) =>
        Enumerable.Repeat<(double, double)[]>(
            [(10, 0), (10, 2), (120, 0), (10, withCharge ? -1 : 0), (120, 0), (withCharge ? 350 : 340, 1), (rest, 0)], 10)
            .SelectMany(level => level);

    public CyclerLog Test(
        IEnumerable<(double Seconds, double Rate)> program, double soc = 1, double step = 1, double ambient = 298.15, double sensorGain = 1)
    {
        var random = new SeededRandom(7);
        List<(double Time, double Current, double Voltage, double Kelvin)> rows = [];
        (double time, double branch, double kelvin, double[] drops) = (0, (2 * soc) - 1, ambient, new double[Pairs.Length]);
        void Advance(double seconds, double current)
        {
            double factor =
                Math.Exp(ActivationEnergy / 8.314 * ((1 / kelvin) - (1 / 298.15))), change = -current * seconds / 3600 / AmpereHours;
            for (int index = 0; index < drops.Length; index++)
            {
                drops[index] += ((factor * Pairs[index].R * current) - drops[index]) * (1 - Math.Exp(
                    -seconds / (factor * Pairs[index].Tau)));
            }

            (time, soc, branch) = (time + seconds, soc + change, Math.Clamp(branch + (2 * change / 0.06), -1, 1));
            double drop = (factor * R0(soc) * (current < 0 ? ChargeFactor : 1) * current) + drops.Sum() - (HalfGap * branch);
            kelvin += Body is var (capacity, conductance)
                ? ((current * drop) - (conductance * (kelvin - ambient))) * seconds / capacity
                : 0;
            rows.Add((
                time, (sensorGain * current) + (0.001 * AmpereHours * random.NextGaussian()),
                Ocv(soc) - drop + (0.001 * random.NextGaussian()), kelvin + (0.05 * random.NextGaussian())));
        }

        Advance(0, 0);
        foreach ((double seconds, double rate) in program)
        {
            for (int count = 0; count < Math.Round(seconds / step); count++)
                Advance(step, rate * AmpereHours);
        }

        double[] currents = [.. rows.Select(row => row.Current)];
        var flow = new ChargeFlow(currents, new HashSet<int>(), 0);
        return new CyclerLog("known.csv", [.. rows.Select(row => row.Time)], currents, [.. rows.Select(row => row.Voltage)], flow)
        {
            Temperature = [.. rows.Select(row => row.Kelvin)],
        };
    }
}
