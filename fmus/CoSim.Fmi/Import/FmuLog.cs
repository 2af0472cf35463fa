using System.Globalization;
using System.Text.RegularExpressions;
using CoSim.Fmi.Description;
using CoSim.Fmi.Native;

namespace CoSim.Fmi.Import;

/// <summary>
/// Passes an FMU's messages on. Errors are held back to explain the failure that usually follows, and a talkative FMU is cut short.
/// </summary>
internal sealed partial class FmuLog(string name, FmuSettings setup, RunContext run) : IFmuLog, IDisposable
{
    public const int MostShown = 20;
    private const int MostHeld = 5;

    private readonly Lock _gate = new();
    private readonly Queue<string> _errors = [];
    private readonly HashSet<(bool, string)> _shown = [];
    private readonly int[] _shownCounts = [0, 0];
    private StreamWriter? _file;

    public void Write(FmiStatus status, string message)
    {
        message = (setup.File!.Model.Version == 2 && message.Contains('#') ? Reference().Replace(message, NameOf) : message).Trim();
        lock (_gate)
        {
            if (setup.IsLogging && run.ResultFolder is { } folder)
            {
                string stem = string.Concat(name.Select(letter => char.IsLetterOrDigit(letter) || letter is '-' or '.' ? letter : '_'));
                _file ??= new StreamWriter(Path.Combine(folder, stem + ".log")) { AutoFlush = true };
                _file.WriteLine($"{status.ToString().ToLowerInvariant()}: {message}");
            }

            if (status is FmiStatus.Discard or FmiStatus.Error or FmiStatus.Fatal)
                _errors.Enqueue(message);
            else if (status == FmiStatus.Warning || (_file is null && run.IsReported))
                Show(message, status == FmiStatus.Warning);
            if (_errors.Count > MostHeld)
                Show(_errors.Dequeue(), isWarning: true);
        }
    }

    public SimulationException Failure(string cause)
    {
        lock (_gate)
        {
            string words = string.Join(" | ", _errors.Distinct());
            _errors.Clear();
            return new SimulationException(words.Length > 0 ? $"{cause}. The FMU says: {words}" : cause);
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            while (_errors.TryDequeue(out string? error))
                Show(error, isWarning: true);
            _file?.Dispose();
        }
    }

    // FMI 2 writes a variable as #r12#, by its type and value reference.
    [GeneratedRegex("##|#([ribs])([0-9]{1,9})#")]
    private static partial Regex Reference();

    private string NameOf(Match match)
    {
        if (match.Value == "##")
            return "#";
        FmiType type =
            match.Groups[1].Value switch { "r" => FmiType.Float64, "i" => FmiType.Int32, "b" => FmiType.WideBoolean, _ => FmiType.String };
        uint reference = uint.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture);
        return setup.File!.Model.AliasSets[(type, reference)].FirstOrDefault()?.Name ?? match.Value;
    }

    private void Show(string message, bool isWarning)
    {
        ref int count = ref _shownCounts[isWarning ? 1 : 0];
        if (count > MostShown || !_shown.Add((isWarning, message)))
            return;
        if (++count > MostShown)
            message = "further messages are not shown; 'log: true' writes all of them to a file";
        if (isWarning)
            run.Warn(message);
        else
            setup.Options.Inform?.Invoke($"{name}: {message}");
    }
}
