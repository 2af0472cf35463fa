using CoSim.Bench.Cyclers;

namespace CoSim.Bench.Fitting;

/// <summary>
/// Fits a cell to tests without starting guesses. It begins with an open-circuit curve and a resistance, and adds one part at a
/// time. A part stays when the tests can show it and it lowers their misfit clearly, by more than its unknowns would by chance.
/// </summary>
internal sealed class CellFitter
{
    private const double LeastGain = 0.03;
    private const double Roughly = 2e-3;
    private const double Finely = 2e-5;

    // Pairs with nearer time constants, or a smaller share of the resistance, do one pair's job.
    private const double LeastTimeRatio = 2.5;
    private const double LeastShare = 0.015;

    private readonly FitData _data;
    private readonly FitOptions _options;
    private readonly CancellationToken _cancellation;
    private Estimate _model;
    private double[][] _weights = [];
    private double _misfit;

    private CellFitter(FitData data, FitOptions options, CancellationToken cancellation)
    {
        (_data, _options, _cancellation) = (data, options, cancellation);
        var alignment = new Alignment(data);
        bool isCapacitor = options.IsCapacitor ?? alignment.LooksLikeCapacitor;
        var shape =
            new ModelShape(isCapacitor) { ResistancesVary = !isCapacitor, FollowsTemperature = data.ShowsTemperature && !options.IsPlain };
        SocScale scale = SocScale.Find(data, options, (run, step) => alignment.Starts[run] + step.Discharged - step.Charged);
        _model = Estimate.First(data, alignment, scale, shape);
    }

    /// <exception cref="InputException">The tests do not allow a fit.</exception>
    public static FittedCell Fit(IReadOnlyList<CyclerLog> logs, FitOptions? options = null, CancellationToken cancellation = default)
    {
        // The matrices are too small for threads to pay.
        MathNet.Numerics.Control.UseSingleThread();
        return new CellFitter(new FitData(logs), options ?? new FitOptions(), cancellation).Search();
    }

    private bool IsDetailed => !_options.IsPlain && !_model.Shape.IsCapacitor;

    private FittedCell Search()
    {
        Adopt(_model);
        Rescale();
        while (_model.Shape.Pairs < _options.Pairs)
            Adopt(Solved(_model.Reshaped(_model.Shape with { Pairs = _model.Shape.Pairs + 1 })).Model);
        while (TryAdding(Additions()))
            continue;
        if (IsDetailed && _data.ShowsChargeResistance)
            TryAdding(_model.Shape with { ChargeDiffers = true });
        if (_model.Shape is { ResistancesVary: true, Pairs: > 0 })
            TryAdding(_model.Shape with { TimesVary = true });
        TryTrustingSlowPairs();
        Rescale();
        Simplify();
        Adopt(_model, Finely);
        return new FittedCell(_model, new Solver(_model, _weights, _cancellation).StandardErrors(), _options);
    }

    // These can stand in for each other, so they compete.
    private IEnumerable<ModelShape> Additions()
    {
        ModelShape shape = _model.Shape;
        if (_options.Pairs is null && shape.Pairs < (shape.IsCapacitor ? 2 : FitOptions.MostPairs))
            yield return shape with { Pairs = shape.Pairs + 1 };
        if (IsDetailed && !shape.HasHysteresis && _data.ShowsHysteresis
            && (shape.Pairs > 0 || _data.ShortestTime > 2 || _options.Pairs == 0))
        {
            yield return shape with { HasHysteresis = true };
        }

        if (IsDetailed && !shape.Saturates && shape.Pairs > 0)
            yield return shape with { Saturates = true };
    }

    // Caution about slow pairs is for cells that the model only approximates. Where it is exact, caution is only bias.
    private void TryTrustingSlowPairs()
    {
        Estimate trusting = Solved(_model.Reshaped(_model.Shape with { TrustsSlowPairs = true })).Model;
        if (ErrorModel.IsWithinNoise(trusting))
            Adopt(trusting, Finely);
    }

    // A part that came early may have stood in for one that came later.
    private void Simplify()
    {
        if (_model.Shape is { TrustsSlowPairs: true, TimesVary: true })
            TryWithout(_model.Shape with { TimesVary = false });
        if (_model.Shape is { TrustsSlowPairs: true, ChargeDiffers: true })
            TryWithout(_model.Shape with { ChargeDiffers = false });
        if (_model.Shape.Saturates)
            TryWithout(_model.Shape with { Saturates = false });
        if (_model.Shape.HasHysteresis)
            TryWithout(_model.Shape with { HasHysteresis = false });
        while (_options.Pairs is null && _model.Shape.Pairs > 0 && TryWithout(_model.Shape with { Pairs = _model.Shape.Pairs - 1 }))
            continue;
        if (_model.Shape.ResistancesVary)
            TryWithout(_model.Shape with { ResistancesVary = false, TimesVary = false });
    }

    // Adds the best of the rivals, if any is good enough.
    private bool TryAdding(params IEnumerable<ModelShape> rivals)
    {
        Estimate? best = rivals.Select(shape => Solved(_model.Reshaped(shape)))
            .Where(rival => IsClearlyBetter(rival.Model, rival.Misfit, _model, _misfit))
            .Where(rival => rival.Model.Shape.Pairs == _model.Shape.Pairs || HasDistinctPairs(rival.Model))
            .OrderBy(rival => rival.Misfit).Select(rival => rival.Model).FirstOrDefault();
        if (best is not null)
            Adopt(best);
        return best is not null;
    }

    private bool TryWithout(ModelShape shape)
    {
        (Estimate simpler, double misfit) = Solved(_model.Reshaped(shape));

        // On data without noise, hysteresis of a fraction of a millivolt can halve a misfit that is already nothing.
        bool isAsGood = (double.IsFinite(misfit) && !IsClearlyBetter(_model, _misfit, simpler, misfit))
            || (shape.HasHysteresis != _model.Shape.HasHysteresis && ErrorModel.IsWithinNoise(simpler));
        if (isAsGood)
            Adopt(simpler);
        return isAsGood;
    }

    private static bool IsClearlyBetter(Estimate richer, double richerMisfit, Estimate simpler, double simplerMisfit) =>
        simplerMisfit - richerMisfit > Math.Max(LeastGain * simplerMisfit, 10 + (2 * (richer.Unknowns.Length - simpler.Unknowns.Length)));

    private static bool HasDistinctPairs(Estimate model)
    {
        double[] times = [.. model.Pairs.Select(pair => pair.Time!.Typical(model.Unknowns)).Order()];
        double[] resistances = [.. model.Pairs.Select(pair => pair.Resistance.Typical(model.Unknowns))];
        return times.Zip(times.Skip(1)).All(pair => pair.Second > LeastTimeRatio * pair.First)
            && resistances.Min() > LeastShare * (resistances.Sum() + model.Series.Resistance.Typical(model.Unknowns));
    }

    // Under the present model's weights, so that the two misfits compare.
    private (Estimate Model, double Misfit) Solved(Estimate model) => (model, new Solver(model, _weights, _cancellation).Solve(Roughly));

    private void Adopt(Estimate model, double tolerance = Roughly)
    {
        (_model, _weights) = (model, ErrorModel.Weights(model));
        _misfit = new Solver(model, _weights, _cancellation).Solve(tolerance);
    }

    // The tests have slid against each other, so their common range has changed.
    private void Rescale() => Adopt(_model.Reshaped(
        _model.Shape, SocScale.Find(_data, _options, (run, step) => _model.Scale.ChargeAt(_model.SocAt(run, step)))));
}
