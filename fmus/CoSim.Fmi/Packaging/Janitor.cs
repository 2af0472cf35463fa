using System.ComponentModel;
using System.Diagnostics;

namespace CoSim.Fmi.Packaging;

/// <summary>
/// A shell that waits on a pipe from this process. When the pipe closes without a word, the process has crashed or been killed and
/// could run no code of its own, so the shell removes the folder and says what to try.
/// </summary>
internal sealed class Janitor(Process shell)
{
    private const string Script = """
        trap '' HUP INT QUIT TERM
        read -r word && exit
        rm -rf -- "$1"
        echo "error: the run ended abruptly. If an FMU crashed, --isolate names it and keeps the results so far." >&2
        """;

    /// <returns>Null where there is no shell.</returns>
    public static Janitor? Watch(string folder)
    {
        try
        {
            var start = new ProcessStartInfo("/bin/sh", ["-c", Script, "cosim-janitor", folder]) { RedirectStandardInput = true };
            return OperatingSystem.IsWindows() ? null : new Janitor(Process.Start(start)!);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    /// <exception cref="IOException">The shell has gone already.</exception>
    public void Dismiss()
    {
        shell.StandardInput.WriteLine();
        shell.WaitForExit(TimeSpan.FromSeconds(1));
    }
}
