using Stateless;

namespace CoSim.Hil.Safety;

internal enum BenchState
{
    Idle,

    /// <summary>Identified and measured; nothing has been written.</summary>
    Watching,

    /// <summary>Limits are being written and read back, with the output off.</summary>
    Preparing,
    On,
    Stopping,
    Tripping,
    Stopped,
    Tripped,

    /// <summary>The off command was sent, but the device has not confirmed it.</summary>
    Unconfirmed,
}

internal enum BenchEvent
{
    Identified,
    Arm,
    Verified,
    Stop,
    Fault,
    OffConfirmed,
    OffNotConfirmed,
}

/// <summary>
/// The one machine that switches a device's output. The only way to <see cref="BenchState.On"/> leads through verification, every way
/// out of it switches off, and no way leads back. docs/hardware.md has its diagram.
/// </summary>
internal static class SafetyMachine
{
    /// <param name="switchOn">Runs on entering <see cref="BenchState.On"/>.</param>
    /// <param name="switchOff">Switches off, and says whether the device confirmed it. It must not throw.</param>
    public static StateMachine<BenchState, BenchEvent> Create(Action switchOn, Func<bool> switchOff)
    {
        var machine = new StateMachine<BenchState, BenchEvent>(BenchState.Idle);
        void SwitchOff() => machine.Fire(switchOff() ? BenchEvent.OffConfirmed : BenchEvent.OffNotConfirmed);

        machine.Configure(BenchState.Idle)
            .Permit(BenchEvent.Identified, BenchState.Watching)
            .Permit(BenchEvent.Stop, BenchState.Stopped)
            .Permit(BenchEvent.Fault, BenchState.Tripped);
        machine.Configure(BenchState.Watching)
            .Permit(BenchEvent.Arm, BenchState.Preparing)
            .Permit(BenchEvent.Stop, BenchState.Stopped)
            .Permit(BenchEvent.Fault, BenchState.Tripped);
        machine.Configure(BenchState.Preparing)
            .Permit(BenchEvent.Verified, BenchState.On)
            .Permit(BenchEvent.Stop, BenchState.Stopping)
            .Permit(BenchEvent.Fault, BenchState.Tripping);
        machine.Configure(BenchState.On)
            .OnEntry(switchOn)
            .Permit(BenchEvent.Stop, BenchState.Stopping)
            .Permit(BenchEvent.Fault, BenchState.Tripping);
        machine.Configure(BenchState.Stopping)
            .OnEntry(SwitchOff)
            .Permit(BenchEvent.OffConfirmed, BenchState.Stopped)
            .Permit(BenchEvent.OffNotConfirmed, BenchState.Unconfirmed);
        machine.Configure(BenchState.Tripping)
            .OnEntry(SwitchOff)
            .Permit(BenchEvent.OffConfirmed, BenchState.Tripped)
            .Permit(BenchEvent.OffNotConfirmed, BenchState.Unconfirmed);
        foreach (BenchState latched in (BenchState[])[BenchState.Stopped, BenchState.Tripped, BenchState.Unconfirmed])
            machine.Configure(latched).Ignore(BenchEvent.Stop).Ignore(BenchEvent.Fault);
        return machine;
    }
}
