namespace CoSim.Components.Routes;

/// <summary>A place on the globe, in degrees.</summary>
internal readonly record struct GeoPoint(double Latitude, double Longitude)
{
    private const double EarthRadius = 6_371_008.8;

    public bool IsValid => Math.Abs(Latitude) <= 90 && Math.Abs(Longitude) <= 180;

    /// <summary>The great-circle distance in m, by the haversine formula.</summary>
    public double DistanceTo(GeoPoint other)
    {
        double north = double.SinPi((other.Latitude - Latitude) / 360), east = double.SinPi((other.Longitude - Longitude) / 360);
        double haversine = (north * north) + (double.CosPi(Latitude / 180) * double.CosPi(other.Latitude / 180) * east * east);
        return 2 * EarthRadius * Math.Asin(Math.Sqrt(Math.Min(1, haversine)));
    }

    /// <summary>Metres east and north of a point nearby.</summary>
    public (double East, double North) From(GeoPoint origin) => (
        EarthRadius * double.DegreesToRadians(Math.IEEERemainder(Longitude - origin.Longitude, 360)) * double.CosPi(origin.Latitude / 180),
        EarthRadius * double.DegreesToRadians(Latitude - origin.Latitude));
}
