using System.Buffers.Binary;

namespace CoSim.Fmi.Packaging;

/// <summary>Looks into a 64-bit Linux library. Offsets follow the System V ABI.</summary>
internal static class ElfFile
{
    private const uint DynamicSymbols = 11;
    private const int SectionBytes = 64;
    private const int SymbolBytes = 24;
    private const int UniqueBinding = 10;

    /// <summary>
    /// True when the library has symbols that the loader merges across all its copies, as GCC makes of the static variables
    /// of C++ templates and inline functions; also when its tables are too damaged to tell.
    /// </summary>
    public static bool HasUniqueSymbols(string path)
    {
        using var file = new BinaryReader(File.OpenRead(path));
        byte[] header = file.ReadBytes(64);
        if (header is not [0x7F, (byte)'E', (byte)'L', (byte)'F', 2, 1, ..])
            return false;
        try
        {
            byte[] sections = Read(Offset(header, 40), SectionBytes * BinaryPrimitives.ReadUInt16LittleEndian(header.AsSpan(60)));
            return sections.Length == 0 || sections.Chunk(SectionBytes)
                .Where(section => BinaryPrimitives.ReadUInt32LittleEndian(section.AsSpan(4)) == DynamicSymbols)
                .SelectMany(section => Read(Offset(section, 24), Offset(section, 32)).Chunk(SymbolBytes))
                .Any(symbol => symbol.Length == SymbolBytes && symbol[4] >> 4 == UniqueBinding);
        }
        catch (ArgumentOutOfRangeException)
        {
            return true;
        }

        static long Offset(byte[] record, int at) => BinaryPrimitives.ReadInt64LittleEndian(record.AsSpan(at));

        byte[] Read(long offset, long length)
        {
            file.BaseStream.Position = offset;
            return file.ReadBytes((int)Math.Min(length, file.BaseStream.Length - offset));
        }
    }
}
