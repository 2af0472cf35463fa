using CoSim.Fmi.Description;

namespace CoSim.Fmi.Native;

/// <summary>The C interface of FMI 3.0 for co-simulation, without event mode: the FMU handles its events within a step.</summary>
internal sealed unsafe class Fmi3Instance(FmuLibrary library, InstanceSpec spec, IFmuLog log) : NativeInstance(library, spec, log)
{
    private const int MostIdleReturns = 1000;

    public override bool Finish(FmiStatus status, StepResult* result, double time, double end)
    {
        double slack = 1e-9 * (end - time);
        for (int idleReturns = 0; idleReturns < MostIdleReturns; status = Advance(time, end - time, result))
        {
            if (status != FmiStatus.Discard)
                Check(status, "DoStep");
            if (result->Terminates != 0)
            {
                StopTime = result->Reached >= time && result->Reached <= end ? result->Reached : end;
                return false;
            }

            if (status == FmiStatus.Discard)
                throw Discarded(result->Reached);
            if (result->IsEarly == 0 || result->Reached >= end - slack)
                return true;
            (idleReturns, time) = result->Reached > time ? (0, result->Reached) : (idleReturns + 1, time);
            *result = default;
        }

        throw Failure(FormattableString.Invariant($"the FMU keeps returning early at {time} s without advancing"));
    }

    protected override nint Instantiate()
    {
        var instantiate = (delegate* unmanaged<nint, nint, nint, byte, byte, byte, byte, nint, nint, nint, nint, nint, nint>)
            Function("InstantiateCoSimulation");
        nint resources = Keep(Path.Combine(Spec.Folder, "resources") + Path.DirectorySeparatorChar);
        return instantiate(
            Keep(Spec.Name), Keep(Spec.Token), resources, 0, Bit(Spec.IsLogging), 0, Bit(Spec.MayReturnEarly), 0, 0,
            Callbacks!.Address, Callbacks.Fmi3Logger, 0);
    }

    protected override void EnterInitialization()
    {
        var enter = (delegate* unmanaged<nint, byte, double, double, byte, double, FmiStatus>)Function("EnterInitializationMode");
        Check(enter(Handle, Bit(Spec.Tolerance > 0), Spec.Tolerance, Spec.StartTime, 1, Spec.StopTime), "EnterInitializationMode");
    }

    protected override string AccessorName(FmiType type, bool isSet) => $"{(isSet ? "Set" : "Get")}{type}";

    protected override FmiStatus Access(nint function, ValueBatch values) => values.Type == FmiType.Binary
        ? ((delegate* unmanaged<nint, uint*, nint, nuint*, void*, nint, FmiStatus>)function)(
            Handle, values.References, values.ReferenceCount, values.Sizes, values.Values, values.Count)
        : ((delegate* unmanaged<nint, uint*, nint, void*, nint, FmiStatus>)function)(
            Handle, values.References, values.ReferenceCount, values.Values, values.Count);

    private static byte Bit(bool flag) => flag ? (byte)1 : (byte)0;
}
