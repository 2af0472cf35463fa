using System.Globalization;

namespace CoSim.Fmi.Description;

/// <summary>A variable as modelDescription.xml declares it.</summary>
internal sealed class ModelVariable(string name, uint reference, FmiType type)
{
    public string Name { get; } = name;

    public uint Reference { get; } = reference;

    public FmiType Type { get; } = type;

    /// <summary>The type in the words of the FMU's own version of the standard.</summary>
    public required string TypeName { get; init; }

    public Causality Causality { get; init; }

    public Variability Variability { get; init; }

    /// <summary>True when the importer may give it a start value.</summary>
    public bool IsSettable { get; init; }

    public string Description { get; init; } = "";

    public Unit Unit { get; init; } = Unit.Unspecified;

    /// <summary>The unit as written, also when it is not understood.</summary>
    public string UnitName { get; init; } = "";

    public double? Min { get; init; }

    public double? Max { get; init; }

    /// <summary>The names and values of an enumeration's items.</summary>
    public IReadOnlyList<(string Name, long Value)> Items { get; init; } = [];

    /// <summary>Empty for a scalar. Each is a fixed size, or the value reference of the variable that holds the size.</summary>
    public IReadOnlyList<(uint Value, bool IsReference)> Dimensions { get; init; } = [];

    /// <summary>Further names, from the Alias elements of FMI 3.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>Empty when none is declared.</summary>
    public IReadOnlyList<FmiValue> Start { get; set; } = [];

    /// <summary>False when the model structure rules out that it follows an input directly.</summary>
    public bool HasFeedthrough { get; set; } = true;

    /// <summary>True when it can be changed between steps.</summary>
    public bool IsInput => Causality == Causality.Input || (Causality == Causality.Parameter && Variability == Variability.Tunable);

    /// <summary>Variables of FMI 2 that agree in this are aliases of one value.</summary>
    public (FmiType, uint) Storage => (Type, Reference);

    /// <summary>Reads one value as FMI's XML and result files write it, or an enumeration's item by name; null when it is none.</summary>
    public FmiValue? Parse(string text)
    {
        foreach ((string item, long value) in Items)
        {
            if (item == text)
                return FmiValue.Of(value);
        }

        return Type.Kind() switch
        {
            VariableKind.Text => Type == FmiType.String || FmiValue.IsHexadecimal(text) ? new FmiValue(0, text) : null,
            VariableKind.Boolean when new ScalarNode(text.Trim()).AsFlag is { } flag => new FmiValue(flag ? 1 : 0),
            VariableKind.Integer when Int128.TryParse(text, CultureInfo.InvariantCulture, out Int128 whole) => FmiValue.Of(whole),
            _ => XmlFile.ParseNumber(text) is { } number ? new FmiValue(number) : null,
        };
    }

    /// <summary>Says why the variable cannot take a value; null when it can.</summary>
    public string? Objection(FmiValue value) => Type.Kind() switch
    {
        VariableKind.Text => null,
        _ when !double.IsFinite(value.Number) => "the value is not finite",
        VariableKind.Boolean => value.Number is 0 or 1 ? null : $"expected true or false, not {value}",
        VariableKind.Integer when Math.Abs(value.Number - Math.Round(value.Number)) > 1e-9 => $"{value} must be a whole number",
        VariableKind.Integer when !Type.Holds(value.Whole) => $"{value} does not fit the type {TypeName}",
        _ when Items.Count > 0 && !Items.Any(item => item.Value == value.Whole) => $"{value} is no item of the enumeration{Choices("")}",
        _ when value.Number < Min => $"{Show(value.Number)} is below the FMU's minimum of {Show(Min.Value)}",
        _ when value.Number > Max => $"{Show(value.Number)} is above the FMU's maximum of {Show(Max.Value)}",
        _ => null,
    };

    /// <summary>Says what is wrong with text that <see cref="Parse"/> could not read.</summary>
    public string Expectation(string text) => Type.Kind() switch
    {
        VariableKind.Text => $"expected pairs of hexadecimal digits, not '{text}'",
        VariableKind.Boolean => $"expected true or false, not '{text}'",
        _ => Items.Count > 0 ? $"'{text}' is no item of the enumeration{Choices(text)}" : $"expected a number, not '{text}'",
    };

    /// <summary>A value as <see cref="Parse"/> reads it.</summary>
    public string TextOf(FmiValue value) => Type.Kind() == VariableKind.Boolean
        ? value.Number == 0 ? "false" : "true"
        : Items.FirstOrDefault(item => item.Value == value.Number).Name ?? value.ToString();

    public string Show(double number) => $"{number.ToString("G12", CultureInfo.InvariantCulture)} {UnitName}".TrimEnd();

    private string Choices(string text) => Suggestion.For(text, Items.Select(item => item.Name));
}

internal enum Causality
{
    Local,
    Input,
    Output,
    Parameter,
    CalculatedParameter,
    StructuralParameter,
    Independent,
}

internal enum Variability
{
    Constant,
    Fixed,
    Tunable,
    Discrete,
    Continuous,
}
