using CoSim.Components.Charging;
using CoSim.Components.Vehicles;
using CoSim.Scenarios;

namespace CoSim.Components;

public static partial class BuiltInComponents
{
    static partial void AddRoad(ComponentCatalogue catalogue)
    {
        catalogue.Add(Charger.Type);
        catalogue.Add(RoadVehicle.Type);
    }
}
