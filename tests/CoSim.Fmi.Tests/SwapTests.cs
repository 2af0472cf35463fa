using CoSim.Components;
using CoSim.Scenarios;

namespace CoSim.Fmi.Tests;

public class SwapTests : FmuFixture
{
    private const string Pack = """
        components:
          load: { type: constant, value: 500 W }
          pack: { type: battery, series: 100, cell: { capacity: 20 Ah, ocv: 3 V, r0: 1 mOhm } }
        connections: [load.value -> pack.power_demand]

        """;

    // One string is too little for the line, so that limits and unmet power are compared as well.
    [TestCase(2, 6)]
    [TestCase(3, 1)]
    public void The_battery_FMU_gives_the_metrics_of_the_built_in_pack(int version, int strings)
    {
        Scenario bus = Example(version).With("strings", $"{strings}");
        using ScenarioRun builtIn = bus.Build();
        using ScenarioRun swapped = bus.With("pack.swap.file", NativeCode.ExampleFmu($"battery-fmi{version}.fmu")).Build();

        IReadOnlyList<Metric> expected = builtIn.Run(), actual = swapped.Run();

        Assert.That(swapped.Simulation.Components.Single(component => component.Name == "pack"), Is.TypeOf<Fmu>());
        Assert.That(actual.Select(metric => metric.Value.Si), Is.EqualTo(expected.Select(metric => metric.Value.Si)).Within(0.1).Percent);
        Assert.That(expected.Single(metric => metric.Name == "unmet_energy").Value.Si > 0, Is.EqualTo(strings == 1));
        Ledger ledger = swapped.Simulation.GetLedger();
        Assert.That(ledger.RelativeResidual, Is.LessThan(1e-9));
        Assert.That(Loss(ledger), Is.EqualTo(Loss(builtIn.Simulation.GetLedger())).Within(0.1).Percent);
        Assert.That(ledger.Junctions.Single(junction => junction.Components.Contains("pack")).IsClosed);

        static double Loss(Ledger ledger) => ledger.Entries.Single(entry => entry.Component == "pack").Lost;
    }

    [Test]
    public void The_energy_manager_moves_charging_out_of_the_dear_hours()
    {
        static double Cost(Scenario scenario) => scenario.Build().Run().Single(metric => metric.Name == "electricity_cost").Value.Si;

        Assert.That(Cost(Example(3)), Is.LessThan(0.95 * Cost(Example(3).With("manager.price_limit", "1 EUR/kWh"))));
    }

    [Test]
    public void Ports_with_other_names_are_mapped_and_a_store_enters_the_ledger()
    {
        using ScenarioRun run = Load(new MirrorFmu(2), Pack).With("pack.swap.file", Folder.PathOf("mirror.fmu"))
            .With("pack.swap.ports", "{ power_demand: real_in, power: real_out, soc: steps }")
            .With("pack.swap.parameters.arm.length", "1 m").Build();

        Assert.That(Finals(run, "pack.power", "pack.soc", "pack.length_out"), Is.EqualTo(new[] { 0.5, 4, 1000 }));
        Assert.That(run.Simulation.GetLedger().Entries.Single(), Is.EqualTo(new LedgerEntry("pack", 0, 2000, -2000, 0)));
        Assert.That(run.Warnings.Single().Message, Does.Contain("the FMU lacks current_demand, voltage"));
    }

    [Test]
    public void Without_a_mapping_the_message_says_how_to_write_one() => Assert.That(
        Refusal(() => Load(new MirrorFmu(2), Pack).With("pack.swap.file", Folder.PathOf("mirror.fmu")).Build()),
        Does.Contain("under pack.swap.ports, as 'power_demand: NAME_IN_FMU'"));

    [Test]
    public void One_FMU_takes_the_place_of_another()
    {
        using ScenarioRun run = Load(new MirrorFmu(2), "components: { m: { fmu: mirror.fmu, real_in: 2 kW } }")
            .With("m.swap.file", new MirrorFmu(3).WriteTo(Folder, "newer.fmu")).Build();

        Assert.That(Finals(run, "m.real_out", "m.y[3]"), Is.EqualTo(new[] { 2, 3 }));
    }

    private static Scenario Example(int version) =>
        Scenario.Load(Repository.PathOf("scenarios/fmu-controller/scenario.yaml"), BuiltInComponents.CreateCatalogue().AddFmus())
            .With("manager.fmu", NativeCode.ExampleFmu($"energy-manager-fmi{version}.fmu"));
}
