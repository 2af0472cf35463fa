using CoSim.Hil.Benches;
using CoSim.Hil.Devices;
using CoSim.Hil.Links;
using CoSim.Hil.StandIns;

namespace CoSim.Hil.Tests;

/// <summary>
/// What goes over the wire, against the makers' commands and their known traps, spelt out here and not taken from the profiles.
/// </summary>
public class ProtocolTests
{
    private static string[] Commands(string profile)
    {
        using var rig = new Rig { Device = profile };
        using var bench = new TamperedBench(BenchFile.Load(rig.WriteBench()));
        Assert.That(bench.Run(2, -3), Is.Null);
        return [.. bench.Sent];
    }

    private static void AssertInOrder(IEnumerable<string> sent, params string[] expected)
    {
        int found = sent.Aggregate(0, (count, line) => count < expected.Length && line == expected[count] ? count + 1 : count);
        Assert.That(expected[found..], Is.Empty, "these were not sent in this order");
    }

    private static StandIn Device(string profile, params string[] lines)
    {
        using var rig = new Rig { Device = profile };
        var device = new StandIn(BenchFile.Load(rig.WriteBench()), null);
        Array.ForEach(lines, line => device.Receive(new Message("", line)));
        return device;
    }

    private static string? Ask(StandIn device, string line)
    {
        while (device.Take(out _) is not null)
        {
        }

        device.Receive(new Message("", line));
        return device.Take(out _)?.Text;
    }

    [Test]
    public void Itech_gets_its_mode_before_its_limits_and_a_negative_current_to_sink() => AssertInOrder(
        Commands("itech-it6000c"),
        "*IDN?", "SYST:REM", "FUNC CURR", "VOLT:LIM 4.186", "VOLT:LIM?", "VOLT:LIM:NEG 2.814", "VOLT:UND:PROT 2.8", "VOLT:UND:PROT:STAT ON",
        "OUTP:PROT:WDOG:DEL 2", "OUTP:PROT:WDOG:STAT ON", "CURR 0", "VOLT:LIM?", "OUTP ON", "CURR -2", "CURR 3", "OUTP OFF", "CURR 0",
        "OUTP?", "SYST:LOC");

    [Test]
    public void Ea_moves_its_voltage_target_only_at_zero_current_and_never_to_zero()
    {
        string[] sent = Commands("ea-psb");
        AssertInOrder(
            sent,
            "STAT:QUES:COND?", "SYST:ERR?", "SYST:LOCK ON", "POWer:STAGe:AFTer:REMote OFF", "SYST:COMM:MON:TIM 2", "SYST:COMM:MON:TIM?",
            "SYST:COMM:MON:ACT ON", "OUTP ON", "VOLT 2.814", "VOLT?", "SINK:CURR 2", "SINK:CURR 0", "VOLT 4.186", "VOLT?", "CURR 3",
            "OUTP OFF", "CURR 0", "SINK:CURR 0", "SYST:LOCK OFF");
        Assert.That(sent, Has.None.EqualTo("VOLT 0").And.None.Contain(";").And.None.Match("CURR -"));
        Assert.That(sent.TakeWhile(line => line != "STAT:QUES:COND?"), Has.None.EqualTo("SYST:ERR?"), "it would acknowledge alarms");
    }

    [Test]
    public void Keysight_is_switched_off_before_its_protection_is_cleared_and_is_never_reset()
    {
        string[] sent = Commands("keysight-rp7900");
        AssertInOrder(
            sent, "OUTP:STAT 0", "OUTP:PROT:CLE", "SOUR:FUNC CURR", "OUTP:PROT:WDOG ON", "OUTP:STAT 1", "SOUR:CURR:LEV -2", "OUTP:STAT 0");
        Assert.That(sent, Has.None.EqualTo("*RST"));
    }

    [Test]
    public void Everest_gets_its_setpoint_before_its_mode() => AssertInOrder(
        Commands("everest-dc"),
        """{"voltage_V":4.186,"current_A":0}""", """{"mode":"Export","charging_phase":"Charging"}""",
        """{"voltage_V":2.814,"current_A":2}""",
        """{"mode":"Import","charging_phase":"Charging"}""", """{"voltage_V":4.186,"current_A":3}""",
        """{"mode":"Export","charging_phase":"Charging"}""",
        """{"mode":"Off","charging_phase":"Other"}""");

    [Test]
    public void The_ea_stand_in_has_the_real_ones_traps()
    {
        Assert.That(Ask(Device("ea-psb", "SYST:COMM:MON:TIM 2"), "SYST:ERR?"), Does.StartWith("-221"));
        Assert.That(Ask(Device("ea-psb", "SYST:LOCK ON", "SYST:COMM:MON:TIME 2"), "SYST:ERR?"), Does.StartWith("-113"));

        StandIn device =
            Device("ea-psb", "SYST:LOCK ON", "SYST:COMM:MON:TIM 2", "SYST:COMM:MON:ACT ON", "SINK:CURR 5", "VOLT 0", "OUTP ON");
        device.AdvanceTo(10);
        Assert.That(device.Supply.Current, Is.EqualTo(5), "VOLT 0 discharges, and the watchdog alone leaves the output on");
    }

    [Test]
    public void The_keysight_stand_in_comes_back_on_when_its_protection_is_cleared()
    {
        StandIn device = Device("keysight-rp7900", "OUTP:PROT:WDOG:DEL 1", "OUTP:PROT:WDOG ON", "OUTP:STAT 1");
        device.AdvanceTo(2);
        Assert.That(Ask(device, "OUTP:STAT?"), Is.EqualTo("0"));
        device.Receive(new Message("", "OUTP:PROT:CLE"));
        Assert.That(device.Supply.IsOn);

        device.Receive(new Message("", "*RST"));
        device.AdvanceTo(10);
        Assert.That(device.Supply.IsOn, "a reset disables the watchdog");
    }

    [Test]
    public void An_itech_that_refuses_a_real_lower_limit_runs_on_its_undervoltage_trip()
    {
        using var rig = new Rig { Device = "narrow.yaml" };
        rig.Folder.Write(rig.Device, DeviceProfile.ShippedText("itech-it6000c") + "    - { command: 'VOLT:LIM:NEG', largest: 0.2 }\n");
        using var bench = new TamperedBench(BenchFile.Load(rig.WriteBench()));

        Assert.That(bench.Run(2), Is.Null);
        Assert.That(bench.Warnings.Single(), Does.Contain("refused 'VOLT:LIM:NEG 2.814'"));
        Assert.That(bench.Device.Supply.Registers.VoltageTrips.Low, Is.EqualTo(2.8));
    }

    [Test]
    public void A_limit_that_a_later_command_undoes_is_noticed()
    {
        using var rig = new Rig { Device = "late-mode.yaml" };
        rig.Folder.Write(rig.Device, DeviceProfile.ShippedText("itech-it6000c").Replace("setpoint:", "  - FUNC CURR\nsetpoint:"));

        Assert.That(rig.Run().Failure!.Message, Does.Match(@"VOLT:LIM(:NEG)?\? reads back '0'"));
    }

    [Test]
    public void A_json_device_ignores_replayed_retained_and_foreign_commands()
    {
        string[] recorded = Commands("cosim-json");
        StandIn device = Device("cosim-json", recorded);
        Array.ForEach(recorded[..^1], line => device.Receive(new Message("", line)));
        Assert.That(device.Supply.IsOn, Is.False, "replayed");

        device = Device("cosim-json");
        Array.ForEach(recorded[..^1], line => device.Receive(new Message("", line) { IsRetained = true }));
        Assert.That(device.Supply.IsOn, Is.False, "retained");

        device = Device("cosim-json", recorded[..^1]);
        Assert.That(Ask(device, """{"session":"other","seq":1,"command":"set","current_A":1}"""), Does.Contain("\"error\""));
        device.AdvanceTo(1.5);
        Assert.That(Ask(device, """{"session":"other","seq":2,"command":"measure"}"""), Does.Contain("\"output\":true"));
        device.AdvanceTo(2.5);
        Assert.That(device.Supply.Alarm, Is.EqualTo("watchdog"), "an onlooker does not feed the watchdog");
    }

    [TestCase("12.50 V", 12.5)]
    [TestCase("+4.200000E+00", 4.2)]
    [TestCase(" -0.5V ", -0.5)]
    [TestCase("12.50 A", null)]
    [TestCase("12.5 mV", null)]
    [TestCase("12,5", null)]
    [TestCase("9.91E+37", null)]
    [TestCase("NaN", null)]
    [TestCase("3.7\0", null)]
    [TestCase("", null)]
    public void A_voltage_is_read_only_when_it_plainly_is_one(string reply, double? volts) =>
        Assert.That(ScpiReply.Number(reply, "V"), Is.EqualTo(volts));

    [TestCase("0,\"No error\"", 0)]
    [TestCase("+0, No error", 0)]
    [TestCase("-221,\"Settings conflict\"", -221)]
    [TestCase("0", null)]
    [TestCase("0, 0, 0", null)]
    public void An_error_entry_cannot_be_mistaken_for_a_measurement(string reply, int? code) =>
        Assert.That(ScpiReply.ErrorCode(reply), Is.EqualTo(code));

    [TestCase("CURRent", "CURR", true)]
    [TestCase("FIX", "FIXED", true)]
    [TestCase("1", "ON", true)]
    [TestCase("0.000", "0", true)]
    [TestCase("OFF", "ON", false)]
    [TestCase("VOLT", "CURR", false)]
    [TestCase("", "CURR", false)]
    public void A_setting_reads_back_in_any_of_its_forms(string reply, string argument, bool isSame) =>
        Assert.That(ScpiReply.Means(reply, argument), Is.EqualTo(isSame));
}
