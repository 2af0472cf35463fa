using CoSim.Bench.Cyclers;
using CoSim.Reporting;
using CoSim.Reporting.Csv;
using CoSim.Reporting.Pages;
using CoSim.Scenarios;
using static System.FormattableString;

namespace CoSim.Bench.Validation;

/// <summary>The results of comparing a cell model with a test, and their files.</summary>
/// <param name="Title">What was compared.</param>
/// <param name="Replay">The comparison.</param>
/// <param name="MostRmse">The largest error that passes, in V; null for no check.</param>
/// <param name="Warnings">Doubts about the file and the start.</param>
internal sealed record ValidationReport(string Title, Replay Replay, double? MostRmse, IReadOnlyList<string> Warnings)
{
    public bool HasFailed => Replay.Error.Rms > MostRmse;

    public IReadOnlyList<Metric> Metrics =>
    [
        new("voltage_rmse", Quantity.FromSi(Replay.Error.Rms, "mV"), "Root mean square of the error over all rows."),
        new("voltage_max_error", Quantity.FromSi(Replay.Error.Max, "mV"), "The largest error of either sign."),
        new("voltage_mean_error", Quantity.FromSi(Replay.Error.Mean, "mV"), "Positive where the model lies above the measurement."),
        new("initial_soc", Quantity.FromSi(Replay.InitialSoc, "%"), "The model's state of charge at the start."),
        new("final_soc", Quantity.FromSi(Replay.Soc[^1], "%"), "The model's state of charge at the end."),
    ];

    /// <summary>Null without a limit.</summary>
    public string? Verdict => MostRmse is { } most
        ? $"{Millivolts(Replay.Error.Rms)} mV RMS is {(HasFailed ? "above" : "within")} the limit of {Quantity.FromSi(most, "mV")}."
        : null;

    public FindingTable Bands => new(
        "Error by state of charge",
        ["State of charge", "Rows", "RMS [mV]", "Largest [mV]", "Mean [mV]"],
        [
            .. Replay.Bands().Select(band => new[]
            {
                BandName(band.From, band.To), Invariant($"{band.Error.Rows}"),
                Millivolts(band.Error.Rms), Millivolts(band.Error.Max), Millivolts(band.Error.Mean),
            }),
        ]);

    /// <returns>The text of summary.json.</returns>
    public string Save(string folder, Provenance provenance, bool withPage)
    {
        SaveSignals(folder);
        if (withPage)
            SavePage(folder, provenance);
        return SummaryJson.Save(folder, HasFailed ? "failed" : "completed", json =>
        {
            json.WriteMetrics("metrics", Metrics);
            if (MostRmse is { } most)
            {
                json.WriteQuantity("max_rmse", Quantity.FromSi(most, "mV"));
                json.WriteBoolean("passed", !HasFailed);
            }

            json.WriteStartArray("soc_bands");
            foreach ((double from, double to, VoltageError error) in Replay.Bands())
            {
                json.WriteStartObject();
                json.WriteNumber("from", from);
                json.WriteNumber("to", to);
                json.WriteNumber("rows", error.Rows);
                json.WriteQuantity("voltage_rmse", Quantity.FromSi(error.Rms, "mV"));
                json.WriteQuantity("voltage_max_error", Quantity.FromSi(error.Max, "mV"));
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteTexts("warnings", Warnings);
            provenance.WriteTo(json);
        });
    }

    private static string Millivolts(double volts) => Invariant($"{Math.Round(1000 * volts, 1) + 0.0:0.0}");

    private static string BandName(double from, double to) => Invariant($"{100 * from:0} to {100 * to:0} %");

    private void SaveSignals(string folder)
    {
        CyclerLog log = Replay.Log;
        (string Title, double[]? Values)[] all =
        [
            ("time [s]", log.Time), ("measured.current [A]", log.Current), ("measured.voltage [V]", log.Voltage),
            ("model.voltage [V]", Replay.Voltage), ("model.error [V]", Replay.Residual), ("model.soc [1]", Replay.Soc),
            ("measured.temperature [K]", log.Temperature), ("model.temperature [K]", Replay.Temperature),
        ];
        (string Title, double[]? Values)[] columns = [.. all.Where(column => column.Values is not null)];
        using var csv = new CsvWriter(ResultFolder.CreateFile(folder, ResultFolder.SignalsCsv));
        csv.Row(columns.Select(column => column.Title));
        for (int row = 0; row < log.Count; row++)
        {
            foreach ((_, double[]? values) in columns)
                csv.Number(values![row]);
            csv.EndRow();
        }
    }

    private void SavePage(string folder, Provenance provenance)
    {
        CyclerLog log = Replay.Log;
        Unit timeUnit = log.Duration > 5 * 3600 ? "h" : log.Duration > 600 ? "min" : "s";
        double[] time = Array.ConvertAll(log.Time, timeUnit.FromSi);
        Series Line(string name, double[] values, Unit unit) => new(name, SeriesStyle.Line, time, Array.ConvertAll(values, unit.FromSi));
        Figure Plot(string title, string axis, params Series[] lines) => new(title, $"Time [{timeUnit}]", axis, lines);

        var page = new ReportPage("Validation", Title, "The measured current was played through the cell model, open loop.");
        if (Verdict is { } verdict)
            page.Verdict(HasFailed ? Tone.Bad : Tone.Good, HasFailed ? "Failed" : "Passed", verdict);
        page.Headline(Metrics);
        page.Warnings(Warnings);
        page.Section("Voltage");
        page.Add(Plot("Measured and modelled", "Voltage [V]", Line("measured", log.Voltage, "V"), Line("model", Replay.Voltage, "V")));
        page.Add(Plot("Error", "Model less measured [mV]", Line("error", Replay.Residual, "mV")));
        page.Add(Bands);
        page.Section("The test");
        page.Add(Plot("Current", "Discharge current [A]", Line("measured", log.Current, "A")));
        if (log.Temperature is { } measured && Replay.Temperature is { } modelled)
            page.Add(Plot("Temperature", "Temperature [°C]", Line("measured", measured, "degC"), Line("model", modelled, "degC")));
        page.Add(
            new FindingTable("How the file was read", ["What", "From"], [.. log.Notes.Select(note => new[] { note.Label, note.Text })]));
        provenance.AddTo(page);
        page.Save(folder);
    }
}
