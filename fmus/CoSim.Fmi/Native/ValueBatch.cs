using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using CoSim.Fmi.Description;

namespace CoSim.Fmi.Native;

/// <summary>The arguments of one get or set call, in memory that does not move. A value that stays the same allocates nothing.</summary>
internal sealed unsafe class ValueBatch
{
    private readonly uint[] _references;
    private readonly long[] _values;
    private readonly nuint[] _sizes;

    // Strings and binary values, each with a closing zero; and the text of each, or of a long integer, once it was asked for.
    private readonly byte[]?[] _contents;
    private readonly FmiValue[] _known;

    /// <summary>Makes room for <paramref name="count"/> values: more than there are references where these are arrays.</summary>
    public ValueBatch(FmiType type, ReadOnlySpan<uint> references, int count)
    {
        (Type, Count, IsText) = (type, count, type.Kind() == VariableKind.Text);
        _references = GC.AllocateArray<uint>(references.Length, pinned: true);
        _values = GC.AllocateArray<long>(count, pinned: true);
        _sizes = type == FmiType.Binary ? GC.AllocateArray<nuint>(count, pinned: true) : [];
        _contents = IsText ? new byte[count][] : [];
        _known = new FmiValue[count];
        references.CopyTo(_references);
    }

    public FmiType Type { get; }

    public int Count { get; }

    public bool IsText { get; }

    public int ReferenceCount => _references.Length;

    public uint* References => AddressOf(_references);

    public void* Values => AddressOf(_values);

    public nuint* Sizes => AddressOf(_sizes);

    private Span<byte> Bytes => new(Values, Count * Type.Bytes());

    public FmiValue this[int index] => Type switch
    {
        FmiType.Float64 => new(((double*)Values)[index]),
        FmiType.Float32 => new(((float*)Values)[index]),
        FmiType.Int8 => new(((sbyte*)Values)[index]),
        FmiType.UInt8 => new(((byte*)Values)[index]),
        FmiType.Int16 => new(((short*)Values)[index]),
        FmiType.UInt16 => new(((ushort*)Values)[index]),
        FmiType.Int32 => new(((int*)Values)[index]),
        FmiType.UInt32 => new(((uint*)Values)[index]),
        FmiType.Int64 => Long(index, _values[index]),
        FmiType.UInt64 => Long(index, (ulong)_values[index]),
        FmiType.Boolean => new(((byte*)Values)[index] == 0 ? 0 : 1),
        FmiType.WideBoolean => new(((int*)Values)[index] == 0 ? 0 : 1),
        _ => _known[index].Text is not null ? _known[index] : _known[index] = new FmiValue(0, Decode(index)),
    };

    public static ValueBatch ReadLayout(BinaryReader reader)
    {
        (var type, int count, uint[] references) = ((FmiType)reader.ReadByte(), reader.ReadInt32(), new uint[reader.ReadInt32()]);
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(references.AsSpan()));
        return new ValueBatch(type, references, count);
    }

    /// <returns>False when the type cannot hold the value.</returns>
    public bool TryPut(int index, FmiValue value)
    {
        switch (Type)
        {
            case FmiType.Float64:
                ((double*)Values)[index] = value.Number;
                return true;
            case FmiType.Float32:
                return float.IsFinite(((float*)Values)[index] = (float)value.Number) || !double.IsFinite(value.Number);
            case FmiType.String or FmiType.Binary:
                return TryPutText(index, value.Text ?? "");
            default:
                // Every platform of FMI is little-endian.
                Int128 whole = Type.Kind() == VariableKind.Boolean ? (value.Number == 0 ? 0 : 1) : value.Whole;
                new ReadOnlySpan<byte>(&whole, Type.Bytes()).CopyTo(Bytes[(index * Type.Bytes())..]);
                return Type.Holds(whole);
        }
    }

    /// <summary>Copies the strings or binary values that a get call has pointed to, which the FMU may reuse at its next call.</summary>
    public void TakeContents()
    {
        for (int index = 0; index < _contents.Length; index++)
        {
            byte* start = (byte*)_values[index];
            PutContent(index, start is null ? []
                : Type == FmiType.String ? MemoryMarshal.CreateReadOnlySpanFromNullTerminated(start)
                : new ReadOnlySpan<byte>(start, checked((int)_sizes[index])));
        }
    }

    public void WriteLayout(BinaryWriter writer)
    {
        writer.Write((byte)Type);
        writer.Write(Count);
        writer.Write(_references.Length);
        writer.Write(MemoryMarshal.AsBytes(_references.AsSpan()));
    }

    public void WriteValues(BinaryWriter writer)
    {
        if (!IsText)
            writer.Write(Bytes);
        for (int index = 0; index < _contents.Length; index++)
        {
            writer.Write(Content(index).Length);
            writer.Write(Content(index));
        }
    }

    public void ReadValues(BinaryReader reader)
    {
        if (!IsText && Count > 0)
            reader.BaseStream.ReadExactly(Bytes);
        for (int index = 0; index < _contents.Length; index++)
            PutContent(index, reader.ReadBytes(reader.ReadInt32()));
    }

    private static T* AddressOf<T>(T[] pinned)
        where T : unmanaged => (T*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(pinned));

    private FmiValue Long(int index, Int128 whole) =>
        whole <= FmiValue.LargestExact && whole >= -FmiValue.LargestExact ? new FmiValue((long)whole)
        : _known[index].Whole == whole ? _known[index]
        : _known[index] = FmiValue.Of(whole);

    private ReadOnlySpan<byte> Content(int index) => _contents[index] is { } content ? content.AsSpan(..^1) : [];

    private string Decode(int index) =>
        Type == FmiType.String ? Encoding.UTF8.GetString(Content(index)) : Convert.ToHexStringLower(Content(index));

    private bool TryPutText(int index, string text)
    {
        if (_known[index].Text == text)
            return true;
        if (Type == FmiType.Binary && !FmiValue.IsHexadecimal(text))
            return false;
        PutContent(index, Type == FmiType.String ? Encoding.UTF8.GetBytes(text) : Convert.FromHexString(text));
        _known[index] = new FmiValue(0, text);
        return true;
    }

    private void PutContent(int index, ReadOnlySpan<byte> content)
    {
        if (_contents[index] is null || !content.SequenceEqual(Content(index)))
        {
            content.CopyTo(_contents[index] = GC.AllocateArray<byte>(content.Length + 1, pinned: true));
            _known[index] = default;
        }

        _values[index] = (long)AddressOf(_contents[index]!);
        if (Type == FmiType.Binary)
            _sizes[index] = (nuint)content.Length;
    }
}
