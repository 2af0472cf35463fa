using System.Buffers;
using System.Numerics;
using System.Runtime.Intrinsics;
using CoSim.Components.Vehicles;

namespace CoSim.Components.Hybrid;

/// <summary>One step of a trip: the power asked of the DC link in W, for how many s, and whether the engine must stay off.</summary>
internal readonly record struct Stage(double Demand, double Seconds, bool IsElectricOnly = false);

/// <summary>
/// The least fuel that drives a known trip and ends with at least a given charge, by dynamic programming over state of charge and engine
/// power (Carignano et al., IJSPM 12, 2017, section 2.5). Each step has a grid of its own: from the lowest charge that still reaches the
/// end, to the charge that needs no more fuel. So the final condition is met exactly, and the grid is finest where it narrows to it.
/// </summary>
internal sealed class OptimalPlan : IDisposable
{
    /// <summary>Steps times levels: 512 MiB.</summary>
    public const long MostValues = 64 << 20;

    private const double NarrowestGrid = 1e-9;

    private readonly HybridModel _model;
    private readonly Stage[] _stages;
    private readonly int _levels;
    private readonly (double Lowest, double Highest)[] _grids;
    private readonly double[] _powers;
    private readonly double[] _fuels;
    private double[] _costs;

    public OptimalPlan(
        HybridModel model, Stage[] stages, double finalSoc, int levels, VectorPath? path = null, CancellationToken cancellation = default)
    {
        (_model, _stages, _levels) = (model, stages, levels);
        (_powers, _fuels) = (new double[model.Powers.Length], new double[model.Powers.Length]);
        _costs = ArrayPool<double>.Shared.Rent((stages.Length + 1) * levels);
        _grids = new (double, double)[stages.Length + 1];
        _grids[^1] = (finalSoc, finalSoc + NarrowestGrid);
        Row(stages.Length).Clear();

        path ??= Vector512.IsHardwareAccelerated ? VectorPath.Wide : Vector.IsHardwareAccelerated ? VectorPath.Portable : VectorPath.Scalar;
        var bellman = new BellmanStep(levels, _powers.Length);
        for (int step = stages.Length - 1; step >= 0; step--)
        {
            cancellation.ThrowIfCancellationRequested();
            int count = SetControls(stages[step]);
            (double lowest, double highest) = _grids[step] = FindGrid(step, _powers[count - 1], _powers[0]);
            if (step == stages.Length - 1 || _grids[step] != _grids[step + 1] || stages[step].Seconds != stages[step + 1].Seconds)
            {
                for (int level = 0; level < levels; level++)
                    bellman.SetLevel(level, model.PackAt(lowest + ((highest - lowest) * level / (levels - 1)), stages[step].Seconds));
            }

            if (path == VectorPath.Wide)
                bellman.Vectorised<WideLanes>(_powers.AsSpan(0, count), _fuels, After(step), Row(step));
            else if (path == VectorPath.Portable)
                bellman.Vectorised<PortableLanes>(_powers.AsSpan(0, count), _fuels, After(step), Row(step));
            else
                bellman.Scalar(_powers.AsSpan(0, count), _fuels, After(step), Row(step));

            // A trip that cannot be driven is still planned, at full power where nothing is feasible.
            Row(step).Replace(double.PositiveInfinity, _fuels[count - 1] + After(step).Values[0]);
        }
    }

    /// <summary>The first step that engine and pack cannot serve from any state of charge, or null.</summary>
    public int? FirstImpossibleStep { get; private set; }

    /// <summary>The lowest state of charge at the start from which the trip can be driven.</summary>
    public double LowestStart => _grids[0].Lowest;

    /// <summary>The fuel energy in J for the whole trip.</summary>
    public double CostFrom(double soc) => After(-1).At(Math.Max(soc, LowestStart));

    /// <summary>The best engine power for a step as it really turns out; the most allowed when nothing else reaches the end.</summary>
    public double Decide(int step, in Stage stage, in PackPoint pack)
    {
        int count = SetControls(stage), best = BellmanStep.Best(pack, _powers.AsSpan(0, count), _fuels, After(step)).Control;
        return _model.Powers[best >= 0 ? best : count - 1];
    }

    public void Dispose()
    {
        if (_costs.Length > 0)
            ArrayPool<double>.Shared.Return(_costs);
        _costs = [];
    }

    private Span<double> Row(int step) => _costs.AsSpan(step * _levels, _levels);

    private CostToGo After(int step) =>
        new(Row(step + 1), _grids[step + 1].Lowest, (_levels - 1) / (_grids[step + 1].Highest - _grids[step + 1].Lowest));

    private int SetControls(in Stage stage)
    {
        int count = stage.IsElectricOnly ? 1 : _powers.Length;
        for (int control = 0; control < count; control++)
        {
            _powers[control] = _model.PackPower(stage.Demand - _model.Powers[control]);
            _fuels[control] = _model.FuelPowers[control] * stage.Seconds;
        }

        return count;
    }

    private (double Lowest, double Highest) FindGrid(int step, double atFullPower, double withEngineOff)
    {
        (double nextLowest, double nextHighest) = _grids[step + 1];
        double? lowest = LowestReaching(nextLowest, atFullPower, _stages[step].Seconds);
        if (lowest is null)
            FirstImpossibleStep = step;

        // Once fuel is needed even with a full pack, the grid reaches to the top at every earlier step.
        double highest = nextHighest >= _model.MaxSoc ? _model.MaxSoc
            : LowestReaching(nextHighest, withEngineOff, _stages[step].Seconds) ?? _model.MaxSoc;
        return (lowest ?? nextLowest, Math.Max(highest, (lowest ?? nextLowest) + NarrowestGrid));
    }

    /// <summary>
    /// The lowest state of charge from which a pack power is possible and ends at or above a target; null when there is none.
    /// </summary>
    private double? LowestReaching(double target, double power, double seconds)
    {
        (HybridModel Model, double Target, double Power, double Seconds) given = (_model, target, power, seconds);
        return Reaches(_model.MinSoc, given) ? _model.MinSoc
            : !Reaches(_model.MaxSoc, given) ? null
            : -Bisection.Highest(-_model.MaxSoc, -_model.MinSoc, given, static (negated, given) => Reaches(-negated, given));

        static bool Reaches(double soc, (HybridModel Model, double Target, double Power, double Seconds) given) =>
            given.Model.PackAt(soc, given.Seconds) is var pack && given.Power <= pack.MostPower
                && pack.NextSoc(given.Power) >= given.Target;
    }
}

internal enum VectorPath
{
    Scalar,
    Portable,
    Wide,
}
