namespace CoSim;

/// <summary>A plot, free of any drawing library. Axis titles include the unit, such as <c>Position [km]</c>.</summary>
public sealed record Figure(string Title, string XTitle, string YTitle, IReadOnlyList<Series> Series)
{
    /// <summary>A sentence on how to read it.</summary>
    public string? Caption { get; init; }

    /// <summary>True for a map, whose axes must have the same scale.</summary>
    public bool HasEqualScales { get; init; }
}

/// <summary>One set of points in a <see cref="Figure"/>. A NaN leaves a gap.</summary>
public sealed record Series(string Name, SeriesStyle Style, IReadOnlyList<double> X, IReadOnlyList<double> Y)
{
    /// <summary>One text per point: the category of a bar, which then needs no X, or the label of a marker.</summary>
    public IReadOnlyList<string>? Labels { get; init; }

    /// <summary>For a heat map: one row per Y, each with one value per X. <see cref="Name"/> titles the colour scale.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Cells { get; init; }
}

public enum SeriesStyle
{
    Line,

    /// <summary>A dashed line, for a limit or a reference.</summary>
    Dashed,

    /// <summary>Each value holds over the interval that ends at its X.</summary>
    Steps,
    Markers,
    Bars,
    StackedBars,

    /// <summary>Bars of length Y along the horizontal axis, overlaid on one row per label, as in a tornado chart.</summary>
    HorizontalBars,
    HeatMap,
}
