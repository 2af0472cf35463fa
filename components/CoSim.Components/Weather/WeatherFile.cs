using CoSim.Scenarios.Tables;

namespace CoSim.Components.Weather;

/// <summary>Makes a <see cref="WeatherYear"/> of a file: it fills gaps, finds the sun, and moves the rows to the site's time.</summary>
internal sealed class WeatherFile
{
    private const double MostMissing = 0.1;
    private readonly Table _table;
    private readonly WeatherLayout _layout;
    private readonly YearSlots _slots;
    private readonly List<string> _warnings = [];

    private WeatherFile(Table table, WeatherLayout layout)
    {
        (_table, _layout) = (table, layout);
        _slots = new YearSlots(table, layout.Stamps, stampsEnd: layout.SampleOffset is null);
    }

    /// <param name="path">The file.</param>
    /// <param name="timeZone">The seconds by which the site is ahead of UTC, in place of what the file says.</param>
    /// <exception cref="InputException">It is in no known format, or does not hold one year.</exception>
    public static WeatherYear Read(string path, double? timeZone = null) =>
        TryRead(Table.Read(path, WeatherFormats.Options), timeZone) ?? throw new InputException(
            new SourceLocation(path),
            "this is no TMY3, EPW, NSRDB or PVGIS typical-year file; use it as downloaded, with the lines that give the site");

    /// <summary>Null when the table is in no known format.</summary>
    public static WeatherYear? TryRead(Table table, double? timeZone = null) =>
        new WeatherFormats(table).Recognise() is { } layout ? new WeatherFile(table, layout).MakeYear(timeZone) : null;

    private WeatherYear MakeYear(double? timeZone)
    {
        Place place = _layout.Place with { TimeZone = timeZone ?? _layout.Place.TimeZone };
        if (_layout.IsZoneGuessed && timeZone is null)
            Warn($"times are in UTC, and the site is taken to be at UTC{place.TimeZone / 3600:+0;-0}; set time_zone if it is not");
        if (_slots.HasLeapDay)
            Warn($"29 February is left out, because simulated years have 365 days");

        double[] global = Irradiance(_layout.Global, "global irradiance") ?? throw _table.Error(0, "the global irradiance is missing");
        double[]? direct = Irradiance(_layout.Direct, "direct irradiance"), diffuse = Irradiance(_layout.Diffuse, "diffuse irradiance");
        double[]? temperature = Values(_layout.Temperature, "air temperature", "degC", -90, 70, mark: 99);
        double[]? wind = Values(_layout.Wind, "wind speed", "m/s", 0, 90, mark: 99);
        if (direct is null || diffuse is null)
            Warn($"direct and diffuse irradiance are not both there, and are estimated from the global");
        if (temperature is null)
            Warn($"there is no air temperature; 20 degC is assumed");
        if (wind is null)
            Warn($"there is no wind speed; calm is assumed");

        var records = new WeatherRecord[global.Length];
        for (int slot = 0; slot < records.Length; slot++)
        {
            (Direction Position, double Lit) sun = SunIn(slot, place);
            (double beam, double sky) = direct is null || diffuse is null
                ? Sun.Split(global[slot], sun, slot / _slots.PerDay)
                : (direct[slot], diffuse[slot]);
            records[slot] = new WeatherRecord(global[slot], beam, sky, (temperature?[slot] ?? 20) + 273.15, wind?[slot] ?? 0, sun.Position);
        }

        double dark = records.Where(record => record.Sun.Up < -0.02).Sum(record => record.Global) / global.Sum();
        if (dark > 0.003)
            Warn($"{100 * dark:0.#} % of the irradiation comes while the sun is down; check the site's longitude and time zone");

        // A sample stands for the interval around it.
        double start = _slots.Phase + (_layout.SampleOffset - (_slots.Interval / 2) ?? 0) + place.TimeZone - _layout.StampZone;
        string[] warnings = [.. _table.Warnings.Select(warning => warning.ToString()), .. _warnings];
        return new WeatherYear(_layout.Format, place, records, start) { WindHeight = _layout.WindHeight, Warnings = warnings };
    }

    private (Direction Position, double Lit) SunIn(int slot, Place place)
    {
        double from = Sun.MomentOf(_slots.StartOf(slot)) - _layout.StampZone;
        return _layout.SampleOffset is { } offset ? (Sun.At(place, from + offset), 1) : Sun.During(place, from, from + _slots.Interval);
    }

    private double[]? Irradiance(TableColumn? column, string name) =>
        Values(column, name, "W/m2", -50, 1600, mark: 9999)?.Select(value => Math.Max(value, 0) + 0.0).ToArray();

    /// <summary>One value per slot, or null when the file has none. Values from the mark up and from -99 down are missing.</summary>
    private double[]? Values(TableColumn? column, string name, Unit unit, double least, double most, double mark)
    {
        if (column is null)
            return null;
        double[] written = column.Numbers(allowBlank: true), values = new double[_slots.Count];
        Unit? stated = column.Unit?.Dimension == unit.Dimension ? column.Unit : null;
        for (int slot = 0; slot < values.Length; slot++)
        {
            int row = _slots.RowOf(slot);
            double value = row < 0 || written[row] <= -99 ? double.NaN : written[row];
            value = stated is null || stated.Symbol == unit.Symbol ? value : unit.FromSi(stated.ToSi(value));
            values[slot] = value >= mark ? double.NaN : value;
            if (values[slot] < least || values[slot] > most)
                throw column.Unreadable(row, FormattableString.Invariant($"a plausible {name}, from {least} to {most} {unit}"));
        }

        int missing = values.Count(double.IsNaN), first = Array.FindIndex(values, double.IsNaN);
        if (missing == 0 || missing == values.Length)
            return missing == 0 ? values : null;
        if (missing > MostMissing * values.Length || !_slots.FillGaps(values))
        {
            throw new InputException(new SourceLocation(_table.Name), FormattableString.Invariant(
                $"the {name} is missing in {missing} of {values.Length} intervals, from {_slots.Describe(first)} on; a year is needed"));
        }

        Warn($"the {name} is missing in {missing} intervals, first on {_slots.Describe(first)}, and is filled in from its neighbours");
        return values;
    }

    private void Warn(FormattableString message) => _warnings.Add(FormattableString.Invariant(message));
}
