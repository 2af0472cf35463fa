namespace CoSim.Components.Tests.Site;

/// <summary>Runs one component, named <c>it</c>, with inputs that are functions of time.</summary>
internal sealed class Rig(Component component)
{
    private readonly List<(string Input, Func<double, double> ValueAt)> _drives = [];
    private SignalHistory? _history;

    public Simulation Simulation { get; private set; } = null!;

    /// <summary>An output after each step.</summary>
    public double[] this[string output] => [.. _history![$"it.{output}"].Skip(1)];

    /// <summary>The messages with which a component is refused.</summary>
    public static string Refusal(Component component) => Assert.Throws<InputException>(() => new Rig(component).Run(1, 1))!.Message;

    public Rig Drive(string input, Func<double, double> valueAt)
    {
        _drives.Add((input, valueAt));
        return this;
    }

    public Rig Run(double step, double stop, double start = 0)
    {
        var system = new SystemBuilder();
        system.Add("it", component);
        foreach ((string input, Func<double, double> valueAt) in _drives)
        {
            system.Add(input, new Source(component.Find(input)!.Unit, valueAt));
            system.Connect($"{input}.value", $"it.{input}");
        }

        Simulation = system.Build(Schedules.Seconds(step, stop) with { Start = SimTime.FromSeconds(start) });
        _history = new SignalHistory(Simulation, component.Outputs.Select(output => output.FullName));
        Simulation.Run();
        return this;
    }
}
