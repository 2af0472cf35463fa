using System.Numerics;

namespace CoSim.Fmi.Export.Runtime;

/// <summary>All that an instance needs to go on from a moment. <c>System</c> is empty before stepping begins.</summary>
internal sealed record Snapshot(Phase Phase, SimTime Start, SimTime Stop, Setting[] Settings, byte[] System)
{
    /// <summary>The bytes, ending in a checksum over them and the FMU's token.</summary>
    public byte[] Serialize(string token)
    {
        using var stream = new MemoryStream();
        Exchange(new StateArchive(stream, isRestoring: false));
        stream.Write(BitConverter.GetBytes(Checksum(stream.ToArray(), token)));
        return stream.ToArray();
    }

    /// <exception cref="InvalidDataException">The bytes are damaged, or come from another FMU.</exception>
    public static Snapshot Deserialize(ReadOnlySpan<byte> bytes, string token, int variableCount)
    {
        int length = bytes.Length - sizeof(uint);
        if (length < 0 || BitConverter.ToUInt32(bytes[length..]) != Checksum(bytes[..length], token))
            throw new InvalidDataException("the serialized state is damaged or belongs to another FMU");
        using var stream = new MemoryStream(bytes[..length].ToArray());
        var blank = new Snapshot(default, default, default, new Setting[variableCount], []);
        return blank.Exchange(new StateArchive(stream, isRestoring: true));
    }

    private static uint Checksum(ReadOnlySpan<byte> bytes, string token)
    {
        uint crc = token.Aggregate(0u, (sum, letter) => BitOperations.Crc32C(sum, letter));
        foreach (byte next in bytes)
            crc = BitOperations.Crc32C(crc, next);
        return crc;
    }

    private Snapshot Exchange(StateArchive archive)
    {
        (Phase phase, SimTime start, SimTime stop, Setting[] settings, byte[] system) = this;
        archive.Value(ref phase);
        archive.Value(ref start);
        archive.Value(ref stop);
        for (int index = 0; index < settings.Length; index++)
        {
            (double number, string? text, Drive drive) = settings[index];
            archive.Value(ref number);
            archive.Text(ref text);
            archive.Value(ref drive);
            settings[index] = new Setting(number, text, drive);
        }

        archive.Array(ref system);
        return new Snapshot(phase, start, stop, settings, system);
    }
}
