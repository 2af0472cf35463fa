using System.IO.Compression;
using System.Text;

namespace CoSim.Components.Tests.Road;

/// <summary>Small route files along a meridian, where 0.01 degrees are 1,111.95 m.</summary>
internal static class RouteSamples
{
    public const double Hundredth = 1111.9508;

    public const string Gpx = """
        <?xml version="1.0" encoding="UTF-8"?>
        <gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">
        <wpt lat="43.305" lon="-2.0001"><name>Café</name></wpt>
        <trk><name>Hill</name><trkseg>
        <trkpt lat="43.3" lon="-2.0"><ele>10.5</ele><time>2024-05-01T08:00:00Z</time></trkpt>
        <trkpt lat="43.31" lon="-2.0"><ele>30.5</ele></trkpt>
        <trkpt lat="43.32" lon="-2.0"><ele>50.5</ele><time>2024-05-01T08:07:00Z</time></trkpt>
        </trkseg></trk>
        </gpx>
        """;

    public const string Vdri = "<s>,<v>,<grad>,<stop>\n0,0,2.5,5\n1,36,2.5,0\n400,0,0,12\n401,18,0,0\n600,0,0,3\n";

    public const string Yaml = "length: 6 km\nduration: 20 min\nstops: { Market: 1 km, School: 2.1 km, Park: 3.8 km, Mill: 5 km }\n";

    public static Dictionary<string, string> Feed() => new()
    {
        ["routes.txt"] = "route_id,route_short_name,route_long_name\n1,28,Hospitals\n2,N1,Night\n",
        ["trips.txt"] = "route_id,trip_id,shape_id\n1,short,s\n1,007,s\n2,late,\n",
        ["stops.txt"] = "stop_id,stop_name,stop_lat,stop_lon\nA,Café,43.3,-2.0\nB,\"Mill, old\",43.31,-2.0\nC,End,43.32,-2.0\n",
        ["shapes.txt"] = "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\ns,43.32,-2.0,10\ns,43.3,-2.0,1\ns,43.31,-2.0,2\n",
        ["stop_times.txt"] = "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"
            + "short,8:00:00,8:00:00,B,1\nshort,8:04:00,8:04:00,C,2\n"
            + "007,24:03:00,24:05:00,C,3\n007,23:50:00,23:55:00,A,1\n007,,,B,2\n"
            + "late,23:58:00,23:58:00,A,1\nlate,00:04:00,00:04:00,C,2\n",
    };

    public static byte[] Zip(Dictionary<string, string> files, Encoding? encoding = null)
    {
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach ((string name, string text) in files)
            {
                using Stream member = archive.CreateEntry(name).Open();
                member.Write(Bytes(text, encoding));
            }
        }

        return stream.ToArray();
    }

    public static byte[] Bytes(string text, Encoding? encoding) =>
        encoding is null ? Encoding.UTF8.GetBytes(text) : [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
}
