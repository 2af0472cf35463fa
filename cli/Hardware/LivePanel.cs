using System.Globalization;
using CoSim.Hil.Benches;
using CoSim.Hil.RealTime;
using Spectre.Console;

namespace CoSim.Cli.Hardware;

/// <summary>
/// Shows a paced run on standard error: a panel on a terminal, else a line now and then. It draws on its own thread, so a slow
/// terminal delays no step.
/// </summary>
internal sealed class LivePanel(Simulation simulation, Pacer pacer) : IRunObserver
{
    private static readonly TimeSpan s_refresh = TimeSpan.FromSeconds(0.25);
    private static readonly TimeSpan s_linePeriod = TimeSpan.FromSeconds(10);
    private static readonly string[] s_columns = ["device", "state", "voltage", "current", "SOC"];

    private readonly TaskCompletionSource _ended = new();
    private Thread? _thread;

    public void Started(SimTime time)
    {
        if (simulation.StoppedBy is not null)
            return;
        _thread = new Thread(Show) { IsBackground = true, Name = "panel" };
        _thread.Start();
    }

    public void Stepped(in StepInterval step)
    {
    }

    public void Ended(RunStatus status)
    {
        _ended.TrySetResult();
        _thread?.Join(TimeSpan.FromSeconds(1));
    }

    internal Spectre.Console.Rendering.IRenderable Draw()
    {
        Table table = new Table().Border(TableBorder.Rounded).AddColumns(s_columns);
        foreach (string[] row in Rows())
            table.AddRow(row.Select((cell, column) => new Text(cell, column == 1 ? new Style(decoration: Decoration.Bold) : Style.Plain)));
        return table.Rows.Count > 0 ? new Rows(table, new Text(Progress())) : new Text(Progress());
    }

    private static string Format(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    private void Show()
    {
        try
        {
            IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
            if (Console.IsErrorRedirected || !console.Profile.Capabilities.Ansi)
            {
                while (!_ended.Task.Wait(s_linePeriod))
                    Terminal.Note(string.Join("; ", Rows().Select(row => string.Join(' ', row).TrimEnd()).Prepend(Progress())));
                return;
            }

            console.Live(Draw()).Start(live =>
            {
                for (bool isLast = false; !isLast; live.UpdateTarget(Draw()))
                    isLast = _ended.Task.Wait(s_refresh);
            });
        }
        catch (Exception exception) when (exception is IOException or InvalidOperationException or ArgumentException)
        {
            // An exception on this thread would end the process with the output on. The run needs no panel.
        }
    }

    private string Progress() =>
        Format($"t = {simulation.Time.Seconds:0.0} of {simulation.Schedule.Stop.Seconds:0.#} s, ")
        + Format($"lateness p99 {pacer.Lateness.Percentile(0.99) * 1000:0.00} ms, ")
        + Format($"max {pacer.Lateness.Max * 1000:0.00} ms, {pacer.Overruns} overruns");

    private IEnumerable<string[]> Rows() =>
        from device in simulation.Components.OfType<BenchComponent>()
        let tally = device.Tally
        where tally is not null
        select new[]
        {
            Hil.Links.Message.Printable(device.Name),
            device.State.ToString().ToUpperInvariant() + (device.IsHardware ? "" : " (stand-in)"),
            Format($"{device.LastReading.Voltage:0.000} V"),
            Format($"{device.LastReading.Current + 0.0:0.000} A"),
            device.SocAt(tally) is { } soc ? Format($"{soc * 100:0.00} %") : "",
        };
}
