using CoSim.Scenarios;

namespace CoSim.Components.Ageing;

/// <summary>
/// The wear of a battery from the charge that passes through it, weighted by how hard it is (Carignano et al., IJSPM 12, 2017, eqs. 17 to
/// 28 and 35). With the current I in A, the capacity Q, and the C-rate as I over Q in Ah:
/// <code>
/// severity = (1 + rate_factor C^2) (1 - soc)^depth_exponent
/// damage   = integral of |I| severity dt / (2 Q cycle_life) + t / (calendar_life time_in_use)
/// </code>
/// </summary>
internal sealed class ThroughputAgeing : Component
{
    private readonly double _capacity;
    private readonly double _lifeThroughput;
    private readonly double _rateFactor;
    private readonly double _depthExponent;
    private readonly double _calendarRate;
    private readonly Input _current;
    private readonly Input _soc;
    private readonly Output _severity;
    private readonly Output _cycleDamage;
    private readonly Output _damage;
    private double _socBefore;

    public ThroughputAgeing(Settings settings)
        : base(settings)
    {
        _capacity = settings.Number("capacity", "Ah", "The capacity of the whole pack.", Bounds.Positive);
        _lifeThroughput = 2 * _capacity * settings.Number("cycle_life", "1", "Full cycles to the end of life.", Bounds.Positive);
        _rateFactor = settings.Number("rate_factor", "1", "The weight of the squared C-rate.", Bounds.NonNegative, "0.0025");
        _depthExponent = settings.Number("depth_exponent", "1", "The power of the depth of discharge.", Bounds.NonNegative, "1.35");
        double? calendarLife = settings.OptionalNumber("calendar_life", "year", "How long it lasts unused.", Bounds.Positive);
        double inUse = settings.Number(
            "time_in_use", "%", "The share of the year that is like this run, which bears the calendar ageing of the rest.",
            Bounds.Efficiency, "100 %");
        _calendarRate = 1 / (calendarLife * inUse) ?? 0;
        _current = AddInput("current", "A", "The pack's current.");
        _soc = AddInput("soc", "1", "The pack's state of charge.");
        _severity = AddOutput("severity", "1", "How much harder the step was than nominal use.");
        _cycleDamage = AddOutput("cycle_damage", "1", "The share of the life that use has taken.", isState: true);
        _damage = AddOutput("damage", "1", "The share of the life that use and the calendar have taken.", isState: true);
    }

    public static ComponentType Type { get; } = new(
        "throughput_ageing", "Wear from Ah-throughput with a severity factor, and from the calendar.",
        settings => new ThroughputAgeing(settings))
    { Family = "Ageing" };

    protected override string? Check(RunSchedule schedule) =>
        _current.IsDriven && _soc.IsDriven ? null : "connect a pack's 'current' and 'soc'";

    protected override void Initialize() => _socBefore = _soc.Value;

    protected override void Step(in StepInterval step)
    {
        double rate = _current.Value * 3600 / _capacity, depth = Math.Max(0, 1 - (0.5 * (_socBefore + _soc.Value)));
        _socBefore = _soc.Value;
        _severity.Value = (1 + (_rateFactor * rate * rate)) * Math.Pow(depth, _depthExponent);
        double used = Math.Abs(_current.Value) * _severity.Value * step.Seconds / _lifeThroughput;
        _cycleDamage.Value += used;
        _damage.Value += used + (_calendarRate * step.Seconds);
    }

    protected override void ExchangeState(StateArchive state) => state.Value(ref _socBefore);
}
