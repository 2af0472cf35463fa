using System.Globalization;

namespace CoSim;

/// <summary>
/// The parameters of a component. Reading one also declares it, with its unit, default and description. A mistake never
/// throws here: it is noted, a harmless value is returned, and all mistakes are reported when the system is built. Keys
/// that nothing read are mistakes too. In C#: <c>new Settings { ["series"] = 235, ["initial_soc"] = "90 %" }</c>.
/// </summary>
public sealed partial class Settings
{
    private readonly MapNode _map;
    private readonly Settings? _parent;
    private readonly string _name;
    private readonly List<string> _declared = [];
    private List<Settings>? _children;
    private bool _hasErrors;
    private bool _isFinished;

    public Settings()
        : this(new MapNode(), new SettingsScope(new InputFiles(), new ProblemList()), "")
    {
    }

    /// <summary>Reads <paramref name="map"/>; <paramref name="name"/> is how messages refer to it.</summary>
    internal Settings(MapNode map, SettingsScope scope, string name, Settings? parent = null)
    {
        _map = map;
        _name = name;
        _parent = parent;
        Scope = scope;
    }

    /// <summary>
    /// True once a value of this component was wrong or missing. Checks across values and costly work can then be skipped.
    /// </summary>
    public bool HasErrors => Root._hasErrors || Scope.Declarations is not null;

    internal SettingsScope Scope { get; }

    internal SourceLocation Location => _map.Location;

    /// <summary>The keys that were written, for sets whose names the user chooses.</summary>
    internal IEnumerable<string> Keys => _map.Entries.Keys;

    /// <summary>True for the stand-in of a required group that is missing, whose own keys need no further complaint.</summary>
    private bool IsPlaceholder { get; init; }

    private Settings Root => _parent?.Root ?? this;

    /// <summary>
    /// Sets a value: a number in SI, text such as <c>"20 Ah"</c>, a flag, a <see cref="Quantity"/>, nested settings, or a list of
    /// these.
    /// </summary>
#pragma warning disable CA1044 // Values are read through the typed methods, which declare them.
    public object this[string name]
#pragma warning restore CA1044
    {
        set => _map.Set(name, ToNode(value));
    }

    public bool Has(string name) => _map[name] is not null;

    /// <summary>Notes a mistake in one setting, such as a value that contradicts another. The message follows the setting's name.</summary>
    public void Error(string name, string message) => Fail(LocationOf(name), $"{PathOf(name)}: {message}");

    /// <summary>Notes a doubt that does not stop the run.</summary>
    public void Warn(string name, string message) => Scope.Problems.Warn(LocationOf(name), $"{PathOf(name)}: {message}");

    /// <summary>
    /// Makes a value once for all runs of a study. It must be immutable, and <paramref name="key"/> must hold all that it depends
    /// on.
    /// </summary>
    public T Shared<T>(object key, Func<T> make) => Scope.Files.Shared(key, make);

    internal SourceLocation LocationOf(string name) => _map[name]?.Location ?? Location;

    /// <summary>A value of any form, with an expression at its top evaluated; null when absent or wrong.</summary>
    internal Node? Any(string name, string description, bool isRequired = false) => Take(name, SettingKind.Any, description, isRequired);

    /// <summary>A value exactly as written.</summary>
    internal Node? Raw(string name, string description, SettingKind kind = SettingKind.Any)
    {
        _declared.Add(name);
        Scope.Declarations?.Add(new SettingDeclaration(PathOf(name), kind, description, false));
        return _map[name];
    }

    /// <summary>Accepts keys without reading or documenting them.</summary>
    internal void Allow(params ReadOnlySpan<string> names) => _declared.AddRange(names);

    /// <summary>Reports keys that nothing read, and hands the problems over.</summary>
    internal void Finish(ProblemList? problems = null)
    {
        if (_isFinished)
            return;
        _isFinished = true;
        foreach ((string key, MapEntry entry) in _map.Entries)
        {
            if (!_declared.Contains(key))
            {
                Fail(entry.KeyLocation,
                    $"unknown key '{key}'{(PathOf("") is [.. var owner, _] ? $" in {owner}" : "")}{Suggestion.For(key, _declared)}");
            }
        }

        _children?.ForEach(child => child.Finish());
        if (problems is not null && problems != Scope.Problems)
        {
            problems.Errors.AddRange(Scope.Problems.Errors);
            problems.Warnings.AddRange(Scope.Problems.Warnings);
        }
    }

    /// <summary>Runs a reader, and notes what it throws as a mistake at <paramref name="location"/>.</summary>
    internal T? Attempt<T>(SourceLocation location, Func<T> read)
        where T : class?
    {
        try
        {
            return read();
        }
        catch (InputException exception)
        {
            Root._hasErrors = true;
            Scope.Problems.Add(exception, location);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or UnitException)
        {
            Fail(location, exception.Message);
        }

        return null;
    }

    private static Node ToNode(object value) => value switch
    {
        Node node => node,
        string text => new ScalarNode(text),
        bool flag => new ScalarNode(flag ? "true" : "false"),
        Quantity quantity => new ScalarNode(quantity),
        Settings group => group._map,
        IConvertible number => new ScalarNode(CoSim.Quantity.Bare(number.ToDouble(CultureInfo.InvariantCulture))),
        System.Collections.IEnumerable items => new ListNode([.. items.Cast<object>().Select(ToNode)]),
        _ => throw new ArgumentException($"A {value.GetType().Name} cannot be a setting.", nameof(value)),
    };

    private string PathOf(string name) =>
        (_parent is null ? _name : _parent.PathOf(_name)) is { Length: > 0 } path ? $"{path}.{name}" : name;

    private void Fail(SourceLocation location, string message)
    {
        Root._hasErrors = true;
        if (!IsPlaceholder)
            Scope.Problems.Error(location, message);
    }

    /// <summary>Declares a setting and gives its value, or null when it is absent or its expression fails.</summary>
    private Node? Take(
        string name, SettingKind kind, string description, bool isRequired, string unit = "", string? fallback = null,
        Bounds bounds = default, IReadOnlyList<string>? choices = null)
    {
        _declared.Add(name);
        Scope.Declarations?.Add(new SettingDeclaration(PathOf(name), kind, description, isRequired)
        {
            Unit = unit,
            Default = fallback,
            Bounds = bounds,
            Choices = choices ?? [],
        });
        if (_map[name] is { } node)
            return Resolve(node);
        if (isRequired)
            Fail(Location, $"{PathOf(name)} is missing. {description}");
        return null;
    }

    private Node? Resolve(Node node) =>
        node is ScalarNode { IsExpression: true } ? Attempt(node.Location, () => Scope.Resolve(node)) : node;
}
