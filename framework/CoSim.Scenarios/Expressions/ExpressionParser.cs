using System.Globalization;

namespace CoSim.Scenarios.Expressions;

/// <summary>
/// Parses arithmetic in which numbers carry units, such as <c>strings * 20 Ah</c> or <c>energy * 0.088 EUR/kWh</c>. General
/// expression libraries have no such literals, so this is a small precedence parser of our own.
/// </summary>
internal sealed class ExpressionParser
{
    public const int MostOperations = 400;

    // From the loosest binding to the tightest; a longer symbol comes before its prefix.
    private static readonly string[][] s_levels = [["or", "||"], ["and", "&&"], ["<=", ">=", "==", "!=", "<", ">"], ["+", "-"], ["*", "/"]];

    private readonly string _text;
    private readonly SourceLocation _location;
    private int _position;
    private int _operations;

    private ExpressionParser(string text, SourceLocation location)
    {
        _text = text.Replace("≤", "<=", StringComparison.Ordinal).Replace("≥", ">=", StringComparison.Ordinal).Replace('\u2212', '-');
        _location = location;
    }

    private char Next => _position < _text.Length ? _text[_position] : '\0';

    /// <exception cref="InputException">The text is no expression.</exception>
    public static Expression Parse(string text, SourceLocation location)
    {
        var parser = new ExpressionParser(text, location);
        Expression expression = parser.Binary(0);
        parser.SkipSpaces();
        return parser._position == parser._text.Length
            ? expression
            : throw parser.Error(parser.Next == '=' ? "expected '==' to compare" : "expected an operator");
    }

    private static bool IsNamePart(char letter) => char.IsLetterOrDigit(letter) || letter is '_' or '.';

    private Expression Binary(int level)
    {
        if (level == s_levels.Length)
            return Unary();
        if (level == 2 && Accept("not"))
            return new Call("not", [Binary(level)]);

        Expression left = Binary(level + 1);
        for (int count = 0; s_levels[level].FirstOrDefault(Accept) is { } symbol; count++)
        {
            if (level == 2 && count > 0)
                throw Error("comparisons do not chain; join two with 'and'");
            left = new Call(symbol switch { "||" => "or", "&&" => "and", _ => symbol }, [left, Binary(level + 1)]);
        }

        return left;
    }

    private Expression Unary()
    {
        if (Accept("+"))
            return Unary();
        if (Accept("-"))
        {
            // "-5 degC" is a temperature, not the negative of 278.15 K.
            Expression operand = Unary();
            return operand is Literal { Value: { Node: null, Number: var number } }
                ? new Literal(new Quantity(-number.Value, number.Unit))
                : new Call("negate", [operand]);
        }

        Expression value = Primary();
        return Accept("^") ? new Call("^", [value, Unary()]) : value;
    }

    private Expression Primary()
    {
        if (Accept("("))
        {
            Expression inner = Binary(0);
            return Accept(")") ? inner : throw Error("expected ')'");
        }

        if (Next is '\'' or '"')
            return new Literal(Value.Of(new ScalarNode(Quoted(), _location)));
        if (Next == '`')
            return new Name(Quoted());
        if (QuantityParser.NumberLength(_text.AsSpan(_position)) is > 0 and int length)
            return new Literal(Number(length));
        if (!char.IsLetter(Next) && Next != '_')
            throw Error("expected a value");

        string name = Identifier();
        if (!Accept("("))
            return name is "true" or "false" ? new Literal(Quantity.Bare(name == "true" ? 1 : 0)) : new Name(name);
        List<Expression> arguments = [];
        while (!Accept(")"))
            arguments.Add(arguments.Count == 0 || Accept(",") ? Binary(0) : throw Error("expected ',' or ')'"));
        return new Call(name, [.. arguments]);
    }

    private string Identifier()
    {
        int start = _position;
        while (IsNamePart(Next) || (Next == '[' && _text.IndexOf(']', _position) > 0))
            _position = Next == '[' ? _text.IndexOf(']', _position) + 1 : _position + 1;
        return _text[start.._position];
    }

    private string Quoted()
    {
        int start = _position + 1, end = _text.IndexOf(Next, start);
        if (end < 0)
            throw Error("a quote is not closed");
        _position = end + 1;
        return _text[start..end];
    }

    private Quantity Number(int length)
    {
        int start = _position;
        _position += length;
        if (Next == ':')
        {
            while (Next == ':' || char.IsAsciiDigit(Next))
                _position++;
            return Quantity.TryParse(_text[start.._position], out Quantity clock) ? clock : throw Error("expected a time such as 06:30");
        }

        double number = double.Parse(_text.AsSpan(start, length), CultureInfo.InvariantCulture);
        SkipSpaces();
        return UnitAhead() is { } unit ? new Quantity(number, unit) : Quantity.Bare(number);
    }

    // The longest run without spaces that is a unit: "2 kW/strings" is 2 kW divided by strings.
    private Unit? UnitAhead()
    {
        if (!(char.IsLetter(Next) || Next is '%' or '‰' or '°' or '€' or '$' or '£') || IsWordAhead("and") || IsWordAhead("or"))
            return null;
        int limit = _position;
        while (limit < _text.Length && limit - _position < 64 && !char.IsWhiteSpace(_text[limit]) && !",+<>=!&|".Contains(_text[limit]))
            limit++;
        for (int end = limit; end > _position; end--)
        {
            if ((end == _text.Length || !IsNamePart(_text[end])) && !_text.AsSpan(_position, end - _position).Contains('-')
                && Unit.TryParse(_text[_position..end], out Unit? unit))
            {
                _position = end;
                return unit;
            }
        }

        throw Error($"{UnitSymbols.Explain(_text[_position..limit].TrimEnd(')'))} (to multiply, write '*')");
    }

    private bool IsWordAhead(string word) =>
        _text.AsSpan(_position).StartsWith(word, StringComparison.Ordinal)
        && !(_position + word.Length < _text.Length && char.IsLetter(word[0]) && IsNamePart(_text[_position + word.Length]));

    private bool Accept(string symbol)
    {
        SkipSpaces();
        if (!IsWordAhead(symbol))
            return false;
        _position += symbol.Length;

        // This also bounds the depth of the tree, and so of every recursion over it.
        return ++_operations <= MostOperations ? true : throw Error($"an expression is limited to {MostOperations} operations");
    }

    private void SkipSpaces()
    {
        while (char.IsWhiteSpace(Next))
            _position++;
    }

    private InputException Error(string cause)
    {
        string rest = _text[_position..];
        return new(_location, $"in '{Shorten(_text.Trim())}', at {(rest.Length == 0 ? "the end" : $"'{Shorten(rest)}'")}: {cause}");

        static string Shorten(string text) => text.Length > 80 ? text[..80] + "..." : text;
    }
}
