namespace CoSim.Fmi.Native;

/// <summary>
/// Saves and restores an instance's state. An FMU that cannot serialise its state keeps it until the run ends, and the bytes are
/// then a ticket that is valid for this instance alone.
/// </summary>
internal sealed unsafe class FmuStates(NativeInstance instance)
{
    private readonly Dictionary<Guid, nint> _kept = [];

    private string State => instance.Spec.Version == 2 ? "FMUstate" : "FMUState";

    public byte[] Save()
    {
        nint state = 0;
        Call($"Get{State}", (nint)(&state));
        if (!instance.Spec.CanSerializeState)
        {
            var ticket = Guid.NewGuid();
            _kept[ticket] = state;
            return ticket.ToByteArray();
        }

        nint size = 0;
        string sizeName = $"Serialized{State}Size";
        instance.Check(
            ((delegate* unmanaged<nint, nint, nint*, FmiStatus>)instance.Function(sizeName))(instance.Handle, state, &size), sizeName);
        byte[] bytes = new byte[size];
        fixed (byte* start = bytes)
            Call($"Serialize{State}", state, (nint)start, size);
        Free(state);
        return bytes;
    }

    public void Restore(byte[] bytes)
    {
        nint state = 0;
        if (instance.Spec.CanSerializeState)
        {
            fixed (byte* start = bytes)
                Call(instance.Spec.Version == 2 ? "DeSerializeFMUstate" : "DeserializeFMUState", (nint)start, bytes.Length, (nint)(&state));
        }
        else if (!_kept.TryGetValue(new Guid(bytes), out state))
        {
            throw new SimulationException("the FMU cannot serialise its state, so that can be restored only in the run that saved it");
        }

        Call($"Set{State}", state);
        if (instance.Spec.CanSerializeState)
            Free(state);
    }

    public void FreeAll()
    {
        foreach (nint state in _kept.Values)
            Free(state);
        _kept.Clear();
    }

    private void Free(nint state) => Call($"Free{State}", (nint)(&state));

    private void Call(string name, nint argument) =>
        instance.Check(((delegate* unmanaged<nint, nint, FmiStatus>)instance.Function(name))(instance.Handle, argument), name);

    private void Call(string name, nint first, nint second, nint third) => instance.Check(
        ((delegate* unmanaged<nint, nint, nint, nint, FmiStatus>)instance.Function(name))(instance.Handle, first, second, third), name);
}
