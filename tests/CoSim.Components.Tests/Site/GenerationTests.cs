using CoSim.Components.Generation;
using CoSim.Components.Grid;

namespace CoSim.Components.Tests.Site;

public class GenerationTests
{
    private const double Hour = 3600, Day = 86_400, Kwh = 3.6e6;

    private static Settings Rotor() => new()
    {
        ["rated_power"] = "20 kW",
        ["diameter"] = "15.8 m",
        ["power_coefficient"] = "59 %",
        ["cut_in"] = 2.75,
        ["rated_speed"] = 11.5,
        ["cut_out"] = 20,
    };

    private static double[] WindPower(Settings turbine, params double[] speeds) =>
        new Rig(new WindTurbine(turbine)).Drive("wind_speed", time => speeds[(int)time]).Run(1, speeds.Length)["power"];

    [Test]
    public void At_its_nominal_operating_point_a_panel_is_as_warm_and_as_weak_as_its_data_say()
    {
        Rig panel = new Rig(new PvArray(new Settings
        {
            ["rated_power"] = "10 kW",
            ["tilt"] = 0,
            ["noct"] = "47 degC",
            ["temperature_coefficient"] = "-0.5 %/K",
            ["dni"] = 700,
            ["dhi"] = 100,
        })).Run(1, 1);

        Assert.That(panel["cell_temperature"][0], Is.EqualTo(273.15 + 47).Within(1e-9));
        Assert.That(panel["power"][0], Is.EqualTo(10e3 * 0.8 * 0.8 * (1 - (0.005 * 22))).Within(1e-9));
    }

    [Test]
    public void A_rotor_follows_the_cube_up_to_its_rating_between_cut_in_and_cut_out()
    {
        double[] power = WindPower(new Settings { ["count"] = 2, ["hub_height"] = 10, ["rotor"] = Rotor() }, 2.7, 5, 8, 20, 20.1);

        Assert.That(power, Is.EqualTo(new[] { 0, 2 * 0.5 * 0.59 * 1.225 * 196.0668 * 125, 40e3, 40e3, 0 }).Within(0.01));
    }

    [Test]
    public void A_power_curve_is_read_at_the_hub_and_thin_air_lowers_it_except_at_its_top()
    {
        var curve = new Settings { ["speed"] = new[] { 4, 12, 25 }, ["power"] = new[] { "0 kW", "80 kW", "80 kW" } };
        var turbine = new Settings { ["hub_height"] = "160 m", ["shear"] = 0.25, ["air_density"] = 0.98, ["power_curve"] = curve };

        Assert.That(WindPower(turbine, 1, 4, 10, 13), Is.EqualTo(new[] { 0, 32e3, 80e3, 0 }).Within(1e-6));
    }

    [Test]
    public void A_turbine_needs_a_rotor_or_a_curve() =>
        Assert.That(Rig.Refusal(new WindTurbine(new Settings { ["hub_height"] = 10 })), Does.Contain("either a rotor or a power_curve"));

    [Test]
    public void A_generator_burns_no_more_than_has_been_supplied()
    {
        Rig generator = new Rig(new BiomassGenerator(new Settings
        {
            ["feedstock"] = Enumerable.Range(0, 12).Select(month => month == 0 ? "1 t/day" : "0 t/day").ToArray(),
            ["heating_value"] = "18 MJ/kg",
            ["efficiency"] = "20 %",
            ["rated_power"] = "100 kW",
            ["price"] = "1.7 USD/kWh",
        })).Drive("power_demand", time => time < 10 * Day ? 0 : 150e3).Run(Hour, 60 * Day);

        Assert.That(generator["power"].Max(), Is.EqualTo(100e3));
        Assert.That(generator["energy"][^1] / Kwh, Is.EqualTo(31_000).Within(1e-6));
        Assert.That(generator["cost"][^1], Is.EqualTo(1.7 * 31_000).Within(1e-6));
        Assert.That(generator["power"].Skip(241), Is.EqualTo(generator["max_power"][240..^1]));
        Assert.That(generator.Simulation.GetLedger().Entries.Single().Lost / Kwh, Is.EqualTo(4 * 31_000).Within(1e-5));
    }

    [Test]
    public void Without_a_rating_a_generator_is_sized_by_its_feedstock()
    {
        // Eq. 10 of the depot paper has tonnes a year, kcal/kg and 860 kcal/kWh.
        var settings = new Settings
        {
            ["feedstock"] = "9650 t/year",
            ["heating_value"] = 4586 * 4186.8,
            ["efficiency"] = 0.2,
            ["operating_hours"] = "8 h/day",
        };
        double expected = 9650 * 4586 * 0.2 * 1000 / (8 * 365 * 860);

        Assert.That(
            new Rig(new BiomassGenerator(settings)).Run(Hour, Day)["max_power"][^1] / 1000,
            Is.EqualTo(expected).Within(0.05).Percent);
    }

    [Test]
    public void A_mix_emits_what_its_fuel_does()
    {
        var gas =
            new Settings { ["share"] = "50 %", ["efficiency"] = "45 %", ["heating_value"] = "50 MJ/kg", ["emissions"] = "56.1 kg/GJ" };
        var sources = new Settings { ["gas"] = gas, ["hydro"] = new Settings { ["share"] = "40 %", ["efficiency"] = "80 %" } };
        Rig mix = new Rig(new GenerationMix(new Settings { ["sources"] = sources, ["transmission_efficiency"] = "80 %" })).Run(1, 1);

        // One kWh at the meter takes 5 MJ of gas, which is 100 g.
        Assert.That(mix["fuel_factor"][0] * Kwh, Is.EqualTo(0.1).Within(1e-12));
        Assert.That(mix["emission_factor"][0] * Kwh, Is.EqualTo(0.2805).Within(1e-12));
        Assert.That(mix["primary_energy_factor"][0], Is.EqualTo((5 / 3.6) + 0.625 + 0.125).Within(1e-12));
    }

    [TestCase("co2", 0.0040645)]
    [TestCase("ch4", 0.085161 + 0.00024774)]
    [TestCase("co", 0.0062323 + 0.014148)]
    [TestCase("nox", 0.55682 + 1.7245)]
    [TestCase("pm25", 13.548)]
    [TestCase("sox", 0.10146 + 1.0568)]
    public void A_kilogram_of_a_pollutant_scores_its_row_of_the_papers_table(string pollutant, double points) =>
        Assert.That(
            new Rig(new EcoIndicator(new Settings { [pollutant] = "1 kg/kWh" })).Run(1, 1)["points"][0] * Kwh,
            Is.EqualTo(points).Within(1e-12));
}
