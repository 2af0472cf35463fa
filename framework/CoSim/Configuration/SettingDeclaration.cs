namespace CoSim;

/// <summary>A setting as its reader declared it. Help text, the reference page and the schemas derive from this.</summary>
/// <param name="Path">Such as <c>cell.rc[].r</c>; <c>*</c> stands for a name that the user chooses.</param>
/// <param name="Kind">The form of the value.</param>
/// <param name="Description">One sentence.</param>
/// <param name="IsRequired">True when the enclosing group is incomplete without it.</param>
internal sealed record SettingDeclaration(string Path, SettingKind Kind, string Description, bool IsRequired)
{
    public string Unit { get; init; } = "";

    public string? Default { get; init; }

    public Bounds Bounds { get; init; }

    /// <summary>The words of a choice, or the two keys of a curve.</summary>
    public IReadOnlyList<string> Choices { get; init; } = [];
}

internal enum SettingKind
{
    Number,
    Integer,
    Flag,
    Text,
    Choice,
    File,
    Numbers,
    Texts,
    Curve,
    Group,
    Groups,
    NamedGroups,
    Any,
}
