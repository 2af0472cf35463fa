using CoSim.Components.Ageing;
using CoSim.Components.Charging;
using CoSim.Components.Economics;
using CoSim.Components.Vehicles.Rail;
using CoSim.Scenarios;

namespace CoSim.Components;

public static partial class BuiltInComponents
{
    static partial void AddRail(ComponentCatalogue catalogue)
    {
        catalogue.Add(RailVehicle.Type);
        catalogue.Add(BrakeResistor.Type);
        catalogue.Add(TripCounter.Type);
        catalogue.Add(ChargingWindow.Type);
        catalogue.Add(SwapStation.Type);
        catalogue.Add(CycleAgeing.Type);
        foreach (ExpressionFunction function in StationFunctions.All)
            catalogue.Add(function);
    }
}
