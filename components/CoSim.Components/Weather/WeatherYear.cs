using CoSim.Components.Grid;

namespace CoSim.Components.Weather;

/// <summary>The means over one interval: irradiances in W/m2, temperature in K and wind speed in m/s.</summary>
internal readonly record struct WeatherRecord(double Global, double Direct, double Diffuse, double Temperature, double Wind, Direction Sun);

/// <summary>365 days of weather in equal intervals, which repeat. It is immutable.</summary>
/// <param name="Source">What it came from, for people.</param>
/// <param name="Place">The site.</param>
/// <param name="Records">The intervals in order.</param>
/// <param name="Start">The simulated time, which is the site's standard time, at which the first interval begins.</param>
internal sealed record WeatherYear(string Source, Place Place, WeatherRecord[] Records, double Start = 0)
{
    public double Interval { get; } = SimCalendar.Year / Records.Length;

    /// <summary>The height in m at which the wind speed holds.</summary>
    public double WindHeight { get; init; } = 10;

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Global horizontal, in J/m2.</summary>
    public double Irradiation => Records.Sum(record => record.Global) * Interval;

    /// <summary>The interval that holds a moment, counted from the first.</summary>
    public long IndexAt(double time) => (long)Math.Floor((time - Start) / Interval);

    public double EndOf(long index) => Start + ((index + 1) * Interval);

    public ref readonly WeatherRecord this[long index] => ref Records[((index % Records.Length) + Records.Length) % Records.Length];

    /// <summary>The means between two moments. The sun stands where the beam came from on average, which keeps a plane's share.</summary>
    public WeatherRecord Mean(double from, double to)
    {
        double global = 0, direct = 0, diffuse = 0, temperature = 0, wind = 0;
        Direction sun = default;
        for (long index = IndexAt(from); EndOf(index - 1) < to; index++)
        {
            ref readonly WeatherRecord record = ref this[index];
            double share = (Math.Min(to, EndOf(index)) - Math.Max(from, EndOf(index - 1))) / (to - from);
            global += share * record.Global;
            direct += share * record.Direct;
            diffuse += share * record.Diffuse;
            temperature += share * record.Temperature;
            wind += share * record.Wind;
            sun = sun.Plus(record.Sun, share * (record.Direct + 1e-9));
        }

        return new WeatherRecord(global, direct, diffuse, temperature, wind, sun);
    }
}
