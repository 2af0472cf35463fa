namespace CoSim.Scenarios;

/// <summary>One figure of a run or a study. Its value is not finite where its expression divided by zero.</summary>
public sealed record Metric(string Name, Quantity Value, string Description = "");
