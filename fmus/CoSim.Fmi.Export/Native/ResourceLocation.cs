namespace CoSim.Fmi.Export.Native;

/// <summary>Finds the resources folder from what importers really pass: a URI in FMI 2, a path in FMI 3, and often the other one.</summary>
internal static class ResourceLocation
{
    public static string ToPath(string? location)
    {
        if (string.IsNullOrEmpty(location))
            throw new ArgumentException("the importer did not say where the FMU's resources are");
        if (!location.StartsWith("file:", StringComparison.OrdinalIgnoreCase))
            return location;

        string path = location["file:".Length..];
        path = path.StartsWith("//localhost/", StringComparison.OrdinalIgnoreCase) ? path["//localhost".Length..]
            : path.StartsWith("///", StringComparison.Ordinal) ? path[2..]
            : path;

        // Some importers do not escape, and then a percent sign means itself.
        string decoded = WithoutSlashBeforeDrive(Uri.UnescapeDataString(path)), literal = WithoutSlashBeforeDrive(path);
        return Directory.Exists(decoded) || !Directory.Exists(literal) ? decoded : literal;
    }

    private static string WithoutSlashBeforeDrive(string path) =>
        OperatingSystem.IsWindows() && path.TrimStart('/') is [_, ':', ..] local ? local : path;
}
