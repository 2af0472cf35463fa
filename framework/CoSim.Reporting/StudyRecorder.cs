using CoSim.Optimization;
using CoSim.Optimization.Results;
using CoSim.Reporting.Pages;
using CoSim.Reporting.Studies;

namespace CoSim.Reporting;

/// <summary>Writes the result files of a study, replacing those of the interrupted run that it resumes.</summary>
internal sealed class StudyRecorder : IDisposable
{
    private readonly StudyPlan _plan;
    private readonly string _folder;
    private readonly bool _withReport;
    private readonly Provenance _provenance;
    private readonly DesignsCsv _designs;
    private readonly RejectionTally _rejections = new();

    public StudyRecorder(StudyPlan plan, string folder, bool withReport)
    {
        (_plan, _folder, _withReport) = (plan, folder, withReport);
        var parameters = plan.Searches[0].ParametersWith([]);
        _provenance = new Provenance(plan.Study.Files)
        {
            Parameters = parameters.Names.Where(name => plan.Searches[0].Repeated.All(repeated => repeated.Name != name))
                .Select(name => (name, parameters.Get(name))),
            Assignments = plan.Study.Assignments,
            Seed = plan.Searches[0].Seed,
        };
        foreach (string name in (string[])[ResultFolder.Designs, ResultFolder.Summary, ResultFolder.Report])
            File.Delete(Path.Combine(folder, name));
        _designs = new DesignsCsv(ResultFolder.CreateFile(folder, ResultFolder.Designs), plan.Searches);
    }

    /// <summary>Takes every design that was tried, in a fixed order.</summary>
    public void Add(DesignResult design)
    {
        _designs.Add(design);
        _rejections.Add(design);
    }

    /// <param name="result">What the study found.</param>
    /// <param name="cancellation">Interrupts the run of the best design that the report shows.</param>
    public StudySummary Finish(StudyResult result, CancellationToken cancellation)
    {
        _designs.Flush();
        string status = result.IsInterrupted ? "interrupted" : result.Optima.Count == 0 ? "infeasible" : "completed";
        string json = SummaryJson.Save(_folder, status, json =>
        {
            StudyJson.Write(json, result);
            _provenance.WriteTo(json);
        });
        string? command = result.Best is null ? null : DesignCommand.Text(result.Best);
        return new StudySummary(json, command, _withReport ? WriteReport(result, cancellation) : null);
    }

    public void Dispose() => _designs.Dispose();

    private string WriteReport(StudyResult result, CancellationToken cancellation)
    {
        var page = new ReportPage("Study", _plan.Name, _plan.Description);
        StudyAnswer.Add(page, result);
        new StudyReport(page, result, _rejections).AddDetails(cancellation);
        _provenance.AddTo(page);
        return page.Save(_folder);
    }
}

/// <summary>What was written for a study. <c>Command</c> runs the best design; <c>ReportPath</c> is null without a report.</summary>
internal sealed record StudySummary(string Json, string? Command, string? ReportPath);
