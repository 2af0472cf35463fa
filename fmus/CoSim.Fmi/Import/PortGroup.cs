using CoSim.Fmi.Description;
using CoSim.Fmi.Native;

namespace CoSim.Fmi.Import;

/// <summary>Ports of one type that pass to or from the FMU in one call.</summary>
internal sealed class PortGroup
{
    private readonly FmiValue?[] _packed;

    private PortGroup(FmiType type, FmuPort[] ports)
    {
        Elements = [.. ports.SelectMany(port => port.Elements)];
        Batch = new ValueBatch(type, [.. ports.Select(port => port.Variable.Reference)], Elements.Length);
        _packed = new FmiValue?[Elements.Length];
    }

    public Variable[] Elements { get; }

    public ValueBatch Batch { get; }

    /// <summary>One group for each type. Float64 comes first, also when it is empty.</summary>
    public static PortGroup[] ByType(IEnumerable<FmuPort> ports)
    {
        ILookup<FmiType, FmuPort> byType = ports.ToLookup(port => port.Variable.Type);
        return [.. byType.Select(group => group.Key)
            .Prepend(FmiType.Float64).Distinct().Select(type => new PortGroup(type, [.. byType[type]]))];
    }

    /// <summary>Copies the inputs into the batch.</summary>
    /// <returns>True when any differs from the last time.</returns>
    public bool Pack()
    {
        bool hasChanged = false;
        for (int index = 0; index < Elements.Length; index++)
        {
            var value = new FmiValue(Elements[index].Value, Elements[index].Text);
            if (value == _packed[index])
                continue;
            if (!Batch.TryPut(index, value))
                throw new SimulationException($"{Elements[index].Name} = {value} does not fit the type {Batch.Type}");
            (_packed[index], hasChanged) = (value, true);
        }

        return hasChanged;
    }

    /// <summary>Makes the next <see cref="Pack"/> count as a change.</summary>
    public void Forget() => Array.Clear(_packed);

    /// <summary>Copies the batch into the outputs. During initialisation, a value that is not finite counts as not known yet.</summary>
    public void Unpack(bool isInitialising = false)
    {
        for (int index = 0; index < Elements.Length; index++)
        {
            (var output, FmiValue value) = ((Output)Elements[index], Batch[index]);
            if (!isInitialising || double.IsFinite(value.Number))
                (output.Value, output.Text) = value;
        }
    }
}
