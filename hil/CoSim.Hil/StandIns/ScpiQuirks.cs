using CoSim.Hil.Devices;

namespace CoSim.Hil.StandIns;

/// <summary>
/// A trap of a device, for its stand-in to have too. It concerns the command with <paramref name="Header"/>, or with * all.
/// </summary>
internal sealed record ScpiRule(
    string Header, ScpiCommand[] AcceptedAfter, ScpiCommand[] EnabledBy, string[] Resets, bool ResumesOutput, double? Largest);

/// <summary>The <c>standin</c> keys of a SCPI profile. The driver never reads them.</summary>
internal sealed record ScpiQuirks(string Identity, bool ShowsUnits, string[] WatchdogResets, ScpiRule[] Rules)
{
    public static ScpiQuirks Read(Settings keys) => new(
        keys.Text("identity", "Its reply to the identity query. Default: the first text that the profile looks for.", ""),
        keys.Flag("shows_units", "True for replies such as '12.50 V' and 'ON'."),
        keys.Texts("watchdog_resets", "Settings that are lost when the watchdog acts."),
        [.. keys.Groups("rules", "The device's traps.").Select(ReadRule)]);

    private static ScpiRule ReadRule(Settings rule) => new(
        rule.Text("command", "The header of the command that the rule is about; * for all."),
        [.. rule.Texts("accepted_after", "It is refused unless these commands are in force.").Select(ScpiCommand.Parse)],
        [.. rule.Texts("enabled_by", "It has no effect unless these commands are in force.").Select(ScpiCommand.Parse)],
        rule.Texts("resets", "Settings that are lost when it is sent."),
        rule.Flag("resumes_output", "True when it puts a tripped output back as it was."),
        rule.OptionalNumber("largest", "1", "A larger argument is refused."));
}
