using CoSim.Fmi.Description;
using CoSim.Fmi.Native;

namespace CoSim.Fmi.Import;

/// <summary>Moves values between a component's ports and its FMU. Ports that nothing uses cost nothing.</summary>
internal sealed class PortExchange
{
    private readonly IFmuInstance _instance;
    private readonly FmuPort[] _used;
    private readonly PortGroup[] _inputs;
    private readonly PortGroup[] _tunables;
    private readonly PortGroup[] _outputs;

    public PortExchange(IFmuInstance instance, IEnumerable<FmuPort> ports)
    {
        (_instance, _used) = (instance, [.. ports.Where(port => port.IsUsed)]);
        _inputs = Groups(variable => variable.Causality == Causality.Input);
        _tunables = Groups(variable => variable.IsInput && variable.Causality != Causality.Input);
        _outputs = Groups(variable => !variable.IsInput && variable.Variability > Variability.Fixed);
        instance.Bind([.. _inputs.Select(group => group.Batch)], [.. _outputs.Select(group => group.Batch)]);
    }

    /// <summary>The inputs and outputs of a step when they are all Float64 and no parameter is tuned, as is usual; else null.</summary>
    public (PortGroup Inputs, PortGroup Outputs)? OnlyReals =>
        (_inputs, _outputs, _tunables) is ([var inputs], [var outputs], [{ Elements: [] }]) ? (inputs, outputs) : null;

    /// <summary>Gives the FMU the inputs that have changed, outside a step.</summary>
    public void SetInputs()
    {
        SetChanged(_tunables);
        SetChanged(_inputs);
    }

    /// <summary>Fetches outputs outside a step. In initialisation mode, FMI offers only the FMU's own outputs.</summary>
    public void GetOutputs(bool isInitialising)
    {
        foreach (PortGroup group in Groups(variable => isInitialising ? variable.Causality == Causality.Output : !variable.IsInput))
        {
            _instance.Get(group.Batch);
            group.Unpack(isInitialising);
        }
    }

    /// <summary>To be called when the FMU's state has been replaced.</summary>
    public void Forget() => Array.ForEach(_tunables, group => group.Forget());

    /// <inheritdoc cref="IFmuInstance.Step"/>
    public bool Step(double time, double size)
    {
        SetChanged(_tunables);
        foreach (PortGroup group in _inputs)
            group.Pack();
        bool goesOn = _instance.Step(time, size);
        foreach (PortGroup group in _outputs)
            group.Unpack();
        return goesOn;
    }

    private PortGroup[] Groups(Func<ModelVariable, bool> belongs) => PortGroup.ByType(_used.Where(port => belongs(port.Variable)));

    // Setting a tunable parameter is an event for the FMU, so it is done only when the value moves.
    private void SetChanged(PortGroup[] groups)
    {
        foreach (PortGroup group in groups)
        {
            if (group.Pack())
                _instance.Set(group.Batch);
        }
    }
}
