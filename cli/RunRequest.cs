using CoSim.Scenarios.Files;

namespace CoSim.Cli;

/// <summary>What the command line asks to be run, and how.</summary>
/// <param name="File">A scenario, an FMU or an SSP file.</param>
/// <param name="Assignments">
/// From --set; --swap as <c>NAME.swap.file</c>; --step and --stop as <c>time.step</c> and <c>time.stop</c>.
/// </param>
internal sealed record RunRequest(string File, IReadOnlyList<Assignment> Assignments)
{
    /// <summary>The table that drives a lone FMU's inputs.</summary>
    public string? InputTable { get; init; }

    public bool Isolate { get; init; }

    public bool Arm { get; init; }

    /// <summary>Simulated seconds per real second; null to run as fast as possible.</summary>
    public double? RealTimeFactor { get; init; }
}
