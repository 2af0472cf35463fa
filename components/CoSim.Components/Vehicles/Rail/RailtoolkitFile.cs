namespace CoSim.Components.Vehicles.Rail;

/// <summary>
/// The running-path and rolling-stock files of railtoolkit.org, schema 2022.05. The key <c>id</c> picks one of several entries.
/// </summary>
internal static class RailtoolkitFile
{
    // The resistance coefficients refer to 100 km/h, and to a head wind of 15 km/h.
    private const double ReferenceSpeed = 100 / 3.6;
    private const double HeadWind = 15 / 3.6;
    private static readonly string[] s_types = ["traction unit", "multiple unit", "passenger", "freight"];

    public static bool HasLine(Settings keys) => keys.Has("paths");

    public static bool HasTrain(Settings keys) => keys.Has("trains") || keys.Has("vehicles");

    /// <summary>Null when the keys are not those of such a file, or are wrong.</summary>
    public static RailLine? ReadLine(Settings keys) => !HasLine(keys) ? null : keys.Attempt(keys.Location, () =>
    {
        Node path = Pick(keys, "paths");
        return keys.Shared(path, () => ToLine(path));
    });

    /// <inheritdoc cref="ReadLine"/>
    public static RollingStock? ReadTrain(Settings keys) => !HasTrain(keys) ? null : keys.Attempt(keys.Location, () =>
    {
        Node? vehicles = keys.Raw("vehicles", "");
        Node train = Pick(keys, "trains");
        return keys.Shared((train, vehicles), () => ToTrain(train, vehicles?.Items() ?? []));
    });

    private static Node Pick(Settings keys, string list)
    {
        keys.Allow("schema", "schema_version");
        string id = keys.Text("id", "", "");
        IReadOnlyList<Node> entries =
            (keys.Raw(list, "") ?? throw new InputException(keys.Location, $"the key '{list}' is missing; add one with a 'formation'"))
                .Items();
        if (id.Length == 0 && entries.Count == 1)
            return entries[0];
        string[] ids = [.. entries.Select(entry => entry.Key("id").Text())];
        return Array.IndexOf(ids, id) is >= 0 and var index
            ? entries[index]
            : throw new InputException(
                keys.LocationOf("id"), $"choose one of the {list} with {{ include: FILE, id: ID }}; there are {string.Join(", ", ids)}");
    }

    // The third column is the resistance of the path, which acts as a gradient does. The last row only marks the end.
    private static RailLine ToLine(Node path)
    {
        IReadOnlyList<Node>[] rows = [.. path.Key("characteristic_sections").Items(least: 2).Select(row => row.Row(3))];
        double[] starts = rows.Select(row => row[0]).Rising("m");
        return new RailLine(
            new([new RailStop("", starts[0], 0), new RailStop("", starts[^1], 0)]),
            ForeignNodes.Stretches(starts[..^1], starts[^1], row => rows[row][1].Number("km/h", RailLineReader.Speeds)),
            ForeignNodes.Stretches(starts[..^1], starts[^1], row => rows[row][2].Number("permille", RailLineReader.Slopes)),
            new([]),
            new([]));
    }

    private static RollingStock ToTrain(Node train, IReadOnlyList<Node> vehicles)
    {
        string[] ids = [.. vehicles.Select(vehicle => vehicle.Key("id").Text())];
        Node[] formation =
        [
            .. train.Key("formation").Items().Select(id => Array.IndexOf(ids, id.Text()) is >= 0 and var index
                ? vehicles[index]
                : throw new InputException(id.Location, $"no vehicle has the id '{id.Text()}'{Suggestion.Closest(id.Text(), ids)}")),
        ];
        Node[] powered = [.. formation.Where(IsPowered)];
        if (powered.Length == 0)
            throw new InputException(train.Location, "the formation has no traction unit and no multiple unit");

        Curve[] efforts = [.. powered.Select(EffortOf)];
        (double A, double B, double C)[] resistances = [.. formation.Select(ResistanceOf)];
        double empty = formation.Sum(MassOf);
        bool isFreight = formation.Any(vehicle => TypeOf(vehicle) == "freight");
        return new RollingStock
        {
            Mass = empty + formation.Sum(LoadOf),
            RotatingMass = (formation.Sum(InertiaOf) / empty) - 1,
            Length = formation.Sum(vehicle => vehicle.Key("length").Number("m", new(0, 1e4))),
            MaxSpeed = formation.Min(vehicle => vehicle.OptionalNumber("speed_limit", "km/h", RailLineReader.Speeds))
                ?? efforts.Min(e => e.X[^1]),
            TractiveEffort =
                new(efforts.SelectMany(effort => effort.X).Distinct().Order().Select(v => (v, efforts.Sum(effort => effort.At(v))))),
            Resistance = (resistances.Sum(part => part.A), resistances.Sum(part => part.B), resistances.Sum(part => part.C)),
            Deceleration = -formation.Max(vehicle => vehicle.OptionalNumber("a_braking", "m/s^2", new(-10, -0.01)))
                ?? (isFreight ? 0.225 : 0.375),
        };
    }

    private static string TypeOf(Node vehicle) => vehicle.Key("vehicle_type") is var type && s_types.Contains(type.Text())
        ? type.Text()
        : throw new InputException(type.Location, $"unknown vehicle_type '{type.Text()}'{Suggestion.For(type.Text(), s_types)}");

    private static bool IsPowered(Node vehicle) => TypeOf(vehicle) is "traction unit" or "multiple unit";

    private static double MassOf(Node vehicle) => vehicle.Key("mass").Number("t", new(100, 1e8));

    private static double InertiaOf(Node vehicle) =>
        MassOf(vehicle) * (vehicle.OptionalNumber("rotation_mass", "1", new(1, 2)) ?? (IsPowered(vehicle) ? 1.09 : 1.06));

    private static double LoadOf(Node vehicle) => vehicle.OptionalNumber("load_limit", "t", new(0, 1e8)) ?? 0;

    private static Curve EffortOf(Node vehicle)
    {
        IReadOnlyList<Node>[] rows = [.. vehicle.Key("tractive_effort").Items(least: 2).Select(row => row.Row(2))];
        rows[^1][0].Number("km/h", RailLineReader.Speeds);
        return new Curve(rows.Select(row => row[0]).Rising("km/h"), [.. rows.Select(row => row[1].Number("N", Bounds.NonNegative))]);
    }

    // Powered vehicles count empty, with the base coefficient on driven axles and the rolling one on the others.
    // Coaches count loaded, and their rolling coefficient goes with speed. Freight wagons have neither that term nor head wind.
    private static (double, double, double) ResistanceOf(Node vehicle)
    {
        double Coefficient(string key) => RollingStock.Gravity * (vehicle.OptionalNumber(key, "permille", Bounds.Fraction) ?? 0);
        double basic = Coefficient("base_resistance"), rolling = Coefficient("rolling_resistance");
        double mass = MassOf(vehicle) + (IsPowered(vehicle) ? 0 : LoadOf(vehicle));
        double driven = IsPowered(vehicle) ? vehicle.OptionalNumber("mass_traction", "t", new(0, mass)) ?? mass : mass;
        double air = Coefficient("air_resistance") * mass / (ReferenceSpeed * ReferenceSpeed);
        double wind = TypeOf(vehicle) == "freight" ? 0 : HeadWind;
        double linear = TypeOf(vehicle) == "passenger" ? rolling * mass / ReferenceSpeed : 0;
        return ((basic * driven) + (rolling * (mass - driven)) + (air * wind * wind), linear + (2 * air * wind), air);
    }
}
