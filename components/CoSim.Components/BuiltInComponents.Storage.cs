using CoSim.Components.Storage;
using CoSim.Scenarios;

namespace CoSim.Components;

public static partial class BuiltInComponents
{
    static partial void AddStorage(ComponentCatalogue catalogue)
    {
        catalogue.Add(Battery.Type);
        catalogue.Add(Ultracapacitor.Type);
    }
}
