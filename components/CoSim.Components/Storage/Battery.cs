using CoSim.Scenarios;

namespace CoSim.Components.Storage;

/// <summary>A pack of Thevenin cells with any number of RC pairs. The equations are in <see cref="CellCircuit"/>.</summary>
public sealed class Battery(Settings settings)
    : CellPack(settings, CellModel.Read(settings.Group("cell", "One cell: its keys, or the path of a cell file.")))
{
    internal static ComponentType Type { get; } =
        new("battery", "A pack of Thevenin cells with limits on current, voltage and charge.", settings => new Battery(settings))
        {
            Family = "Storage",
        };
}
