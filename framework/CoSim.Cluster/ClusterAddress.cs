using System.Net;
using System.Net.Sockets;
using Orleans.Clustering.Redis;
using Orleans.Configuration;
using StackExchange.Redis;

namespace CoSim.Cluster;

/// <summary>Where workers are found: at a Redis server that lists them, or at one address each.</summary>
internal sealed record ClusterAddress(Uri? Redis, IPEndPoint? Worker)
{
    public const int DefaultPort = 30_000;
    public const string PasswordVariable = "COSIM_REDIS_PASSWORD";

    public static ClusterAddress Standalone { get; } = new(null, null);

    public static string Version { get; } = typeof(ClusterAddress).Assembly.GetName().Version!.ToString(3);

    /// <summary>Reads <c>local</c>, <c>redis://host:port/name</c>, or <c>host:port</c> for each worker with commas between.</summary>
    /// <exception cref="InputException">The text is none of these.</exception>
    public static ClusterAddress[] Parse(string text) => [.. text.Split(',', StringSplitOptions.TrimEntries).Select(ParseOne).Distinct()];

    public void Configure(ClusterOptions options) =>
        (options.ServiceId, options.ClusterId) = ("cosim", Redis?.AbsolutePath.Trim('/') is { Length: > 0 } name ? name : "default");

    public void Configure(RedisClusteringOptions options) => options.ConfigurationOptions = new ConfigurationOptions
    {
        EndPoints = { { Redis!.IdnHost, Redis.Port > 0 ? Redis.Port : 6379 } },
        Ssl = Redis.Scheme == "rediss",
        Password = Environment.GetEnvironmentVariable(PasswordVariable),
    };

    public override string ToString() => Redis?.OriginalString ?? Worker?.ToString() ?? "";

    private static ClusterAddress ParseOne(string text)
    {
        var option = new SourceLocation(null) { Option = "--cluster" };
        if (text == "local")
            return new(null, new IPEndPoint(IPAddress.Loopback, DefaultPort));
        if (!Uri.TryCreate(text.Contains("://", StringComparison.Ordinal) ? text : $"worker://{text}", UriKind.Absolute, out Uri? uri)
            || uri.Scheme is not ("redis" or "rediss" or "worker") || uri.Host.Length == 0)
        {
            throw new InputException(option, "expected local, redis://host:port, or host:port for each worker with commas between");
        }

        if (uri.UserInfo.Length > 0)
            throw new InputException(option, $"others can read a command line; give the password in {PasswordVariable}");
        if (uri.Scheme != "worker")
            return new(uri, null);
        try
        {
            IPAddress address = Dns.GetHostAddresses(uri.IdnHost).OrderBy(each => each.AddressFamily != AddressFamily.InterNetwork).First();
            return new(null, new IPEndPoint(address, uri.Port > 0 ? uri.Port : DefaultPort));
        }
        catch (Exception exception) when (exception is SocketException or ArgumentException or InvalidOperationException)
        {
            throw new InputException(option, $"cannot find the host '{uri.Host}'");
        }
    }
}
