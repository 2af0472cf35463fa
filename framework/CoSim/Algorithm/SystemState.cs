using System.Buffers.Binary;
using System.Text;

namespace CoSim;

/// <summary>Serialises a system's state, ending in a checksum over the bytes and the system's variable names.</summary>
internal static class SystemState
{
    public static byte[] Save(IReadOnlyList<Component> components, Action<StateArchive> exchangeMaster)
    {
        using var stream = new MemoryStream();
        var archive = new StateArchive(stream, isRestoring: false);
        Exchange(archive, components, exchangeMaster);
        Span<byte> checksum = stackalloc byte[sizeof(ulong)];
        BinaryPrimitives.WriteUInt64LittleEndian(checksum, Checksum(stream.GetBuffer().AsSpan(0, (int)stream.Length), components));
        stream.Write(checksum);
        return stream.ToArray();
    }

    public static void Restore(byte[] state, IReadOnlyList<Component> components, Action<StateArchive> exchangeMaster)
    {
        int length = state.Length - sizeof(ulong);
        if (length < 0 || BinaryPrimitives.ReadUInt64LittleEndian(state.AsSpan(length)) != Checksum(state.AsSpan(0, length), components))
            throw new InvalidDataException("The saved state is damaged or belongs to another system.");
        using var stream = new MemoryStream(state, 0, length, writable: false);
        Exchange(new StateArchive(stream, isRestoring: true), components, exchangeMaster);
    }

    private static void Exchange(StateArchive archive, IReadOnlyList<Component> components, Action<StateArchive> exchangeMaster)
    {
        exchangeMaster(archive);
        foreach (Component component in components)
        {
            foreach (Variable variable in component.Inputs.Concat<Variable>(component.Outputs))
            {
                (double value, string? text) = (variable.Stored, variable.StoredText);
                archive.Value(ref value);
                archive.Text(ref text);
                (variable.Stored, variable.StoredText) = (value, text);
            }

            if (component.Account is { } account)
            {
                double storedAtStart = account.StoredAtStart;
                archive.Value(ref storedAtStart);
                account.StoredAtStart = storedAtStart;
                account.ExchangeState(archive);
            }

            component.CallExchangeState(archive);
        }
    }

    // FNV-1a: it guards against mix-ups, and needs no native cryptography library inside an exported FMU.
    private static ulong Checksum(ReadOnlySpan<byte> bytes, IReadOnlyList<Component> components)
    {
        string layout = string.Join(' ', components.Select(component => $"{component.Name}:{string.Join(',', component.VariableNames)}"));
        return Fold(Fold(14695981039346656037, Encoding.UTF8.GetBytes(layout)), bytes);

        static ulong Fold(ulong hash, ReadOnlySpan<byte> data)
        {
            foreach (byte next in data)
                hash = (hash ^ next) * 1099511628211;
            return hash;
        }
    }
}
