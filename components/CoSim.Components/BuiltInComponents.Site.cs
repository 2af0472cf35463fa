using CoSim.Components.Economics;
using CoSim.Components.Grid;
using CoSim.Components.Storage;
using CoSim.Scenarios;

namespace CoSim.Components;

public static partial class BuiltInComponents
{
    static partial void AddSite(ComponentCatalogue catalogue)
    {
        catalogue.Add(GridConnection.Type);
        catalogue.Add(EnergyStore.Type);
        foreach (ExpressionFunction function in FinanceFunctions.All)
            catalogue.Add(function);
    }
}
