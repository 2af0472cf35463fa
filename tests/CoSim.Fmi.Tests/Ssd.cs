namespace CoSim.Fmi.Tests;

/// <summary>Writes the XML of SSP around the test FMU.</summary>
internal static class Ssd
{
    public const string Namespaces = """
        xmlns:ssd='http://ssp-standard.org/SSP1/SystemStructureDescription' xmlns:ssc='http://ssp-standard.org/SSP1/SystemStructureCommon'
        xmlns:ssv='http://ssp-standard.org/SSP1/SystemStructureParameterValues'
        xmlns:ssm='http://ssp-standard.org/SSP1/SystemStructureParameterMapping'
        """;

    public static string Document(string system, string version = "2.0") => $"""
        <ssd:SystemStructureDescription version='{version}' name='Test' {Namespaces}>
        {system}
        <ssd:Units><ssc:Unit name='horses'><ssc:BaseUnit kg='1' m='2' s='-3' factor='750'/></ssc:Unit></ssd:Units>
        <ssd:DefaultExperiment startTime='0' stopTime='2'/>
        </ssd:SystemStructureDescription>
        """;

    public static string System(string name, string elements, string connections = "", string connectors = "", string more = "") => $"""
        <ssd:System name='{name}'><ssd:Connectors>{connectors}</ssd:Connectors>{more}
        <ssd:Elements>{elements}</ssd:Elements>
        <ssd:Connections>{connections}</ssd:Connections></ssd:System>
        """;

    public static string Mirror(string name, string bindings = "", string source = "mirror.fmu")
    {
        string ports = string.Concat("real int flag gear text".Split(' ')
            .Select(stem => Connector($"{stem}_in", "input") + Connector($"{stem}_out", "output")));
        return $"""
            <ssd:Component name='{name}' source='{source}'><ssd:Connectors>
            {ports}{Connector("u", "input")}{Connector("y", "output")}
            {Connector("arm.length", "parameter")}{Connector("length_out", "output")}
            </ssd:Connectors>{bindings}</ssd:Component>
            """;
    }

    public static string Connector(string name, string kind, string? unit = null) =>
        $"<ssd:Connector name='{name}' kind='{kind}'><ssc:Real{(unit is null ? "" : $" unit='{unit}'")}/></ssd:Connector>";

    /// <summary>Each end is <c>element:connector</c>, or a connector of the system itself.</summary>
    public static string Connection(string start, string end, string inner = "", string attributes = "")
    {
        static string End(string side, string written) => written.Split(':') is [var element, var connector]
            ? $"{side}Element='{element}' {side}Connector='{connector}'"
            : $"{side}Connector='{written}'";
        return $"<ssd:Connection {End("start", start)} {End("end", end)} {attributes}>{inner}</ssd:Connection>";
    }

    public static string Linear(string factor, string offset) => $"<ssc:LinearTransformation factor='{factor}' offset='{offset}'/>";

    public static string Parameter(string name, string value, string unit = "", string type = "Real") =>
        $"<ssv:Parameter name='{name}'><ssv:{type} value='{value}'{(unit.Length > 0 ? $" unit='{unit}'" : "")}/></ssv:Parameter>";

    public static string Set(string parameters) =>
        $"<ssv:ParameterSet version='2.0' name='values' {Namespaces}><ssv:Parameters>{parameters}</ssv:Parameters></ssv:ParameterSet>";

    /// <summary>One inline binding for each group of parameters.</summary>
    public static string Bindings(params string[] groups) => Wrap(string.Concat(
        groups.Select(group => $"<ssd:ParameterBinding><ssd:ParameterValues>{Set(group)}</ssd:ParameterValues></ssd:ParameterBinding>")));

    public static string Wrap(string bindings) => $"<ssd:ParameterBindings>{bindings}</ssd:ParameterBindings>";
}
