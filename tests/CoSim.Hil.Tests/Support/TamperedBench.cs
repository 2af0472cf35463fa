using CoSim.Hil.Benches;
using CoSim.Hil.Links;
using CoSim.Hil.RealTime;
using CoSim.Hil.Safety;
using CoSim.Hil.StandIns;

namespace CoSim.Hil.Tests;

/// <summary>A driver and a stand-in on a virtual clock, with a wire between them that can change, drop and add messages.</summary>
internal sealed class TamperedBench : ILink
{
    private readonly StandInLink _link;
    private readonly Queue<Message> _waiting = new();
    private readonly InlineRunner _runner;
    private double _time;

    /// <param name="bench">What the driver goes by.</param>
    /// <param name="device">What the device really is, where that differs.</param>
    public TamperedBench(BenchFile bench, BenchFile? device = null)
    {
        Device = new StandIn(device ?? bench, null);
        Switches.Watch(Device);
        _link = new StandInLink(Device, Clock, bench);
        var channel = new Channel(() => this, Clock, bench.Timing.Timeout, null);
        Loop = new BenchLoop(bench, channel, "test", null, Envelope.Unbounded, null, step: 1);
        _runner = new InlineRunner(Loop);
    }

    public event Action? Delivered;

    public VirtualClock Clock { get; } = new();

    public StandIn Device { get; }

    public BenchLoop Loop { get; }

    public SwitchLog Switches { get; } = new();

    public bool WasOnAtEnd { get; private set; }

    public List<string> Sent { get; } = [];

    public List<string> Warnings { get; } = [];

    public Func<Message, Message[]> ToDevice { get; set; } = message => [message];

    public Func<Message, Message[]> FromDevice { get; set; } = message => [message];

    public void Arm()
    {
        _runner.Connect();
        _runner.Arm(Warnings.Add);
    }

    public void Step(double current) =>
        _runner.Serve(new Demand(current, IsPower: false), new StepInterval(SimTime.FromSeconds(_time), SimTime.FromSeconds(++_time)));

    /// <summary>Arms, makes a step with each current, ends, and then leaves the device alone for its watchdog's time.</summary>
    public SimulationException? Run(params double[] currents)
    {
        try
        {
            Arm();
            Array.ForEach(currents, Step);
        }
        catch (SimulationException)
        {
            // The end gives it again.
        }

        SimulationException? failure = _runner.End(null);
        WasOnAtEnd = Device.Supply.IsOn;
        _link.LetWatchdogAct();
        return failure;
    }

    public void Send(Message message)
    {
        Sent.Add(message.Text);
        Array.ForEach(ToDevice(message), _link.Send);
        Delivered?.Invoke();
    }

    public Message? Receive(double seconds)
    {
        for (double deadline = Clock.Now + seconds; _waiting.Count == 0 && _link.Receive(Math.Max(0, deadline - Clock.Now)) is { } message;)
            Array.ForEach(FromDevice(message), _waiting.Enqueue);
        return _waiting.TryDequeue(out Message? next) ? next : null;
    }

    public void Dispose()
    {
    }
}
