using CoSim.Fmi.Description;

namespace CoSim.Fmi.Native;

/// <summary>The C interface of FMI 2.0 for co-simulation.</summary>
internal sealed unsafe class Fmi2Instance(FmuLibrary library, InstanceSpec spec, IFmuLog log) : NativeInstance(library, spec, log)
{
    private const int CoSimulation = 1;
    private const int LastSuccessfulTime = 2;
    private const int Terminated = 3;

    /// <summary>The file URI of a folder, with every character escaped that needs it.</summary>
    public static string ToUri(string folder)
    {
        string[] parts = folder.Split(Path.DirectorySeparatorChar);
        string rest = string.Join('/', parts.Skip(1).Select(Uri.EscapeDataString));
        return parts is ["", "", ..] ? $"file:/{rest}" : parts[0].Length == 0 ? $"file:///{rest}" : $"file:///{parts[0]}/{rest}";
    }

    // A discarded step is how a model of FMI 2 asks to stop.
    public override bool Finish(FmiStatus status, StepResult* result, double time, double end)
    {
        if (status != FmiStatus.Discard)
        {
            Check(status, "DoStep");
            return true;
        }

        double reached = Query<double>("GetRealStatus", LastSuccessfulTime) ?? double.NaN;
        if (Query<int>("GetBooleanStatus", Terminated) is null or 0)
            throw Discarded(reached);
        StopTime = double.IsFinite(reached) ? reached : end;
        return false;
    }

    protected override nint Instantiate() => ((delegate* unmanaged<nint, int, nint, nint, nint, int, int, nint>)Function("Instantiate"))(
        Keep(Spec.Name), CoSimulation, Keep(Spec.Token), Keep(ToUri(Path.Combine(Spec.Folder, "resources"))), Callbacks!.Address, 0,
        Spec.IsLogging ? 1 : 0);

    protected override void EnterInitialization()
    {
        var setUp = (delegate* unmanaged<nint, int, double, double, int, double, FmiStatus>)Function("SetupExperiment");
        Check(setUp(Handle, Spec.Tolerance > 0 ? 1 : 0, Spec.Tolerance, Spec.StartTime, 1, Spec.StopTime), "SetupExperiment");
        Call("EnterInitializationMode");
    }

    protected override string AccessorName(FmiType type, bool isSet) => (isSet ? "Set" : "Get") + type switch
    {
        FmiType.Float64 => "Real",
        FmiType.Int32 => "Integer",
        FmiType.WideBoolean => "Boolean",
        _ => "String",
    };

    protected override FmiStatus Access(nint function, ValueBatch values) =>
        ((delegate* unmanaged<nint, uint*, nint, void*, FmiStatus>)function)(
            Handle, values.References, values.ReferenceCount, values.Values);

    private T? Query<T>(string name, int kind)
        where T : unmanaged
    {
        T value = default;
        var query = (delegate* unmanaged<nint, int, void*, FmiStatus>)OptionalFunction(name);
        return query is not null && query(Handle, kind, &value) <= FmiStatus.Warning ? value : null;
    }
}
