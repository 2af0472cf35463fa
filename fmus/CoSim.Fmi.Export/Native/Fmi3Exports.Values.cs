using System.Runtime.InteropServices;
using static CoSim.Fmi.Export.Native.SharedCalls;

namespace CoSim.Fmi.Export.Native;

// Variables and states.
internal static unsafe partial class Fmi3Exports
{
    [UnmanagedCallersOnly(EntryPoint = "fmi3GetFloat64")]
    public static Status GetFloat64(nint instance, uint* references, nuint count, double* values, nuint valueCount) =>
        Get(instance, "fmi3GetFloat64", VariableKind.Real, references, count, values, valueCount);

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetInt32")]
    public static Status GetInt32(nint instance, uint* references, nuint count, int* values, nuint valueCount) =>
        Get(instance, "fmi3GetInt32", VariableKind.Integer, references, count, values, valueCount);

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetBoolean")]
    public static Status GetBoolean(nint instance, uint* references, nuint count, byte* values, nuint valueCount) =>
        Get(instance, "fmi3GetBoolean", VariableKind.Boolean, references, count, values, valueCount);

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetString")]
    public static Status GetString(nint instance, uint* references, nuint count, byte** values, nuint valueCount) =>
        GetTexts(instance, "fmi3GetString", references, count, values, valueCount);

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetFloat64")]
    public static Status SetFloat64(nint instance, uint* references, nuint count, double* values, nuint valueCount) =>
        Set(instance, "fmi3SetFloat64", VariableKind.Real, references, count, values, valueCount);

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetInt32")]
    public static Status SetInt32(nint instance, uint* references, nuint count, int* values, nuint valueCount) =>
        Set(instance, "fmi3SetInt32", VariableKind.Integer, references, count, values, valueCount);

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetBoolean")]
    public static Status SetBoolean(nint instance, uint* references, nuint count, byte* values, nuint valueCount) =>
        Set(instance, "fmi3SetBoolean", VariableKind.Boolean, references, count, values, valueCount);

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetString")]
    public static Status SetString(nint instance, uint* references, nuint count, byte** values, nuint valueCount) =>
        SetTexts(instance, "fmi3SetString", references, count, values, valueCount);

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetFMUState")]
    public static Status GetFMUState(nint instance, nint* state) => GetState(instance, "fmi3GetFMUState", state);

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetFMUState")]
    public static Status SetFMUState(nint instance, nint state) => SetState(instance, "fmi3SetFMUState", state);

    [UnmanagedCallersOnly(EntryPoint = "fmi3FreeFMUState")]
    public static Status FreeFMUState(nint instance, nint* state) => FreeState(instance, "fmi3FreeFMUState", state);

    [UnmanagedCallersOnly(EntryPoint = "fmi3SerializedFMUStateSize")]
    public static Status SerializedFMUStateSize(nint instance, nint state, nuint* size) =>
        SerializedSize(instance, "fmi3SerializedFMUStateSize", state, size);

    [UnmanagedCallersOnly(EntryPoint = "fmi3SerializeFMUState")]
    public static Status SerializeFMUState(nint instance, nint state, byte* bytes, nuint size) =>
        Serialize(instance, "fmi3SerializeFMUState", state, bytes, size);

    [UnmanagedCallersOnly(EntryPoint = "fmi3DeserializeFMUState")]
    public static Status DeserializeFMUState(nint instance, byte* bytes, nuint size, nint* state) =>
        Deserialize(instance, "fmi3DeserializeFMUState", bytes, size, state);

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetFloat32")]
    public static Status GetFloat32(nint instance, uint* references, nuint count) => NoSuchType(instance, "fmi3GetFloat32", count);

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetInt8")]
    public static Status GetInt8(nint instance, uint* references, nuint count) => NoSuchType(instance, "fmi3GetInt8", count);

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetUInt8")]
    public static Status GetUInt8(nint instance, uint* references, nuint count) => NoSuchType(instance, "fmi3GetUInt8", count);

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetInt16")]
    public static Status GetInt16(nint instance, uint* references, nuint count) => NoSuchType(instance, "fmi3GetInt16", count);

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetUInt16")]
    public static Status GetUInt16(nint instance, uint* references, nuint count) => NoSuchType(instance, "fmi3GetUInt16", count);

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetUInt32")]
    public static Status GetUInt32(nint instance, uint* references, nuint count) => NoSuchType(instance, "fmi3GetUInt32", count);

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetInt64")]
    public static Status GetInt64(nint instance, uint* references, nuint count) => NoSuchType(instance, "fmi3GetInt64", count);

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetUInt64")]
    public static Status GetUInt64(nint instance, uint* references, nuint count) => NoSuchType(instance, "fmi3GetUInt64", count);

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetBinary")]
    public static Status GetBinary(nint instance, uint* references, nuint count) => NoSuchType(instance, "fmi3GetBinary", count);

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetClock")]
    public static Status GetClock(nint instance, uint* references, nuint count) => NoSuchType(instance, "fmi3GetClock", count);

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetFloat32")]
    public static Status SetFloat32(nint instance, uint* references, nuint count) => NoSuchType(instance, "fmi3SetFloat32", count);

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetInt8")]
    public static Status SetInt8(nint instance, uint* references, nuint count) => NoSuchType(instance, "fmi3SetInt8", count);

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetUInt8")]
    public static Status SetUInt8(nint instance, uint* references, nuint count) => NoSuchType(instance, "fmi3SetUInt8", count);

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetInt16")]
    public static Status SetInt16(nint instance, uint* references, nuint count) => NoSuchType(instance, "fmi3SetInt16", count);

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetUInt16")]
    public static Status SetUInt16(nint instance, uint* references, nuint count) => NoSuchType(instance, "fmi3SetUInt16", count);

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetUInt32")]
    public static Status SetUInt32(nint instance, uint* references, nuint count) => NoSuchType(instance, "fmi3SetUInt32", count);

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetInt64")]
    public static Status SetInt64(nint instance, uint* references, nuint count) => NoSuchType(instance, "fmi3SetInt64", count);

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetUInt64")]
    public static Status SetUInt64(nint instance, uint* references, nuint count) => NoSuchType(instance, "fmi3SetUInt64", count);

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetBinary")]
    public static Status SetBinary(nint instance, uint* references, nuint count) => NoSuchType(instance, "fmi3SetBinary", count);

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetClock")]
    public static Status SetClock(nint instance, uint* references, nuint count) => NoSuchType(instance, "fmi3SetClock", count);

    private static Status NoSuchType(nint instance, string function, nuint count) =>
        count == 0 ? Session.Call(instance, function, _ => { }) : Session.Refuse(instance, function, "no variable is of this type");
}
