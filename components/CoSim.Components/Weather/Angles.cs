namespace CoSim.Components.Weather;

internal static class Angles
{
    /// <summary>Reads an angle whose limits are in degrees, and gives it in rad. A bare number is refused: it would count as rad.</summary>
    public static double Read(Settings settings, string name, string description, double least, double most, string? fallback = null)
    {
        // The slack admits the limits themselves, however the conversion rounds them.
        var bounds = new Bounds(double.DegreesToRadians(least) * (1 + 1e-15), double.DegreesToRadians(most) * (1 + 1e-15));
        return RefusesBare(settings, name) ? 0 : settings.Number(name, "deg", description, bounds, fallback);
    }

    private static bool RefusesBare(Settings settings, string name)
    {
        if (!settings.Has(name) || settings.Quantity(name, "") is not { IsBare: true, Si: not 0 } bare)
            return false;
        settings.Error(name, $"a bare number would count as radians; write '{bare} deg'");
        return true;
    }
}
