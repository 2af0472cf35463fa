using System.CommandLine;
using CoSim.Scenarios;

namespace CoSim.Cli.Commands;

internal static class ComponentsCommand
{
    private static readonly Argument<string?> s_type = new("TYPE") { Description = "The type to describe.", Arity = ArgumentArity.ZeroOrOne };

    public static Command Create()
    {
        var command = new Command("components", "Lists component types, or one type's parameters and ports.") { s_type };
        command.SetAction(Execute);
        return command;
    }

    private static int Execute(ParseResult parsed)
    {
        ComponentCatalogue catalogue = Toolbox.CreateCatalogue(new RunRequest("", []));
        if (parsed.GetValue(s_type) is not { } name)
            List(catalogue);
        else if (catalogue.TryGetType(name, out ComponentType? type))
            Describe(type);
        else
            throw new InputException(default, $"unknown type '{name}'{Suggestion.For(name, catalogue.Types.Select(known => known.Name))}");
        return ExitCode.Done;
    }

    private static void List(ComponentCatalogue catalogue)
    {
        foreach (IGrouping<string, ComponentType> family in catalogue.Types.GroupBy(type => type.Family).OrderBy(family => family.Key, StringComparer.Ordinal))
        {
            Terminal.Line(family.Key);
            Terminal.Table(family.Select(type => new[] { type.Name, type.Description }));
        }

        Terminal.Line("Functions in expressions");
        Terminal.Table(catalogue.Functions.Select(function => new[] { function.Name, function.Description }));
    }

    private static void Describe(ComponentType type)
    {
        (IReadOnlyList<SettingDeclaration> settings, Component sample) = type.Describe();
        Terminal.Line($"{type.Name}: {type.Description}");
        Section("Parameters", settings.Select(setting =>
            new[] { setting.Path, setting.Unit, setting.Default ?? (setting.IsRequired ? "required" : "optional"), setting.Description }));
        Section("Inputs", sample.Inputs.Select(input => new[] { input.Name, input.Unit.Symbol, input.Description }));
        Section("Outputs", sample.Outputs.Select(output => new[] { output.Name, output.Unit.Symbol, output.Description }));
    }

    private static void Section(string title, IEnumerable<string[]> rows)
    {
        if (!rows.Any())
            return;
        Terminal.Line(title);
        Terminal.Table(rows);
    }
}
