using System.Text.Json;
using CoSim.Reporting.Signals;

namespace CoSim.Reporting.Pages;

/// <summary>How a series stands out, beyond its style. Components' series are all plain.</summary>
internal enum Emphasis
{
    Plain,

    /// <summary>Many markers, whose labels show only when they are pointed at.</summary>
    Cloud,

    /// <summary>A cloud in the background, as infeasible designs are.</summary>
    Muted,

    /// <summary>The answer: a star.</summary>
    Starred,
}

/// <summary>Writes figures as the data that figures.js draws.</summary>
internal static class FigureJson
{
    private const int MostStretches = 8192;

    public static void Write(Utf8JsonWriter json, Figure figure, Func<Series, Emphasis>? emphasis)
    {
        json.WriteString("xTitle", figure.XTitle);
        json.WriteString("yTitle", figure.YTitle);
        json.WriteBoolean("equalScales", figure.HasEqualScales);
        json.WriteStartArray("series");
        foreach (Series series in figure.Series.Where(series => series.Y.Count > 0))
        {
            json.WriteStartObject();
            json.WriteString("emphasis", (emphasis?.Invoke(series) ?? Emphasis.Plain).ToString());
            WriteSeries(json, Thinned(series));
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    /// <summary>Writes values to 1e-5 of their range, which no plot can tell from the truth. A gap is null.</summary>
    public static void WriteNumbers(this Utf8JsonWriter json, string? name, IReadOnlyList<double> values)
    {
        (double low, double high) = (double.MaxValue, double.MinValue);
        foreach (double value in values)
            (low, high) = double.IsFinite(value) ? (Math.Min(low, value), Math.Max(high, value)) : (low, high);
        double range = high - low;

        if (name is not null)
            json.WritePropertyName(name);
        json.WriteStartArray();
        Span<byte> text = stackalloc byte[Csv.NumberText.Room];
        foreach (double value in values)
        {
            if (double.IsFinite(value))
                json.WriteRawValue(text[..Csv.NumberText.Write(Round(value, range), text)], skipInputValidation: true);
            else
                json.WriteNullValue();
        }

        json.WriteEndArray();
    }

    // A value far below the range still keeps four digits of its own, for those who zoom in.
    private static double Round(double value, double range)
    {
        double decimals = Math.Ceiling(-Math.Log10(Math.Min(range * 1e-5, Math.Abs(value) * 1e-3)));
        return decimals <= 15 ? Math.Round(value, (int)Math.Max(decimals, 0)) : value;
    }

    private static void WriteSeries(Utf8JsonWriter json, Series series)
    {
        json.WriteString("name", series.Name);
        json.WriteString("style", series.Style.ToString());
        json.WriteNumbers("x", series.X);
        json.WriteNumbers("y", series.Y);
        if (series.Labels is not null)
            json.WriteTexts("labels", series.Labels);
        json.WriteStartArray("cells");
        foreach (IReadOnlyList<double> row in series.Cells ?? [])
            json.WriteNumbers(null, row);
        json.WriteEndArray();
    }

    private static Series Thinned(Series series)
    {
        if (series.Y.Count <= 2 * MostStretches || series.Style is not (SeriesStyle.Line or SeriesStyle.Dashed or SeriesStyle.Steps))
            return series;

        // As the highest value, a gap survives the thinning.
        var trace = new PeakTrace(MostStretches);
        trace.Add([.. series.Y.Select((y, index) => double.IsNaN(y + series.X[index]) ? double.PositiveInfinity : y)]);
        HashSet<int> kept = [.. trace.Points().Select(point => (int)point.Row)];

        // A level run in Y may still turn in X, as a route does.
        trace = new PeakTrace(MostStretches / 4);
        trace.Add([.. series.X]);
        int[] rows = [.. kept.Union(trace.Points().Select(point => (int)point.Row)).Order()];
        return series with { X = [.. rows.Select(row => series.X[row])], Y = [.. rows.Select(row => series.Y[row])], Labels = null };
    }
}
