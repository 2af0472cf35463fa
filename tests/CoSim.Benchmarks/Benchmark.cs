namespace CoSim.Benchmarks;

/// <summary>One measurement. Every subclass in this assembly is found and run.</summary>
internal abstract class Benchmark
{
    /// <summary>What selects it on the command line.</summary>
    public abstract string Name { get; }

    public abstract void Run();

    protected static void Show(string label, double value, string unit = "") =>
        Console.WriteLine($"  {label,-64}{value,12:0.###} {unit}".TrimEnd());
}
