namespace CoSim;

/// <summary>A unit is unknown, or two quantities do not fit together.</summary>
public sealed class UnitException(string message) : Exception(message);
