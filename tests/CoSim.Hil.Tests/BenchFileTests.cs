using CoSim.Hil.Benches;
using CoSim.Hil.Devices;
using CsCheck;

namespace CoSim.Hil.Tests;

public class BenchFileTests
{
    [TestCase("min_voltage: 2.8 V, ", "", "bench.yaml:5: limits.min_voltage is missing")]
    [TestCase("limits:", "limit:", "limits is missing")]
    [TestCase("2.8 V", "4.3 V", "must be below max_voltage")]
    [TestCase("4 A", "-4 A", "limits.max_charge_current: -4 A must be at least 0 A")]
    [TestCase("4 A", "4 V", "expected a value in A")]
    [TestCase("20 A", "20 A, max_temperature: 45", "max_temperature: 45 must be at least 200 K")]
    [TestCase("20 A", "20 A, max_temperature: 45 degC", "this profile measures no temperature")]
    [TestCase("itech-it6000c", "itech-it600c", "did you mean 'itech-it6000c'")]
    [TestCase("itech-it6000c", "everest-dc", "EVerest's API needs an MQTT link")]
    [TestCase("capacity: 3 Ah, ", "", "under_test.capacity: this is missing")]
    [TestCase(", initial_soc: 60 %", "", "under_test.initial_soc: this is missing")]
    [TestCase("watchdog: 2 s", "watchdog: 1.5 s", "whole seconds")]
    [TestCase("watchdog: 2 s", "watchdog: 2 s, poll: 2 s", "at most half of the watchdog's 2 s")]
    [TestCase("serial: /dev/none", "serial: /dev/none, tcp: localhost:1", "exactly one of")]
    [TestCase("{ serial: /dev/none }", "/dev/none", "expected standin, { serial: PORT }")]
    [TestCase("serial: /dev/none", "tcp: 'localhost:70000'", "expected HOST:PORT")]
    [TestCase("serial: /dev/none", "mqtt: localhost", "expected the device's own topic")]
    [TestCase("serial: /dev/none", "mqtt: localhost, topic: 'lab/#'", "without the wildcards")]
    [TestCase("serial: /dev/none", "mqtt: 'ann:hunter2@localhost:1883', topic: a", "no credentials")]
    [TestCase("serial: /dev/none", "mqtt: localhost, topic: a, password: hunter2", "set COSIM_MQTT_USERNAME")]
    [TestCase("format: 1", "arm: true", "unknown key 'arm'")]
    public void A_mistake_in_a_bench_file_is_named(string before, string after, string message)
    {
        using var rig = new Rig { Device = "itech-it6000c", Link = "{ serial: /dev/none }" };
        string path = rig.Folder.Write("wrong/bench.yaml", File.ReadAllText(rig.WriteBench()).Replace(before, after));
        rig.Pack += $", swap: '{path}'";

        Assert.That(() => rig.Build(isSwapped: false), Throws.TypeOf<InputException>().With.Message.Contain(message)
            .And.Message.Not.Contain("hunter2"));
    }

    [TestCase("  - OUTP:PROT:WDOG:DEL {watchdog}\n", "", "nothing sets the device's watchdog")]
    [TestCase("  - CURR:PROT {max_current}", "  ", "nothing sets the device's charge current limit")]
    [TestCase("- VOLT:PROT {max_voltage}", "- { send: 'VOLT:PROT {max_voltage}', check: none }", "a limit is always read back")]
    [TestCase("{max_voltage}", "{max_volts}", "cannot use {max_volts} here")]
    [TestCase("- SYST:REM", "- OUTP 1", "switches the output on, which only switch_on may do")]
    [TestCase("output_query: OUTP?", "output_query: OUTP ON", "must be a query")]
    [TestCase("output_query: OUTP?", "output_query: OUTP?;OUTP ON", "without ';'")]
    [TestCase("output_query: OUTP?", "output_query: \"OUTP?\\nOUTP ON\"", "one command in plain ASCII")]
    [TestCase("values: current", "values: skip", "exactly one value must be the current")]
    [TestCase("CURR {current}", "CURR {charge_current}", "or both")]
    [TestCase("positive_current: charge", "", "positive_current is missing")]
    [TestCase("[IT60, IT61]", "'0'", "name the maker or the model")]
    public void A_profile_that_could_not_keep_a_cell_safe_is_refused(string before, string after, string message)
    {
        using var rig = new Rig { Device = "mine.yaml" };
        rig.Folder.Write(rig.Device, DeviceProfile.ShippedText("itech-it6000c").Replace(before, after));

        Assert.That(() => rig.Build(), Throws.TypeOf<InputException>().With.Message.Contain("mine.yaml").And.Message.Contain(message));
    }

    [Test]
    public void A_real_everest_supply_needs_its_watchdog_stated()
    {
        using var rig = new Rig { Device = "everest-dc", Link = "{ mqtt: localhost, topic: a }", Timing = "" };
        Assert.That(() => rig.Build(), Throws.TypeOf<InputException>().With.Message.Contain("cannot set a watchdog"));
    }

    [Test]
    public void Only_a_store_or_a_charger_can_be_replaced()
    {
        using var rig = new Rig { Pack = "type: integrator", Input = "input" };
        Assert.That(() => rig.Build(), Throws.TypeOf<InputException>().With.Message.Contain("replaces a store or a charger"));
    }

    [Test]
    public void Keys_beside_the_file_replace_its_own()
    {
        using var rig = new Rig { Load = "30 A" };
        rig.Pack += ", swap: { limits: { max_discharge_current: 10 A } }";
        Assert.That(rig.Run()["current"][^1], Is.EqualTo(2 * 9.95).Within(1e-9));
    }

    [Test]
    public void The_readers_declare_their_keys_on_empty_settings()
    {
        var scope = new SettingsScope(new InputFiles(), new ProblemList()) { Declarations = [] };
        _ = new BenchFile(new Settings(new MapNode(), scope, ""));
        DeviceProfile.Read(new Settings(new MapNode(), scope, ""));

        string[] expected =
            ["limits.max_voltage", "link.baud", "link.topic", "standin.cell.ocv", "standin.faults[].kind", "measure[].query"];
        Assert.That(scope.Declarations.Select(declaration => declaration.Path), Is.SupersetOf(expected));
    }

    [Test]
    public void A_damaged_bench_file_or_profile_is_refused_or_runs_safely([Values] bool damagesProfile)
    {
        using var rig = new Rig { Device = "mine.yaml", Time = "step: 1 s, stop: 2 s" };
        string profile = DeviceProfile.ShippedText("ea-psb"), bench = File.ReadAllText(rig.WriteBench());
        string whole = damagesProfile ? profile : bench;
        rig.Folder.Write("mine.yaml", profile);
        Gen<string> pieces = Gen.OneOfConst("", "{", "}", "[]", "-", "?", ":", "0", "1e99", "=", "\n", " ", "'", "{}", "ı");
        int runs = 0;
        Gen.Select(Gen.Int[0, whole.Length - 12], Gen.Int[0, 3], pieces).ForAll(damage =>
        {
            string path = rig.Folder.Write(
                damagesProfile ? "mine.yaml" : "damaged.yaml", whole.Remove(damage.Item1, damage.Item2).Insert(damage.Item1, damage.Item3));
            try
            {
                using var tampered = new TamperedBench(BenchFile.Load(damagesProfile ? rig.WriteBench() : path));
                string message = tampered.Run(2, -2)?.Message ?? "";
                runs++;
                Assert.That(!tampered.WasOnAtEnd || message.Contains("MAY STILL BE ON", StringComparison.Ordinal), message);
            }
            catch (InputException)
            {
                // A refusal is the other good outcome.
            }
        });
        Assert.That(runs, Is.InRange(1, 190));
    }
}
