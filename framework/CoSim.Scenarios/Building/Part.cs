namespace CoSim.Scenarios.Building;

/// <summary>One entry under <c>components</c>, as far as it could be built.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Component">Null when its type is unknown or its constructor failed.</param>
internal sealed record Part(string Name, Component? Component)
{
    public string TypeName { get; init; } = "";

    /// <summary>False leaves it out of the system: its connections are dropped and its signals read as 0.</summary>
    public bool IsEnabled { get; init; } = true;

    public SimTime? Step { get; init; }

    /// <summary>True when a study's variable reaches its settings.</summary>
    public bool IsVaried { get; set; }

    /// <summary>True when its settings had mistakes, so that its ports may be incomplete.</summary>
    public bool IsFaulty { get; init; }

    /// <summary>True for a recording that stands in for the component.</summary>
    public bool IsReplayed { get; init; }
}
