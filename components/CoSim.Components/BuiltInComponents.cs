using CoSim.Components.Signals;
using CoSim.Scenarios;

namespace CoSim.Components;

/// <summary>The component types and functions that ship with CoSim.</summary>
public static partial class BuiltInComponents
{
    /// <summary>A new catalogue that has them all; a program can add its own to it.</summary>
    public static ComponentCatalogue CreateCatalogue()
    {
        var catalogue = new ComponentCatalogue();
        catalogue.Add(Constant.Type);
        catalogue.Add(Sum.Type);
        catalogue.Add(Integrator.Type);
        AddStorage(catalogue);
        AddTables(catalogue);
        AddRoad(catalogue);
        AddRail(catalogue);
        AddTraction(catalogue);
        AddSite(catalogue);
        return catalogue;
    }

    static partial void AddStorage(ComponentCatalogue catalogue);

    static partial void AddTables(ComponentCatalogue catalogue);

    static partial void AddRoad(ComponentCatalogue catalogue);

    static partial void AddRail(ComponentCatalogue catalogue);

    static partial void AddTraction(ComponentCatalogue catalogue);

    static partial void AddSite(ComponentCatalogue catalogue);
}
