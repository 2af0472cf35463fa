using CoSim.Fmi.Native;

namespace CoSim.Fmi.Isolation;

/// <summary>What the master asks of a host. Each request gets any number of log messages and then one other reply.</summary>
internal enum Request : byte
{
    Load,
    Perform,
    Set,
    Get,
    Bind,
    Step,
    SaveState,
    RestoreState,
    Close,
}

internal enum Reply : byte
{
    Done,
    Log,

    /// <summary>The FMU refused a call.</summary>
    Failed,

    /// <summary>The FMU cannot be used at all, which is bad input.</summary>
    Unusable,
}

/// <summary>The parts of messages that both ends must write and read alike.</summary>
internal static class Protocol
{
    /// <summary>The tool's hidden command that hosts an FMU.</summary>
    public const string HostCommand = "host-fmu";

    public static void WriteSpec(this BinaryWriter writer, InstanceSpec spec)
    {
        writer.Write(spec.Version);
        Array.ForEach([spec.Folder, spec.BinaryPath, spec.Identifier, spec.Token, spec.Name], writer.Write);
        Array.ForEach([spec.StartTime, spec.StopTime, spec.Tolerance], writer.Write);
        Array.ForEach([spec.IsLogging, spec.MayReturnEarly, spec.CanSerializeState], writer.Write);
    }

    public static InstanceSpec ReadSpec(this BinaryReader reader) =>
        new(reader.ReadInt32(), reader.ReadString(), reader.ReadString(), reader.ReadString(), reader.ReadString(), reader.ReadString())
        {
            StartTime = reader.ReadDouble(),
            StopTime = reader.ReadDouble(),
            Tolerance = reader.ReadDouble(),
            IsLogging = reader.ReadBoolean(),
            MayReturnEarly = reader.ReadBoolean(),
            CanSerializeState = reader.ReadBoolean(),
        };

    public static void WriteLayouts(this BinaryWriter writer, ValueBatch[] batches)
    {
        writer.Write(batches.Length);
        foreach (ValueBatch batch in batches)
            batch.WriteLayout(writer);
    }

    public static ValueBatch[] ReadLayouts(this BinaryReader reader) =>
        [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => ValueBatch.ReadLayout(reader))];

    public static void WriteValues(this BinaryWriter writer, ValueBatch[] batches)
    {
        foreach (ValueBatch batch in batches)
            batch.WriteValues(writer);
    }

    public static void ReadValues(this BinaryReader reader, ValueBatch[] batches)
    {
        foreach (ValueBatch batch in batches)
            batch.ReadValues(reader);
    }

    public static void WriteBlock(this BinaryWriter writer, byte[] bytes)
    {
        writer.Write(bytes.Length);
        writer.Write(bytes);
    }

    public static byte[] ReadBlock(this BinaryReader reader)
    {
        byte[] bytes = new byte[reader.ReadInt32()];
        reader.BaseStream.ReadExactly(bytes);
        return bytes;
    }
}
