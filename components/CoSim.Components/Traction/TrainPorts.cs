namespace CoSim.Components.Traction;

/// <summary>The names of one train's variables. Fleets and networks share them, so <c>fleet.* -> network.*</c> joins the two.</summary>
internal sealed record TrainPorts(string Position, string Power, string Track, string Voltage, string LinePower)
{
    public static TrainPorts Of(string kind, int number)
    {
        string stem = FormattableString.Invariant($"{kind}_{number}_");
        return new TrainPorts(stem + "position", stem + "power", stem + "track", stem + "voltage", stem + "line_power");
    }

    /// <summary>The variable by which a fleet tells a network how many places it needs.</summary>
    public static string CountOf(string kind) => kind + "_count";

    /// <summary>Notes a mistake unless <paramref name="name"/> can start the name of a variable.</summary>
    public static bool RequireStem(Settings settings, string key, string name)
    {
        bool isValid = name.Length > 0 && !char.IsDigit(name[0]) && name.All(letter => char.IsLetterOrDigit(letter) || letter == '_');
        if (!isValid)
            settings.Error(key, $"'{name}' starts the names of signals, so it takes letters, digits and '_', and no digit first");
        return isValid;
    }
}
