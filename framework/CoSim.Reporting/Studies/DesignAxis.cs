using CoSim.Optimization;
using CoSim.Optimization.Scoring;
using CoSim.Reporting.Pages;
using CoSim.Scenarios.Expressions;

namespace CoSim.Reporting.Studies;

/// <summary>A metric or variable of some designs as an axis or a column: one readable unit for all of them.</summary>
internal sealed class DesignAxis
{
    public DesignAxis(string name, IEnumerable<DesignResult> designs)
    {
        Name = name;
        Value[] values = [.. designs.Select(design => design.Find(name)).OfType<Value>()];
        Quantity[] numbers = [.. values.Select(NumberIn).OfType<Quantity>()];
        Quantity[] typed = [.. numbers.Where(number => !number.IsBare)];
        if (numbers.Length < values.Length || typed.Any(number => number.Dimension != typed[0].Dimension))
            return;
        double largest = numbers.Select(number => Math.Abs(number.Si)).Where(double.IsFinite).DefaultIfEmpty().Max();
        Unit = typed.Length == 0 ? Unit.One : Readable.Scaled(typed[0].WithSi(largest)).Unit;
    }

    public string Name { get; }

    /// <summary>Null where the values are words.</summary>
    public Unit? Unit { get; }

    public string Title => Readable.Title(Name, Unit ?? Unit.One);

    /// <summary>Such as "lowest daily_cost".</summary>
    public static string Aim(Objective objective) => $"{(objective.IsMaximized ? "highest" : "lowest")} {objective.Name}";

    /// <summary>The ranking metric first, and then the other objectives.</summary>
    public static IEnumerable<string> GoalsOf(Search search) =>
        search.Goals.Objectives.Prepend(search.Goals.Ranking).Select(objective => objective.Name).Distinct();

    /// <summary>The design's variables, with no more digits than can be taken in.</summary>
    public static string Label(DesignResult design) => string.Join(", ", design.Assignments.Select(each =>
        $"{each.Name} = {(NumberIn(Value.Of(each.Value)) is { } number ? Readable.Text(number) : each.Text)}"));

    /// <summary>Null for a word, a list or a flag.</summary>
    public static Quantity? NumberIn(Value value) =>
        value.Node is not ScalarNode { AsFlag: not null } && value.TryQuantity(out Quantity number) ? number : null;

    public double NumberOf(DesignResult design) =>
        Unit is not null && design.Find(Name) is { } value && NumberIn(value) is { } number ? Unit.FromSi(number.Si) : double.NaN;

    public string TextOf(DesignResult design) =>
        design.Find(Name) is not { } value ? "" : Unit is null ? value.ToString() : Readable.Number(NumberOf(design), 5);
}
