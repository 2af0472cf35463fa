using System.Xml.Linq;
using CoSim.Fmi.Description;

namespace CoSim.Fmi.Ssp;

/// <summary>Follows each chain of connectors back to its origin, and makes it a start value or a connection of the master.</summary>
internal static class SspWiring
{
    /// <summary>Gives an FMU's connector the value of a system's parameter, or of another FMU's constant, that leads to it.</summary>
    public static void PassStartValue(SspConnector target)
    {
        List<SspConnector> chain = target.Chain();
        if (chain.Count == 1 || IsSignal(chain))
            return;
        (SspComponent component, ModelVariable variable, string suffix) = target.Port!.Value;
        XElement connection = target.Feed!.Value.Connection;
        if (chain[0].Port is var (source, constant, _))
        {
            if (constant.Start.Count == 0 || !(constant.Variability == Variability.Constant || constant.Causality == Causality.Parameter))
                throw connection.Error($"{target.FullName} must be known before initialisation, so {chain[0].FullName} cannot feed it");
            IEnumerable<string> values = source.Start.Of(constant).Select(constant.TextOf);
            component.Give(
                variable, suffix, values, Follow(new SspRoute(constant.Unit).Into(chain[0].Unit, connection), chain), connection);
        }
        else if (chain.FindIndex(connector => connector.Parameter is not null) is >= 0 and int first)
        {
            SspParameter parameter = chain[first].Parameter!;
            component.Give(
                variable, suffix, parameter.Values, Follow(parameter.RouteTo(chain[first].Unit), chain[first..]), parameter.Element);
        }
    }

    /// <summary>
    /// Connects the FMU output that leads to a connector: one of an FMU, or one of the top system, which <paramref name="top"/> shows.
    /// </summary>
    public static void Connect(SspConnector target, SystemBuilder builder, SspRelay top)
    {
        List<SspConnector> chain = target.Chain();
        if (chain.Count == 1 || !IsSignal(chain))
            return;
        XElement connection = target.Feed!.Value.Connection;
        ModelVariable source = chain[0].Port!.Value.Variable, sink = target.Port?.Variable ?? source;
        SspRoute route = Follow(new SspRoute(source.Unit).Into(chain[0].Unit, chain[0].Element), chain);
        route = target.Port is null ? route : route.Into(sink.Unit, target.Element);

        (string Suffix, Variable Element)[] outputs = ElementsOf(chain[0]);
        Variable[] inputs = target.Port is null
            ? [.. outputs.Select(output => top.Add(target.FullName + output.Suffix, route.Unit, output.Element.Kind).From)]
            : [.. ElementsOf(target).Select(input => input.Element)];
        if (inputs.Length != outputs.Length)
            throw connection.Error($"{chain[0].FullName} has {outputs.Length} elements and {target.FullName} has {inputs.Length}");
        for (int index = 0; index < inputs.Length; index++)
        {
            if (outputs[index].Element is not Output from || inputs[index] is not Input to)
                throw connection.Error($"in their FMUs, {chain[0].FullName} is no output or {target.FullName} is no input");
            if (route.MappedValues.Any())
                to = InsertTable(to, TableOf(route, source, sink, connection), builder, connection);
            (double gain, double offset) = route.MappedValues.Any() ? (1, 0) : route.Linear;
            builder.Add(new Connection(from, to, connection.Location()) { Gain = gain, Offset = offset, ConvertsUnits = false });
        }
    }

    private static bool IsSignal(List<SspConnector> chain) =>
        chain[0].Port is not null && chain[^1].Port is null or { Variable.IsInput: true };

    private static SspRoute Follow(SspRoute start, List<SspConnector> chain) =>
        chain.Skip(1).Aggregate(start, (route, connector) => route.Through(connector.Feed!.Value.Connection, connector.Unit));

    private static (string Suffix, Variable Element)[] ElementsOf(SspConnector connector)
    {
        (SspComponent component, ModelVariable variable, string only) = connector.Port!.Value;
        return
        [
            .. (only.Length > 0 ? [""] : component.Start.SuffixesOf(variable)).Select(suffix => (
                suffix,
                component.Fmu!.Find(variable.Name + only + suffix)
                    ?? throw connector.Element.Error($"{connector.FullName} is no element of the array"))),
        ];
    }

    private static Dictionary<double, double> TableOf(SspRoute route, ModelVariable source, ModelVariable sink, XElement connection)
    {
        Dictionary<double, double> table = [];
        foreach (string text in route.MappedValues)
        {
            if (source.Parse(text) is { } from && route.Apply(text) is var mapped)
                table[from.Number] = (sink.Parse(mapped) ?? throw connection.Error(sink.Expectation(mapped))).Number;
        }

        return table;
    }

    private static Input InsertTable(Input target, Dictionary<double, double> table, SystemBuilder builder, XElement connection)
    {
        var relay = new SspRelay();
        (Input from, Output to) = relay.Add("value", target.Unit, target.Kind, table);
        builder.Add($"mapping to {target.FullName}", relay);
        builder.Add(new Connection(to, target, connection.Location()));
        return from;
    }
}
