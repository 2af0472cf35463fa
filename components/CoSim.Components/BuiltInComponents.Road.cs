using CoSim.Components.Ageing;
using CoSim.Components.Charging;
using CoSim.Components.Hybrid;
using CoSim.Components.Routes;
using CoSim.Components.Vehicles;
using CoSim.Scenarios;

namespace CoSim.Components;

public static partial class BuiltInComponents
{
    static partial void AddRoad(ComponentCatalogue catalogue)
    {
        catalogue.Add(Charger.Type);
        catalogue.Add(RoadVehicle.Type);
        catalogue.Add(RoutePlayer.Type);
        catalogue.Add(Engine.Type);
        catalogue.Add(Converter.Type);
        catalogue.Add(EnergyManager.Type);
        catalogue.Add(ThroughputAgeing.Type);
    }
}
