using System.CommandLine;
using CoSim.Cli.Cluster;
using CoSim.Optimization;
using CoSim.Optimization.Evaluation;
using CoSim.Reporting;
using CoSim.Scenarios.Files;

namespace CoSim.Cli.Studies;

internal static class OptimizeCommand
{
    private static readonly Argument<string> s_file = new("STUDY") { Description = "A study file." };
    private static readonly Option<string?> s_algorithm =
        new("--algorithm") { Description = "exhaustive, pso, pso-selection or nsga2.", HelpName = "NAME" };
    private static readonly Option<string?> s_seed = new("--seed") { Description = "The seed of the search.", HelpName = "N" };
    private static readonly Option<bool> s_resume =
        new("--resume") { Description = "Continues the study in --out, or its latest run under results/." };

    public static Command Create()
    {
        var command = new Command("optimize", "Runs a study: searches for the best design.")
        {
            s_file, CommonOptions.Set, CommonOptions.Swap, s_algorithm, s_seed, CommonOptions.Jobs, s_resume, CommonOptions.Isolate,
            ClusterOptions.Workers, ClusterOptions.Certificates, CommonOptions.Out, CommonOptions.Force, CommonOptions.Json,
            CommonOptions.NoReport,
        };
        command.SetAction(Execute);
        return command;
    }

    private static int Execute(ParseResult parsed)
    {
        int jobs = CommonOptions.JobCount(parsed);
        using var interruption = new Interruption();
        var request =
            new RunRequest(parsed.GetRequiredValue(s_file), Assignments(parsed)) { Isolate = parsed.GetValue(CommonOptions.Isolate) };
        var plan = new StudyPlan(Study.Load(request.File, Toolbox.CreateCatalogue(request)).With(request.Assignments));
        foreach (InputProblem warning in plan.Warnings)
            Terminal.Warn(warning.ToString());

        IEvaluator? cluster = parsed.GetValue(ClusterOptions.Workers) is null
            ? null
            : ClusterOptions.Connect(parsed, plan, interruption.Token);
        using var connection = cluster as IDisposable;
        bool resumes = parsed.GetValue(s_resume);
        string folder = resumes ? FolderToResume(parsed, request.File) : CommonOptions.CreateResultFolder(parsed, request.File);
        string journalPath = Path.Combine(folder, Journal.FileName);
        var header = new JournalHeader(plan.Study);
        using Journal journal = resumes ? Journal.Resume(journalPath, header) : Journal.Create(journalPath, header);
        string hint =
            $"Finished evaluations are saved; to go on, repeat the command with --resume --out \"{SourceLocation.Shorten(folder)}\"";
        try
        {
            using var recorder = new StudyRecorder(plan, folder, !parsed.GetValue(CommonOptions.NoReport));
            var runner = new StudyRunner(plan, cluster ?? new LocalEvaluator(jobs)) { Journal = journal, Tried = recorder.Add };
            StudyResult result;
            using (new StudyProgress(runner, plan.Budget))
                result = runner.Run(interruption.Token);
            if (resumes)
                Terminal.Note($"{journal.Recalled} evaluations came from the journal, and {runner.Simulated} were simulated.");

            StudySummary summary = recorder.Finish(result, interruption.Token);
            if (parsed.GetValue(CommonOptions.Json))
                Console.Out.WriteLine(summary.Json);
            else
                StudyPrinter.Print(result, summary, folder);
            return Conclude(result, hint);
        }
        catch (IOException exception)
        {
            throw new IOException($"{exception.Message}\n{hint}", exception);
        }
    }

    private static int Conclude(StudyResult result, string resumeHint)
    {
        if (result.IsInterrupted)
        {
            Terminal.Note($"Interrupted. {resumeHint}");
            return ExitCode.Interrupted;
        }

        if (result.Optima.Count > 0)
            return ExitCode.Done;
        DesignResult closest = result.Closest!;
        Terminal.Error(closest.HasFailed
            ? $"every design failed; the first ({closest.Label}) because: {closest.Reason}"
            : $"no design is feasible. The closest is {closest.Label}: {closest.Reason}");
        return ExitCode.Failed;
    }

    private static List<Assignment> Assignments(ParseResult parsed)
    {
        List<Assignment> assignments = CommonOptions.Assignments(parsed);
        if (parsed.GetValue(s_algorithm) is { } algorithm)
            assignments.Add(Assignment.Of("algorithm.name", algorithm, "--algorithm"));
        if (parsed.GetValue(s_seed) is { } seed)
            assignments.Add(Assignment.Of("algorithm.seed", seed, "--seed"));
        return assignments;
    }

    private static string FolderToResume(ParseResult parsed, string studyPath)
    {
        IEnumerable<string> candidates = parsed.GetValue(CommonOptions.Out) is { } named ? [named]
            : Directory.Exists("results") ? Directory.EnumerateDirectories("results", CommonOptions.ResultStem(studyPath) + "-*")
            : [];
        return candidates.Where(folder => File.Exists(Path.Combine(folder, Journal.FileName)))
            .MaxBy(folder => File.GetLastWriteTimeUtc(Path.Combine(folder, Journal.FileName))) is { } latest
            ? Path.GetFullPath(latest)
            : throw new InputException(new SourceLocation(null) { Option = "--resume" },
                $"found no {Journal.FileName}; name the study's result folder with --out");
    }
}
