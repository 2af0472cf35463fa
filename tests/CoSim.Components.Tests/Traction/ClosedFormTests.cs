using static CoSim.Components.Tests.Traction.Networks;

namespace CoSim.Components.Tests.Traction;

public class ClosedFormTests
{
    /// <summary>The voltage of a constant power behind a resistance: the higher root of V (V0 - V) = P R.</summary>
    private static double Root(double source, double power, double resistance) =>
        (source + Math.Sqrt((source * source) - (4 * power * resistance))) / 2;

    private static double Parallel(double left, double right) => left * right / (left + right);

    [TestCase(0, TestName = "A train at a substation sees its two units of 0.13 ohm as 0.065 ohm")]
    [TestCase(0.001)]
    [TestCase(6000)]
    [TestCase(-6000)]
    public void One_substation_feeds_a_train(double position)
    {
        var line = Solve(Line([0], (position, 5e6)));

        double resistance = PerMetre * Math.Abs(position), voltage = Root(NoLoad, 5e6, 0.065 + resistance), current = 5e6 / voltage;
        Assert.That(line["train_1_voltage"], Is.EqualTo(voltage).Within(1e-6));
        Assert.That(line["substation_1_current"], Is.EqualTo(current).Within(1e-5));
        Assert.That(line["line_loss"], Is.EqualTo(current * current * resistance).Within(1e-2));
        Assert.That(line["substation_1_feeder_current"], Is.EqualTo(position == 0 ? 0 : current).Within(1e-3));
        Assert.That(line["unmet_power"], Is.Zero);
    }

    [Test]
    public void Two_substations_feed_a_train_in_parallel()
    {
        var line = Solve(Line([0, 15_000], (4000, 8e6)));

        double left = SourceResistance + (PerMetre * 4000), right = SourceResistance + (PerMetre * 11_000);
        double voltage = Root(NoLoad, 8e6, Parallel(left, right));
        Assert.That(line["lowest_voltage"], Is.EqualTo(voltage).Within(1e-6));
        Assert.That(line["substation_2_current"], Is.EqualTo((NoLoad - voltage) / right).Within(1e-5));
        Assert.That(line["highest_current"], Is.EqualTo((NoLoad - voltage) / left).Within(1e-5));
    }

    [Test]
    public void A_paralleling_post_lets_the_other_track_carry_current()
    {
        Settings settings = Line([0], (6000, 5e6));
        (settings["tracks"], settings["paralleling_posts"], settings["train_1_track"]) = (2, "10 km", 2);

        double resistance = SourceResistance + (PerMetre * Parallel(6000, 14_000));
        Assert.That(Solve(settings)["train_1_voltage"], Is.EqualTo(Root(NoLoad, 5e6, resistance)).Within(1e-6));
    }

    [Test]
    public void Trains_at_one_place_act_as_their_sum()
    {
        var line = Solve(Line([0], (6000, 4e6), (6000, 3e6), (6000, -2e6)));

        Assert.That(line["train_3_voltage"], Is.EqualTo(Root(NoLoad, 5e6, SourceResistance + (PerMetre * 6000))).Within(1e-6));
        Assert.That(line["regenerated_power"], Is.EqualTo(2e6).Within(1e-3));
    }

    [Test]
    public void A_train_at_its_current_limit_leaves_power_unmet()
    {
        var line = Solve(Line([0], (4000, 12e6)));

        double voltage = NoLoad - (MaxCurrent * (SourceResistance + (PerMetre * 4000)));
        Assert.That(line["train_1_voltage"], Is.EqualTo(voltage).Within(1e-6));
        Assert.That(line["unmet_power"], Is.EqualTo(12e6 - (voltage * MaxCurrent)).Within(1e-2));
    }

    [Test]
    public void A_power_that_the_line_cannot_carry_holds_it_just_above_its_lowest_voltage()
    {
        var line = Solve(Line([0], (40_000, 9e6)));

        double resistance = SourceResistance + (PerMetre * 40_000), current = (NoLoad - 2000) / (resistance + (200 / MaxCurrent));
        Assert.That(line["train_1_voltage"], Is.EqualTo(NoLoad - (resistance * current)).Within(1e-6));
        Assert.That(line["unmet_power"], Is.EqualTo(9e6 - (line["train_1_voltage"] * current)).Within(1e-2));
    }

    [Test]
    public void An_empty_line_stands_at_the_no_load_voltage() =>
        Assert.That(Solve(Line([0, 15_000])),
            Does.ContainKey("highest_voltage").WithValue(NoLoad).And.ContainKey("grid_power").WithValue(0.0));

    [Test]
    public void A_lone_braking_train_blocks_every_substation_and_burns_its_power()
    {
        var line = Solve(Line([0, 15_000], (5000, -3e6)));

        Assert.That(line["lowest_voltage"], Is.EqualTo(3900).Within(1e-6));
        Assert.That(line["rheostat_power"], Is.EqualTo(3e6).Within(1e-2));
        Assert.That(line["grid_power"], Is.Zero);
    }

    [Test]
    public void With_every_substation_blocked_a_braking_train_feeds_a_motoring_one()
    {
        var line = Solve(Line([0, 15_000], (5000, -6e6), (7000, 2e6)));

        double taper = 100 / MaxCurrent, voltage = Root(3900, 2e6, taper + (PerMetre * 2000)), current = 2e6 / voltage;
        Assert.That(line["train_2_voltage"], Is.EqualTo(voltage).Within(1e-6));
        Assert.That(line["rheostat_power"], Is.EqualTo(6e6 - ((3900 - (taper * current)) * current)).Within(1e-2));
        Assert.That(line["grid_power"], Is.Zero);
    }

    [Test]
    public void A_reversible_substation_inverts_above_its_recovery_voltage()
    {
        Settings substation = Substations(0);
        (substation["reversible"], substation["recovery_voltage"], substation["inverter_resistance"]) = (true, 3650, 0.1);
        var line = Solve(Line(substation, (2000, -2e6)));

        double voltage = Root(3650, -2e6, 0.1 + (PerMetre * 2000)), current = 2e6 / voltage;
        Assert.That(line["train_1_voltage"], Is.EqualTo(voltage).Within(1e-6));
        Assert.That(line["returned_power"], Is.EqualTo((3650 + (0.1 * current)) * current).Within(1e-2));
        Assert.That(line["substation_1_power"], Is.EqualTo(line["grid_power"]).Within(1e-6).And.Negative);
    }

    [Test]
    public void An_inverter_at_its_rating_leaves_the_rest_to_the_rheostat()
    {
        Settings substation = Substations(0);
        (substation["reversible"], substation["recovery_voltage"], substation["inverter_power"]) = (true, 3650, "1 MW");
        var line = Solve(Line(substation, (0, -3e6)));

        Assert.That((line["returned_power"], line["rheostat_power"]), Is.EqualTo((1e6, 2e6)).Within(1e-2));
    }

    [Test]
    public void A_substation_out_of_service_leaves_the_load_to_the_other()
    {
        Settings settings = Line([0, 15_000], (4000, 5e6));
        settings["substation_2_in_service"] = false;
        Assert.That(Solve(settings)["train_1_voltage"], Is.EqualTo(Root(NoLoad, 5e6, SourceResistance + (PerMetre * 4000))).Within(1e-6));
    }

    [Test]
    public void A_dead_line_meets_no_demand()
    {
        Settings settings = Line([0], (4000, 5e6));
        settings["substation_1_in_service"] = false;
        Assert.That(Solve(settings), Does.ContainKey("highest_voltage").WithValue(0.0).And.ContainKey("unmet_power").WithValue(5e6));
    }

    [TestCase(-3e6, 1e9, -400e3, -360e3)]
    [TestCase(-3e6, 90e3, -100e3, -90e3)]
    [TestCase(5e6, 1e9, 400e3, 400e3 / 0.9)]
    [TestCase(5e6, 100e3, 90e3, 100e3)]
    [TestCase(0, 1e9, 0, 0)]
    public void A_converter_keeps_to_its_rating_and_to_the_limits_of_its_store(double train, double limit, double fed, double demand)
    {
        Settings settings = Line([0], (6000, train));
        settings["stores"] = new Settings
        {
            ["store"] = new Settings
            {
                ["position"] = 6000,
                ["power"] = "400 kW",
                ["efficiency"] = 0.9,
                ["charge_above"] = 3650,
                ["discharge_below"] = 3550,
            },
        };
        (settings["store_max_charge_power"], settings["store_max_discharge_power"]) = (limit, limit);
        var line = Solve(settings);

        Assert.That(line["store_line_power"], Is.EqualTo(fed).Within(1e-3));
        Assert.That(line["store_power_demand"], Is.EqualTo(demand).Within(1e-3));
        if (train > 0)
            Assert.That(line["store_voltage"], Is.EqualTo(Root(NoLoad, train - fed, SourceResistance + (PerMetre * 6000))).Within(1e-6));
    }
}
