using CoSim.Components;
using CoSim.Scenarios;

namespace CoSim.Fmi.Export.Packing;

/// <summary>The component types that the library holds. Everything else that the tool knows is refused, with the reason.</summary>
internal static class ExportableCatalogue
{
    private const string NestedFmu = "an exported FMU cannot hold another FMU; give the receiver both";
    private const string Hardware = "an exported FMU cannot drive a device, because no importer would keep the safety limits";

    public static ComponentCatalogue From(ComponentCatalogue known)
    {
        ComponentCatalogue catalogue = BuiltInComponents.CreateCatalogue();
        foreach (ComponentType type in known.Types.Where(type => !catalogue.TryGetType(type.Name, out _)))
            catalogue.Add(type with { Create = settings => throw Refusal(settings.Location, type.Name == "fmu") });
        catalogue.Replacements.Add(new Replacement("anything", IsFmu, swap => throw Refusal(swap.Swap.Location, isFmu: true)));
        catalogue.Replacements.Add(new Replacement("anything", _ => true, swap => throw Refusal(swap.Swap.Location, isFmu: false)));
        catalogue.LoadAssembly = (path, _) =>
            throw new InputException(new SourceLocation(path), "an exported FMU holds only the built-in component types");
        return catalogue;
    }

    public static bool IsFmu(string path) => Path.GetExtension(path).ToUpperInvariant() is ".FMU" or ".SSP" or ".SSD";

    public static InputException Refusal(SourceLocation location, bool isFmu) =>
        new(location, $"{(isFmu ? NestedFmu : Hardware)}. To export a built-in model alone, add --component NAME");
}
