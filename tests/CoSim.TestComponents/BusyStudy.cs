namespace CoSim.TestComponents;

/// <summary>The files of a study over <see cref="Busy"/>, with the parameters <c>wait</c>, <c>work</c> and <c>crash_at</c>.</summary>
public static class BusyStudy
{
    /// <returns>The path of the study.</returns>
    public static string Write(string folder, int designs)
    {
        File.WriteAllText(Path.Combine(folder, "offset.csv"), "time [s],value [1]\n0,1\n1,3\n");
        File.WriteAllText(Path.Combine(folder, "scenario.yaml"), $$"""
            assemblies: ['{{Library.Path}}']
            parameters: { x: 0, wait: 0 s, work: 0, crash_at: -1 }
            time: { step: 1 s, stop: 1 s }
            components:
              model: { type: busy, x: =x, wait: =wait, work: =work, crashes: =x == crash_at }
              offset: { type: table, file: offset.csv }
            metrics:
              y: final(model.y + offset.value)
            """);
        string study = Path.Combine(folder, "study.yaml");
        File.WriteAllText(study, FormattableString.Invariant($$"""
            scenario: scenario.yaml
            variables: { x: { from: 1, to: {{designs}}, step: 1 } }
            minimize: [y]
            algorithm: exhaustive
            """));
        return study;
    }
}
