using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using CoSim.Fmi.Export.Runtime;

namespace CoSim.Fmi.Export.Native;

/// <summary>The functions that FMI 2 and 3 have in common, on raw pointers. Those that a step needs allocate nothing.</summary>
internal static unsafe class SharedCalls
{
    public static string? Text(byte* text) => Marshal.PtrToStringUTF8((nint)text);

    public static byte[] Terminated(string text) => Encoding.UTF8.GetBytes(text + '\0');

    /// <summary>The address of a UTF-8 literal, which never moves and ends in a zero.</summary>
    public static byte* Literal(ReadOnlySpan<byte> text) => (byte*)System.Runtime.CompilerServices.Unsafe.AsPointer(in text[0]);

    public static Status Get<T>(nint handle, string function, VariableKind kind, uint* references, nuint count, T* values, nuint valueCount)
        where T : unmanaged, INumberBase<T>
    {
        if (Session.Find(handle) is not { } session)
            return Status.Error;
        try
        {
            CheckArrays(references, count, values, valueCount);
            for (nuint index = 0; index < count; index++)
                values[index] = T.CreateSaturating(session.Model.GetNumber(references[index], kind));
            return Status.Ok;
        }
        catch (Exception exception)
        {
            return session.Fail(function, exception.Message);
        }
    }

    public static Status Set<T>(nint handle, string function, VariableKind kind, uint* references, nuint count, T* values, nuint valueCount)
        where T : unmanaged, INumberBase<T>
    {
        if (Session.Find(handle) is not { } session)
            return Status.Error;
        try
        {
            CheckArrays(references, count, values, valueCount);
            for (nuint index = 0; index < count; index++)
            {
                double value = double.CreateChecked(values[index]);
                session.Model.Set(references[index], kind, kind == VariableKind.Boolean && value != 0 ? 1 : value);
            }

            return Status.Ok;
        }
        catch (Exception exception)
        {
            return session.Fail(function, exception.Message);
        }
    }

    /// <returns><see cref="Status.Discard"/> when a component has ended the run.</returns>
    public static Status DoStep(nint handle, string function, double from, double size)
    {
        if (Session.Find(handle) is not { } session)
            return Status.Error;
        try
        {
            session.Model.Step(from, size);
            return session.Model.HasStopped ? Status.Discard : Status.Ok;
        }
        catch (Exception exception)
        {
            return session.Fail(function, exception.Message);
        }
    }

    public static Status GetTexts(nint handle, string function, uint* references, nuint count, byte** values, nuint valueCount) =>
        Session.Call(handle, function, session =>
        {
            CheckArrays(references, count, values, valueCount);
            session.FreeTexts();
            for (nuint index = 0; index < count; index++)
                values[index] = (byte*)session.Lend(session.Model.GetText(references[index]));
        });

    public static Status SetTexts(nint handle, string function, uint* references, nuint count, byte** values, nuint valueCount) =>
        Session.Call(handle, function, session =>
        {
            CheckArrays(references, count, values, valueCount);
            for (nuint index = 0; index < count; index++)
                session.Model.Set(references[index], VariableKind.Text, 0, Text(values[index]) ?? throw NullPointer());
        });

    // A state that is passed in is overwritten, as the standard asks.
    public static Status GetState(nint handle, string function, nint* state) => Session.Call(handle, function, session =>
    {
        Snapshot snapshot = session.Model.Save();
        if (!session.States.ContainsKey(At(state)))
            *state = Session.NewHandle();
        session.States[*state] = snapshot;
    });

    public static Status SetState(nint handle, string function, nint state) =>
        Session.Call(handle, function, session => session.Model.Restore(Find(session, state)));

    public static Status FreeState(nint handle, string function, nint* state) => Session.Call(handle, function, session =>
    {
        if (state is null || *state == 0)
            return;
        Find(session, *state);
        session.States.Remove(*state);
        *state = 0;
    });

    public static Status SerializedSize(nint handle, string function, nint state, nuint* size) =>
        Session.Call(handle, function, session => At(size) = (nuint)Serialize(session, state).Length);

    public static Status Serialize(nint handle, string function, nint state, byte* bytes, nuint size) =>
        Session.Call(handle, function, session =>
        {
            byte[] serialized = Serialize(session, state);
            if (size < (nuint)serialized.Length)
                throw new ArgumentException($"the state takes {serialized.Length} bytes, not {size}");
            serialized.CopyTo(MemoryMarshal.CreateSpan(ref At(bytes), serialized.Length));
        });

    public static Status Deserialize(nint handle, string function, byte* bytes, nuint size, nint* state) =>
        Session.Call(handle, function, session =>
        {
            Span<byte> serialized = MemoryMarshal.CreateSpan(ref At(bytes), checked((int)size));
            var snapshot = Snapshot.Deserialize(serialized, session.Model.Manifest.Token, session.Model.Manifest.Variables.Count);
            session.States[At(state) = Session.NewHandle()] = snapshot;
        });

    /// <summary>What a pointer from the importer points at.</summary>
    public static ref T At<T>(T* pointer)
        where T : unmanaged
    {
        if (pointer is null)
            throw NullPointer();
        return ref *pointer;
    }

    private static byte[] Serialize(Session session, nint state) => Find(session, state).Serialize(session.Model.Manifest.Token);

    private static Snapshot Find(Session session, nint state) =>
        session.States.GetValueOrDefault(state) ?? throw new ArgumentException("this state was freed, or belongs to another instance");

    private static void CheckArrays(void* references, nuint count, void* values, nuint valueCount)
    {
        if (count > 0 && (references is null || values is null))
            throw NullPointer();
        if (count != valueCount)
            throw new ArgumentException($"all variables are scalars, so {count} references need {count} values, not {valueCount}");
    }

    private static ArgumentException NullPointer() => new("a pointer is null");
}
