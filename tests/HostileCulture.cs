using System.Globalization;
using System.Runtime.CompilerServices;

namespace CoSim.Testing;

/// <summary>
/// Compiled into every test project. Tests run under the culture that COSIM_CULTURE names, and by default under Turkish, which has
/// the decimal comma of German and a dotless i besides: what passes there does not depend on a culture.
/// </summary>
internal static class HostileCulture
{
    [ModuleInitializer]
    internal static void Apply()
    {
        string name = Environment.GetEnvironmentVariable("COSIM_CULTURE") ?? "tr-TR";
        if (CultureInfo.GetCultures(CultureTypes.AllCultures).FirstOrDefault(culture => culture.Name == name) is { } found)
            CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = found;
    }
}
