using CoSim.Components.Routes;
using CoSim.Scenarios.Tables;

namespace CoSim.Components.Tables;

/// <summary>
/// One trip as speed (m/s) and grade (rise over run) against time (s, from 0), with straight lines between samples. It is immutable.
/// </summary>
internal sealed class DriveCycle
{
    private static readonly string[] s_speedNames =
    [
        "speed", "targetspeed", "vehiclespeed", "velocity", "cycmps", "cycmph", "speedmeterspersecond", "geschwindigkeit", "vitesse",
        "velocidad", "v", "mph", "kph", "kmh", "mps",
    ];

    private static readonly string[] s_gradeNames =
        ["grade", "gradient", "roadgrade", "slope", "grad", "cycgrade", "incline", "steigung", "pente"];

    public DriveCycle(double[] time, double[] speed, double[]? grade)
    {
        double first = time[0];
        Time = first == 0 ? time : Array.ConvertAll(time, seconds => seconds - first);
        (Speed, Grade) = (speed, grade);
        SpeedSignal = new SampledSignal(Time, speed);
        GradeSignal = grade is null ? null : new SampledSignal(Time, grade);
        int hint = 0;
        Distance = SpeedSignal.AreaTo(Duration, ref hint);
    }

    public double[] Time { get; }

    public double[] Speed { get; }

    public double[]? Grade { get; }

    public double Duration => Time[^1];

    public double Distance { get; }

    public IReadOnlyList<InputProblem> Warnings { get; init; } = [];

    public SampledSignal SpeedSignal { get; }

    public SampledSignal? GradeSignal { get; }

    /// <exception cref="InputException">The file is no drive cycle and no route.</exception>
    public static DriveCycle Read(string path, TableHints? hints = null) => RouteFile.IsRoute(path)
        ? From(new SpeedProfile(RouteFile.Read(path), DrivingStyle.Default))
        : From(Table.Read(path, new TableOptions { Sheet = hints?.Sheet }), hints ?? TableHints.None);

    public static TableColumn? FindSpeed(Table table)
    {
        Dimension speed = Unit.Parse("m/s").Dimension;
        TableColumn? named = table.Find(s_speedNames);
        if (named is not null && (ColumnUnits.Parse(named.UnitText, speed)?.Dimension ?? speed) == speed)
            return named;
        bool IsSpeed(TableColumn column) => column.Unit?.Dimension == speed && !column.Key.Contains("wind", StringComparison.Ordinal);
        return table.Columns.Where(IsSpeed).ToList() is [var only] ? only : null;
    }

    public static DriveCycle From(Table table, TableHints hints)
    {
        hints.RequireKnown(table, ["time", "speed", "grade"]);
        double[] time = hints.ReadTime(table, needsCalendar: false).Seconds;
        TableColumn column = hints.ColumnFor(table, "speed") ?? FindSpeed(table) ?? throw TableHints.NoColumn(table, "speed");
        Unit? named = column.Key is "mph" or "kph" or "kmh" or "mps" ? Unit.Parse(column.Key) : null;
        double[] speed = column.InSi(hints.UnitLike(table, "speed", column, "km/h", named));
        if (Array.FindIndex(speed, value => value is < 0 or > 200) is >= 0 and var odd)
            throw column.Unreadable(odd, "a speed from 0 to 720 km/h");
        if (time[^1] == time[0])
            throw table.Error(0, "a drive cycle needs rows at two times or more");
        return new DriveCycle(time, speed, ReadGrade(table, hints)) { Warnings = table.Warnings };
    }

    private static DriveCycle From(SpeedProfile profile)
    {
        double[] speeds = profile.Speeds, at = Track.Positions(speeds.Length, second => (speeds[second - 1] + speeds[second]) / 2);
        double[] grades = [.. at.Select(position => Math.Tan(Math.Asin(profile.Route.Slope(position - 1, position + 1))))];
        return new DriveCycle([.. speeds.Select((_, second) => (double)second)], speeds, grades) { Warnings = profile.Warnings };
    }

    private static double[]? ReadGrade(Table table, TableHints hints)
    {
        TableColumn? column = hints.ColumnFor(table, "grade") ?? table.Find(s_gradeNames);
        if (column is null || column.Numbers(allowBlank: true).All(value => value == 0 || double.IsNaN(value)))
            return null;

        // FASTSim's column is rise over run.
        Unit unit = hints.UnitLike(table, "grade", column, "%", column.Key == "cycgrade" ? Unit.One : null);
        bool isAngle = unit.Symbol.Contains("rad", StringComparison.Ordinal) || unit.Factor == Unit.Parse("deg").Factor;
        double[] grade = isAngle ? Array.ConvertAll(column.InSi(unit), Math.Tan) : column.InSi(unit);
        return Array.FindIndex(grade, value => Math.Abs(value) > 1) is >= 0 and var steep
            ? throw column.Unreadable(steep, "a grade within 100 %; is its unit right?")
            : grade;
    }
}
