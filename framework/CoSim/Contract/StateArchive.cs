using System.Runtime.InteropServices;
using System.Text;

namespace CoSim;

/// <summary>Saves or restores state. One method serves both directions, so that they cannot fall out of step.</summary>
public sealed class StateArchive
{
    private readonly MemoryStream _stream;

    internal StateArchive(MemoryStream stream, bool isRestoring)
    {
        _stream = stream;
        IsRestoring = isRestoring;
    }

    public bool IsRestoring { get; }

    /// <summary>Exchanges a number, a flag or a struct of them.</summary>
    public void Value<T>(ref T value)
        where T : unmanaged => Values(new Span<T>(ref value));

    /// <summary>Exchanges values whose count never changes.</summary>
    public void Values<T>(Span<T> values)
        where T : unmanaged
    {
        Span<byte> bytes = MemoryMarshal.AsBytes(values);
        if (IsRestoring)
            _stream.ReadExactly(bytes);
        else
            _stream.Write(bytes);
    }

    /// <summary>Exchanges an array whose length may change.</summary>
    public void Array<T>(ref T[] values)
        where T : unmanaged
    {
        int length = values.Length;
        Value(ref length);
        if (IsRestoring && length != values.Length)
        {
            if (length < 0 || length > _stream.Length - _stream.Position)
                throw new EndOfStreamException();
            values = new T[length];
        }

        Values(values.AsSpan());
    }

    public void Text(ref string? text)
    {
        bool present = text is not null;
        Value(ref present);
        byte[] bytes = Encoding.UTF8.GetBytes(text ?? "");
        if (present)
            Array(ref bytes);
        text = present ? Encoding.UTF8.GetString(bytes) : null;
    }
}
