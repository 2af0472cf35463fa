using System.Globalization;
using CoSim.Fmi.Description;
using CoSim.Fmi.Native;

namespace CoSim.Fmi.Import;

/// <summary>The start values that an FMU is given, in its own units, and the sizes of arrays that follow from them.</summary>
internal sealed class StartValues(ModelDescription model)
{
    public const int MostElements = 1_000_000;

    private readonly OrderedDictionary<ModelVariable, FmiValue[]> _given = [];

    public bool IsGiven(ModelVariable variable) => _given.ContainsKey(variable);

    /// <summary>The size of each dimension; empty for a scalar.</summary>
    /// <exception cref="InputException">A size is unknown or too large.</exception>
    public int[] ShapeOf(ModelVariable variable)
    {
        double SizeIn(uint reference) => model.AliasSets[(FmiType.UInt64, reference)].FirstOrDefault() is { Dimensions: [] } size
            ? Of(size)[0].Number
            : throw new InputException(default, $"the size of the FMU's array '{variable.Name}' is not a UInt64 variable");
        double[] sizes = [.. variable.Dimensions.Select(dimension => dimension.IsReference ? SizeIn(dimension.Value) : dimension.Value)];
        return sizes.All(size => size >= 0) && sizes.Aggregate(1.0, (product, size) => product * Math.Max(size, 1)) <= MostElements
            ? [.. sizes.Select(size => (int)size)]
            : throw new InputException(default, $"the FMU's array '{variable.Name}' is beyond the limit of {MostElements} elements");
    }

    /// <summary>What follows the name for each element, row by row and counted from 1: "[1,1]", "[1,2]". A scalar has "".</summary>
    public string[] SuffixesOf(ModelVariable variable) => variable.Dimensions.Count == 0 ? [""] :
    [
        .. ShapeOf(variable)
            .Aggregate((IEnumerable<string>)[""], (outer, size) => outer.SelectMany(
                start => Enumerable.Range(1, size).Select(index => $"{start},{index.ToString(CultureInfo.InvariantCulture)}")))
            .Select(indices => $"[{indices[1..]}]"),
    ];

    /// <summary>The value of each element: as given, else as declared, else zero.</summary>
    public FmiValue[] Of(ModelVariable variable)
    {
        if (_given.TryGetValue(variable, out FmiValue[]? given))
            return given;
        var values = new FmiValue[CountOf(variable)];
        for (int index = 0; index < values.Length; index++)
            values[index] = variable.Start.ElementAtOrDefault(variable.Start.Count == 1 ? 0 : index);
        return values;
    }

    /// <summary>Gives a variable one value for all its elements, or one for each.</summary>
    /// <returns>Why that cannot be done, or null.</returns>
    public string? Give(ModelVariable variable, IReadOnlyList<FmiValue> values, string suffix = "")
    {
        if (model.SetterOf(variable) is not { } setter)
            return variable.Variability == Variability.Constant ? "a constant cannot be set" : "the FMU calculates this itself";
        if (values.Select(setter.Objection).FirstOrDefault(objection => objection is not null) is { } first)
            return first;

        FmiValue[] all = Of(setter);
        int element = suffix.Length == 0 ? -1 : Array.IndexOf(SuffixesOf(setter), suffix);
        if (suffix.Length > 0 && element < 0)
            return $"'{setter.Name}' has no such element; its size is [{string.Join(',', ShapeOf(setter))}], counted from 1";
        if (values.Count != 1 && (element >= 0 || values.Count != all.Length))
            return $"expected {(element >= 0 || all.Length == 1 ? "one value" : $"{all.Length} values")}, not {values.Count}";
        _given[setter] = [.. all.Select((old, index) => element >= 0 && index != element ? old : values[values.Count == 1 ? 0 : index])];
        if (setter.Causality == Causality.StructuralParameter)
            _given.Keys.Where(array => _given[array].Length != CountOf(array)).ToList().ForEach(resized => _given.Remove(resized));
        return null;
    }

    /// <summary>Reads the group <c>parameters</c>. Sizes come first, then whole variables, then single elements.</summary>
    public void Read(Settings parameters)
    {
        Dictionary<(ModelVariable, string), string> writers = [];
        foreach (ParameterEntry entry in ParameterEntry.ReadAll(parameters, model)
            .OrderBy(entry => (entry.Variable.Causality != Causality.StructuralParameter, entry.Suffix.Length > 0)))
        {
            (ModelVariable, string) target = (model.SetterOf(entry.Variable) ?? entry.Variable, entry.Suffix);
            if (!writers.TryAdd(target, entry.Name) && writers[target] != entry.Name)
                entry.Error($"this and '{writers[target]}' are two names of one variable; set only one");
            else if (entry.ReadValues() is { } values && Give(entry.Variable, values, entry.Suffix) is { } objection)
                entry.Error(objection);
        }
    }

    /// <summary>Passes the values to an FMU that has just been instantiated. Inputs are left to initialisation.</summary>
    public void Apply(IFmuInstance instance)
    {
        ILookup<bool, ModelVariable> byStructural = _given.Keys.Where(variable => variable.Causality != Causality.Input)
            .ToLookup(variable => variable.Causality == Causality.StructuralParameter);
        if (byStructural.Contains(true))
        {
            instance.Perform(FmuCall.EnterConfiguration);
            Set(instance, byStructural[true]);
            instance.Perform(FmuCall.ExitConfiguration);
        }

        Set(instance, byStructural[false]);
    }

    private int CountOf(ModelVariable variable) => ShapeOf(variable).Aggregate(1, (product, size) => product * size);

    private void Set(IFmuInstance instance, IEnumerable<ModelVariable> variables)
    {
        foreach (ModelVariable variable in variables)
        {
            FmiValue[] values = _given[variable];
            var batch = new ValueBatch(variable.Type, [variable.Reference], values.Length);
            if (!values.Index().All(value => batch.TryPut(value.Index, value.Item)))
                throw new SimulationException($"the start value of {variable.Name} does not fit the type {variable.TypeName}");
            instance.Set(batch);
        }
    }
}
