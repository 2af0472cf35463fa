using CoSim.Hil.Links;
using CoSim.Hil.Safety;

namespace CoSim.Hil.Devices;

/// <summary>Drives any SCPI source and sink that a <see cref="ScpiProfile"/> describes.</summary>
internal sealed class ScpiDriver(ScpiProfile profile, Channel channel) : IDriver
{
    private readonly ScpiPort _port = new(profile, channel);
    private readonly double?[] _sent = new double?[profile.Setpoint.Length];
    private string? _identity;
    private Limits? _limits;
    private bool _isDischarging;
    private bool _isArmed;

    private Limits Limits => _limits ?? throw new InvalidOperationException("The device is not prepared.");

    public string Identify() => _identity = _port.Resynchronize();

    // The last reply has a form that no other has. If replies have slipped by one, it shows here, before the reading is used.
    public void Measure(List<Reading> readings)
    {
        Reading reading = _port.Read(_port.Ask);
        if (_isArmed && reading.IsOn)
            RequireNoError();
        else if (_port.Ask(profile.IdentityQuery) is var reply && !_port.IsIdentity(reply))
            throw ScpiPort.Unreadable(profile.IdentityQuery, reply);
        readings.Add(reading);
    }

    public void Prepare(Limits limits, double watchdog, Action<string> warn)
    {
        _limits = limits;

        // Off comes first: clearing a protection puts some outputs back as they were.
        Array.ForEach(profile.SwitchOff, command => _port.Write(command.Text));
        _port.TakeStatusAndErrors();
        double ValueOf(ScpiCommand command) => command.Placeholder is { } name ? Placeholders.ValueOf(name, limits, watchdog) : 0;
        List<ScpiCommand> taken = [];
        foreach ((ScpiCommand[] commands, bool isOptional) in profile.Setup)
        {
            string? refusal =
                commands.Select(command => Apply(command, ValueOf(command))).FirstOrDefault(objection => objection is not null);
            if (refusal is null)
                taken.AddRange(commands);
            else if (isOptional)
                warn($"{refusal}; the profile marks it as optional");
            else
                throw new DeviceException(refusal);
        }

        if (Placeholders.MissingSafeguards([.. taken, .. profile.Setpoint]).FirstOrDefault() is { } missing)
            throw new DeviceException($"the device took no {missing}");
        WriteSetpoint(0, isDischarging: true, checksAll: true);
        WriteSetpoint(0, isDischarging: false, checksAll: true);

        // Once more, as a later command can undo an earlier one: a change of mode, or a reset.
        foreach (ScpiCommand command in Enumerable.Reverse(taken).DistinctBy(command => command.Header, StringComparer.OrdinalIgnoreCase))
            Require(ReadBack(command, ValueOf(command)));
        RequireNoError();
    }

    public void SwitchOn()
    {
        _isArmed = true;
        Array.ForEach(profile.SwitchOn, command => _port.Write(command.Text));
    }

    public void SetCurrent(double current)
    {
        bool isDischarging = current == 0 ? _isDischarging : current > 0;

        // Where the voltage target picks the direction, it may move only while no current is allowed either way.
        if (isDischarging != _isDischarging && profile.Setpoint.Length > 1)
        {
            WriteSetpoint(0, _isDischarging, checksAll: false);
            WriteSetpoint(0, isDischarging, checksAll: false);
        }

        WriteSetpoint(current, isDischarging, checksAll: false);
    }

    public Reading SwitchOff(bool isReopened)
    {
        if (isReopened && _port.Resynchronize() is var identity && !identity.EndsWith(_identity!, StringComparison.Ordinal))
            throw new LinkException($"another device now answers on the link: '{identity}'");
        Array.ForEach(profile.SwitchOff, command => _port.Write(command.Text));

        // Currents go to zero. A voltage target stays: at zero it would mean a discharge to nothing.
        foreach (ScpiCommand command in profile.Setpoint.Where(command => command.Placeholder != Placeholders.TargetVoltage))
            _port.Write(command.With(0));
        _port.Resynchronize();
        Reading reading = _port.Read(_port.AskAgain);
        return _port.AskAgain(profile.OutputQuery) is var state && ScpiReply.State(state.Text) == reading.IsOn && IsInStep()
            ? reading
            : throw new DeviceException("its replies cannot be matched to queries");
    }

    public string? Release(bool explains)
    {
        List<string> status = explains ? _port.TakeStatusAndErrors() : [];
        Array.ForEach(profile.Release, command => _port.Write(command.Text));

        // Closing a port can drop what has not gone out yet.
        _port.Resynchronize();
        return status.Count > 0 ? string.Join(", ", status) : null;
    }

    private static void Require(string? objection)
    {
        if (objection is not null)
            throw new DeviceException(objection);
    }

    private bool IsInStep() => _port.IsIdentity(_port.Ask(profile.IdentityQuery));

    private void RequireNoError() => Require(_port.TakeError() is { } error ? $"the device reports the error {error.Excerpt}" : null);

    private void WriteSetpoint(double current, bool isDischarging, bool checksAll)
    {
        _isDischarging = isDischarging;
        for (int index = 0; index < _sent.Length; index++)
        {
            ScpiCommand command = profile.Setpoint[index];
            double value = command.Placeholder switch
            {
                Placeholders.Current => profile.DischargeSign * current,
                Placeholders.ChargeCurrent => Math.Max(0, -current),
                Placeholders.DischargeCurrent => Math.Max(0, current),
                _ => isDischarging ? Limits.LowerVoltage : Limits.UpperVoltage,
            };
            if (_sent[index] == (value = Math.Round(value, 6)))
                continue;
            _sent[index] = value;
            if (checksAll)
            {
                Require(Apply(command, value));
                continue;
            }

            _port.Write(command.With(value));
            if (command.Placeholder == Placeholders.TargetVoltage)
                Require(ReadBack(command, value));
        }
    }

    /// <returns>How the device refused the command, or null when it took it.</returns>
    private string? Apply(ScpiCommand command, double value)
    {
        string line = command.With(value);
        _port.Write(line);
        return _port.TakeErrors() is [var error, ..] ? $"the device refused '{line}' with the error {error}" : ReadBack(command, value);
    }

    private string? ReadBack(ScpiCommand command, double value)
    {
        if (command.Check is not { } query)
            return null;
        Message reply = _port.Ask(query);
        bool isSame = command.Placeholder is { } name
            ? Math.Abs((ScpiReply.Number(reply.Text, Placeholders.UnitOf(name)) ?? double.NaN) - (command.Sign * value))
                <= Placeholders.ToleranceOf(name, value, Limits)
            : ScpiReply.Means(reply.Text, command.Expected ?? command.Argument);
        return isSame ? null : $"after '{command.With(value)}', {query} reads back {reply.Excerpt}";
    }
}
