namespace CoSim.Fmi.Native;

/// <summary>
/// One instance of an FMU of either version, in this process or another. A call that the FMU refuses throws
/// <see cref="SimulationException"/>. Disposing it makes whichever of terminate and free are legal by then.
/// </summary>
internal interface IFmuInstance : IDisposable
{
    /// <summary>Instantiates, or enters or leaves a mode.</summary>
    void Perform(FmuCall call);

    void Set(ValueBatch values);

    void Get(ValueBatch values);

    /// <summary>Names what <see cref="Step"/> sets before it steps and gets afterwards.</summary>
    void Bind(ValueBatch[] inputs, ValueBatch[] outputs);

    /// <summary>Makes a whole step, also when the FMU returns early.</summary>
    /// <returns>False when the model asks to stop, which it did at <see cref="StopTime"/>.</returns>
    bool Step(double time, double size);

    double StopTime { get; }

    byte[] SaveState();

    void RestoreState(byte[] state);
}

/// <summary>Takes what an FMU logs.</summary>
internal interface IFmuLog
{
    /// <summary>May be called on any thread.</summary>
    void Write(FmiStatus status, string message);

    /// <summary>The exception for a call that failed, with what the FMU had to say about it.</summary>
    SimulationException Failure(string cause);
}

internal enum FmiStatus
{
    Ok,
    Warning,
    Discard,
    Error,
    Fatal,
    Pending,
}

/// <summary>All that an instance needs to know. Times are in s, and a tolerance of 0 leaves it to the FMU.</summary>
internal sealed record InstanceSpec(int Version, string Folder, string BinaryPath, string Identifier, string Token, string Name)
{
    public double StartTime { get; init; }

    public double StopTime { get; init; }

    public double Tolerance { get; init; }

    public bool IsLogging { get; init; }

    public bool MayReturnEarly { get; init; }

    public bool CanSerializeState { get; init; }
}
