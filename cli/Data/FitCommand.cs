using System.CommandLine;
using System.Text.Json.Nodes;
using CoSim.Bench.Cyclers;
using CoSim.Bench.Fitting;
using CoSim.Components.Storage;

namespace CoSim.Cli.Data;

internal static class FitCommand
{
    private static readonly Argument<string[]> s_files =
        new("FILE") { Description = "Pulse tests, slow runs or drive cycles of one cell.", Arity = ArgumentArity.OneOrMore };

    private static readonly Option<string> s_out =
        new("--out") { Description = "The cell file to write.", HelpName = "FILE", DefaultValueFactory = _ => "cell.yaml" };

    private static readonly Option<string> s_model =
        new Option<string>("--model") { Description = "Default: told by the voltage." }.AcceptOnlyFromAmong("battery", "ultracapacitor");

    private static readonly Option<int?> s_pairs =
        new("--pairs") { Description = "The number of RC pairs, 0 to 4. Default: as many as the tests show.", HelpName = "N" };

    private static readonly Option<bool> s_plain = new("--plain") { Description = "Fits only the open-circuit voltage, r0 and RC pairs." };

    private static readonly Option<string?> s_capacity =
        new("--capacity") { Description = "The cell's capacity, when the tests do not go from full to empty.", HelpName = "3Ah" };

    private static readonly Option<string?> s_initialSoc =
        new("--initial-soc") { Description = "Where the first file starts. Default: the fullest state tested is 100 %.", HelpName = "60%" };

    public static Command Create()
    {
        var command = new Command("fit", "Fits a cell model to bench data.")
        {
            s_files, s_out, s_model, s_pairs, s_plain, s_capacity, s_initialSoc, CommonOptions.Force, CommonOptions.Json,
        };
        TableHintOptions.AddTo(command);
        command.SetAction(Execute);
        return command;
    }

    private static int Execute(ParseResult parsed)
    {
        FitOptions options = ReadOptions(parsed);
        var files = new InputFiles();
        string[] paths = [.. parsed.GetValue(s_files)!.Select(file => files.Locate(file, default)).Distinct()];
        string target = parsed.GetValue(s_out)!;
        CheckTarget(target, paths, parsed.GetValue(CommonOptions.Force));

        using var interruption = new Interruption();
        CyclerLog[] logs = [.. paths.Select(path => TableHintOptions.ReadLog(parsed, path))];
        string[] warnings = [.. logs.SelectMany(log => log.Warnings).Select(warning => warning.ToString())];
        Array.ForEach(warnings, Terminal.Warn);
        FittedCell fit = CellFitter.Fit(logs, options, interruption.Token);
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(target))!);
        File.WriteAllText(target, CellFileWriter.Write(fit, Path.GetFileNameWithoutExtension(target)));
        if (parsed.GetValue(CommonOptions.Json))
            Console.Out.WriteLine(ToJson(fit, target, warnings));
        else
            Print(fit, target);
        return ExitCode.Done;
    }

    private static FitOptions ReadOptions(ParseResult parsed) => new()
    {
        IsCapacitor = parsed.GetValue(s_model) is { } model ? model == "ultracapacitor" : null,
        Pairs = parsed.GetValue(s_pairs) is null or (>= 0 and <= FitOptions.MostPairs)
            ? parsed.GetValue(s_pairs)
            : throw new InputException(new SourceLocation(null) { Option = s_pairs.Name }, $"choose from 0 to {FitOptions.MostPairs}"),
        IsPlain = parsed.GetValue(s_plain),
        Capacity = QuantityOption.Read(parsed, s_capacity, "Ah", Bounds.Positive),
        InitialSoc = QuantityOption.Read(parsed, s_initialSoc, "%", Bounds.Fraction),
    };

    private static void CheckTarget(string target, string[] tests, bool mayReplace)
    {
        string? objection = target.Length == 0 || Directory.Exists(target) ? "name the cell file to write, such as cell.yaml"
            : tests.Contains(Path.GetFullPath(target)) ? "this is one of the tests; name another file to write"
            : File.Exists(target) && !mayReplace ? "this file exists; name another, or add --force to replace it"
            : null;
        if (objection is not null)
            throw new InputException(new SourceLocation(null) { Option = $"--out {target}" }, objection);
    }

    // Where the cell is half full.
    private static IEnumerable<(string Name, Quantity Value)> Parameters(FittedCell fit)
    {
        CellModel cell = fit.Cell;
        Unit ohms = cell.SeriesResistance.Y.Max() < 1 ? "mOhm" : "Ohm";
        (string Name, double? Value, Unit Unit)[] all =
        [
            fit.Shape.IsCapacitor ? ("capacitance", cell.Capacity / cell.OpenCircuitVoltage.Y[^1], "F") : ("capacity", cell.Capacity, "Ah"),
            ("r0", cell.SeriesResistance.At(0.5), ohms),
            ("r0_charge", cell.ChargeResistance?.At(0.5), ohms),
            .. cell.Pairs.SelectMany((pair, index) => new (string, double?, Unit)[]
            {
                ($"rc[{index}].r", pair.Resistance.At(0.5), ohms),
                ($"rc[{index}].tau", pair.TimeConstant!.At(0.5), "s"),
            }),
            ("rc_saturation", cell.SaturationVoltage, "mV"),
            ("hysteresis.voltage", cell.Hysteresis?.Voltage.At(0.5), "mV"),
            ("thermal.heat_capacity", cell.Thermal?.HeatCapacity, "J/K"),
            ("thermal.conductance", cell.Thermal?.HeatCapacity is null ? null : cell.Thermal.Conductance, "W/K"),
            ("thermal.activation_energy", fit.Shape.FollowsTemperature ? cell.Thermal!.ActivationEnergy : null, "kJ/mol"),
        ];
        return all.Where(entry => entry.Value is not null).Select(entry => (entry.Name, Quantity.FromSi(entry.Value!.Value, entry.Unit)));
    }

    private static JsonObject ToJson(FittedCell fit, string target, string[] warnings)
    {
        static JsonNode Value(Quantity quantity) => new JsonObject { ["value"] = quantity.Value, ["unit"] = quantity.Unit.Symbol };
        static JsonArray Texts(IEnumerable<string> texts) => [.. texts.Select(text => JsonValue.Create(text))];
        return new JsonObject
        {
            ["format"] = 1,
            ["status"] = "completed",
            ["cell"] = target,
            ["type"] = fit.Shape.IsCapacitor ? "ultracapacitor" : "battery",
            ["metrics"] = new JsonObject(Parameters(fit).Select(entry => KeyValuePair.Create(entry.Name, (JsonNode?)Value(entry.Value)))),
            ["tests"] = new JsonArray([.. fit.Tests.Select(test => new JsonObject
            {
                ["file"] = SourceLocation.Shorten(test.Log.Path),
                ["initial_soc"] = test.InitialSoc,
                ["discharge_correction"] = test.DischargeCorrection,
                ["charge_correction"] = test.ChargeCorrection,
                ["voltage_rmse"] = Value(Quantity.FromSi(test.Rmse, "mV")),
            })]),
            ["undetermined"] = Texts(fit.Undetermined),
            ["warnings"] = Texts(warnings),
        };
    }

    private static void Print(FittedCell fit, string target)
    {
        static string Signed(double share) => $"{Math.Round(share, 3) + 0.0:+0.0 %;-0.0 %}";
        Terminal.Line($"Fitted {(fit.Shape.IsCapacitor ? "an ultracapacitor" : "a battery")} cell"
            + (fit.Shape.ResistancesVary ? "; at a state of charge of 50 %:" : ":"));
        Terminal.Table(Parameters(fit).Select(entry => Terminal.Row(entry.Name, entry.Value)), 1);
        Terminal.Line("Error on the tests that it was fitted to:");
        Terminal.Table(
            fit.Tests.Select(test => new[]
            {
                SourceLocation.Shorten(test.Log.Path),
                $"{1000 * test.Rmse:0.0} mV RMS",
                $"from {Math.Round(100 * test.InitialSoc, 1) + 0.0:0.0} %" + (test.IsCorrected
                    ? $"; current corrected by {Signed(test.DischargeCorrection)} in discharge, {Signed(test.ChargeCorrection)} in charge"
                    : ""),
            }),
            1);
        if (fit.Undetermined.Count > 0)
            Terminal.Line("Not determined by these tests:");
        Terminal.Table(fit.Undetermined.Select(sentence => new[] { sentence }));
        Terminal.Line($"Wrote {target}. Check it on another test: cosim validate {target} FILE");
    }
}
