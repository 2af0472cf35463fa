using CoSim.Components.Hybrid;
using CoSim.Components.Signals;
using CoSim.Components.Storage;

namespace CoSim.Components.Tests.Road;

/// <summary>A small series hybrid: 60 kW of engine, and a pack of 280 to 320 V behind 0.2 Ohm.</summary>
internal static class HybridParts
{
    public static Settings Engine() => new()
    {
        ["power"] = "60 kW",
        ["efficiency"] = new Settings { ["load"] = new[] { 0.05, 0.3, 0.7, 1 }, ["value"] = new[] { 0.12, 0.3, 0.38, 0.35 } },
    };

    public static Settings Pack(string capacity = "10 Ah", string resistance = "0.2 Ohm") => new()
    {
        ["initial_soc"] = "60 %",
        ["min_soc"] = "30 %",
        ["max_soc"] = "90 %",
        ["cell"] = new Settings
        {
            ["capacity"] = capacity,
            ["ocv"] = new Settings { ["soc"] = new[] { 0, 1 }, ["voltage"] = new[] { 280, 320 } },
            ["r0"] = resistance,
            ["max_discharge_current"] = "200 A",
            ["max_charge_current"] = "150 A",
        },
    };

    public static Settings Manager(string strategy = "optimal", Settings? pack = null) =>
        new() { ["strategy"] = strategy, ["engine"] = Engine(), ["pack"] = pack ?? Pack(), ["converter_efficiency"] = 0.95 };

    /// <summary>The manager with the plant that it models; connect or drive <c>load.total</c>'s input <c>load.demand</c>.</summary>
    public static Rig Plant(Settings manager) => new Rig()
        .Add("load", new Sum(new Settings { ["add"] = "demand" }))
        .Add("manager", new EnergyManager(manager))
        .Add("engine", new Engine(Engine()))
        .Add("link", new Sum(new Settings { ["add"] = "load", ["subtract"] = "engine" }))
        .Add("converter", new Converter(new Settings { ["efficiency"] = 0.95, ["brake_resistor"] = true }))
        .Add("pack", new Battery(Pack()))
        .Connect("load.total", "manager.demand")
        .Connect("load.total", "link.load")
        .Connect("manager.engine_power", "engine.power_demand")
        .Connect("engine.power", "link.engine")
        .Connect("link.total", "converter.power_demand")
        .Connect("converter.store_power", "pack.power_demand")
        .FeedBack("pack", "manager", "soc", "max_discharge_power", "max_charge_power")
        .FeedBack("pack", "converter", "max_discharge_power", "max_charge_power");
}
