using System.Buffers;
using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using CoSim.Hil.RealTime;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;

namespace CoSim.Hil.Links;

/// <summary>
/// One connection to a broker, with a clean session and QoS 0: nothing is queued or delivered later. It never reconnects by
/// itself. The handler only stamps and stores, which keeps messages in order.
/// </summary>
internal sealed class MqttLink : ILink
{
    private const int MostWaiting = 10_000;
    private const double LeastConnectTime = 5;

    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly BlockingCollection<(Message? Message, long Stamp)> _inbox = [];
    private readonly string _prefix;
    private readonly double _timeout;
    private volatile string? _failure;

    /// <param name="settings">The broker and the device's topic.</param>
    /// <param name="filter">What to subscribe to, below the device's topic.</param>
    /// <param name="will">What the broker publishes if the connection ends without <see cref="SignOff"/>.</param>
    /// <param name="timeout">The longest that publishing may take, in s.</param>
    /// <exception cref="LinkException">The broker cannot be reached, or refuses.</exception>
    public MqttLink(MqttSettings settings, string filter, Message? will, double timeout)
    {
        (_prefix, _timeout) = (settings.Topic + "/", timeout);
        _client.ApplicationMessageReceivedAsync += Store;
        _client.DisconnectedAsync += _ => Fail("the connection to the broker is lost");
        try
        {
            Connect(settings, filter, will);
        }
        catch (Exception exception) when (IsFailure(exception) || exception is CryptographicException)
        {
            Dispose();
            Exception root = exception.GetBaseException();
            string cause = root is OperationCanceledException ? "it does not answer" : root.Message.TrimEnd('.');
            throw new LinkException($"cannot use the {settings}: {cause}", exception);
        }
    }

    public void Send(Message message)
    {
        try
        {
            Await(_failure is null ? _client.PublishAsync(Build(message)) : throw new LinkException(_failure), _timeout);
        }
        catch (Exception exception) when (IsFailure(exception))
        {
            throw new LinkException("the connection to the broker is lost", exception);
        }
    }

    public Message? Receive(double seconds)
    {
        bool hasCome = _inbox.TryTake(out (Message? Message, long Stamp) next, _failure is null ? WallClock.Milliseconds(seconds) : 0);
        return _failure is { } failure ? throw new LinkException(failure)
            : hasCome ? next.Message! with { Age = Stopwatch.GetElapsedTime(next.Stamp).TotalSeconds }
            : null;
    }

    public void SignOff()
    {
        try
        {
            _client.DisconnectAsync().Wait(WallClock.Milliseconds(_timeout));
        }
        catch (Exception exception) when (IsFailure(exception))
        {
            // The broker has gone already.
        }
    }

    public void Dispose() => _client.Dispose();

    private static bool IsFailure(Exception exception) => exception is AggregateException or MqttCommunicationException or IOException
        or TimeoutException or SocketException or InvalidOperationException or OperationCanceledException or UnauthorizedAccessException;

    private static T Await<T>(Task<T> task, double seconds) =>
        task.Wait(WallClock.Milliseconds(seconds)) ? task.Result : throw new TimeoutException("it does not answer");

    private static void UseTls(MqttClientTlsOptionsBuilder tls, MqttSettings settings)
    {
        tls.UseTls().WithTargetHost(settings.Broker.Host);
        if (settings.AuthorityFile is null)
            return;
        X509Certificate2Collection authorities = [];
        authorities.ImportFromPemFile(settings.AuthorityFile);

        // A lab's own authority publishes no revocation list.
        tls.WithTrustChain(authorities).WithRevocationMode(X509RevocationMode.NoCheck);
    }

    private void Connect(MqttSettings settings, string filter, Message? will)
    {
        double patience = Math.Max(_timeout, LeastConnectTime);
        MqttClientOptionsBuilder options = new MqttClientOptionsBuilder()
            .WithTcpServer(settings.Broker.Host, settings.Broker.Port)
            .WithClientId("cosim" + RandomNumberGenerator.GetHexString(16))
            .WithProtocolVersion(settings.IsVersion5 ? MqttProtocolVersion.V500 : MqttProtocolVersion.V311)
            .WithCleanSession()
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(patience))
            .WithTimeout(TimeSpan.FromSeconds(patience));
        if (settings.UsesTls)
            options.WithTlsOptions(tls => UseTls(tls, settings));
        if (settings.SendsCredentials && Environment.GetEnvironmentVariable(MqttSettings.UserVariable) is { Length: > 0 } user)
            options.WithCredentials(user, Environment.GetEnvironmentVariable(MqttSettings.PasswordVariable));
        if (will is not null)
            options.WithWillTopic(_prefix + will.Topic).WithWillPayload(will.Text);

        // A refusal is a result, not an exception.
        MqttClientConnectResultCode verdict = Await(_client.ConnectAsync(options.Build()), patience).ResultCode;
        if (verdict != MqttClientConnectResultCode.Success)
        {
            throw new IOException(verdict is MqttClientConnectResultCode.NotAuthorized or MqttClientConnectResultCode.BadUserNameOrPassword
                ? $"it refuses the login; set {MqttSettings.UserVariable} and {MqttSettings.PasswordVariable}"
                : $"it refuses the connection ({verdict}); an old broker needs 'version: 3.1.1'");
        }

        MqttClientSubscribeOptions subscription = new MqttClientSubscribeOptionsBuilder()
            .WithTopicFilter(_prefix + filter, retainAsPublished: settings.IsVersion5).Build();
        MqttClientSubscribeResult granted = Await(_client.SubscribeAsync(subscription), patience);
        if (granted.Items.Any(item => item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2))
            throw new IOException($"it refuses the subscription to {_prefix}{filter}");
    }

    private MqttApplicationMessage Build(Message message) => new()
    {
        Topic = _prefix + message.Topic,
        PayloadSegment = Encoding.UTF8.GetBytes(message.Text),
        Retain = message.IsRetained,
    };

    private Task Store(MqttApplicationMessageReceivedEventArgs received)
    {
        MqttApplicationMessage message = received.ApplicationMessage;
        if (_inbox.Count >= MostWaiting)
            return Fail("messages arrive faster than they are read");
        if (message.Topic.StartsWith(_prefix, StringComparison.Ordinal))
        {
            ReadOnlySequence<byte> payload = message.Payload.Slice(0, Math.Min(message.Payload.Length, Message.MostLength));
            string text = Encoding.UTF8.GetString(payload).TrimEnd('\r', '\n');
            _inbox.Add((new Message(message.Topic[_prefix.Length..], text) { IsRetained = message.Retain }, Stopwatch.GetTimestamp()));
        }

        return Task.CompletedTask;
    }

    private Task Fail(string cause)
    {
        if (Interlocked.CompareExchange(ref _failure, cause, null) is null)
            _inbox.Add(default);
        return Task.CompletedTask;
    }
}
