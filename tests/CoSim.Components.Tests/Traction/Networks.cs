using CoSim.Components.Traction;

namespace CoSim.Components.Tests.Traction;

internal static class Networks
{
    public const double NoLoad = 3600, SourceResistance = 0.065, PerMetre = 0.05e-3, MaxCurrent = 4000;

    /// <summary>A 3 kV line. Its trains' limits fall to zero from 2,200 V to 2,000 V, and from 3,800 V to 3,900 V.</summary>
    public static Settings Line(double[] substations, params (double Position, double Power)[] trains) =>
        Line(Substations(substations), trains);

    public static Settings Line(Settings substations, params (double Position, double Power)[] trains)
    {
        var settings = new Settings
        {
            ["contact_resistance"] = "0.035 Ohm/km",
            ["return_resistance"] = "0.015 Ohm/km",
            ["min_voltage"] = "2 kV",
            ["max_voltage"] = "3.9 kV",
            ["substations"] = substations,
            ["trains"] =
                new Settings { ["train"] = new Settings { ["count"] = 4, ["max_current"] = MaxCurrent, ["high_voltage_band"] = 100 } },
        };
        foreach ((int index, (double position, double power)) in trains.Index())
            (settings[$"train_{index + 1}_position"], settings[$"train_{index + 1}_power"]) = (position, power);
        return settings;
    }

    public static Settings Substations(params double[] positions) =>
        new() { ["positions"] = positions, ["no_load_voltage"] = NoLoad, ["units"] = 2, ["unit_resistance"] = "0.13 Ohm" };

    /// <summary>Makes one step, and gives the network's outputs by name.</summary>
    public static Dictionary<string, double> Solve(Settings settings)
    {
        var system = new SystemBuilder();
        DcNetwork network = system.Add("network", new DcNetwork(settings));
        using Simulation simulation = system.Build(Schedules.Seconds(1, 1));
        simulation.Run();
        return network.Outputs.ToDictionary(output => output.Name, output => output.Value);
    }
}
