namespace CoSim.Fmi;

/// <summary>What holds for all FMUs of a run.</summary>
public sealed record FmiOptions
{
    /// <summary>Runs every FMU in a process of its own.</summary>
    public bool Isolate { get; init; }

    /// <summary>The command that starts the cosim tool, which serves as that process: the program, then any arguments.</summary>
    public IReadOnlyList<string> Tool { get; init; } = ["cosim"];

    /// <summary>Takes the messages of FMUs that are neither warnings nor errors.</summary>
    public Action<string>? Inform { get; init; }

    /// <summary>Called before a binary is loaded into this process.</summary>
    internal Action? BeforeLoading { get; init; }
}
