using System.Text.Json.Nodes;
using CoSim.Components;
using CoSim.Optimization;
using CoSim.Optimization.Evaluation;
using CoSim.Reporting.Signals;
using CoSim.Scenarios;
using Microsoft.VisualBasic.FileIO;

namespace CoSim.Reporting.Tests;

/// <summary>Runs scenarios and studies into a scratch folder as the tool does, and reads the files back.</summary>
internal sealed class Results : IDisposable
{
    public TempFolder Folder { get; } = new();

    public ComponentCatalogue Catalogue { get; } = BuiltInComponents.CreateCatalogue();

    public JsonNode Summary => JsonNode.Parse(File.ReadAllText(Folder.PathOf("summary.json")))!;

    public string ReportPath => Folder.PathOf("report.html");

    /// <summary>A CSV file as a parser that is not ours reads it.</summary>
    public static List<string[]> ReadCsv(Stream stream)
    {
        using var parser = new TextFieldParser(stream) { Delimiters = [","], TrimWhiteSpace = false };
        List<string[]> rows = [];
        while (parser.ReadFields() is { } fields)
            rows.Add(fields);
        return rows;
    }

    public List<string[]> ReadCsv(string name) =>
        ReadCsv(new FileStream(Folder.PathOf(name), FileMode.Open, FileAccess.Read, FileShare.ReadWrite));

    public ScenarioRun Build(string yaml) => Scenario.Load(Folder.Write("scenario.yaml", yaml), Catalogue).Build();

    public void Record(ScenarioRun run, bool withReport = false, SignalFormat format = SignalFormat.Csv, Findings? findings = null)
    {
        var recorder = new RunRecorder(run, Folder.Root, withReport, format);
        Exception? failure = null;
        try
        {
            run.Run();
        }
        catch (SimulationException exception)
        {
            failure = exception;
        }

        recorder.Finish(failure, findings ?? new Findings());
    }

    public void RecordStudy(string yaml, bool withReport = false)
    {
        var plan = new StudyPlan(Study.Load(Folder.Write("study.yaml", yaml), Catalogue));
        using var recorder = new StudyRecorder(plan, Folder.Root, withReport);
        recorder.Finish(new StudyRunner(plan, new LocalEvaluator(1)) { Tried = recorder.Add }.Run(default), default);
    }

    public void Dispose() => Folder.Dispose();
}
