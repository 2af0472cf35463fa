using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using CoSim.Components.Storage;
using CoSim.Reporting;

namespace CoSim.Bench.Fitting;

/// <summary>Writes a fitted cell as the YAML that <c>cell:</c> takes, laid out for people, with the tests that it came from.</summary>
internal sealed class CellFileWriter
{
    private const int LineLength = 110;
    private readonly StringBuilder _text = new();

    public static string Write(FittedCell fit, string name)
    {
        var writer = new CellFileWriter();
        writer.Line($"# For '{(fit.Shape.IsCapacitor ? "ultracapacitor" : "battery")}' components: write 'cell:' and this file's path.");
        writer.Line("format: 1");
        writer.Line($"name: {Quote(name)}");
        writer.WriteCell(fit.Cell, fit.Shape.IsCapacitor);
        writer.WriteSource(fit);
        return writer._text.ToString();
    }

    // A JSON string is a YAML string, whatever a file is called.
    private static string Quote(string text) => $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static string Number(double si, Unit unit, int digits = 4) =>
        (double.Parse(unit.FromSi(si).ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) + 0.0)
            .ToString(CultureInfo.InvariantCulture) + (unit == Unit.One ? "" : $" {unit}");

    private static string Percent(double share) => Number(Math.Round(share, 3), "%");

    private void WriteCell(CellModel cell, bool isCapacitor)
    {
        Unit ohms = cell.SeriesResistance.Y.Max() < 1 ? "mOhm" : "Ohm";
        if (isCapacitor)
        {
            Line($"capacitance: {Number(cell.Capacity / cell.OpenCircuitVoltage.Y[^1], "F", 5)}");
            Line($"rated_voltage: {Number(cell.OpenCircuitVoltage.Y[^1], "V", 5)}");
        }
        else
        {
            Line($"capacity: {Number(cell.Capacity, cell.Capacity < 360 ? "mAh" : "Ah", 5)}");
        }

        if (cell.Limits.MinVoltage > 0)
            Line($"min_voltage: {Number(cell.Limits.MinVoltage, "V")}   # the lowest in the tests");
        if (cell.Limits.MaxVoltage < double.MaxValue)
            Line($"max_voltage: {Number(cell.Limits.MaxVoltage, "V")}   # the highest in the tests");
        Table("", "ocv", isCapacitor ? null : cell.OpenCircuitVoltage, "voltage", "V", 5);
        Table("", "r0", cell.SeriesResistance, "resistance", ohms);
        Table("", "r0_charge", cell.ChargeResistance, "resistance", ohms);
        if (cell.Pairs.Length > 0)
            Line("rc:");
        foreach (RcPair pair in cell.Pairs)
        {
            Table("  - ", "r", pair.Resistance, "resistance", ohms);
            Table("    ", "r_charge", pair.ChargeResistance, "resistance", ohms);
            if (pair.IsConstant)
                Line($"    c: {Number(pair.TimeConstant!.Y[0] / pair.Resistance.Y[0], "F")}   # {Number(pair.TimeConstant.Y[0], "s", 3)}");
            else
                Table("    ", "tau", pair.TimeConstant, "time", "s");
        }

        if (cell.SaturationVoltage is { } saturation)
            Line($"rc_saturation: {Number(saturation, "mV")}");
        if (cell.Hysteresis is { } hysteresis)
        {
            Line("hysteresis:");
            Table("  ", "voltage", hysteresis.Voltage, "voltage", "mV");
            Line($"  soc_span: {Number(hysteresis.SocSpan, "%")}");
        }

        if (cell.Thermal is { } thermal)
            WriteThermal(thermal);
    }

    private void WriteThermal(CellThermal thermal)
    {
        Line("thermal:");
        if (thermal.HeatCapacity is { } capacity)
        {
            Line($"  heat_capacity: {Number(capacity, "J/K")}");
            Line($"  conductance: {Number(thermal.Conductance, "W/K")}   # as it was cooled on the bench");
        }

        if (thermal.ActivationEnergy > 0)
            Line($"  activation_energy: {Number(thermal.ActivationEnergy, "kJ/mol")}");
        Line($"  reference_temperature: {Number(thermal.ReferenceTemperature, "degC")}");
    }

    private void WriteSource(FittedCell fit)
    {
        Line("source:");
        Line($"  made_by: cosim fit {Provenance.Version}");
        Line("  tests:");
        foreach (FittedCell.Test test in fit.Tests)
        {
            Line($"    - file: {Quote(Path.GetFileName(test.Log.Path))}");
            if (new FileInfo(test.Log.Path) is { Exists: true, Length: > 0 })
            {
                using var content = new FileStream(test.Log.Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
                Line($"      sha256: {Convert.ToHexStringLower(SHA256.HashData(content))}");
            }

            Line($"      current: [{Number(test.Log.Current.Min(), "A")}, {Number(test.Log.Current.Max(), "A")}]");
            Line($"      initial_soc: {Percent(test.InitialSoc)}");
            if (test.IsCorrected)
                Line($"      correction: {{ discharge: {Percent(test.DischargeCorrection)}, charge: {Percent(test.ChargeCorrection)} }}");
            Line($"      voltage_rmse: {Number(test.Rmse, "mV", 3)}");
        }

        if (fit.Undetermined.Count > 0)
            Line("  undetermined:");
        foreach (string sentence in fit.Undetermined)
            Line($"    - {Quote(sentence)}");
    }

    private void Table(string indent, string key, Curve? curve, string valueKey, Unit unit, int digits = 4)
    {
        if (curve is null)
            return;
        Line(curve.X.Count == 1 ? $"{indent}{key}: {Number(curve.Y[0], unit, digits)}" : $"{indent}{key}:");
        if (curve.X.Count == 1)
            return;
        string inner = new(' ', indent.Length + 2);
        List($"{inner}soc: [", curve.X.Select(soc => Number(Math.Round(soc, 7), Unit.One, 7)));
        List($"{inner}{valueKey}: [", curve.Y.Select(value => Number(value, unit, digits)));
    }

    private void List(string start, IEnumerable<string> items)
    {
        string line = start;
        foreach (string item in items)
        {
            if (line.Length + item.Length > LineLength)
            {
                Line(line.TrimEnd());
                line = new string(' ', start.Length);
            }

            line += item + ", ";
        }

        Line(line[..^2] + "]");
    }

    private void Line(string line) => _text.Append(line).Append('\n');
}
