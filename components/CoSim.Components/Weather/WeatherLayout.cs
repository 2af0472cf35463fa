using CoSim.Scenarios.Tables;

namespace CoSim.Components.Weather;

/// <summary>What a format of weather file says about its table: the site, the time of each row and the columns.</summary>
/// <param name="Format">Its name.</param>
/// <param name="Place">The site, with its own standard time.</param>
/// <param name="StampZone">The seconds by which the stamps are ahead of UTC.</param>
/// <param name="Stamps">One per row.</param>
/// <param name="Global">The only column that a file must have.</param>
internal sealed record WeatherLayout(string Format, Place Place, double StampZone, DateTime[] Stamps, TableColumn Global)
{
    /// <summary>Null when a row is the mean of the interval that ends at its stamp; else it is a sample this many s after it.</summary>
    public double? SampleOffset { get; init; }

    /// <summary>True when the file does not name the site's time zone.</summary>
    public bool IsZoneGuessed { get; init; }

    public double WindHeight { get; init; } = 10;

    public TableColumn? Direct { get; init; }

    public TableColumn? Diffuse { get; init; }

    public TableColumn? Temperature { get; init; }

    public TableColumn? Wind { get; init; }
}
