using CoSim.Hil.Links;

namespace CoSim.Hil.Devices;

/// <summary>
/// SCPI exchanges, one at a time. Replies carry no tag, so order is all that ties one to its query: anything unasked is a
/// fault, and after a fault the identity query marks where fresh replies begin.
/// </summary>
internal sealed class ScpiPort(ScpiProfile profile, Channel channel)
{
    private const int MostQueuedErrors = 64;

    public void Write(string command) => channel.Send(Message.CommandTopic, command, profile.Gap);

    public Message Ask(string query)
    {
        if (channel.Receive(channel.Clock.Now) is { } stray)
            throw new DeviceException($"the device sent {stray.Excerpt} unasked, so its replies cannot be matched to queries");
        channel.Send(Message.CommandTopic, query);
        return channel.Expect(query);
    }

    /// <summary>Asks after <see cref="Resynchronize"/>, when replies to earlier identity queries may still be on their way.</summary>
    public Message AskAgain(string query)
    {
        channel.Send(Message.CommandTopic, query);
        return channel.Expect(query, reply => !IsIdentity(reply));
    }

    /// <summary>Asks for the identity, and discards all that comes before it.</summary>
    public string Resynchronize()
    {
        Message? other = null;
        channel.Send(Message.CommandTopic, profile.IdentityQuery);
        try
        {
            return Message.Printable(channel.Expect(profile.IdentityQuery, reply => IsIdentity(other = reply)).Text.Trim());
        }
        catch (LinkException exception) when (other is not null)
        {
            throw new LinkException(
                $"the device calls itself {other.Excerpt}, but the profile is for {string.Join(" or ", profile.Identities)}", exception);
        }
    }

    public bool IsIdentity(Message reply) =>
        profile.Identities.Any(identity => reply.Text.Contains(identity, StringComparison.OrdinalIgnoreCase));

    /// <summary>The oldest entry of the error queue, or null when it is empty.</summary>
    public Message? TakeError()
    {
        Message reply = Ask(profile.ErrorQuery);
        return (ScpiReply.ErrorCode(reply.Text) ?? throw Unreadable(profile.ErrorQuery, reply)) == 0 ? null : reply;
    }

    /// <summary>Reads the status registers, and only then empties the error queue, as that can acknowledge alarms.</summary>
    public List<string> TakeStatusAndErrors() =>
        [.. profile.StatusQueries.Select(query => $"{query} {Ask(query).Excerpt}"), .. TakeErrors()];

    public List<string> TakeErrors()
    {
        List<string> errors = [];
        while (TakeError() is { } error)
        {
            errors.Add(error.Excerpt);
            if (errors.Count == MostQueuedErrors)
                throw new DeviceException($"the device keeps reporting the error {error.Excerpt}");
        }

        return errors;
    }

    /// <summary>Measures, and then asks for the state of the output.</summary>
    public Reading Read(Func<string, Message> ask)
    {
        double voltage = 0, current = 0;
        double? temperature = null;
        foreach ((string query, string[] names) in profile.Measurements)
        {
            Message reply = ask(query);
            string[] fields = reply.Text.Split(',');
            if (fields.Length != names.Length)
                throw Unreadable(query, reply);
            for (int index = 0; index < names.Length; index++)
            {
                double Number(string unit) => ScpiReply.Number(fields[index], unit) ?? throw Unreadable(query, reply);
                if (names[index] == "voltage")
                    voltage = Number("V");
                else if (names[index] == "current")
                    current = profile.DischargeSign * Number("A");
                else if (names[index] == "temperature")
                    temperature = Number("C") + Reading.ZeroCelsius;
            }
        }

        double time = channel.Clock.Now;
        Message state = ask(profile.OutputQuery);
        return new Reading(
            time, voltage, current, ScpiReply.State(state.Text) ?? throw Unreadable(profile.OutputQuery, state), temperature);
    }

    public static DeviceException Unreadable(string query, Message reply) => new($"the reply to {query} makes no sense: {reply.Excerpt}");
}
