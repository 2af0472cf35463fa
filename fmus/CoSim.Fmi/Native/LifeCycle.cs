using Stateless;

namespace CoSim.Fmi.Native;

/// <summary>The order of calls that both standards allow. Steps leave the mode as it is, and do not pass through here.</summary>
internal sealed class LifeCycle
{
    private readonly StateMachine<Mode, FmuCall> _machine = new(Mode.Loaded);

    public LifeCycle()
    {
        _machine.Configure(Mode.Loaded).Permit(FmuCall.Instantiate, Mode.Instantiated);
        _machine.Configure(Mode.Alive).Permit(FmuCall.Free, Mode.Gone).Permit(FmuCall.Fail, Mode.Failed).Permit(FmuCall.Abandon, Mode.Gone);
        Alive(Mode.Instantiated)
            .Permit(FmuCall.EnterConfiguration, Mode.Configuration).Permit(FmuCall.EnterInitialization, Mode.Initialization);
        Alive(Mode.Configuration).Permit(FmuCall.ExitConfiguration, Mode.Instantiated);
        Alive(Mode.Initialization).Permit(FmuCall.ExitInitialization, Mode.Step);
        Alive(Mode.Step).Permit(FmuCall.Terminate, Mode.Terminated);
        Alive(Mode.Terminated);
        Alive(Mode.Failed).Ignore(FmuCall.Fail);
    }

    private enum Mode
    {
        Loaded,
        Alive,
        Instantiated,
        Configuration,
        Initialization,
        Step,
        Terminated,
        Failed,
        Gone,
    }

    public bool Allows(FmuCall call) => _machine.CanFire(call);

    /// <exception cref="InvalidOperationException">The call is not legal now.</exception>
    public void Note(FmuCall call) => _machine.Fire(call);

    private StateMachine<Mode, FmuCall>.StateConfiguration Alive(Mode mode) => _machine.Configure(mode).SubstateOf(Mode.Alive);
}

internal enum FmuCall : byte
{
    Instantiate,
    EnterConfiguration,
    ExitConfiguration,
    EnterInitialization,
    ExitInitialization,
    Terminate,
    Free,

    /// <summary>After an error, the instance may only be freed.</summary>
    Fail,

    /// <summary>After a fatal error, not even that.</summary>
    Abandon,
}
