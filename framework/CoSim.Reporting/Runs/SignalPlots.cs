using System.Text.Json;
using CoSim.Reporting.Pages;
using CoSim.Reporting.Signals;
using CoSim.Scenarios;

namespace CoSim.Reporting.Runs;

/// <summary>Hands the recorded signals and the scenario's <c>plots</c> to signals.js, which draws them in the open section.</summary>
internal static class SignalPlots
{
    public static void Add(ReportPage page, ScenarioRun run, TraceSink sink)
    {
        Shown[] signals = [.. sink.Traces.Select(kept => new Shown(kept.Signal, kept.Trace.Points(), kept.Trace.IsThinned))];
        if (signals.Length == 0 || signals[0].Points.Count == 0)
            return;

        // Signals that can share an axis must share a unit. The median keeps an idle limit of gigawatts from choosing it.
        Dictionary<string, double> typical = signals.GroupBy(shown => shown.Signal.Unit.Symbol).ToDictionary(
            group => group.Key,
            group => group.Select(shown => shown.Largest).Where(size => size > 0).Order().ToArray() is [_, ..] sizes
                ? sizes[sizes.Length / 2]
                : 0);
        Dictionary<Variable, int> indexes = signals.Index().ToDictionary(pair => pair.Item.Signal, pair => pair.Index);

        page.Paragraph(Explain(signals));
        page.Widget("signals", json =>
        {
            WriteClock(json, run.Simulation);
            json.WriteStartArray("signals");
            foreach (Shown shown in signals)
                WriteSignal(json, shown, run.HasBareNames, typical[shown.Signal.Unit.Symbol]);
            json.WriteEndArray();
            json.WriteStartArray("plots");
            foreach ((string title, IReadOnlyList<Variable> members) in run.Plots)
            {
                json.WriteStartObject();
                json.WriteString("title", title);
                json.WriteNumbers("signals", [.. members.Where(indexes.ContainsKey).Select(member => (double)indexes[member])]);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        });
    }

    private static string Explain(Shown[] signals) =>
        "Drag across a plot to zoom all of them, and double-click to go back."
        + (signals.Any(shown => shown.IsThinned) ? " Long signals are thinned here, keeping every peak; the recording has all steps." : "")
        + (signals.Length >= TraceSink.MostSignals ? $" Only the first {TraceSink.MostSignals} signals are offered." : "");

    private static void WriteClock(Utf8JsonWriter json, Simulation simulation)
    {
        RunSchedule schedule = simulation.Schedule;
        Unit unit = DisplayUnits.For("s", Math.Max(Math.Abs(schedule.Start.Seconds), Math.Abs(simulation.Time.Seconds)));
        json.WriteString("timeTitle", $"Time [{unit}]");
        json.WriteNumber("start", unit.FromSi(schedule.Start.Seconds));
        json.WriteNumber("step", unit.FromSi(schedule.Step.Seconds));
        json.WriteNumber("end", unit.FromSi(simulation.Time.Seconds));
    }

    private static void WriteSignal(Utf8JsonWriter json, Shown shown, bool isBare, double typicalOfUnit)
    {
        Variable signal = shown.Signal;
        Unit unit = isBare ? signal.Unit : DisplayUnits.ForSignal(signal, shown.Largest, typicalOfUnit);
        bool isHeld = signal.Kind != VariableKind.Real || (signal.Unit.Dimension.IsFlow && signal is not Output { IsState: true });
        json.WriteStartObject();
        json.WriteString("owner", signal.Owner.Name);
        json.WriteString("name", signal.Name);
        json.WriteString("label", isBare ? signal.Name : signal.FullName);
        json.WriteString("description", signal.Description);
        json.WriteString("unit", Readable.Symbol(unit));
        json.WriteBoolean("held", isHeld && !shown.IsThinned);
        json.WriteStartArray("skips");
        for (int index = 0; index < shown.Points.Count; index++)
            json.WriteNumberValue(shown.Points[index].Row - (index == 0 ? 0 : shown.Points[index - 1].Row));
        json.WriteEndArray();
        json.WriteNumbers("y", shown.Points.ConvertAll(point => unit.FromSi(signal.Unit.ToSi(point.Value))));
        json.WriteEndObject();
    }

    private sealed record Shown(Variable Signal, List<(long Row, double Value)> Points, bool IsThinned)
    {
        public double Largest { get; } = Points.Count == 0 ? 0 : Points.Max(point => Math.Abs(point.Value));
    }
}
