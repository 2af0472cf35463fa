namespace CoSim;

/// <summary>A run cannot go on. A component gives the cause; the master adds the component's name and the time.</summary>
public class SimulationException(string cause, Exception? inner = null) : Exception(cause, inner)
{
    public string Cause { get; } = cause;

    /// <summary>The component that failed, once the master has seen the failure.</summary>
    public string? Component { get; internal set; }

    /// <summary>The start of the step that failed.</summary>
    public SimTime? Time { get; internal set; }

    public override string Message => (Component, Time) switch
    {
        ({ } component, { } time) => $"{component} at t = {time}: {Cause}",
        (null, { } time) => $"at t = {time}: {Cause}",
        _ => Cause,
    };
}

/// <summary>A safety limit or a lost link ended the run.</summary>
public sealed class SafetyTripException(string cause, Exception? inner = null) : SimulationException(cause, inner);
