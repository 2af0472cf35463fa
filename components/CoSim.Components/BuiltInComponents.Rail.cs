using CoSim.Components.Ageing;
using CoSim.Components.Vehicles.Rail;
using CoSim.Scenarios;

namespace CoSim.Components;

public static partial class BuiltInComponents
{
    static partial void AddRail(ComponentCatalogue catalogue)
    {
        catalogue.Add(RailVehicle.Type);
        catalogue.Add(CycleAgeing.Type);
    }
}
