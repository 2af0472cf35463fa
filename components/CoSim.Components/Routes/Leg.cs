using CoSim.Components.Vehicles;

namespace CoSim.Components.Routes;

/// <summary>
/// The drive from one standstill to the next. On a grid over distance, the speed is the lowest of the limit, the speed for the turn
/// (v^2 = cornering / curvature), the cruising speed, what accelerating has reached, and what braking for all that lies ahead allows.
/// </summary>
internal sealed class Leg
{
    private const double CellLength = 4;
    private const double SlowestTurn = 2.5;
    private const double Crawl = 0.5;

    private readonly DrivingStyle _style;
    private readonly double _length;
    private readonly double _width;
    private readonly double[] _allowed;
    private readonly double[] _slopes;
    private readonly double[] _speeds;

    public Leg(Route route, DrivingStyle style, double from, double to)
    {
        int cells = Math.Max(4, (int)Math.Ceiling((to - from) / CellLength)), limit = 0;
        (_style, _length, _width) = (style, to - from, (to - from) / cells);
        (_allowed, _slopes, _speeds) = (new double[cells + 1], new double[cells + 1], new double[cells + 1]);
        for (int node = 1; node < cells; node++)
        {
            double position = from + (node * _width);
            while (limit + 1 < route.Limits.Count && route.Limits[limit + 1].From <= position)
                limit++;
            double turning = Math.Max(SlowestTurn, Math.Sqrt(style.Cornering / (route.Track?.CurvatureAt(position) ?? 0)));
            _allowed[node] = Math.Max(Crawl, Math.Min(route.Limits.Count > 0 ? route.Limits[limit].Speed : style.SpeedLimit, turning));
            _slopes[node] = route.Slope(position - _width, position);
        }
    }

    /// <summary>The whole seconds that the leg takes at a cruising speed.</summary>
    public int Seconds(double cruise) => Math.Max(2, (int)Math.Ceiling(Drive(cruise)));

    /// <summary>The speed at the end of each second. Straight lines between these cover exactly the leg's length.</summary>
    public double[] Sample(double cruise)
    {
        double[] samples = new double[Seconds(cruise)];
        double interval = Drive(cruise) / samples.Length, cellStart = 0;
        for (int second = 1, node = 1; second < samples.Length; second++)
        {
            while (cellStart + CellSeconds(node) < second * interval)
                cellStart += CellSeconds(node++);
            samples[second - 1] = double.Lerp(_speeds[node - 1], _speeds[node], ((second * interval) - cellStart) / CellSeconds(node));
        }

        double scale = _length / samples.Sum();
        return Array.ConvertAll(samples, speed => speed * scale);
    }

    private double CellSeconds(int node) => 2 * _width / (_speeds[node - 1] + _speeds[node]);

    /// <summary>Works out the speeds, and gives the time that they take.</summary>
    private double Drive(double cruise)
    {
        for (int node = 1; node < _speeds.Length; node++)
        {
            double speed = _speeds[node - 1];
            double acceleration = Math.Min(_style.Acceleration, (_style.PowerPerMass / speed) - (RoadLoad.Gravity * _slopes[node]));
            double reached = Math.Sqrt(Math.Max(Crawl * Crawl, (speed * speed) + (2 * acceleration * _width)));
            _speeds[node] = Math.Min(reached, Math.Min(_allowed[node], cruise));
        }

        double seconds = 0;
        for (int node = _speeds.Length - 1; node > 0; node--)
        {
            _speeds[node - 1] =
                Math.Min(_speeds[node - 1], Math.Sqrt((_speeds[node] * _speeds[node]) + (2 * _style.Deceleration * _width)));
            seconds += CellSeconds(node);
        }

        return seconds;
    }
}
