using System.CommandLine;
using CoSim.Hil.Devices;

namespace CoSim.Cli.Hardware;

internal static class ProfilesCommand
{
    public static Command Create()
    {
        var name = new Argument<string?>("NAME")
        {
            Description = "The profile to print, as a start for your own.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("profiles", "Lists the device profiles that a bench file can name, or prints one.") { name };
        command.SetAction(parsed => Execute(parsed.GetValue(name)));
        return command;
    }

    private static int Execute(string? name)
    {
        if (name is null)
            Terminal.Table(DeviceProfile.ShippedNames.Select(shipped => new[] { shipped, DeviceProfile.Shipped(shipped).Description }));
        else if (DeviceProfile.ShippedNames.Contains(name))
            Console.Out.Write(DeviceProfile.ShippedText(name));
        else
            throw new InputException(default, $"unknown profile '{name}'{Suggestion.For(name, DeviceProfile.ShippedNames)}");
        return ExitCode.Done;
    }
}
