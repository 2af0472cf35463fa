using System.Runtime.CompilerServices;
using CoSim.Fmi.Description;
using CoSim.Fmi.Native;

namespace CoSim.Fmi.Import;

/// <summary>Moves values between a component's ports and its FMU. Ports that nothing uses cost nothing.</summary>
internal sealed unsafe class PortExchange
{
    private readonly IFmuInstance _instance;
    private readonly FmuPort[] _used;
    private readonly PortGroup[] _inputs;
    private readonly PortGroup[] _tunables;
    private readonly PortGroup[] _outputs;
    private readonly Variable[] _realInputs;
    private readonly Output[] _realOutputs;
    private readonly double* _realsIn;
    private readonly double* _realsOut;
    private readonly bool _hasOtherPorts;

    public PortExchange(IFmuInstance instance, IEnumerable<FmuPort> ports)
    {
        (_instance, _used) = (instance, [.. ports.Where(port => port.IsUsed)]);
        _inputs = Groups(variable => variable.Causality == Causality.Input);
        _tunables = Groups(variable => variable.IsInput && variable.Causality != Causality.Input);
        _outputs = Groups(variable => !variable.IsInput && variable.Variability > Variability.Fixed);
        _realInputs = _inputs[0].Elements;
        _realOutputs = [.. _outputs[0].Elements.Cast<Output>()];
        _realsIn = (double*)_inputs[0].Batch.Values;
        _realsOut = (double*)_outputs[0].Batch.Values;
        _hasOtherPorts = _inputs.Length + _outputs.Length + _tunables.Length > 3 || _tunables[0].Elements.Length > 0;
        instance.Bind([.. _inputs.Select(group => group.Batch)], [.. _outputs.Select(group => group.Batch)]);
    }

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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Step(double time, double size)
    {
        if (_hasOtherPorts)
            PackOthers();
        Variable[] inputs = _realInputs;
        for (int index = 0; index < inputs.Length; index++)
            _realsIn[index] = inputs[index].Value;

        bool goesOn = _instance.Step(time, size);

        Output[] outputs = _realOutputs;
        for (int index = 0; index < outputs.Length; index++)
            outputs[index].Value = _realsOut[index];
        if (_hasOtherPorts)
            UnpackOthers();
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

    private void PackOthers()
    {
        SetChanged(_tunables);
        foreach (PortGroup group in _inputs.AsSpan(1))
            group.Pack();
    }

    private void UnpackOthers()
    {
        foreach (PortGroup group in _outputs.AsSpan(1))
            group.Unpack();
    }
}
