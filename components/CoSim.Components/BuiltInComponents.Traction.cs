using CoSim.Components.Traction;
using CoSim.Scenarios;

namespace CoSim.Components;

public static partial class BuiltInComponents
{
    static partial void AddTraction(ComponentCatalogue catalogue)
    {
        catalogue.Add(DcNetwork.Type);
        catalogue.Add(TrainFleet.Type);
    }
}
