using System.Globalization;

namespace CoSim;

/// <summary>Reads products and quotients of unit symbols. A slash divides by the next factor only.</summary>
internal ref struct UnitParser
{
    private const int LongestUnit = 64;
    private readonly string _text;
    private int _position;

    private UnitParser(string text) => _text = text;

    private readonly char Next => _position < _text.Length ? _text[_position] : '\0';

    public static Unit? Parse(string symbol)
    {
        symbol = symbol.Trim();
        if (symbol is "1" or "-")
            return Unit.One;
        if (symbol.Length is 0 or > LongestUnit)
            return null;

        string text = symbol.Replace('µ', 'u').Replace('μ', 'u').Replace('\u2126', 'Ω').Replace('²', '2').Replace('³', '3')
            .Replace('¹', '1').Replace('⁻', '-').Replace("**", "^", StringComparison.Ordinal);
        if (UnitSymbols.Find(text) is { } single)
            return single;

        var parser = new UnitParser(text);
        try
        {
            return !char.IsDigit(text[0]) || text.StartsWith("1/", StringComparison.Ordinal)
                ? parser.Product() is { } term && parser._position == text.Length && double.IsNormal(term.Factor)
                    ? new Unit(symbol, term.Dimension, term.Factor)
                    : null
                : null;
        }
        catch (UnitException)
        {
            return null;
        }
    }

    private Term? Product()
    {
        Term? product = Next == '/' ? new Term(Dimension.None, 1) : Power();
        while (product is { } left && Next is not ('\0' or ')'))
        {
            SkipSpaces();
            bool divides = Next == '/';
            if (Next is '/' or '*' or '.' or '·' or '⋅' or '-')
                _position++;
            SkipSpaces();
            if ((!divides && char.IsDigit(Next)) || Power() is not { } right)
                return null;
            product = divides
                ? new Term(left.Dimension / right.Dimension, left.Factor / right.Factor)
                : new Term(left.Dimension * right.Dimension, left.Factor * right.Factor);
        }

        return product;
    }

    private Term? Power()
    {
        // The count in "L/100km".
        int? count = Digits();
        SkipSpaces();
        if (count == 1 && Next == '/')
            return new Term(Dimension.None, 1);
        if (Atom() is not { } atom)
            return null;

        bool caret = Next == '^';
        if (caret)
            _position++;
        bool negative = Next == '-' && _position + 1 < _text.Length && char.IsAsciiDigit(_text[_position + 1]);
        if (negative)
            _position++;
        int? digits = Digits();
        if (caret && digits is null)
            return null;
        int exponent = (digits ?? 1) * (negative ? -1 : 1);
        return new Term(atom.Dimension.Pow(exponent), (count ?? 1) * Math.Pow(atom.Factor, exponent));
    }

    private Term? Atom()
    {
        if (Next == '(')
        {
            _position++;
            Term? inner = Product();
            if (Next != ')')
                return null;
            _position++;
            return inner;
        }

        int start = _position;
        while (char.IsLetter(Next) || Next is '%' or '‰' or '°' or '€' or '$' or '£')
            _position++;
        return _position > start && UnitSymbols.Find(_text[start.._position]) is { } unit ? new Term(unit.Dimension, unit.Factor) : null;
    }

    private int? Digits()
    {
        int start = _position;
        while (char.IsAsciiDigit(Next) && _position - start < 6)
            _position++;
        return _position > start ? int.Parse(_text.AsSpan(start, _position - start), CultureInfo.InvariantCulture) : null;
    }

    private void SkipSpaces()
    {
        while (Next == ' ')
            _position++;
    }

    private readonly record struct Term(Dimension Dimension, double Factor);
}
