using System.Globalization;
using System.IO.Ports;
using System.Net;

namespace CoSim.Hil.Links;

/// <summary>The <c>link</c> of a bench file. As it stands, it is <c>link: standin</c>: no wire at all.</summary>
internal record LinkSettings
{
    public const string StandInWord = "standin";
    private const string Forms = "standin, { serial: PORT }, { tcp: HOST:PORT } or { mqtt: HOST:PORT, topic: TOPIC }";

    /// <summary>False when the device is a stand-in inside this process.</summary>
    public bool IsReal { get; private init; }

    public static LinkSettings Read(Settings bench)
    {
        bool isDescribing = bench.Scope.Declarations is not null;
        Node? node = bench.Any("link", $"How the device is reached: {Forms}.", isRequired: true);
        if (node is not MapNode && !isDescribing)
        {
            if (node is not null && !(node is ScalarNode word && IsStandIn(word.Text)))
                bench.Error("link", $"expected {Forms}");
            return new LinkSettings();
        }

        Settings link = bench.ToGroup("link", node);
        Func<Settings, LinkSettings>[] readers =
        [
            .. new (string Key, Func<Settings, LinkSettings> Read)[] { ("serial", ReadSerial), ("tcp", ReadTcp), ("mqtt", ReadMqtt) }
                .Where(kind => isDescribing || link.Has(kind.Key)).Select(kind => kind.Read),
        ];
        if (readers.Length != 1)
            bench.Error("link", $"expected exactly one of {Forms}");
        return readers.Aggregate(new LinkSettings(), (_, read) => read(link));
    }

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
            || (IPAddress.TryParse(host, out IPAddress? ip) && IPAddress.IsLoopback(ip));

    public override string ToString() => "stand-in";

    private static bool IsStandIn(string text) => text.Equals(StandInWord, StringComparison.OrdinalIgnoreCase);

    private static SerialSettings ReadSerial(Settings link)
    {
        string port = link.Text("serial", "The port, such as /dev/ttyUSB0 or COM3; standin for a stand-in on a pseudo-terminal.", "");
        if (port.Length == 0 || port.Any(char.IsControl))
            link.Error("serial", "expected the name of a port, such as /dev/ttyUSB0 or COM3");
        else if (port.Contains('/') && !Path.IsPathRooted(port))
            port = Path.GetFullPath(port, link.LocationOf("serial").Folder);
        return new SerialSettings(port)
        {
            IsReal = !IsStandIn(port),
            Baud = link.Integer("baud", "The port's speed.", min: 50, fallback: 115_200),
            Parity = Enum.Parse<Parity>(link.Choice("parity", ["none", "even", "odd"], "The parity bit.", "none"), ignoreCase: true),
            StopBits = link.Integer("stop_bits", "The number of stop bits.", 1, 2, 1) == 1 ? StopBits.One : StopBits.Two,
            RaisesDtr = link.Flag("dtr", "Raises the DTR line."),
            RaisesRts = link.Flag("rts", "Raises the RTS line."),
            Settle = link.Number("settle", "s", "The wait after opening, for boards that reset then.", new Bounds(0, 10), "0 s"),
        };
    }

    private static TcpSettings ReadTcp(Settings link)
    {
        string text = link.Text("tcp", "The instrument's HOST:PORT; standin for a stand-in on a loopback socket.", "");
        return new TcpSettings(ToAddress(link, "tcp", text, 5025)) { IsReal = !IsStandIn(text) };
    }

    private static MqttSettings ReadMqtt(Settings link)
    {
        string text = link.Text("mqtt", "The broker's HOST:PORT; standin for a stand-in on an embedded broker.", "");
        string topic = link.Text("topic", "The device's topic, below which all messages go.", "").TrimEnd('/');
        if (topic.Length == 0 && IsStandIn(text))
            topic = "cosim/standin";
        else if (topic is "" or ['$', ..] or { Length: > 1000 } || topic.Any(letter => letter is '+' or '#' || char.IsControl(letter)))
            link.Error("topic", "expected the device's own topic, such as lab/cycler1, without the wildcards + and # or a leading $");

        string? authority =
            link.File("ca_file", "The PEM certificate that signed the broker's. It implies tls.", path => path, isRequired: false);
        bool usesTls = link.Flag("tls", "Encrypts the connection and checks the broker's certificate.") || link.Has("ca_file");
        foreach (string key in ((string[])["user", "username", "password"]).Where(link.Has))
        {
            link.Allow(key);
            link.Error(key, $"keep credentials out of files; set {MqttSettings.UserVariable} and {MqttSettings.PasswordVariable}");
        }

        var settings = new MqttSettings(ToAddress(link, "mqtt", text, usesTls ? 8883 : 1883), topic)
        {
            IsReal = !IsStandIn(text),
            IsVersion5 = link.Choice("version", ["5", "5.0", "3.1.1"], "The MQTT version.", "5") != "3.1.1",
            UsesTls = usesTls,
            AuthorityFile = authority,
        };
        bool hasLogin = Environment.GetEnvironmentVariable(MqttSettings.UserVariable) is { Length: > 0 };
        if (hasLogin && settings.IsReal && !usesTls && !IsLoopback(settings.Broker.Host))
            link.Warn("mqtt", "the login crosses the network unencrypted; add 'tls: true'");
        return settings;
    }

    // The text is never repeated in a message, as it may hold a password.
    private static DnsEndPoint ToAddress(Settings link, string key, string text, int usualPort)
    {
        int colon = text.LastIndexOf(':'), port = usualPort;
        bool hasPort = colon > text.LastIndexOf(']');
        string host = hasPort ? text[..colon] : text;
        bool isHost = Uri.CheckHostName(host) != UriHostNameType.Unknown && (host[0] == '[' || !host.Contains(':'));
        bool isPort = !hasPort || int.TryParse(text[(colon + 1)..], NumberStyles.None, CultureInfo.InvariantCulture, out port);
        if (isHost && isPort && port is > 0 and <= IPEndPoint.MaxPort)
            return new DnsEndPoint(host.Trim('[', ']'), port);

        link.Error(key, Invariant($"expected HOST:PORT, such as localhost:{usualPort}, with no scheme and no credentials"));
        return new DnsEndPoint("localhost", usualPort);
    }
}
