using CoSim.Hil.Safety;

namespace CoSim.Hil.Devices;

/// <summary>The values that a profile's commands can hold.</summary>
internal static class Placeholders
{
    public const string MaxVoltage = "max_voltage";
    public const string MinVoltage = "min_voltage";
    public const string UpperVoltage = "upper_voltage";
    public const string LowerVoltage = "lower_voltage";
    public const string MaxCurrent = "max_current";
    public const string MaxChargeCurrent = "max_charge_current";
    public const string MaxDischargeCurrent = "max_discharge_current";
    public const string MaxPower = "max_power";
    public const string MaxChargePower = "max_charge_power";
    public const string MaxDischargePower = "max_discharge_power";
    public const string Watchdog = "watchdog";
    public const string Current = "current";
    public const string ChargeCurrent = "charge_current";
    public const string DischargeCurrent = "discharge_current";
    public const string TargetVoltage = "target_voltage";

    public static IReadOnlyList<string> OfSetup { get; } =
    [
        MaxVoltage, MinVoltage, UpperVoltage, LowerVoltage, MaxCurrent, MaxChargeCurrent, MaxDischargeCurrent,
        MaxPower, MaxChargePower, MaxDischargePower, Watchdog,
    ];

    public static IReadOnlyList<string> OfSetpoint { get; } = [Current, ChargeCurrent, DischargeCurrent, TargetVoltage];

    /// <summary>What a device must hold before it is armed. Any one of a safeguard's placeholders provides it.</summary>
    private static (string Name, string[] Placeholders)[] Safeguards { get; } =
    [
        ("upper voltage limit", [MaxVoltage, UpperVoltage, TargetVoltage]),
        ("lower voltage limit", [MinVoltage, LowerVoltage, TargetVoltage]),
        ("charge current limit", [MaxCurrent, MaxChargeCurrent]),
        ("discharge current limit", [MaxCurrent, MaxDischargeCurrent]),
        ("watchdog", [Watchdog]),
    ];

    /// <summary>Names each safeguard that none of the commands provides, with the placeholders that would.</summary>
    public static IEnumerable<string> MissingSafeguards(IEnumerable<ScpiCommand> commands) => Safeguards
        .Where(safeguard => !commands.Any(command => safeguard.Placeholders.Contains(command.Placeholder)))
        .Select(safeguard => $"{safeguard.Name} ({string.Join(" or ", safeguard.Placeholders.Select(name => $"{{{name}}}"))})");

    public static string UnitOf(string placeholder) => placeholder.Split('_')[^1] switch
    {
        "voltage" => "V",
        "current" => "A",
        "power" => "W",
        _ => "s",
    };

    public static double ValueOf(string placeholder, Limits limits, double watchdog) => placeholder switch
    {
        MaxVoltage => limits.MaxVoltage,
        MinVoltage => limits.MinVoltage,
        UpperVoltage => limits.UpperVoltage,
        LowerVoltage => limits.LowerVoltage,
        MaxCurrent => limits.LargerCurrent,
        MaxChargeCurrent => limits.ChargeTrip,
        MaxDischargeCurrent => limits.DischargeTrip,
        MaxPower => Math.Ceiling(limits.MaxVoltage * limits.LargerCurrent),
        MaxChargePower => Math.Ceiling(limits.MaxVoltage * limits.ChargeTrip),
        MaxDischargePower => Math.Ceiling(limits.MaxVoltage * limits.DischargeTrip),
        Watchdog => watchdog,
        _ => throw new ArgumentOutOfRangeException(nameof(placeholder), placeholder, "This is no limit."),
    };

    /// <summary>How far a value that is read back may differ, for the device's resolution.</summary>
    public static double ToleranceOf(string placeholder, double value, Limits limits) => UnitOf(placeholder) switch
    {
        "V" => limits.VoltageMargin / 2,
        "A" => Math.Max(limits.CurrentMargin ?? 0, 0.005 * (value == 0 ? limits.LargerCurrent : Math.Abs(value))),
        "W" => 0.02 * Math.Abs(value),
        _ => 0.001,
    };
}
