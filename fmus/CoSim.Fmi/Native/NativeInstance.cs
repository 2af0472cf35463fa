using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CoSim.Fmi.Description;

namespace CoSim.Fmi.Native;

/// <summary>An instance in this process: what the two versions have in common. Only the functions that get called must exist.</summary>
internal abstract unsafe class NativeInstance : IFmuInstance
{
    private readonly FmuLibrary _library;
    private readonly IFmuLog _log;
    private readonly LifeCycle _lifeCycle = new();
    private readonly nint[] _accessors = new nint[2 * FmiTypes.Count];
    private readonly List<nint> _strings = [];
    private ValueBatch[] _inputs = [];
    private ValueBatch[] _outputs = [];
    private FmuStates? _states;

    protected NativeInstance(FmuLibrary library, InstanceSpec spec, IFmuLog log)
    {
        (_library, Spec, _log) = (library, spec, log);
        foreach (string name in (string[])["EnterInitializationMode", "ExitInitializationMode", "Terminate", "FreeInstance"])
            Function(name);
        DoStep = Function("DoStep");
    }

    public double StopTime { get; protected set; }

    public InstanceSpec Spec { get; }

    public nint Handle { get; private set; }

    protected nint DoStep { get; }

    /// <summary>Lives as long as the instance, and identifies it to the logger.</summary>
    protected Callbacks? Callbacks { get; private set; }

    /// <summary>False once a state has been saved, to which the FMU may have to go back.</summary>
    protected bool NeverGoesBack => _states is null;

    /// <summary>Most FMUs exchange only Float64 values in a step, so those calls are kept ready.</summary>
    protected PreparedCall SetReals { get; private set; }

    protected PreparedCall GetReals { get; private set; }

    protected bool HasOtherTypes { get; private set; }

    public static NativeInstance Create(FmuLibrary library, InstanceSpec spec, IFmuLog log) =>
        spec.Version == 2 ? new Fmi2Instance(library, spec, log) : new Fmi3Instance(library, spec, log);

    public void Perform(FmuCall call)
    {
        if (!_lifeCycle.Allows(call))
            throw new InvalidOperationException($"{call} is not legal now.");
        if (call == FmuCall.Instantiate)
        {
            Callbacks = new Callbacks(Spec.Name, _log);
            if ((Handle = Instantiate()) == 0)
                throw _log.Failure("the FMU refused to be instantiated");
        }
        else if (call == FmuCall.EnterInitialization)
        {
            EnterInitialization();
        }
        else
        {
            Call(call == FmuCall.Terminate ? "Terminate" : $"{call}Mode");
        }

        _lifeCycle.Note(call);
    }

    public void Set(ValueBatch values) => Access(values, isSet: true);

    public void Get(ValueBatch values)
    {
        Access(values, isSet: false);
        values.TakeContents();
    }

    public void Bind(ValueBatch[] inputs, ValueBatch[] outputs)
    {
        (_inputs, _outputs, HasOtherTypes) = (inputs, outputs, inputs.Length + outputs.Length > 2);
        (SetReals, GetReals) = (Prepare(inputs[0], isSet: true), Prepare(outputs[0], isSet: false));
    }

    public abstract bool Step(double time, double size);

    public byte[] SaveState() => (_states ??= new FmuStates(this)).Save();

    public void RestoreState(byte[] state) => (_states ??= new FmuStates(this)).Restore(state);

    public void Dispose()
    {
        try
        {
            if (_lifeCycle.Allows(FmuCall.Terminate))
                _states?.FreeAll();
            if (_lifeCycle.Allows(FmuCall.Terminate))
                Perform(FmuCall.Terminate);
        }
        finally
        {
            if (_lifeCycle.Allows(FmuCall.Free))
            {
                _lifeCycle.Note(FmuCall.Free);
                ((delegate* unmanaged<nint, void>)Function("FreeInstance"))(Handle);
            }

            Callbacks?.Dispose();
            _strings.ForEach(Marshal.FreeCoTaskMem);
            _strings.Clear();
        }
    }

    /// <summary>The address of a function, named without its version.</summary>
    /// <exception cref="InputException">The binary lacks it.</exception>
    public nint Function(string name) =>
        OptionalFunction(name) is not 0 and var address
            ? address : throw new InputException(default, $"the FMU's binary lacks {FullName(name)}");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Check(FmiStatus status, string function)
    {
        if ((uint)status > (uint)FmiStatus.Warning)
            Fail(status, function);
    }

    /// <returns>The instance, or 0.</returns>
    protected abstract nint Instantiate();

    protected abstract void EnterInitialization();

    protected abstract string AccessorName(FmiType type, bool isSet);

    protected abstract FmiStatus Access(nint function, ValueBatch values);

    // A binary that was compiled from a source FMU may keep the prefix.
    protected nint OptionalFunction(string name) =>
        _library.Find(FullName(name)) is not 0 and var address ? address : _library.Find($"{Spec.Identifier}_{FullName(name)}");

    protected void Call(string name) => Check(((delegate* unmanaged<nint, FmiStatus>)Function(name))(Handle), name);

    /// <summary>A C string that outlives the instance, because some FMUs keep the pointer.</summary>
    protected nint Keep(string text)
    {
        _strings.Add(Marshal.StringToCoTaskMemUTF8(text));
        return _strings[^1];
    }

    protected void SetOtherTypes()
    {
        foreach (ValueBatch values in _inputs.AsSpan(1))
            Set(values);
    }

    protected void GetOtherTypes()
    {
        foreach (ValueBatch values in _outputs.AsSpan(1))
            Get(values);
    }

    protected SimulationException Failure(string cause) => _log.Failure(cause);

    protected SimulationException Discarded(double reached) => Failure(FormattableString.Invariant(
        $"the FMU discarded the step{(double.IsNaN(reached) ? "" : FormattableString.Invariant($" after reaching {reached} s"))}; try a smaller step"));

    [DoesNotReturn]
    private void Fail(FmiStatus status, string function)
    {
        _lifeCycle.Note(status == FmiStatus.Fatal ? FmuCall.Abandon : FmuCall.Fail);
        throw Failure($"{FullName(function)} returned {(Enum.IsDefined(status) ? FullName(status.ToString()) : "an unknown status")}");
    }

    private string FullName(string name) => (Spec.Version == 2 ? "fmi2" : "fmi3") + name;

    private nint Accessor(FmiType type, bool isSet)
    {
        ref nint function = ref _accessors[(2 * (int)type) + (isSet ? 1 : 0)];
        return function != 0 ? function : function = Function(AccessorName(type, isSet));
    }

    private void Access(ValueBatch values, bool isSet)
    {
        if (values.Count > 0 && Access(Accessor(values.Type, isSet), values) is not (FmiStatus.Ok or FmiStatus.Warning) and var status)
            Fail(status, AccessorName(values.Type, isSet));
    }

    private PreparedCall Prepare(ValueBatch values, bool isSet) => values.Count == 0
        ? default
        : new PreparedCall(Accessor(values.Type, isSet), (nint)values.References, values.ReferenceCount, (nint)values.Values, values.Count);

    /// <summary>The function is 0 when there is nothing to pass.</summary>
    protected readonly record struct PreparedCall(nint Function, nint References, nint ReferenceCount, nint Values, nint Count);
}
