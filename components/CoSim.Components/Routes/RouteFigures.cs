namespace CoSim.Components.Routes;

/// <summary>Draws a route's map, altitude and speed, with its stops, charging points and electric zones.</summary>
internal sealed class RouteFigures(Route route, ChargingPlan charging, IReadOnlyList<(double From, double To)> zones)
{
    private const int LinePoints = 1500;

    public void AddTo(Findings findings, RoundTrip trip)
    {
        if (route.Track is { } track)
        {
            Series[] map = Draw(at => track.East.At(at) / 1000, at => track.North.At(at) / 1000);
            findings.Add(new Figure(route.Name, "East [km]", "North [km]", map) { HasEqualScales = true });
        }

        findings.Add(new Figure(
            "Altitude and charging points", "Position [km]", "Altitude [m]", Draw(at => at / 1000, at => route.Altitude?.At(at) ?? 0))
        {
            Caption = route.Altitude is null
                ? "The file has no elevation, so the route is taken as flat."
                : FormattableString.Invariant(
                    $"{route.Length / 1000:0.0} km with {route.Stops.Count} stops and {route.Climb:0} m of climbing."),
        });
        var speed =
            new Series("Speed", SeriesStyle.Line, [.. trip.Positions.Select(at => at / 1000)], [.. trip.Speeds.Select(v => v * 3.6)]);
        findings.Add(new Figure("Speed along the route", "Position [km]", "Speed [km/h]", [speed]));
    }

    private Series[] Draw(Func<double, double> x, Func<double, double> y)
    {
        RouteStop[] terminal = charging.HasTerminal ? [new RouteStop("Terminal", route.Length)] : [];
        Series[] all =
        [
            Line("Route", Stretch(0, route.Length)),
            Line("Electric zone", [.. zones.SelectMany(zone => Stretch(zone.From, zone.To).Append(double.NaN))]),
            Line("Stops", [.. route.Stops.Select(stop => stop.Position)]) with { Style = SeriesStyle.Markers },
            Marks("Candidates not chosen", [.. charging.Candidates.Except(charging.Equipped).Select(call => call.Stop)]),
            Marks("Charging points", [.. charging.Equipped.Select(call => call.Stop), .. terminal]),
        ];
        return [.. all.Where(series => series.X.Count > 0)];

        Series Line(string name, double[] at) => new(
            name, SeriesStyle.Line, [.. at.Select(p => double.IsNaN(p) ? p : x(p))], [.. at.Select(p => double.IsNaN(p) ? p : y(p))]);

        Series Marks(string name, RouteStop[] stops) => Line(name, [.. stops.Select(stop => stop.Position)]) with
        {
            Style = SeriesStyle.Markers,
            Labels = [.. stops.Select(stop => stop.Name)],
        };
    }

    private double[] Stretch(double from, double to)
    {
        (from, to) = (Math.Max(0, from), Math.Min(to, route.Length));
        int pieces = (int)Math.Ceiling(LinePoints * (to - from) / route.Length);
        return pieces > 0 ? [.. Enumerable.Range(0, pieces + 1).Select(piece => double.Lerp(from, to, piece / (double)pieces))] : [];
    }
}
