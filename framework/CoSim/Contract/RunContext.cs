namespace CoSim;

/// <summary>What a component may know of the run that it takes part in.</summary>
public sealed class RunContext
{
    private readonly Simulation _simulation;
    private readonly Component _component;

    internal RunContext(Simulation simulation, Component component, RunSchedule schedule)
    {
        _simulation = simulation;
        _component = component;
        Schedule = schedule;
    }

    /// <summary>The schedule, with this component's own step.</summary>
    public RunSchedule Schedule { get; }

    /// <summary>True when findings will be asked for. Inside a study it is false, and nothing need be kept for figures.</summary>
    public bool IsReported => _simulation.IsReported;

    /// <summary>True when a real device takes part in the run.</summary>
    public bool HasHardware => _simulation.Components.Any(component => component.IsHardware);

    /// <summary>The folder for logs that a component writes as it goes, or null when the run keeps no files.</summary>
    public string? ResultFolder => _simulation.ResultFolder;

    /// <summary>Signals an interruption at once, also in the middle of a step.</summary>
    public CancellationToken Cancellation => _simulation.Cancellation;

    public void Warn(string message) => _simulation.Warn($"{_component.Name}: {message}");

    /// <summary>Ends the run cleanly after the present step.</summary>
    public void RequestStop() => _simulation.RequestStop(_component);
}
