using System.Diagnostics;
using CoSim.Scenarios;

namespace CoSim.TestComponents;

/// <summary>A user's own assembly, as the tool loads it. It sees only the public API.</summary>
public sealed class Library : IComponentLibrary
{
    public static string Path => typeof(Library).Assembly.Location;

    public void AddTo(ComponentCatalogue catalogue) =>
        catalogue.Add(new ComponentType("busy", "Stands for a slow or crashing vendor model.", settings => new Busy(settings)));
}

/// <summary>y = (x - 3)^2, after waiting or computing for a while.</summary>
internal sealed class Busy : Component
{
    private readonly double _x;
    private readonly double _wait;
    private readonly int _work;
    private readonly bool _crashes;
    private readonly Output _y;

    public Busy(Settings settings)
        : base(settings)
    {
        _x = settings.Number("x", "1", "The argument.");
        _wait = settings.Number("wait", "s", "How long each step sleeps.", Bounds.NonNegative, "0 s");
        _work = settings.Integer("work", "How many sines each step computes.", fallback: 0);
        _crashes = settings.Flag("crashes", "Kills the process in the first step.");
        _y = AddOutput("y", "1", "The result.");
    }

    protected override void Step(in StepInterval step)
    {
        if (_crashes)
            Process.GetCurrentProcess().Kill();
        if (_wait > 0)
            Thread.Sleep(TimeSpan.FromSeconds(_wait));
        double churn = 0;
        for (int index = 0; index < _work; index++)
            churn = Math.Sin(churn + 1);
        _y.Value = ((_x - 3) * (_x - 3)) + churn;
    }
}
