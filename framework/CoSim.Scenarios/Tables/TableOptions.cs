namespace CoSim.Scenarios.Tables;

/// <summary>What a caller knows of a table. Whatever is left open is found from the file.</summary>
internal sealed record TableOptions
{
    public static TableOptions Default { get; } = new();

    /// <summary>The first row with several cells is the header and all later rows are data, as in a table of text.</summary>
    public bool HeaderIsFirst { get; init; }

    /// <summary>False when the columns have no names: all that stands above the data is preamble.</summary>
    public bool HasHeader { get; init; } = true;

    /// <summary>Knows the header by its cells. When no row fits, the header is found as usual.</summary>
    public Func<string[], bool>? IsHeader { get; init; }

    /// <summary>True to accept rows that have more numbers than the header has names.</summary>
    public bool AllowsLongRows { get; init; }

    /// <summary>'.' or ','.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>Whether 01/02/2024 is in February.</summary>
    public bool? DayIsFirst { get; init; }

    /// <summary>The sheet of a workbook; by default the one with the most numbers.</summary>
    public string? Sheet { get; init; }
}
