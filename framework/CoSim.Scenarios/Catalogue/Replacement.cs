namespace CoSim.Scenarios;

/// <summary>A kind of file that <c>--swap</c> accepts.</summary>
/// <param name="Description">What such a file is, for messages: "an FMU (.fmu)".</param>
/// <param name="Accepts">Judges a path by its name.</param>
/// <param name="Create">Makes the component that takes the other's place.</param>
internal sealed record Replacement(string Description, Func<string, bool> Accepts, Func<SwapRequest, Component> Create);

/// <param name="Original">The component that is replaced: built and checked, and never started by the master.</param>
/// <param name="OriginalType">Its type.</param>
/// <param name="Swap">The component's <c>swap</c> group: <c>file</c>, and whatever else the replacement reads.</param>
internal sealed record SwapRequest(Component Original, ComponentType OriginalType, Settings Swap);
