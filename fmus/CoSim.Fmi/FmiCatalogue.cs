using CoSim.Fmi.Import;
using CoSim.Scenarios;

namespace CoSim.Fmi;

public static class FmiCatalogue
{
    /// <summary>Lets scenarios name FMUs with <c>fmu:</c>, and swap them in for other components.</summary>
    public static ComponentCatalogue AddFmus(this ComponentCatalogue catalogue, FmiOptions? options = null)
    {
        options ??= new FmiOptions();
        catalogue.Add(new ComponentType(
            "fmu", "An FMI 2.0 or 3.0 co-simulation FMU. Its ports are the FMU's variables.", settings => new Fmu(settings, options))
        {
            Family = "FMI",
            IsSelectedByKey = true,
            KeysOf = FmuSettings.KeysOf,
        });
        catalogue.Replacements.Add(new Replacement(
            "an FMU (.fmu)",
            path => path.EndsWith(".fmu", StringComparison.OrdinalIgnoreCase),
            request => new Fmu(request.Swap, FmuSettings.Read(request.Swap, "file", options), request.Original)));
        return catalogue;
    }
}
