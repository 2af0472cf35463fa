using CoSim.Components.Traction;

namespace CoSim.Components.Tests.Traction;

/// <summary>One moment on a random line of 750 V to 3 kV, in railway terms so that checks need not trust the solver's own.</summary>
internal sealed class Snapshot
{
    public Snapshot(int seed)
    {
        var random = new Random(seed);
        double Between(double low, double high) => low + ((high - low) * random.NextDouble());

        double nominal = new[] { 750, 1500, 3000 }[seed % 3], spacing = 5 * nominal;
        (Tracks, Resistance) = (random.Next(1, 3), Between(0.02e-3, 0.08e-3));
        (NoLoad, MinVoltage, MaxVoltage) = (Between(1.05, 1.2) * nominal, nominal * 2 / 3, 1.3 * nominal);
        (Recovery, SourceResistance) = (NoLoad + (0.02 * nominal), Between(1e-5, 3e-5) * nominal);
        (MaxCurrent, LowBand, HighBand) = (Between(2000, 5000), Between(0.01, 0.2) * nominal, Between(0.002, 0.05) * nominal);

        int count = random.Next(1, 7);
        double length = count * spacing, reversibleShare = random.Next(3) / 2.0, brakingShare = Between(0.1, 0.9);
        Substations = [.. Enumerable.Range(0, count).Select(index =>
            (Math.Round((index + Between(0.1, 0.9)) * spacing), Between(0, 1) < reversibleShare))];
        Posts = [.. Enumerable.Range(0, random.Next(3)).Select(_ => Math.Round(Between(0, length)))];

        // One in four stands exactly where something else does, and some stand past the last substation.
        List<double> taken = [.. Substations.Select(substation => substation.Position), .. Posts];
        double Place()
        {
            taken.Add(random.Next(4) == 0
                ? taken[random.Next(taken.Count)] : Math.Round(Between(-0.3 * spacing, length + (0.3 * spacing))));
            return taken[^1];
        }

        Trains =
        [
            .. Enumerable.Range(0, random.Next(1, (3 * count) + 2)).Select(_ =>
                (Place(), random.Next(1, Tracks + 1), (Between(0, 1) < brakingShare ? -1 : 1) * Between(0, 3500) * nominal)),
        ];
        Stores = [.. Enumerable.Range(0, random.Next(3)).Select(_ => (Place(), random.Next(Tracks + 1), Between(50, 1000) * nominal))];
        (ChargeAbove, DischargeBelow, StoreBand) = (NoLoad + (0.01 * nominal), NoLoad - (0.01 * nominal), Between(0.002, 0.03) * nominal);
    }

    public int Tracks { get; }

    public double Resistance { get; }

    public double NoLoad { get; }

    public double Recovery { get; }

    public double SourceResistance { get; }

    public double MinVoltage { get; }

    public double MaxVoltage { get; }

    public double MaxCurrent { get; }

    public double LowBand { get; }

    public double HighBand { get; }

    public double ChargeAbove { get; }

    public double DischargeBelow { get; }

    public double StoreBand { get; }

    public (double Position, bool IsReversible)[] Substations { get; }

    public double[] Posts { get; }

    public (double Position, int Track, double Power)[] Trains { get; }

    public (double Position, int Track, double Rating)[] Stores { get; }

    /// <summary>The network, with constant trains and stores that never fill or empty.</summary>
    public Settings ToSettings(bool withTrains = true)
    {
        var stores = new Settings();
        var settings = new Settings
        {
            ["tracks"] = Tracks,
            ["contact_resistance"] = Resistance,
            ["min_voltage"] = MinVoltage,
            ["max_voltage"] = MaxVoltage,
            ["paralleling_posts"] = Posts,
            ["substations"] = Substations.Select(substation => new Settings
            {
                ["positions"] = substation.Position,
                ["no_load_voltage"] = NoLoad,
                ["unit_resistance"] = SourceResistance,
                ["reversible"] = substation.IsReversible,
                ["recovery_voltage"] = Recovery,
                ["inverter_resistance"] = 2 * SourceResistance,
            }),
            ["trains"] = new Settings
            {
                ["train"] = new Settings
                {
                    ["count"] = Trains.Length,
                    ["max_current"] = MaxCurrent,
                    ["low_voltage_band"] = LowBand,
                    ["high_voltage_band"] = HighBand,
                },
            },
            ["stores"] = stores,
        };
        foreach ((int index, (double position, int track, double power)) in Trains.Index())
        {
            TrainPorts ports = TrainPorts.Of("train", index + 1);
            settings[ports.Track] = track;
            if (withTrains)
                (settings[ports.Position], settings[ports.Power]) = (position, power);
        }

        foreach ((int index, (double position, int track, double rating)) in Stores.Index())
        {
            stores[$"store{index}"] = new Settings
            {
                ["position"] = position,
                ["track"] = track,
                ["power"] = rating,
                ["efficiency"] = 0.95,
                ["charge_above"] = ChargeAbove,
                ["discharge_below"] = DischargeBelow,
                ["band"] = StoreBand,
            };
            if (withTrains)
                (settings[$"store{index}_max_charge_power"], settings[$"store{index}_max_discharge_power"]) = (1e12, 1e12);
        }

        return settings;
    }

    /// <summary>Everything that touches the line, with the name of its voltage. Track 0 is both.</summary>
    public IEnumerable<(string Name, double Position, int Track)> Taps() =>
    [
        .. Substations.Select((substation, index) => ($"substation_{index + 1}", substation.Position, 0)),
        .. Posts.Select((position, index) => ($"post_{index + 1}", position, 0)),
        .. Trains.Select((train, index) => ($"train_{index + 1}", train.Position, train.Track)),
        .. Stores.Select((store, index) => ($"store{index}", store.Position, store.Track)),
    ];

    /// <summary>A name for the node of a tap; taps that touch share it.</summary>
    public string NodeOf(double position, int track)
    {
        bool isTie = Tracks == 1 || Taps().Any(tap => tap.Position == position && tap.Track == 0);
        return $"n{(long)position + 1_000_000}_{(isTie ? 0 : track)}";
    }

    /// <summary>The conductors between neighbouring nodes.</summary>
    public IEnumerable<(string From, string To, double Resistance)> Conductors() => Enumerable.Range(1, Tracks).SelectMany(track =>
    {
        double[] places = [.. Taps().Where(tap => tap.Track == 0 || tap.Track == track).Select(tap => tap.Position).Distinct().Order()];
        return places.Zip(places.Skip(1), (from, to) => (NodeOf(from, track), NodeOf(to, track), Resistance * (to - from)));
    });
}
