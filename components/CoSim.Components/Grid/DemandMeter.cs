namespace CoSim.Components.Grid;

/// <summary>
/// Finds the peak that a demand charge bills: the highest mean import over clock-aligned intervals, afresh in each billing period.
/// A run that covers part of a period pays that part of the charge.
/// </summary>
internal struct DemandMeter
{
    private readonly double _runStart;
    private double _periodStart;
    private double _periodEnd;
    private double _intervalEnd;
    private double _intervalEnergy;
    private double _peak;
    private double _earlierPeriods;

    public DemandMeter(Tariff tariff, double start)
    {
        _runStart = _periodStart = start;
        _periodEnd = EndOfPeriod(tariff, start);
        _intervalEnd = EndOfInterval(tariff, start);
    }

    /// <summary>The sum over billing periods of peak times duration, in J, up to a moment.</summary>
    public readonly double BilledUpTo(double time) => _earlierPeriods + (_peak * (time - _periodStart));

    public void Add(Tariff tariff, double power, in StepInterval step)
    {
        double from = step.Start.Seconds, end = step.End.Seconds;
        while (end > _periodEnd)
        {
            Measure(tariff, power, from, _periodEnd);
            _earlierPeriods = BilledUpTo(_periodEnd);
            from = _periodStart = _periodEnd;
            _periodEnd = EndOfPeriod(tariff, from);
            _peak = 0;
        }

        Measure(tariff, power, from, end);
        if (step.IsLast && tariff.DemandInterval > 0)
            _peak = Math.Max(_peak, _intervalEnergy / Math.Min(tariff.DemandInterval, end - _runStart));
    }

    private static double EndOfPeriod(Tariff tariff, double time) =>
        tariff.IsBilledMonthly ? SimCalendar.EndOfMonth(time) : SimCalendar.EndOfYear(time);

    private static double EndOfInterval(Tariff tariff, double time) =>
        tariff.DemandInterval > 0 ? (Math.Floor(time / tariff.DemandInterval) + 1) * tariff.DemandInterval : 0;

    private void Measure(Tariff tariff, double power, double from, double to)
    {
        double interval = tariff.DemandInterval;
        if (interval == 0)
        {
            _peak = to > from ? Math.Max(_peak, power) : _peak;
            return;
        }

        if (to >= _intervalEnd)
        {
            _peak = Math.Max(_peak, (_intervalEnergy + (power * (_intervalEnd - from))) / interval);
            if (to >= _intervalEnd + interval)
                _peak = Math.Max(_peak, power);
            _intervalEnd = EndOfInterval(tariff, to);
            _intervalEnergy = 0;
            from = _intervalEnd - interval;
        }

        _intervalEnergy += power * (to - from);
    }
}
