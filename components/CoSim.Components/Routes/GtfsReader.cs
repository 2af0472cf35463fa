using CoSim.Scenarios.Tables;

namespace CoSim.Components.Routes;

/// <summary>Reads one trip of a GTFS feed: its shape, its stops and the time from its first departure to its last arrival.</summary>
internal sealed class GtfsReader
{
    // A shape may run on past a trip's end stops. When they span less of it than this, the trip is a short working of the line.
    private const double LeastShareServed = 0.85;

    private readonly GtfsFeed _feed;
    private readonly Table _trips;
    private readonly Table _stopTimes;
    private readonly List<InputProblem> _warnings = [];

    /// <exception cref="InputException">The path is no GTFS feed, or it has no trips.</exception>
    public GtfsReader(string path)
    {
        _feed = new GtfsFeed(path);
        _trips = _feed.Require("trips");
        _stopTimes = _feed.Require("stop_times");
        Lines = FindLines(_feed.Require("routes"));
        if (Lines.Count == 0)
            throw new InputException(_feed.Location, "no trip in trips.txt has a route in routes.txt and two stops in stop_times.txt");
    }

    /// <summary>The feed's routes, each with the first of its trips that has the most stops.</summary>
    public IReadOnlyList<GtfsLine> Lines { get; }

    /// <summary>Reads a trip_id, or the longest trip of a route_id or route_short_name; with no choice, that of the first route.</summary>
    /// <exception cref="InputException">There is no such trip, or the feed lacks what it refers to.</exception>
    public Route Read(string choice)
    {
        int trip = Choose(choice);
        string id = GtfsFeed.Text(_trips, "trip_id", trip), routeId = GtfsFeed.Text(_trips, "route_id", trip);
        int[] calls = InSequence(_stopTimes, "trip_id", id, "stop_sequence");
        if (calls.Length < 2)
            throw _trips.Error(trip, $"the trip '{id}' has fewer than two stops in stop_times.txt");

        (string[] names, GeoPoint[] places) = ReadStops(calls);
        GeoPoint[] shape = ReadShape(trip) ?? places;
        double[] positions = Track.Positions(shape.Length, index => shape[index - 1].DistanceTo(shape[index]));
        Track track = Track.Through([.. shape.Select(point => point.From(shape[0]))], positions, _feed.Location);
        List<RouteStop> stops =
            StopMatcher.Place(track, [.. names.Zip(places.Select(place => place.From(shape[0])))], _feed.Location, _warnings);
        if (stops.Count > 1 && stops[^1].Position - stops[0].Position < LeastShareServed * track.Length)
            (track, stops) = BetweenEndStops(track, stops);

        // Feeds that forget to count on past 24:00 start again at 0:00.
        double? duration = TimeAt(calls[^1], "arrival_time", "departure_time") - TimeAt(calls[0], "departure_time", "arrival_time");
        duration += duration < 0 ? Clock.SecondsPerDay : 0;
        return new Route($"{Lines.FirstOrDefault(line => line.Id == routeId)?.Title ?? routeId} (trip {id})", track.Length, stops)
        {
            Track = track,
            Duration = duration > 0 ? duration : null,
            Warnings = _warnings,
        };
    }

    private static int[] InSequence(Table table, string key, string value, string sequence)
    {
        TableColumn order = table.Require(sequence);
        return [.. GtfsFeed.RowsWhere(table, key, value).OrderBy(row => GtfsFeed.Number(order, row))];
    }

    private (Track, List<RouteStop>) BetweenEndStops(Track track, List<RouteStop> stops)
    {
        double start = stops[0].Position, end = stops[^1].Position;
        double[] along = [start, .. track.East.X.Where(position => position > start && position < end), end];
        return (
            Track.Through(
                [.. along.Select(at => (track.East.At(at), track.North.At(at)))], [.. along.Select(at => at - start)], _feed.Location),
            [.. stops.Select(stop => stop with { Position = stop.Position - start })]);
    }

    private List<GtfsLine> FindLines(Table routes)
    {
        Dictionary<string, int> calls = new(StringComparer.Ordinal);
        Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> counter = calls.GetAlternateLookup<ReadOnlySpan<char>>();
        TableColumn calling = _stopTimes.Require("trip_id"), tripIds = _trips.Require("trip_id"), routeIds = routes.Require("route_id");
        for (int row = 0; row < _stopTimes.RowCount; row++)
            counter[calling.Span(row)] = counter.TryGetValue(calling.Span(row), out int count) ? count + 1 : 1;

        int StopsOf(int trip) => counter.TryGetValue(tripIds.Span(trip), out int count) ? count : 0;
        ILookup<string, int> tripsOf =
            Enumerable.Range(0, _trips.RowCount).Where(trip => StopsOf(trip) > 1).ToLookup(_trips.Require("route_id").Text);
        return
        [
            .. from row in Enumerable.Range(0, routes.RowCount)
               let id = routeIds.Text(row)
               where tripsOf.Contains(id)
               let longest = tripsOf[id].MaxBy(StopsOf)
               let shortName = GtfsFeed.Text(routes, "route_short_name", row)
               select new GtfsLine(id, shortName, GtfsFeed.Text(routes, "route_long_name", row), longest, StopsOf(longest)),
        ];
    }

    private int Choose(string choice)
    {
        if (choice.Length == 0)
        {
            if (Lines.Count > 1)
            {
                string others = string.Join(", ", Lines.Skip(1).Take(8).Select(line => line.Id)) + (Lines.Count > 9 ? " and more" : "");
                _warnings.Add(
                    new InputProblem(_feed.Location, $"the first route, {Lines[0].Id}, is used; 'trip' chooses another: {others}"));
            }

            return Lines[0].TripRow;
        }

        GtfsLine? named = Lines.FirstOrDefault(line => line.Id == choice)
            ?? Lines.FirstOrDefault(line => line.ShortName.Equals(choice, StringComparison.OrdinalIgnoreCase));
        int row = named?.TripRow ?? GtfsFeed.RowsWhere(_trips, "trip_id", choice).FirstOrDefault(-1);
        return row >= 0 ? row : throw new InputException(
            _feed.Location, $"the feed has no route or trip '{choice}'{Suggestion.For(choice, Lines.Select(line => line.Id))}");
    }

    private (string[] Names, GeoPoint[] Places) ReadStops(int[] calls)
    {
        Table stops = _feed.Require("stops");
        TableColumn called = _stopTimes.Require("stop_id");
        ILookup<string, int> rowsOf = Enumerable.Range(0, stops.RowCount).ToLookup(stops.Require("stop_id").Text);
        int[] rows =
        [
            .. calls.Select(call => rowsOf.Contains(called.Text(call))
                ? rowsOf[called.Text(call)].First()
                : throw _stopTimes.Error(call, $"the stop '{called.Text(call)}' is not in stops.txt")),
        ];
        return ([.. rows.Select(stops.Require("stop_name", "stop_id").Text)], GtfsFeed.Places(stops, "stop", rows));
    }

    private GeoPoint[]? ReadShape(int trip)
    {
        if (GtfsFeed.Text(_trips, "shape_id", trip) is { Length: > 0 } id && _feed.Find("shapes") is { } shapes
            && InSequence(shapes, "shape_id", id, "shape_pt_sequence") is { Length: > 1 } rows)
        {
            return GtfsFeed.Places(shapes, "shape_pt", rows);
        }

        _warnings.Add(
            new InputProblem(_trips.LocationOf(trip), "the trip has no shape; straight lines between its stops make it too short"));
        return null;
    }

    private double? TimeAt(int call, params string[] columns) =>
        columns.Select(name => _stopTimes.Find(name)).FirstOrDefault(column => column?.IsBlank(call) == false) is not { } cell ? null
        : Clock.TryParse(cell.Span(call), out double seconds) ? seconds
        : throw cell.Unreadable(call, "a time such as 25:10:00");
}

/// <summary>A route of a feed, with the row and the number of stops of the trip that stands for it.</summary>
internal sealed record GtfsLine(string Id, string ShortName, string LongName, int TripRow, int Stops)
{
    public string Title => $"{(ShortName.Length > 0 ? ShortName : Id)} {LongName}".Trim();
}
