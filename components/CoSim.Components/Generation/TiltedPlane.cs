using CoSim.Components.Weather;

namespace CoSim.Components.Generation;

/// <summary>How diffuse light is spread over the sky.</summary>
internal enum SkyModel
{
    Isotropic,

    /// <summary>A share A = DNI / extraterrestrial comes from around the sun.</summary>
    HayDavies,

    /// <summary>Hay, Davies, Klucher and Reindl: as <see cref="HayDavies"/>, with a brighter horizon.</summary>
    Hdkr,
}

/// <summary>
/// Irradiance on a plane of tilt b, at an angle of incidence i and a zenith angle z:
/// G = DNI cos i + DHI (A cos i / cos z + (1 - A) (1 + cos b) / 2 (1 + f sin^3(b / 2))) + GHI albedo (1 - cos b) / 2,
/// where f = sqrt(DNI cos z / GHI). The simpler sky models have f = 0, and A = 0.
/// </summary>
internal sealed class TiltedPlane(double tilt, double azimuth, double albedo, SkyModel sky)
{
    // cos 89 degrees, which keeps the light from around the sun finite at the horizon.
    private const double LowestSun = 0.01745;
    private readonly Direction _normal = Direction.Of(tilt, azimuth);
    private readonly double _horizon = sky == SkyModel.Hdkr ? Math.Pow(Math.Sin(tilt / 2), 3) : 0;

    public double Irradiance(double global, double direct, double diffuse, double extraterrestrial, Direction sun)
    {
        double incidence = Math.Max(_normal.Dot(sun), 0), skyView = (1 + _normal.Up) / 2;
        double aroundSun = sky == SkyModel.Isotropic ? 0 : Math.Min(direct / extraterrestrial, 1);
        double beamShare = global > 0 ? Math.Clamp(direct * sun.Up / global, 0, 1) : 0;
        double fromSky = (aroundSun * incidence / Math.Max(sun.Up, LowestSun))
            + ((1 - aroundSun) * skyView * (1 + (Math.Sqrt(beamShare) * _horizon)));
        return (direct * incidence) + (diffuse * fromSky) + (global * albedo * (1 - skyView));
    }
}
