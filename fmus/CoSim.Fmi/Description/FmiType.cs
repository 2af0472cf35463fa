namespace CoSim.Fmi.Description;

/// <summary>How a value crosses the C interface. An enumeration is an Int32 in FMI 2 and an Int64 in FMI 3.</summary>
internal enum FmiType : byte
{
    Float64,
    Float32,
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Boolean,

    /// <summary>The Boolean of FMI 2, which is an int.</summary>
    WideBoolean,
    String,
    Binary,
}

internal static class FmiTypes
{
    public const int Count = (int)FmiType.Binary + 1;

    public static VariableKind Kind(this FmiType type) => type switch
    {
        FmiType.Float64 or FmiType.Float32 => VariableKind.Real,
        FmiType.Boolean or FmiType.WideBoolean => VariableKind.Boolean,
        FmiType.String or FmiType.Binary => VariableKind.Text,
        _ => VariableKind.Integer,
    };

    public static int Bytes(this FmiType type) => type switch
    {
        FmiType.Int8 or FmiType.UInt8 or FmiType.Boolean => 1,
        FmiType.Int16 or FmiType.UInt16 => 2,
        FmiType.Float32 or FmiType.Int32 or FmiType.UInt32 or FmiType.WideBoolean => 4,
        _ => 8,
    };

    public static bool IsSigned(this FmiType type) => type is FmiType.Int8 or FmiType.Int16 or FmiType.Int32 or FmiType.Int64;

    /// <summary>True when a whole number lies in the range of an integer type.</summary>
    public static bool Holds(this FmiType type, Int128 value)
    {
        Int128 count = Int128.One << (8 * type.Bytes());
        return type.IsSigned() ? value >= -(count >> 1) && value < count >> 1 : value >= 0 && value < count;
    }
}
