using CoSim.Components.Charging;
using CoSim.Scenarios;

namespace CoSim.Hil.Benches;

internal static class BenchSwap
{
    /// <summary>Lets <c>--swap</c> take bench files. Only the command line can arm: no file can.</summary>
    public static Replacement Replacement(bool isArmed) => new(
        "a bench file (.yaml)",
        path => Path.GetExtension(path).ToUpperInvariant() is ".YAML" or ".YML",
        request => request.Original switch
        {
            Charger charger => new ChargerBench(BenchFile.Load(request.Swap), charger, isArmed),
            var store when store.Find("current_demand") is Input && store.Find("max_discharge_power") is Output =>
                new CyclerBench(BenchFile.Load(request.Swap), store, isArmed),
            var other => throw new InputException(
                request.Swap.LocationOf("file"),
                $"a bench file replaces a store or a charger, and {other.Name} is a {request.OriginalType.Name}"),
        });
}
