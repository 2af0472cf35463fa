using CoSim.Components.Storage;

namespace CoSim.Hil.StandIns;

internal enum FaultKind
{
    /// <summary>The cable is pulled: nothing passes either way.</summary>
    Unplugged,

    /// <summary>The device obeys, and says nothing.</summary>
    Silence,
    Garbage,
    HalfLine,

    /// <summary>Replies come half a timeout too late.</summary>
    LateReply,

    /// <summary>The link drops, and comes back.</summary>
    BrokerRestart,
    Duplicate,

    /// <summary>Everything that the device says is flagged as a broker's stored copy.</summary>
    Retained,
    OverVoltage,
    UnderVoltage,
    OverCurrent,
    OverTemperature,

    /// <summary>The reading stays as it last was.</summary>
    Frozen,
    DeviceError,

    /// <summary>The off command has no effect.</summary>
    StuckOn,
}

/// <summary>A fault that begins <paramref name="At"/> seconds after the output first goes on.</summary>
internal sealed record Fault(FaultKind Kind, double At, double Duration);

/// <summary>The <c>standin</c> keys of a bench file. Noise is a standard deviation, and a resolution of 0 means none.</summary>
internal sealed record StandInSettings
{
    private static readonly string[] s_faultNames =
        [.. Enum.GetNames<FaultKind>().Select(System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName)];

    public CellModel? Cell { get; private init; }

    public (double Voltage, double Current) Noise { get; private init; }

    public (double Voltage, double Current) Resolution { get; private init; }

    public double Latency { get; private init; }

    public double Temperature { get; private init; }

    public int Seed { get; private init; }

    public bool IsLogged { get; private init; }

    public IReadOnlyList<Fault> Faults { get; private init; } = [];

    public static StandInSettings Read(Settings keys) => new()
    {
        Cell = keys.OptionalGroup("cell", "One cell: its keys, or a cell file. Default: the replaced cell.") is { } cell
            ? CellModel.Read(cell)
            : null,
        Noise = ReadPair(keys.Group("noise", "The standard deviation of each reading.", isRequired: false)),
        Resolution = ReadPair(keys.Group("resolution", "The size of the meter's last digit.", isRequired: false)),
        Latency = keys.Number("latency", "s", "The delay of each reply.", new Bounds(0, 60), "0 s"),
        Temperature = keys.Number("temperature", "degC", "The temperature that it reports.", Bounds.Positive, "25 degC"),
        Seed = keys.Integer("seed", "The seed of the noise.", fallback: 1),
        IsLogged = keys.Flag("log", "False writes no logs, for long runs.", fallback: true),
        Faults = [.. keys.Groups("faults", "Faults to inject.").Select(ReadFault)],
    };

    private static (double, double) ReadPair(Settings keys) => (
        keys.Number("voltage", "V", "Of the voltage.", Bounds.NonNegative, "0 V"),
        keys.Number("current", "A", "Of the current.", Bounds.NonNegative, "0 A"));

    private static Fault ReadFault(Settings keys)
    {
        var kind = (FaultKind)Array.IndexOf(s_faultNames, keys.Choice("kind", s_faultNames, "What goes wrong."));
        return new Fault(
            kind,
            keys.Number("at", "s", "When it begins, counted from the output going on.", Bounds.NonNegative, "0 s"),
            keys.OptionalNumber("for", "s", "How long it lasts. Default: 0.3 s for broker_restart, else for good.", Bounds.Positive)
                ?? (kind == FaultKind.BrokerRestart ? 0.3 : double.PositiveInfinity));
    }
}
