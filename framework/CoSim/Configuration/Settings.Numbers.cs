using System.Collections.Concurrent;
using System.Globalization;

namespace CoSim;

// Settings that hold numbers. All are returned in SI; "unit" is the dimension required and the unit that help shows.
// A setting without a fallback is required.
public sealed partial class Settings
{
    private static readonly ConcurrentDictionary<string, ScalarNode> s_fallbacks = new(StringComparer.Ordinal);
    private string? _currency;

    /// <summary>The currency of the prices read so far by <see cref="Money"/>, for outputs that are costs.</summary>
    public Unit Currency => Root._currency is { } code ? Unit.Si(Dimension.Money(code)) : Unit.Unspecified;

    public double Number(string name, Unit unit, string description, Bounds bounds = default, string? fallback = null) =>
        ToNumber(name, Take(name, SettingKind.Number, description, fallback is null, unit.Symbol, fallback, bounds)
            ?? Fallback(fallback), unit, bounds)
        ?? bounds.Placeholder;

    public double? OptionalNumber(string name, Unit unit, string description, Bounds bounds = default) =>
        ToNumber(name, Take(name, SettingKind.Number, description, false, unit.Symbol, null, bounds), unit, bounds);

    public int Integer(string name, string description, int min = 0, int max = int.MaxValue, int? fallback = null)
    {
        var bounds = new Bounds(min, max == int.MaxValue ? null : max);
        string? shown = Scope.Declarations is null ? null : fallback?.ToString(CultureInfo.InvariantCulture);
        double? number =
            ToNumber(name, Take(name, SettingKind.Integer, description, fallback is null, "", shown, bounds), Unit.One, bounds);
        if (number is { } value && (Math.Abs(value - Math.Round(value)) > 1e-9 || value > int.MaxValue))
            Error(name, $"{CoSim.Quantity.Bare(value)} must be a whole number{(value > int.MaxValue ? " below 2147483648" : "")}");
        else if (number is not null)
            return (int)Math.Round(number.Value);
        return fallback ?? Math.Clamp(1, min, max);
    }

    /// <summary>A number of any dimension.</summary>
    public Quantity Quantity(string name, string description, string? fallback = null) =>
        ToQuantity(name, Take(name, SettingKind.Number, description, fallback is null, "any", fallback) ?? Fallback(fallback))
        ?? CoSim.Quantity.Bare(1);

    /// <summary>A price per <paramref name="per"/> (<c>"1"</c> for a sum), in any one currency. The result is per SI unit.</summary>
    public double Money(string name, Unit per, string description, string? fallback = null)
    {
        string unit = per == Unit.One ? "currency" : $"currency/{per.Symbol}";
        return ToMoney(name, Take(name, SettingKind.Number, description, fallback is null, unit, fallback) ?? Fallback(fallback), per);
    }

    /// <summary>A list of numbers; one number counts as a list. It is empty when absent or wrong.</summary>
    public double[] Numbers(string name, Unit unit, string description, Bounds bounds = default, bool isRequired = true) =>
        ToNumbers(name, Take(name, SettingKind.Numbers, description, isRequired, unit.Symbol, null, bounds), unit, bounds);

    /// <summary>
    /// A constant, or points such as <c>{ soc: [0, 1], voltage: [2 V, 2.6 V] }</c>, whose keys are named by <paramref name="x"/> and
    /// <paramref name="y"/>. The second key may always be <c>value</c>.
    /// </summary>
    public Curve Curve(
        string name, (string Key, Unit Unit) x, (string Key, Unit Unit) y, string description, Bounds bounds = default,
        string? fallback = null)
    {
        Node? node = Take(name, SettingKind.Curve, description, fallback is null, y.Unit.Symbol, fallback, bounds, [x.Key, y.Key])
            ?? Fallback(fallback);
        if (node is not MapNode map)
            return CoSim.Curve.Constant(ToNumber(name, node, y.Unit, bounds) ?? bounds.Placeholder);

        Settings points = Child(map, name);
        double[] xs = points.Numbers(x.Key, x.Unit, "The points of the curve.");
        double[] ys = points.Numbers(points.Has("value") ? "value" : y.Key, y.Unit, "The value at each point.", bounds);
        if (xs.Length > 1 && xs[0] > xs[^1] && xs.Length == ys.Length)
        {
            Array.Reverse(xs);
            Array.Reverse(ys);
        }

        string? objection = xs.Length != ys.Length
            ? FormattableString.Invariant($"{x.Key} has {xs.Length} values and {y.Key} has {ys.Length}")
            : xs.Length == 0 ? "a curve needs at least one point"
            : xs.Zip(xs.Skip(1)).Any(pair => pair.Second <= pair.First) ? $"the values of {x.Key} must be in order, each once"
            : null;
        if (objection is null)
            return new Curve(xs, ys);
        if (!HasErrors || (xs.Length > 0 && ys.Length > 0))
            Error(name, objection);
        return CoSim.Curve.Constant(bounds.Placeholder);
    }

    /// <summary>Lets a key named after an input give it a constant value.</summary>
    internal void ApplyConstant(Input input)
    {
        Node? written = _map[input.Name];
        if (written is not null && _declared.Contains(input.Name))
            return;
        _declared.Add(input.Name);
        if (written is null || Resolve(written) is not { } node)
            return;

        if (input.Kind == VariableKind.Text)
            input.Set(0, ToText(input.Name, node));
        else if (node is ScalarNode { AsFlag: { } flag })
            input.Set(flag ? 1 : 0);
        else if (input.Unit == Unit.Inherited && ToQuantity(input.Name, node) is { IsBare: false } typed)
            (input.Unit, input.Stored, input.IsDriven, input.IsUsed) = (Unit.Si(typed.Dimension), typed.Si, true, true);
        else if (ToNumber(input.Name, node, input.Unit, default) is { } value)
            input.Set(input.Unit.FromSi(value));
    }

    private static ScalarNode? Fallback(string? text) =>
        text is null ? null : s_fallbacks.GetOrAdd(text, static key => new ScalarNode(key));

    private Quantity? ToQuantity(string name, Node? node)
    {
        if (node is null)
            return null;
        Quantity quantity = default;
        string? error = node is ScalarNode scalar ? scalar.TryQuantity(out quantity) : $"expected a number, not {node.Describe()}";
        if (error is null && !double.IsFinite(quantity.Si))
            error = "the value is not finite; is something divided by zero?";
        if (error is null)
            return quantity;
        Fail(node.Location, $"{PathOf(name)}: {error}");
        return null;
    }

    private double? ToNumber(string name, Node? node, Unit unit, Bounds bounds)
    {
        if (ToQuantity(name, node) is not { } quantity)
            return null;
        if (!quantity.IsBare && unit.IsKnown && quantity.Dimension != unit.Dimension)
        {
            Fail(node!.Location,
                $"{PathOf(name)}: expected {(unit.Dimension == Dimension.None ? "a pure number" : $"a value in {unit}")}, not {quantity}");
            return null;
        }

        if (bounds.Contains(quantity.Si))
            return quantity.Si;
        bool lacksPercent = quantity.IsBare && bounds.Max == 1 && quantity.Si is > 1 and <= 100;
        string hint = lacksPercent ? $"; did you mean '{quantity} %'?" : "";
        Fail(node!.Location,
            $"{PathOf(name)}: {quantity} must be {bounds.Describe(quantity.IsBare ? Unit.Si(unit.Dimension) : quantity.Unit)}{hint}");
        return null;
    }

    private double[] ToNumbers(string name, Node? node, Unit unit, Bounds bounds)
    {
        IReadOnlyList<Node> items = Items(node);
        double[] numbers = new double[items.Count];
        bool isWhole = true;
        for (int index = 0; index < numbers.Length; index++)
        {
            double? number = ToNumber(name, Resolve(items[index]), unit, bounds);
            isWhole &= number is not null;
            numbers[index] = number ?? 0;
        }

        return isWhole ? numbers : [];
    }

    private double ToMoney(string name, Node? node, Unit per)
    {
        if (ToQuantity(name, node) is not { } price)
            return 0;
        if (price.IsBare)
            return price.Si;
        string? code = price.Dimension.Currency;
        if (code is null || price.Dimension * per.Dimension != Dimension.Money(code))
            Error(name, $"expected a price such as '10 EUR{(per == Unit.One ? "" : "/" + per.Symbol)}', not {price}");
        else if ((Root._currency ??= code) != code)
            Error(name, $"{code} and {Root._currency} do not convert; give every price in one currency");
        return price.Si;
    }
}
