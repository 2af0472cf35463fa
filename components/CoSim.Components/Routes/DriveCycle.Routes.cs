using CoSim.Components.Routes;

namespace CoSim.Components.Tables;

// A route is a drive cycle too, once it is driven in the default style.
internal sealed partial class DriveCycle
{
    static partial void ReadRoute(string path, ref DriveCycle? cycle)
    {
        if (!RouteFile.IsRoute(path))
            return;
        var profile = new SpeedProfile(RouteFile.Read(path), DrivingStyle.Default);
        double[] speeds = profile.Speeds, at = Track.Positions(speeds.Length, second => (speeds[second - 1] + speeds[second]) / 2);
        double[] grades = [.. at.Select(position => Math.Tan(Math.Asin(profile.Route.Slope(position - 1, position + 1))))];
        cycle = new DriveCycle([.. speeds.Select((_, second) => (double)second)], speeds, grades) { Warnings = profile.Warnings };
    }
}
