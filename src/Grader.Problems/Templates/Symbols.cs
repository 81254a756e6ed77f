using System.Text.RegularExpressions;
using Grader.Expressions;
using Grader.Expressions.Language;
using Grader.Problems.Text;

namespace Grader.Problems.Templates;

/// <summary>Writes a template's names and expressions as LaTeX.</summary>
internal sealed partial class Symbols(Template template, Typography typography)
{
    private static readonly Dictionary<string, string> ResultSymbols = new()
    {
        ["length"] = "L",
        ["area"] = "A",
        ["force"] = "N",
        ["stress"] = @"\sigma",
        ["strain"] = @"\varepsilon",
        ["elongation"] = @"\delta",
        ["u"] = "u",
        ["ux"] = "u_x",
        ["uy"] = "u_y",
        ["Rx"] = "R_x",
        ["Ry"] = "R_y",
    };

    /// <summary>The precedence of an expression's outermost operator, lowest first.</summary>
    private enum Precedence
    {
        Sum,
        Product,
        Power,
        Atom,
    }

    public Typography Typography => typography;

    /// <summary>Whether quotients are written over a line, and sin θ without brackets, as in a displayed formula.</summary>
    public bool StacksFractions { get; init; }

    /// <summary>The ways in which a student may type a parameter: by its name, or as its symbol reads.</summary>
    public static List<string> Spellings(Parameter parameter)
    {
        var latex = parameter.Symbol ?? Derive(parameter.Name);
        var plain = Run.Math(latex).Plain;
        List<string> spellings =
        [
            LettersAndDigits(parameter.Name),
            LettersAndDigits(plain),
            plain.Replace("_", "", StringComparison.Ordinal),
        ];
        if (!latex.Contains(@"\mathrm", StringComparison.Ordinal))
        {
            spellings.Add(LettersAndDigits(latex));
        }

        return [.. spellings.Where(spelling => spelling.Length > 0).Distinct()];
    }

    /// <summary>
    /// The symbol that is derived from a name: L1 is L₁, sigma_allow is σ with a subscript, dT is ΔT, and a word stays upright.
    /// </summary>
    public static string Derive(string name)
    {
        var match = StemAndSubscript().Match(name);
        var stem = StemSymbol(match.Groups["stem"].Value);
        var subscript = match.Groups["subscript"].Value;
        return subscript.Length == 0 ? stem : $"{stem}_{{{Word(subscript)}}}";
    }

    /// <summary>A comparison or a logical operator as LaTeX.</summary>
    public static string Relation(string symbol) =>
        symbol switch
        {
            "<=" => @"\le",
            ">=" => @"\ge",
            "==" => "=",
            "!=" => @"\ne",
            "and" or "or" => $@"\text{{ {symbol} }}",
            _ => symbol,
        };

    public static string Escaped(string name) => name.Replace("_", @"\_", StringComparison.Ordinal);

    /// <summary>A word is set upright. A single character, or capitals and digits such as AB, stay as they are.</summary>
    public static string Word(string word)
    {
        var isWord = word.Length > 1 && word.Any(character => char.IsLower(character) || character == '_');
        return isWord ? $@"\mathrm{{{Escaped(word)}}}" : word;
    }

    /// <summary>The symbol of a parameter, an unknown, or a material's property such as <c>mat.E</c>.</summary>
    public string Of(string name)
    {
        if (name.Split('.') is [var material, var property])
        {
            return OfMaterialProperty(material, property);
        }

        return template.Parameters.FirstOrDefault(parameter => parameter.Name == name)?.Symbol
            ?? template.Unknowns.FirstOrDefault(unknown => unknown.Name == name)?.Symbol
            ?? Derive(name);
    }

    public string Of(Expression expression) =>
        expression switch
        {
            Literal literal => typography.Latex(literal.Quantity),
            Call call => OfCall(call),
            Operation { Operands: [var operand] } operation => OfUnary(operation.Symbol, operand),
            Operation { Operands: [var left, var right] } operation => OfBinary(left, operation.Symbol, right),
            _ => Of(expression.Text),
        };

    private static string LettersAndDigits(string text) => string.Concat(text.Where(char.IsLetterOrDigit));

    private static string StemSymbol(string stem) =>
        stem switch
        {
            "dT" => @"\Delta T",
            "epsilon" => @"\varepsilon",
            _ when GreekLetters.ByName.ContainsKey(stem) => $@"\{stem} ",
            _ => Word(stem),
        };

    private static bool UsesMaterial(ModelMember member, string material)
    {
        var names = member.Formulas.SelectMany(formula => formula.Names);
        return names.Any(name => name.StartsWith(material + ".", StringComparison.Ordinal));
    }

    private static Precedence PrecedenceOf(Expression expression) =>
        expression switch
        {
            Operation { Symbol: "^" } => Precedence.Power,
            Operation { Symbol: "*" or "/" } => Precedence.Product,
            Operation => Precedence.Sum,
            Literal literal when literal.Quantity.Value < 0 || literal.Quantity.Unit != Unit.None => Precedence.Sum,
            _ => Precedence.Atom,
        };

    // If there are several materials, a subscript tells them apart. It names the members made of this material if there are one or two, and
    // otherwise the material itself.
    private string OfMaterialProperty(string material, string property)
    {
        var stem = property switch
        {
            "alpha" => @"\alpha",
            "yield" => @"\sigma_Y",
            "weight" => @"\gamma",
            _ => property,
        };
        if (template.Parameters.OfType<MaterialParameter>().Count() < 2)
        {
            return stem;
        }

        var members = template.Model.Members.Where(member => UsesMaterial(member, material)).Select(member => Word(member.Name)).ToList();
        var subscript = members.Count is 1 or 2 ? string.Join(',', members) : Word(material);
        return $"{{{stem}}}_{{{subscript}}}";
    }

    private string OfCall(Call call)
    {
        if (StacksFractions && call.IsTrigonometric)
        {
            return $@"\{call.Function} {AngleOf(call)}";
        }

        if (ResultSymbols.TryGetValue(call.Function, out var symbol))
        {
            var subscript = Word(call.Operands[0].Text);
            var distance = string.Concat(call.Operands.Skip(1).Select(operand => $"({Of(operand)})"));
            return $"{{{symbol}}}_{{{subscript}}}{distance}";
        }

        return call.Function switch
        {
            "sqrt" => $@"\sqrt{{{Of(call.Operands[0])}}}",
            "abs" => $"|{Of(call.Operands[0])}|",
            "max_stress" => $@"\max|\sigma_{{{Word(call.Operands[0].Text)}}}|",
            _ => $@"\operatorname{{{Escaped(call.Function)}}}({string.Join(", ", call.Operands.Select(Of))})",
        };
    }

    private string AngleOf(Call trigonometric)
    {
        var angle = trigonometric.Operands[0];
        return angle is Name or Literal ? Of(angle) + @"\," : $"({Of(angle)})";
    }

    private string OfUnary(string symbol, Expression operand)
    {
        var prefix = symbol == "-" ? "-" : @"\neg ";
        return prefix + OfOperand(operand, Precedence.Product);
    }

    private string OfBinary(Expression left, string symbol, Expression right) =>
        symbol switch
        {
            "^" => OfPower(left, right),
            "/" => OfQuotient(left, right),
            "*" => OfProduct(left, right),
            "+" or "-" => $"{Of(left)} {symbol} {OfOperand(right, Precedence.Product)}",
            _ => $"{Of(left)} {Relation(symbol)} {Of(right)}",
        };

    private string OfPower(Expression root, Expression exponent)
    {
        if (StacksFractions && root is Call call && call.IsTrigonometric && exponent is Literal)
        {
            return $@"\{call.Function}^{{{Of(exponent)}}} {AngleOf(call)}";
        }

        return $"{{{OfOperand(root, Precedence.Atom)}}}^{{{Of(exponent)}}}";
    }

    private string OfQuotient(Expression top, Expression bottom)
    {
        if (!StacksFractions)
        {
            return $"{OfOperand(top, Precedence.Product)}/{OfOperand(bottom, Precedence.Power)}";
        }

        if (top is Operation { Symbol: "-", Operands: [var negated] })
        {
            return $@"-\frac{{{Of(negated)}}}{{{Of(bottom)}}}";
        }

        return $@"\frac{{{Of(top)}}}{{{Of(bottom)}}}";
    }

    private string OfProduct(Expression left, Expression right)
    {
        var second = OfOperand(right, Precedence.Product);
        var needsTimesSign = char.IsAsciiDigit(second[0]);
        var isQuotient = left is Operation { Symbol: "/" };
        var isNegation = left is Operation { Symbol: "-", IsSum: false };
        if (StacksFractions && (isQuotient || isNegation))
        {
            return Of(left) + (needsTimesSign ? @"\,\times " : @"\,") + second;
        }

        var first = isQuotient ? $"({Of(left)})" : OfOperand(left, Precedence.Product);
        return first + (needsTimesSign ? @" \times " : " ") + second;
    }

    /// <summary>An operand, in brackets if its precedence is lower than the one needed.</summary>
    private string OfOperand(Expression operand, Precedence needed) => PrecedenceOf(operand) >= needed ? Of(operand) : $"({Of(operand)})";

    // The subscript is what follows the first underscore, or else the digits at the end.
    [GeneratedRegex(@"^(?:(?<stem>[^_]+)_(?<subscript>.+)|(?<stem>\D+)(?<subscript>\d+)|(?<stem>.*))$")]
    private static partial Regex StemAndSubscript();
}
