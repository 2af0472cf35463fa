namespace CoSim.Components.Routes;

/// <summary>How a route is driven, in SI. The defaults are assumed values for a city bus.</summary>
internal sealed record DrivingStyle(
    double Dwell, double SpeedLimit, double Acceleration, double Deceleration, double PowerPerMass, double Cornering,
    double LightSpacing, double RedShare, double LongestRed, int Seed)
{
    private static readonly Bounds s_acceleration = new(0.05, 10);
    private static readonly Bounds s_wait = new(0, 3600);

    public static DrivingStyle Default { get; } = Read(new Settings());

    public static DrivingStyle Read(Settings keys) => new(
        keys.Number("dwell", "s", "The standstill at a stop for which the file gives none.", s_wait, "20 s"),
        keys.Number("speed_limit", "km/h", "The limit on a route whose file gives none.", new Bounds(1, 100), "50 km/h"),
        keys.Number("acceleration", "m/s2", "The most that the driver accelerates.", s_acceleration, "1 m/s2"),
        keys.Number("deceleration", "m/s2", "How hard the driver brakes.", s_acceleration, "1 m/s2"),
        keys.Number("power_per_mass", "kW/t", "The most that is spent on speeding up and climbing.", new Bounds(0.5, null), "6 kW/t"),
        keys.Number("cornering", "m/s2", "The sideways acceleration that sets the speed in turns.", s_acceleration, "1.3 m/s2"),
        keys.Number("light_spacing", "m", "The mean distance between traffic lights.", new Bounds(20, null), "500 m"),
        keys.Number("red_share", "%", "The chance that a light is red.", Bounds.Fraction, "50 %"),
        keys.Number("longest_red", "s", "Waits at a red light are spread evenly up to this.", s_wait, "45 s"),
        keys.Integer("seed", "Decides the lights and the traffic.", fallback: 1));
}
