using System.Runtime.InteropServices;
using static CoSim.Fmi.Export.Native.SharedCalls;

namespace CoSim.Fmi.Export.Native;

// Variables and states.
internal static unsafe partial class Fmi2Exports
{
    [UnmanagedCallersOnly(EntryPoint = "fmi2GetReal")]
    public static Status GetReal(nint instance, uint* references, nuint count, double* values) =>
        Get(instance, "fmi2GetReal", VariableKind.Real, references, count, values, count);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetInteger")]
    public static Status GetInteger(nint instance, uint* references, nuint count, int* values) =>
        Get(instance, "fmi2GetInteger", VariableKind.Integer, references, count, values, count);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetBoolean")]
    public static Status GetBoolean(nint instance, uint* references, nuint count, int* values) =>
        Get(instance, "fmi2GetBoolean", VariableKind.Boolean, references, count, values, count);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetString")]
    public static Status GetString(nint instance, uint* references, nuint count, byte** values) =>
        GetTexts(instance, "fmi2GetString", references, count, values, count);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetReal")]
    public static Status SetReal(nint instance, uint* references, nuint count, double* values) =>
        Set(instance, "fmi2SetReal", VariableKind.Real, references, count, values, count);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetInteger")]
    public static Status SetInteger(nint instance, uint* references, nuint count, int* values) =>
        Set(instance, "fmi2SetInteger", VariableKind.Integer, references, count, values, count);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetBoolean")]
    public static Status SetBoolean(nint instance, uint* references, nuint count, int* values) =>
        Set(instance, "fmi2SetBoolean", VariableKind.Boolean, references, count, values, count);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetString")]
    public static Status SetString(nint instance, uint* references, nuint count, byte** values) =>
        SetTexts(instance, "fmi2SetString", references, count, values, count);

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetFMUstate")]
    public static Status GetFMUstate(nint instance, nint* state) => GetState(instance, "fmi2GetFMUstate", state);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetFMUstate")]
    public static Status SetFMUstate(nint instance, nint state) => SetState(instance, "fmi2SetFMUstate", state);

    [UnmanagedCallersOnly(EntryPoint = "fmi2FreeFMUstate")]
    public static Status FreeFMUstate(nint instance, nint* state) => FreeState(instance, "fmi2FreeFMUstate", state);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SerializedFMUstateSize")]
    public static Status SerializedFMUstateSize(nint instance, nint state, nuint* size) =>
        SerializedSize(instance, "fmi2SerializedFMUstateSize", state, size);

    [UnmanagedCallersOnly(EntryPoint = "fmi2SerializeFMUstate")]
    public static Status SerializeFMUstate(nint instance, nint state, byte* bytes, nuint size) =>
        Serialize(instance, "fmi2SerializeFMUstate", state, bytes, size);

    [UnmanagedCallersOnly(EntryPoint = "fmi2DeSerializeFMUstate")]
    public static Status DeSerializeFMUstate(nint instance, byte* bytes, nuint size, nint* state) =>
        Deserialize(instance, "fmi2DeSerializeFMUstate", bytes, size, state);
}
