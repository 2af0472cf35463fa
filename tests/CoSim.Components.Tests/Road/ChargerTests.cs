using CoSim.Components.Charging;
using CoSim.Components.Storage;

namespace CoSim.Components.Tests.Road;

public class ChargerTests
{
    // 300 V empty, 400 V full, 0.1 Ohm: at a fixed voltage the current decays with R Q / 100 V = 360 s.
    private static Rig Charging(Settings charger, string initialSoc = "20 %") => new Rig()
        .Add("charger", new Charger(charger))
        .Add("pack", new Battery(new Settings
        {
            ["initial_soc"] = initialSoc,
            ["cell"] = new Settings
            {
                ["capacity"] = "100 Ah",
                ["ocv"] = new Settings { ["soc"] = new[] { 0, 1 }, ["voltage"] = new[] { 300, 400 } },
                ["r0"] = "0.1 Ohm",
            },
        }))
        .Connect("charger.power", "pack.power_demand", gain: -1)
        .FeedBack("pack", "charger", "voltage", "soc", "max_charge_power");

    [Test]
    public void Constant_power_tapers_to_what_the_pack_takes_and_the_grid_pays_the_losses()
    {
        Rig rig = Charging(new Settings { ["power"] = "50 kW", ["efficiency"] = "80 %" }).Run(3600);

        Assert.That(rig["charger.power"][100], Is.EqualTo(50e3));
        Assert.That(rig["charger.grid_power"][100], Is.EqualTo(62.5e3));
        Assert.That(rig["pack.soc"][^1], Is.EqualTo(1).Within(1e-12));
        Assert.That(rig["pack.unmet_power"], Is.All.Zero);
        Assert.That(rig.Residual, Is.LessThan(1e-12));
    }

    [Test]
    public void Constant_current_fills_the_pack_at_an_even_rate()
    {
        Rig rig = Charging(new Settings { ["current"] = "100 A" }).Run(1800);

        Assert.That(rig["pack.soc"][^1], Is.EqualTo(0.7).Within(1e-4));
    }

    [Test]
    public void Cc_cv_follows_the_closed_form_and_ends_at_the_cutoff()
    {
        Rig rig = Charging(new Settings { ["current"] = "100 A", ["max_voltage"] = "390 V", ["cutoff_current"] = "5 A" }).Run(4000);

        const int Knee = 2160;
        Assert.That(rig["charger.current"][Knee - 10], Is.EqualTo(100).Within(1e-9));
        Assert.That(rig["charger.current"][Knee + 360], Is.EqualTo(100 / Math.E).Within(1.5).Percent);
        Assert.That(rig["pack.voltage"].Max(), Is.EqualTo(390).Within(0.05).Percent);
        Assert.That(
            rig["charger.current"].ToList().FindLastIndex(current => current > 0), Is.EqualTo(Knee + (360 * Math.Log(20))).Within(15));
    }

    [Test]
    public void Cc_cv_does_not_overshoot_on_a_pack_that_is_nearly_full()
    {
        Rig rig = Charging(new Settings { ["current"] = "100 A", ["max_voltage"] = "390 V" }, "88 %").Run(600);

        Assert.That(rig["pack.voltage"].Max(), Is.EqualTo(390).Within(0.01).Percent);
    }

    [Test]
    public void Each_connection_waits_for_the_connect_time()
    {
        Rig rig = Charging(new Settings { ["power"] = 1000, ["connect_time"] = "1.5 s" })
            .Drive("charger.connected", "1", time => time == 3 ? 0 : 1).Run(7);

        Assert.That(rig["charger.power"], Is.EqualTo(new[] { 0, 0, 500, 1000, 0, 0, 500, 1000 }));
    }

    [Test]
    public void At_the_target_only_the_load_is_supplied()
    {
        Rig rig = Charging(new Settings { ["power"] = "50 kW", ["target_soc"] = "21 %", ["load"] = "2 kW" }).Run(60);

        Assert.That(new[] { rig["charger.power"][1], rig["charger.power"][^1] }, Is.EqualTo(new[] { 50e3, 2e3 }));
    }

    [Test]
    public void A_demand_above_the_rating_shows_as_unmet()
    {
        Rig rig = Charging(new Settings { ["power"] = "50 kW" }).Drive("charger.power_demand", "W", time => 40e3 * (time + 1)).Run(2);

        Assert.That(rig["charger.power"], Is.EqualTo(new[] { 0, 40e3, 50e3 }));
        Assert.That(rig["charger.unmet_power"], Is.EqualTo(new[] { 0, 0, 30e3 }));
    }

    [Test]
    public void A_current_without_the_voltage_is_refused() =>
        Assert.That(
            () => new Rig().Add("charger", new Charger(new Settings { ["current"] = 10 })).Run(1),
            Throws.TypeOf<InputException>().With.Message.Contains("connect 'voltage'"));
}
