namespace CoSim.Components.Grid;

/// <summary>Simulated time 0 is midnight on Monday 1 January, in local standard time. Every year has 365 days.</summary>
internal static class SimCalendar
{
    public const double Hour = 3600;
    public const double Day = 86_400;
    public const int DaysPerYear = 365;
    public const double Year = DaysPerYear * Day;

    public static IReadOnlyList<string> MonthNames { get; } =
        ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

    private static ReadOnlySpan<int> FirstDays => [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

    /// <summary>The day of the year, from 0, on which a month from 0 begins; 12 gives the length of the year.</summary>
    public static int FirstDayOf(int month) => FirstDays[month];

    public static int DaysIn(int month) => FirstDays[month + 1] - FirstDays[month];

    /// <summary>Whole days since time 0.</summary>
    public static long DayOf(double seconds) => (long)Math.Floor(seconds / Day);

    public static int DayOfYear(long day) => (int)(((day % DaysPerYear) + DaysPerYear) % DaysPerYear);

    /// <summary>The month, from 0, of a day counted from time 0.</summary>
    public static int MonthOf(long day)
    {
        int dayOfYear = DayOfYear(day), month = dayOfYear >> 5;
        return dayOfYear >= FirstDays[month + 1] ? month + 1 : month;
    }

    public static bool IsWeekend(long day) => ((day % 7) + 7) % 7 >= 5;

    /// <summary>When the month that holds a moment ends.</summary>
    public static double EndOfMonth(double seconds)
    {
        long day = DayOf(seconds);
        return (day - DayOfYear(day) + FirstDays[MonthOf(day) + 1]) * Day;
    }

    public static double EndOfYear(double seconds) => (Math.Floor(seconds / Year) + 1) * Year;
}
