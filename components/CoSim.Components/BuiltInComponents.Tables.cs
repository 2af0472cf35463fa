using CoSim.Components.Tables;
using CoSim.Scenarios;

namespace CoSim.Components;

public static partial class BuiltInComponents
{
    static partial void AddTables(ComponentCatalogue catalogue)
    {
        catalogue.Add(TablePlayer.Type);
        catalogue.Add(DriveCyclePlayer.Type);
    }
}
