using CoSim.Scenarios;

namespace CoSim.Components.Traction;

/// <summary>
/// A DC line with substations, moving trains and wayside stores, solved as one circuit in each step (Energies 2020, 13, 6271,
/// section 2.2). Its ledger runs from the substations' busbars to the pantographs, and includes the trains' rheostats.
/// </summary>
internal sealed class DcNetwork : Component
{
    private readonly LineLimits _limits;
    private readonly Substation[] _substations;
    private readonly List<WaysideConverter> _stores = [];
    private readonly List<(Input Needed, string Kind, int Places)> _fleets = [];
    private readonly (int Device, Output Voltage)[] _posts;
    private readonly LoadFlow _flow;
    private readonly NetworkOutputs _outputs;
    private readonly double[] _lineCurrents;
    private TrainSlot[] _trains = [];
    private LineEnvelope? _envelope;
    private bool _hasDetail;

    public DcNetwork(Settings settings)
        : base(settings)
    {
        List<LineDevice> devices = [];
        _limits = LineLimits.Read(settings);
        double resistance = settings.Number("contact_resistance", "Ohm/km", "Of one track's contact line or third rail.", Bounds.Positive)
            + settings.Number("return_resistance", "Ohm/km", "Of one track's running rails.", Bounds.NonNegative, "0 Ohm/km");
        _outputs = new NetworkOutputs(this);
        _substations = Substation.Read(settings, this, devices, _limits);

        double[] posts = settings.Numbers("paralleling_posts", "km", "Further places that join the tracks.", LineLimits.Positions, false);
        _posts = new (int, Output)[posts.Length];
        for (int index = 0; index < posts.Length; index++)
        {
            _posts[index] =
                (devices.Count, AddOutput(FormattableString.Invariant($"post_{index + 1}_voltage"), "V", "Voltage at the post."));
            devices.Add(LineDevice.Post(posts[index]));
        }

        foreach ((string kind, Settings trains) in settings.NamedGroups("trains", "Kinds of train, each under its fleet's name."))
        {
            if (!IsFree(settings, "trains", kind, "_1_voltage"))
                continue;
            TrainSlot[] slots = TrainSlot.Read(trains, kind, this, devices, _limits);
            _fleets.Add((AddInput(TrainPorts.CountOf(kind), Unit.One, "How many places the fleet needs."), kind, slots.Length));
            _trains = [.. _trains, .. slots];
        }

        foreach ((string name, Settings store) in settings.NamedGroups("stores", "Converters for wayside stores, each under a name."))
        {
            if (IsFree(settings, "stores", name, "_voltage") && IsFree(settings, "stores", name, "_line_power"))
                _stores.Add(new WaysideConverter(store, name, this, Energy, devices, _limits));
        }

        _flow = new LoadFlow([.. devices], _limits.Tracks, resistance);
        _lineCurrents = new double[devices.Count + 1];
    }

    public static ComponentType Type { get; } = new(
        "dc_network", "The load flow of a DC line with substations, moving trains and wayside stores.", settings => new DcNetwork(settings))
    {
        Family = "Traction",
    };

    protected override string? Check(RunSchedule schedule) =>
        _trains.Select(train => train.Objection).Concat(_stores.Select(store => store.Objection)).FirstOrDefault(text => text is not null);

    protected override void Start(RunContext run)
    {
        _trains = Array.FindAll(_trains, train => train.IsDriven);
        _envelope = run.IsReported ? new LineEnvelope() : null;
        _hasDetail = run.IsReported || _outputs.HighestCurrent.IsUsed || _substations.Any(substation => substation.IsObserved)
            || _trains.Any(train => train.IsObserved) || _posts.Any(post => post.Voltage.IsUsed);
    }

    protected override void Initialize()
    {
        foreach ((Input needed, string kind, int places) in _fleets)
        {
            if (needed.Value > places)
            {
                throw new SimulationException(FormattableString.Invariant(
                    $"the fleet has up to {needed.Value} trains on the line at once, but trains.{kind}.count is {places}; raise it"));
            }
        }

        Advance(0);
    }

    protected override void Step(in StepInterval step)
    {
        Advance(step.Seconds);
        _envelope?.Include(_flow.Ladder);
    }

    protected override void ExchangeState(StateArchive state)
    {
        foreach (ref LineDevice device in _flow.Devices.AsSpan())
            state.Value(ref device.Voltage);
        foreach (Substation substation in _substations)
            substation.ExchangeState(state);
    }

    protected override void Report(Findings findings) => NetworkReport.Add(findings, _limits, _substations, _stores, _envelope);

    private bool IsFree(Settings settings, string key, string name, string suffix)
    {
        if (Find(name + suffix) is { } taken)
            settings.Error(key, $"the name '{name}' would give a second signal '{taken.Name}'; choose another");
        return Find(name + suffix) is null && TrainPorts.RequireStem(settings, key, name);
    }

    private void Advance(double seconds)
    {
        LineDevice[] devices = _flow.Devices;
        foreach (Substation substation in _substations)
            substation.Prepare(devices);
        foreach (TrainSlot train in _trains)
            train.Prepare(devices);
        foreach (WaysideConverter store in _stores)
            store.Prepare(devices);

        _flow.Solve();

        LinePowers powers = default;
        foreach (Substation substation in _substations)
            substation.Collect(devices, seconds, ref powers);
        foreach (TrainSlot train in _trains)
            train.Collect(devices, ref powers);
        foreach (WaysideConverter store in _stores)
            store.Collect(devices, seconds, ref powers);

        double lineLoss = _flow.Ladder.Loss();
        _outputs.Publish(powers, lineLoss, _flow.Ladder);
        Energy.Draw((powers.Supplied + powers.Regenerated + powers.Rheostat) * seconds);
        Energy.Release((powers.Traction + powers.Returned) * seconds);
        Energy.Lose((lineLoss + powers.Rheostat + powers.ConverterLoss) * seconds);
        if (_hasDetail)
            PublishDetail();
    }

    private void PublishDetail()
    {
        Array.Clear(_lineCurrents);
        double highest = 0;
        foreach (ref readonly Ladder.Stretch stretch in _flow.Ladder.Stretches)
        {
            double current = Math.Abs(_flow.Ladder.CurrentIn(stretch));
            _lineCurrents[stretch.From] = Math.Max(_lineCurrents[stretch.From], current);
            _lineCurrents[stretch.To] = Math.Max(_lineCurrents[stretch.To], current);
            highest = Math.Max(highest, current);
        }

        _outputs.HighestCurrent.Value = highest;
        foreach (Substation substation in _substations)
            substation.Publish(_flow, _lineCurrents);
        foreach (TrainSlot train in _trains)
            train.Publish(_flow.Devices);
        foreach ((int device, Output voltage) in _posts)
            voltage.Value = _flow.Devices[device].Voltage;
    }
}
