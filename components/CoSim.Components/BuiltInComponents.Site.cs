using CoSim.Components.Control;
using CoSim.Components.Economics;
using CoSim.Components.Generation;
using CoSim.Components.Grid;
using CoSim.Components.Loads;
using CoSim.Components.Storage;
using CoSim.Components.Weather;
using CoSim.Scenarios;

namespace CoSim.Components;

public static partial class BuiltInComponents
{
    static partial void AddSite(ComponentCatalogue catalogue)
    {
        catalogue.Add(WeatherStation.Type);
        catalogue.Add(PvArray.Type);
        catalogue.Add(WindTurbine.Type);
        catalogue.Add(BiomassGenerator.Type);
        catalogue.Add(EnergyStore.Type);
        catalogue.Add(GridConnection.Type);
        catalogue.Add(GenerationMix.Type);
        catalogue.Add(EcoIndicator.Type);
        catalogue.Add(Microgrid.Type);
        catalogue.Add(Dispatch.Type);
        catalogue.Add(SiteLoad.Type);
        catalogue.Add(FleetCharging.Type);
        catalogue.Add(ProjectCost.Type);
        foreach (ExpressionFunction function in FinanceFunctions.All)
            catalogue.Add(function);
    }
}
