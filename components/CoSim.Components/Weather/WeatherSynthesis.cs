using CoSim.Components.Grid;

namespace CoSim.Components.Weather;

/// <summary>
/// Makes up an hourly year whose months have a climate's means exactly.
/// Sun: the days of a month have clearness indices with the density C exp(g k) of Bendt, in an order that is correlated from day
/// to day; the hours vary about their day, most when it is partly cloudy. Wind: Weibull speeds, correlated from hour to hour and
/// strongest in the afternoon. Temperature: a daily wave on top of spells of some days.
/// </summary>
internal sealed class WeatherSynthesis
{
    private const int Hours = 24 * SimCalendar.DaysPerYear;
    private const double DarkestDay = 0.05;
    private const double ClearestMonth = 0.82;
    private readonly Climate _climate;
    private readonly (Direction Position, double Lit)[] _sun = new (Direction, double)[Hours];
    private readonly double[] _top = new double[Hours];
    private SeededRandom _random;

    private WeatherSynthesis(Climate climate)
    {
        _climate = climate;
        _random = new SeededRandom(climate.Seed);

        // 2018 lies in the middle of the cycle of leap years.
        double newYear = Sun.MomentOf(new DateTime(2018, 1, 1, 0, 0, 0, DateTimeKind.Utc)) - climate.Place.TimeZone;
        for (int hour = 0; hour < Hours; hour++)
        {
            _sun[hour] = Sun.During(climate.Place, newYear + (hour * SimCalendar.Hour), newYear + ((hour + 1) * SimCalendar.Hour));
            _top[hour] = Sun.Extraterrestrial(hour / 24) * Math.Max(_sun[hour].Position.Up, 0) * _sun[hour].Lit;
        }
    }

    /// <exception cref="UnitException">A month has more sun than the latitude allows.</exception>
    public static WeatherYear Make(Climate climate) => new WeatherSynthesis(climate).MakeYear();

    private static Range HoursOf(int month) => (24 * SimCalendar.FirstDayOf(month))..(24 * SimCalendar.FirstDayOf(month + 1));

    private static double MeanOf(double[] hours, int month) => hours[HoursOf(month)].Average();

    private static void ScaleTo(double[] hours, int month, double mean)
    {
        double factor = mean > 0 ? mean / MeanOf(hours, month) : 0;
        foreach (ref double value in hours.AsSpan(HoursOf(month)))
            value *= factor;
    }

    /// <summary>Replaces values by their ranks, as evenly spread probabilities, so that any distribution can be laid over them.</summary>
    private static void ToProbabilities(Span<double> values)
    {
        int[] order = [.. Enumerable.Range(0, values.Length)];
        values.Sort(order.AsSpan());
        for (int rank = 0; rank < order.Length; rank++)
            values[order[rank]] = (rank + 0.5) / order.Length;
    }

    /// <summary>The inverse distribution of the daily clearness index in a month with this mean.</summary>
    private static Func<double, double> Clearness(double mean)
    {
        double clearest = Math.Max(0.6313 + (0.267 * mean) - (11.9 * Math.Pow(mean - 0.75, 8)), mean + 0.03);
        double darkest = Math.Min(DarkestDay, mean / 2), position = (mean - darkest) / (clearest - darkest);
        double steepness = SteepnessFor(position);
        return probability => darkest + ((clearest - darkest) * Math.Log(1 + (probability * (Math.Exp(steepness) - 1))) / steepness);
    }

    /// <summary>The g for which a density exp(g x) on 0 to 1 has this mean, which is 1 / (1 - exp(-g)) - 1 / g.</summary>
    private static double SteepnessFor(double mean)
    {
        // The bounds are uneven, so that no trial is exactly 0.
        double low = -100, high = 201;
        while (high - low > 1e-4)
        {
            double trial = (low + high) / 2;
            (low, high) = (1 / (1 - Math.Exp(-trial))) - (1 / trial) < mean ? (trial, high) : (low, trial);
        }

        return high;
    }

    private WeatherYear MakeYear()
    {
        double[] global = MakeIrradiance(), wind = MakeWind(), temperature = MakeTemperature();
        var records = new WeatherRecord[Hours];
        for (int hour = 0; hour < Hours; hour++)
        {
            (double direct, double diffuse) = Sun.Split(global[hour], _sun[hour], hour / 24);
            records[hour] = new WeatherRecord(global[hour], direct, diffuse, temperature[hour], wind[hour], _sun[hour].Position);
        }

        return new WeatherYear("monthly means", _climate.Place, records) { WindHeight = _climate.WindHeight };
    }

    private double[] MakeIrradiance()
    {
        double[] days = Correlated(SimCalendar.DaysPerYear, 0.29), hours = Correlated(Hours, 0.54);
        for (int month = 0; month < 12; month++)
        {
            double wanted = _climate.Irradiance[month], top = MeanOf(_top, month);
            if (wanted > ClearestMonth * top)
            {
                throw new UnitException(FormattableString.Invariant($"{SimCalendar.MonthNames[month]} cannot have {wanted * 0.024:0.##} ")
                    + FormattableString.Invariant($"kWh/m2/day, where {top * 0.024:0.##} reach the top of the atmosphere; ")
                    + "check the unit, and the sign of the latitude");
            }

            Func<double, double> clearness = Clearness(wanted > 0 ? wanted / top : DarkestDay);
            ToProbabilities(days.AsSpan(SimCalendar.FirstDayOf(month), SimCalendar.DaysIn(month)));
            for (int hour = HoursOf(month).Start.Value; hour < HoursOf(month).End.Value; hour++)
            {
                // A low sun shines through more air, and so less clearly than the day as a whole.
                double day = clearness(days[hour / 24]);
                double mean = day * (1.09 - (0.45 * Math.Exp(-3.5 * Math.Max(_sun[hour].Position.Up, 0))));
                double spread = 0.16 * Math.Max(Math.Sin(Math.PI * day / 0.8), 0.1);
                hours[hour] = _top[hour] * Math.Clamp(mean + (spread * hours[hour]), day / 4, Math.Max(mean, 0.8));
            }

            ScaleTo(hours, month, wanted);
        }

        return hours;
    }

    private double[] MakeWind()
    {
        double[] hours = Correlated(Hours, 0.85);
        for (int hour = 0; hour < Hours; hour++)
            hours[hour] += 0.5 * DailyWave(hour);
        for (int month = 0; month < 12; month++)
        {
            ToProbabilities(hours.AsSpan(HoursOf(month)));
            foreach (ref double speed in hours.AsSpan(HoursOf(month)))
                speed = Math.Pow(-Math.Log(1 - speed), 1 / _climate.WeibullShape);
            ScaleTo(hours, month, _climate.Wind[month]);
        }

        return hours;
    }

    private double[] MakeTemperature()
    {
        double[] hours = Correlated(Hours, 0.985);
        for (int hour = 0; hour < Hours; hour++)
            hours[hour] = (2.5 * hours[hour]) + (_climate.DailyRange / 2 * DailyWave(hour));
        for (int month = 0; month < 12; month++)
        {
            double shift = _climate.Temperature[month] - MeanOf(hours, month);
            foreach (ref double temperature in hours.AsSpan(HoursOf(month)))
                temperature += shift;
        }

        return hours;
    }

    // It peaks at 15:00 solar time.
    private double DailyWave(int hour) =>
        Math.Cos(((hour + 0.5 - 15 - (_climate.Place.TimeZone / SimCalendar.Hour)) * Math.PI / 12) + _climate.Place.Longitude);

    /// <summary>Standard normal values, each correlated with the one before.</summary>
    private double[] Correlated(int count, double correlation)
    {
        double[] values = new double[count];
        double last = _random.NextGaussian(), fresh = Math.Sqrt(1 - (correlation * correlation));
        for (int index = 0; index < count; index++)
            values[index] = last = (correlation * last) + (fresh * _random.NextGaussian());
        return values;
    }
}
