using System.Text;
using CoSim.Scenarios;

namespace CoSim.Cli.Reference;

/// <summary>The reference of every component type and function, from their declarations.</summary>
internal static class ComponentReference
{
    public static IEnumerable<IGrouping<string, ComponentType>> Families(ComponentCatalogue catalogue) =>
        catalogue.Types.OrderBy(type => type.Name, StringComparer.Ordinal).GroupBy(type => type.Family)
            .OrderBy(family => family.Key, StringComparer.Ordinal);

    /// <summary>The tables of one type, each starting with its column heads; those without rows are left out.</summary>
    public static IEnumerable<string[][]> Tables(ComponentType type)
    {
        (IReadOnlyList<SettingDeclaration> settings, Component sample) = type.Describe();
        string[][][] tables =
        [
            [["Parameter", "Unit", "Default", "Meaning"], .. settings.Select(Row)],
            [["Input", "Unit", "Meaning"], .. sample.Inputs.Select(Row)],
            [["Output", "Unit", "Meaning"], .. sample.Outputs.Select(Row)],
        ];
        return tables.Where(table => table.Length > 1);
    }

    public static string Markdown(ComponentCatalogue catalogue)
    {
        var page = new StringBuilder("""
            # Components and functions

            `cosim components --markdown` writes this page from the declarations in the code, and `cosim components TYPE` shows one entry.
            A unit names the dimension: any unit of it will do, and a bare number is SI. Signals are always SI. Every component also takes
            the [common keys](scenarios.md#components). Some have further ports for each item that they are given, such as each store.


            """);
        Append(page, [["Family", "Types"], .. Families(catalogue).Select(family =>
            new[] { family.Key, string.Join(", ", family.Select(type => $"[{type.Name}](#{type.Name})")) })], isCode: false);
        foreach (IGrouping<string, ComponentType> family in Families(catalogue))
        {
            page.Append($"## {family.Key}\n\n");
            foreach (ComponentType type in family)
            {
                page.Append($"### {type.Name}\n\n{Escape(type.Description)}\n\n");
                foreach (string[][] table in Tables(type))
                    Append(page, table, isCode: true);
            }
        }

        page.Append("## Functions\n\n");
        Append(page, [["Function", "Gives"], .. catalogue.Functions.Select(function => new[] { function.Signature, function.Description })],
            isCode: true);
        return page.ToString().TrimEnd();
    }

    private static string[] Row(Variable port) =>
        [port.Name, port.Kind == VariableKind.Boolean ? "flag" : port.Unit.Symbol, port.Description];

    private static string[] Row(SettingDeclaration setting) =>
    [
        setting.Path,
        setting.Unit,
        setting.Default is { Length: > 0 } fallback ? fallback : setting.IsRequired ? "required" : "none",
        setting.Description + setting.Kind switch
        {
            SettingKind.Choice => $" One of: {string.Join(", ", setting.Choices)}.",
            SettingKind.Curve => $" A constant, or {{ {setting.Choices[0]}: [...], {setting.Choices[1]}: [...] }}.",
            _ => "",
        },
    ];

    private static void Append(StringBuilder page, string[][] table, bool isCode)
    {
        page.Append($"| {string.Join(" | ", table[0])} |\n|{string.Concat(table[0].Select(_ => "---|"))}\n");
        foreach (string[] row in table.Skip(1))
        {
            page.Append(
                $"| {string.Join(" | ", row.Select((cell, column) => !isCode ? cell : column == 0 ? $"`{cell}`" : Escape(cell)))} |\n");
        }

        page.Append('\n');
    }

    private static string Escape(string text) =>
        text.Replace("|", "\\|", StringComparison.Ordinal).Replace("*", "\\*", StringComparison.Ordinal)
            .Replace("<", "&lt;", StringComparison.Ordinal);
}
