using System.Globalization;

namespace CoSim.Reporting;

/// <summary>Streams variables to <c>signals.csv</c>, with numbers that read back to the same bits.</summary>
internal sealed class SignalCsvWriter(string path, IReadOnlyList<Variable> variables, bool bareNames) : IRunObserver, IDisposable
{
    private readonly StreamWriter _writer = new(path) { NewLine = "\n" };

    public void Started(SimTime time)
    {
        _writer.WriteLine(string.Join(',', variables.Select(v => bareNames ? v.Name : $"{v.FullName} [{v.Unit}]").Prepend("time [s]")));
        WriteRow(time);
    }

    public void Stepped(in StepInterval step) => WriteRow(step.End);

    public void Ended(RunStatus status) => Dispose();

    public void Dispose() => _writer.Dispose();

    private void WriteRow(SimTime time) => _writer.WriteLine(string.Join(
        ',', variables.Select(v => v.Text ?? v.Value.ToString(CultureInfo.InvariantCulture)).Prepend(time.Seconds.ToString(CultureInfo.InvariantCulture))));
}
