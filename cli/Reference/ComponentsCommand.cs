using System.CommandLine;
using CoSim.Scenarios;

namespace CoSim.Cli.Reference;

internal static class ComponentsCommand
{
    private static readonly Argument<string?> s_type =
        new("TYPE") { Description = "The type or function to describe.", Arity = ArgumentArity.ZeroOrOne };

    private static readonly Option<bool> s_markdown = new("--markdown") { Description = "Prints the whole reference as Markdown." };

    public static Command Create()
    {
        var command = new Command("components", "Lists component types, or one type's parameters and ports.") { s_type, s_markdown };
        command.SetAction(Execute);
        return command;
    }

    private static int Execute(ParseResult parsed)
    {
        ComponentCatalogue catalogue = Toolbox.CreateCatalogue(new RunRequest("", []));
        if (parsed.GetValue(s_markdown))
            Terminal.Line(ComponentReference.Markdown(catalogue));
        else if (parsed.GetValue(s_type) is not { } name)
            List(catalogue);
        else if (catalogue.TryGetType(name, out ComponentType? type))
            Describe(type);
        else if (catalogue.Functions.FirstOrDefault(each => each.Name == name) is { } function)
            Terminal.Line($"{function.Signature}: {function.Description}");
        else
            throw new InputException(default, $"unknown type '{name}'{Suggestion.For(name, catalogue.Types.Select(known => known.Name))}");
        return ExitCode.Done;
    }

    private static void List(ComponentCatalogue catalogue)
    {
        foreach (IGrouping<string, ComponentType> family in ComponentReference.Families(catalogue))
        {
            Terminal.Line(family.Key);
            Terminal.Table(family.Select(type => new[] { type.Name, type.Description }));
        }

        Terminal.Line("Functions in expressions");
        Terminal.Line("  " + string.Join(", ", catalogue.Functions.Select(function => function.Name)));
    }

    private static void Describe(ComponentType type)
    {
        Terminal.Line($"{type.Name}: {type.Description}");
        foreach (string[][] table in ComponentReference.Tables(type))
        {
            Terminal.Line();
            Terminal.Table(table);
        }
    }
}
