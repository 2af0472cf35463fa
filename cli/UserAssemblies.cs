using System.Reflection;
using System.Runtime.Loader;
using CoSim.Scenarios;

namespace CoSim.Cli;

/// <summary>Loads the assemblies that a scenario names under <c>assemblies</c>.</summary>
internal static class UserAssemblies
{
    /// <exception cref="InputException">The file is no assembly with a library of components.</exception>
    public static void Load(string path, ComponentCatalogue catalogue)
    {
        var location = new SourceLocation(path);
        try
        {
            // A context of its own lets a worker hold two builds of one assembly. CoSim itself always comes from the tool.
            var context = new AssemblyLoadContext(path);
            context.Resolving += (_, name) =>
                Path.Combine(Path.GetDirectoryName(path)!, name.Name + ".dll") is var beside && File.Exists(beside)
                    ? context.LoadFromAssemblyPath(beside)
                    : null;
            Type[] libraries = [.. context.LoadFromAssemblyPath(path).GetExportedTypes().Where(IsLibrary)];
            if (libraries.Length == 0)
                throw new InputException(location, $"it has no public class that implements {nameof(IComponentLibrary)}");
            foreach (Type library in libraries)
                ((IComponentLibrary)Activator.CreateInstance(library)!).AddTo(catalogue);
        }
        catch (Exception exception) when (exception is BadImageFormatException or IOException or TypeLoadException
            or ReflectionTypeLoadException or MissingMemberException or TargetInvocationException or ArgumentException)
        {
            throw new InputException(location, $"cannot load this assembly: {exception.GetBaseException().Message}");
        }
    }

    private static bool IsLibrary(Type type) =>
        type is { IsClass: true, IsAbstract: false } && type.IsAssignableTo(typeof(IComponentLibrary));
}
