using System.Security.Cryptography;
using System.Text.Json.Nodes;
using CoSim.Reporting.Csv;
using CoSim.Scenarios.Files;

namespace CoSim.Cli;

/// <summary>
/// Most of a short run is loading and compiling code. A second core does that for its later stages while the first begins.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(Touch) { IsBackground = true }.Start();
    }

    private static void Touch()
    {
        YamlReader.Read("a: [{ b: 1 }]", default);
        Span<byte> digits = stackalloc byte[64];
        NumberText.Write(0.1, digits);
        NumberText.Write(new SimTime(1), digits);
        _ = new JsonObject { ["number"] = 0.1, ["text"] = Convert.ToHexStringLower(SHA256.HashData(digits)) }.ToString();
    }
}
