using System.Diagnostics;

namespace CoSim.Cli;

/// <summary>Starts the tool again as a child, whether it runs as an executable or through <c>dotnet</c>.</summary>
internal static class ThisProgram
{
    public static string[] Command =>
        Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
            ? [Environment.ProcessPath!, typeof(ThisProgram).Assembly.Location]
            : [Environment.ProcessPath!];

    /// <summary>The child's standard input is a pipe, which closes when this process ends in any way.</summary>
    public static ProcessStartInfo StartInfo(IEnumerable<string> arguments) =>
        new(Command[0], [.. Command[1..], .. arguments]) { RedirectStandardInput = true };
}
