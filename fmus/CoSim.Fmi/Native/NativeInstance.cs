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
        DoStep = (delegate* unmanaged<nint, double, double, int, byte*, byte*, byte*, double*, FmiStatus>)Function("DoStep");
    }

    public double StopTime { get; protected set; }

    public InstanceSpec Spec { get; }

    public nint Handle { get; private set; }

    /// <summary>The function of FMI 3. That of FMI 2 has only the first four parameters, and so ignores the others.</summary>
    public delegate* unmanaged<nint, double, double, int, byte*, byte*, byte*, double*, FmiStatus> DoStep { get; }

    /// <summary>1 until a state has been saved, to which the FMU may have to go back.</summary>
    public int NeverGoesBack { get; private set; } = 1;

    /// <summary>Lives as long as the instance, and identifies it to the logger.</summary>
    protected Callbacks? Callbacks { get; private set; }

    private FmuStates States => _states ??= new FmuStates(this);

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

    public void Bind(ValueBatch[] inputs, ValueBatch[] outputs) => (_inputs, _outputs) = (inputs, outputs);

    public bool Step(double time, double size)
    {
        foreach (ValueBatch values in _inputs)
            Set(values);
        StepResult result = default;
        bool goesOn = Finish(Advance(time, size, &result), &result, time, time + size);
        foreach (ValueBatch values in _outputs)
            Get(values);
        return goesOn;
    }

    /// <summary>Deals with what a call of <see cref="DoStep"/> gave.</summary>
    /// <returns>False when the model asks to stop.</returns>
    public abstract bool Finish(FmiStatus status, StepResult* result, double time, double end);

    public byte[] SaveState()
    {
        NeverGoesBack = 0;
        return States.Save();
    }

    public void RestoreState(byte[] state) => States.Restore(state);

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
            ? address
            : throw new InputException(default, $"the FMU's binary lacks {FullName(name)}");

    /// <summary>The address of the function that sets or gets values of a type.</summary>
    public nint Accessor(FmiType type, bool isSet)
    {
        ref nint function = ref _accessors[(2 * (int)type) + (isSet ? 1 : 0)];
        return function != 0 ? function : function = Function(AccessorName(type, isSet));
    }

    public void Check(FmiStatus status, FmiType type, bool isSet)
    {
        if (status != FmiStatus.Ok)
            Check(status, AccessorName(type, isSet));
    }

    public void Check(FmiStatus status, string function)
    {
        if (status is FmiStatus.Ok or FmiStatus.Warning)
            return;
        _lifeCycle.Note(status == FmiStatus.Fatal ? FmuCall.Abandon : FmuCall.Fail);
        throw Failure($"{FullName(function)} returned {(Enum.IsDefined(status) ? FullName(status.ToString()) : "an unknown status")}");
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

    protected FmiStatus Advance(double time, double size, StepResult* result) =>
        DoStep(Handle, time, size, NeverGoesBack, &result->HasEvent, &result->Terminates, &result->IsEarly, &result->Reached);

    protected SimulationException Failure(string cause) => _log.Failure(cause);

    protected SimulationException Discarded(double reached) => Failure(double.IsNaN(reached)
        ? "the FMU discarded the step; try a smaller step"
        : FormattableString.Invariant($"the FMU discarded the step after reaching {reached} s; try a smaller step"));

    private string FullName(string name) => (Spec.Version == 2 ? "fmi2" : "fmi3") + name;

    private void Access(ValueBatch values, bool isSet)
    {
        if (values.Count > 0)
            Check(Access(Accessor(values.Type, isSet), values), values.Type, isSet);
    }
}
