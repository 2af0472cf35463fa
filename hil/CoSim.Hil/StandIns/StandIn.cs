using CoSim.Components.Storage;
using CoSim.Hil.Benches;
using CoSim.Hil.Devices;
using CoSim.Hil.Links;
using CoSim.Hil.Safety;

namespace CoSim.Hil.StandIns;

/// <summary>The device's side of a protocol.</summary>
internal abstract class Dialect
{
    /// <summary>When it next says something unasked.</summary>
    public virtual double NextReport => double.PositiveInfinity;

    public abstract void Handle(Message message);

    public virtual void Report()
    {
    }
}

/// <summary>A software device: a supply, a meter, a protocol and injected faults. It has no clock or link; its host brings both.</summary>
internal sealed class StandIn
{
    private readonly StandInSettings _settings;
    private readonly Dialect _dialect;
    private readonly Queue<(double Due, Message Message)> _outbox = new();
    private SeededRandom _random;
    private Reading _shown;

    /// <param name="bench">The device and what is on its terminals.</param>
    /// <param name="replaced">The model to use when the bench file names none.</param>
    public StandIn(BenchFile bench, ModuleModel? replaced)
    {
        (Bench, _settings) = (bench, bench.StandIn);
        _random = new SeededRandom(_settings.Seed);
        double soc = bench.InitialSoc ?? replaced?.InitialSoc ?? 0.5;
        Supply = new SoftSupply(
            _settings.Cell is { } cell ? new ModuleModel(cell, bench.Series, bench.Parallel, soc) : replaced ?? Generic(bench, soc));
        Supply.Switched += (time, isOn, _) => FirstOn = isOn ? Math.Min(FirstOn, time) : FirstOn;
        _dialect = bench.Profile.CreateDialect(this);
    }

    public BenchFile Bench { get; }

    public SoftSupply Supply { get; }

    public double Now => Supply.Now;

    /// <summary>When the output first went on; faults are timed from it.</summary>
    public double FirstOn { get; private set; } = double.PositiveInfinity;

    public bool IsLinkDown => Has(FaultKind.Unplugged) || Has(FaultKind.BrokerRestart);

    /// <summary>When <see cref="Take"/> may next have something.</summary>
    public double NextDue =>
        Math.Min(_outbox.TryPeek(out (double Due, Message) next) ? next.Due : double.PositiveInfinity, _dialect.NextReport);

    public bool Has(FaultKind kind)
    {
        for (int index = 0; index < _settings.Faults.Count; index++)
        {
            Fault fault = _settings.Faults[index];
            if (fault.Kind == kind && Now >= FirstOn + fault.At && Now < FirstOn + fault.At + fault.Duration)
                return true;
        }

        return false;
    }

    public void AdvanceTo(double time)
    {
        while (_dialect.NextReport <= time)
        {
            Supply.AdvanceTo(_dialect.NextReport);
            _dialect.Report();
        }

        Supply.AdvanceTo(time);
    }

    public void Receive(Message message)
    {
        if (!IsLinkDown && !message.IsRetained)
            _dialect.Handle(message);
    }

    /// <summary>The next message that is due, if any, and since when.</summary>
    public Message? Take(out double due)
    {
        due = _outbox.TryPeek(out (double Due, Message) next) ? next.Due : double.PositiveInfinity;
        return due <= Now ? _outbox.Dequeue().Message : null;
    }

    public void Say(string topic, string text)
    {
        if (IsLinkDown || Has(FaultKind.Silence))
            return;
        Message message = Has(FaultKind.Garbage) ? new Message(topic, "\u00fe\u0007#!x\u00ff") : new Message(topic, text);
        if (Has(FaultKind.HalfLine))
            message = message with { Text = text[..(text.Length / 2)], IsPartial = true };
        if (Has(FaultKind.Retained))
            message = message with { IsRetained = true };
        double due = Now + _settings.Latency + (Has(FaultKind.LateReply) ? 1.5 * Bench.Timing.Timeout : 0);
        _outbox.Enqueue((due, message));
        if (Has(FaultKind.Duplicate))
            _outbox.Enqueue((due, message));
    }

    public void SwitchOff() => Supply.Switch(Supply.IsOn && Has(FaultKind.StuckOn), "command");

    /// <summary>What the meter shows. Faults of the measured values act here, where the device's own trips do not see them.</summary>
    public Reading Read()
    {
        if (Has(FaultKind.Frozen))
            return _shown with { IsOn = Supply.IsOn };
        Limits limits = Bench.Limits;
        double excess = 5 * limits.VoltageMargin;
        double voltage = Has(FaultKind.OverVoltage)
            ? limits.MaxVoltage + excess
            : Has(FaultKind.UnderVoltage) ? limits.MinVoltage - excess : Supply.Voltage;
        double overload = 1.2 * (Supply.Current > 0 ? limits.DischargeTrip : -limits.ChargeTrip);
        double current = Supply.IsOn && Has(FaultKind.OverCurrent) ? overload : Supply.Current;
        return _shown = new Reading(
            Now,
            Blur(voltage, _settings.Noise.Voltage, _settings.Resolution.Voltage),
            Blur(current, _settings.Noise.Current, _settings.Resolution.Current),
            Supply.IsOn,
            Has(FaultKind.OverTemperature) ? (limits.MaxTemperature ?? 400) + 5 : _settings.Temperature);
    }

    // Assumed: with a capacity, a straight OCV line inside the limits; without, a DC load that holds the middle voltage.
    private static ModuleModel Generic(BenchFile bench, double soc)
    {
        Limits limits = bench.Limits;
        double span = limits.MaxVoltage - limits.MinVoltage;
        Curve voltage = bench.CellCapacity is null
            ? Curve.Constant(limits.MinVoltage + (0.5 * span))
            : new Curve([0, 1], [limits.MinVoltage + (0.1 * span), limits.MaxVoltage - (0.05 * span)]);
        double capacity = (bench.CellCapacity * bench.Parallel) ?? 1e12;
        var cell = new CellModel(capacity, voltage, Curve.Constant(0.1 * span / limits.LargerCurrent), [], new CellLimits(0, 0, 0, 0));
        return new ModuleModel(cell, 1, 1, soc);
    }

    private double Blur(double value, double noise, double resolution)
    {
        value += noise > 0 ? noise * _random.NextGaussian() : 0;
        return resolution > 0 ? resolution * Math.Round(value / resolution) : value;
    }
}
