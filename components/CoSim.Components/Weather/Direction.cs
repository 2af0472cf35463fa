namespace CoSim.Components.Weather;

/// <summary>A vector in the local horizon's frame. Azimuths run clockwise from north, and all angles are in rad.</summary>
internal readonly record struct Direction(double East, double North, double Up)
{
    public double Zenith => Math.Atan2(Math.Sqrt((East * East) + (North * North)), Up);

    public double Azimuth => Math.Atan2(-East, -North) + Math.PI;

    /// <summary>The unit vector with these angles: toward the sun, or normal to a plane whose tilt is <paramref name="zenith"/>.</summary>
    public static Direction Of(double zenith, double azimuth)
    {
        ((double sinZenith, double up), (double east, double north)) = (Math.SinCos(zenith), Math.SinCos(azimuth));
        return new Direction(sinZenith * east, sinZenith * north, up);
    }

    public double Dot(Direction other) => (East * other.East) + (North * other.North) + (Up * other.Up);

    public Direction Plus(Direction other, double weight) =>
        new(East + (weight * other.East), North + (weight * other.North), Up + (weight * other.Up));
}
