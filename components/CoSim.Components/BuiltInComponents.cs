using CoSim.Components.Ageing;
using CoSim.Components.Charging;
using CoSim.Components.Control;
using CoSim.Components.Economics;
using CoSim.Components.Generation;
using CoSim.Components.Grid;
using CoSim.Components.Hybrid;
using CoSim.Components.Loads;
using CoSim.Components.Routes;
using CoSim.Components.Signals;
using CoSim.Components.Storage;
using CoSim.Components.Tables;
using CoSim.Components.Traction;
using CoSim.Components.Vehicles;
using CoSim.Components.Vehicles.Rail;
using CoSim.Components.Weather;
using CoSim.Scenarios;

namespace CoSim.Components;

/// <summary>The component types and functions that ship with CoSim.</summary>
public static class BuiltInComponents
{
    private static readonly ComponentType[] s_types =
    [
        Constant.Type, Sum.Type, Integrator.Type, TablePlayer.Type,
        DriveCyclePlayer.Type, RoutePlayer.Type, RoadVehicle.Type, RailVehicle.Type, TripCounter.Type, BrakeResistor.Type,
        Engine.Type, Converter.Type, EnergyManager.Type,
        Battery.Type, Ultracapacitor.Type, EnergyStore.Type, CycleAgeing.Type, ThroughputAgeing.Type,
        Charger.Type, ChargingWindow.Type, SwapStation.Type, FleetCharging.Type,
        DcNetwork.Type, TrainFleet.Type,
        WeatherStation.Type, PvArray.Type, WindTurbine.Type, BiomassGenerator.Type,
        GridConnection.Type, Microgrid.Type, Dispatch.Type, SiteLoad.Type,
        ProjectCost.Type, GenerationMix.Type, EcoIndicator.Type,
    ];

    /// <summary>A new catalogue that has them all; a program can add its own to it.</summary>
    public static ComponentCatalogue CreateCatalogue()
    {
        var catalogue = new ComponentCatalogue();
        foreach (ComponentType type in s_types)
            catalogue.Add(type);
        foreach (ExpressionFunction function in FinanceFunctions.All.Concat(StationFunctions.All))
            catalogue.Add(function);
        return catalogue;
    }
}
