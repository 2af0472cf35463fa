using CoSim.Components.Grid;

namespace CoSim.Components.Weather;

/// <summary>
/// The sun's geometric position by the low-precision formulas of the Astronomical Almanac, good to about 0.01 degrees from 1950 to
/// 2050. Moments are seconds of UTC since noon on 1 January 2000.
/// </summary>
internal static class Sun
{
    private const double Degree = Math.PI / 180;
    private const double SolarConstant = 1366.1;

    public static double MomentOf(DateTime utc) => (utc - new DateTime(2000, 1, 1, 12, 0, 0, DateTimeKind.Utc)).TotalSeconds;

    public static Direction At(Place place, double moment)
    {
        double days = moment / SimCalendar.Day;
        double anomaly = (357.528 + (0.9856003 * days)) * Degree;
        double ecliptic = (280.460 + (0.9856474 * days) + (1.915 * Math.Sin(anomaly)) + (0.020 * Math.Sin(2 * anomaly))) * Degree;
        double siderealTime = ((280.46061837 + (360.98564736629 * days)) % 360 * Degree) + place.Longitude;

        // From the ecliptic to the equator, then with the earth to the meridian, then down to the horizon.
        (double sinEcliptic, double x) = Math.SinCos(ecliptic);
        (double sinObliquity, double cosObliquity) = Math.SinCos((23.439 - (4e-7 * days)) * Degree);
        (double y, double polar) = (cosObliquity * sinEcliptic, sinObliquity * sinEcliptic);
        (double sinTime, double cosTime) = Math.SinCos(siderealTime);
        (double meridian, double east) = ((x * cosTime) + (y * sinTime), (y * cosTime) - (x * sinTime));
        (double sinLatitude, double cosLatitude) = Math.SinCos(place.Latitude);
        return new Direction(east, (polar * cosLatitude) - (meridian * sinLatitude), (polar * sinLatitude) + (meridian * cosLatitude));
    }

    /// <summary>The position that stands for an interval, the middle of its sunlit part, and that part's share of the interval.</summary>
    public static (Direction Position, double Lit) During(Place place, double from, double to)
    {
        Direction middle = At(place, (from + to) / 2);

        // The sun turns by 15 degrees an hour at most, so it cannot reach the horizon from further away.
        if (Math.Abs(middle.Up) > (to - from) * Math.PI / SimCalendar.Day)
            return (middle, middle.Up > 0 ? 1 : 0);
        (double first, double last) = (At(place, from).Up, At(place, to).Up);
        if (first > 0 == last > 0)
            return (middle, middle.Up > 0 ? 1 : 0);
        double crossing = from + ((to - from) * first / (first - last));
        (double rise, double set) = first > 0 ? (from, crossing) : (crossing, to);
        return (At(place, (rise + set) / 2), (set - rise) / (to - from));
    }

    /// <summary>The irradiance in W/m2 above the atmosphere, on a plane that faces the sun, on a day of the year from 0.</summary>
    public static double Extraterrestrial(int dayOfYear) =>
        SolarConstant * (1 + (0.0334 * Math.Cos(2 * Math.PI * (dayOfYear - 2) / SimCalendar.DaysPerYear)));

    /// <summary>Splits global horizontal irradiance into direct normal and diffuse, by the hourly correlation of Erbs.</summary>
    public static (double Direct, double Diffuse) Split(double global, (Direction Position, double Lit) sun, int dayOfYear)
    {
        // Below 3 degrees the division by the sun's height would turn noise into beam.
        double up = sun.Position.Up, top = Extraterrestrial(dayOfYear) * sun.Lit;
        if (up < 0.052 || top <= 0)
            return (0, global);
        double k = global / (top * up);
        double share = k <= 0.22 ? 1 - (0.09 * k)
            : k <= 0.8 ? 0.9511 + (k * (-0.1604 + (k * (4.388 + (k * (-16.638 + (k * 12.336)))))))
            : 0.165;
        double direct = Math.Min(global * (1 - share) / up, 0.8 * top);
        return (direct, global - (direct * up));
    }
}
