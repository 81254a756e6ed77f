using System.Text.RegularExpressions;
using Grader.Expressions;

namespace Grader.Problems;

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

    public Typography Typography => typography;

    /// <summary>Whether quotients are written over a line.</summary>
    public bool Stacks { get; init; }

    /// <summary>The ways in which a student may type a parameter: by its name, or as its symbol reads.</summary>
    public static List<string> Spellings(Parameter parameter)
    {
        static string Bare(string text) => string.Concat(text.Where(char.IsLetterOrDigit));
        var (symbol, read) = (parameter.Symbol ?? Derive(parameter.Name), Run.Math(parameter.Symbol ?? Derive(parameter.Name)).Plain);
        return
        [
            .. new[]
            {
                Bare(parameter.Name),
                Bare(read),
                read.Replace("_", "", StringComparison.Ordinal),
                symbol.Contains(@"\mathrm", StringComparison.Ordinal) ? "" : Bare(symbol),
            }
                .Where(text => text.Length > 0)
                .Distinct(),
        ];
    }

    /// <summary>L1 is L₁, sigma_allow is σ with a subscript, dT is ΔT, and a word stays upright.</summary>
    public static string Derive(string name)
    {
        var match = Scripted().Match(name);
        var (stem, script) = (match.Groups["stem"].Value, match.Groups["script"].Value);
        stem =
            stem == "dT" ? @"\Delta T"
            : stem == "epsilon" ? @"\varepsilon"
            : GreekLetters.ByName.ContainsKey(stem) ? $@"\{stem} "
            : Word(stem);
        return script.Length == 0 ? stem : $"{stem}_{{{Word(script)}}}";
    }

    public string Of(string name)
    {
        if (name.Split('.') is [var owner, var property])
        {
            var stem = property switch
            {
                "alpha" => @"\alpha",
                "yield" => @"\sigma_Y",
                "weight" => @"\gamma",
                _ => property,
            };
            var users = template
                .Model.Members.Where(member =>
                    member.Formulas.Any(f => f.Names.Any(n => n.StartsWith(owner + ".", StringComparison.Ordinal)))
                )
                .Select(member => Word(member.Name))
                .ToList();
            return template.Parameters.OfType<MaterialParameter>().Count() < 2
                ? stem
                : $"{{{stem}}}_{{{(users.Count is 1 or 2 ? string.Join(',', users) : Word(owner))}}}";
        }

        return template.Parameters.FirstOrDefault(p => p.Name == name)?.Symbol
            ?? template.Unknowns.FirstOrDefault(u => u.Name == name)?.Symbol
            ?? Derive(name);
    }

    public string Of(Expression expression) =>
        expression switch
        {
            Literal literal => typography.Latex(literal.Quantity),
            Call { Function: "sqrt" } call => $@"\sqrt{{{Of(call.Operands[0])}}}",
            Call { Function: "sin" or "cos" or "tan" or "cot" } call when Stacks => $@"\{call.Function} {Angle(call)}",
            Operation { Symbol: "^", Operands: [Call { Function: "sin" or "cos" or "tan" or "cot" } call, Literal power] } when Stacks =>
                $@"\{call.Function}^{{{Of(power)}}} {Angle(call)}",
            Operation { Symbol: "/", Operands: [Operation { Symbol: "-", Operands: [var top] }, var bottom] } when Stacks =>
                $@"-\frac{{{Of(top)}}}{{{Of(bottom)}}}",
            Operation { Symbol: "/", Operands: [var top, var bottom] } when Stacks => $@"\frac{{{Of(top)}}}{{{Of(bottom)}}}",
            Operation { Symbol: "*", Operands: [Operation { Symbol: "-" or "/" } left, var right] } when Stacks && !left.IsSum =>
                $@"{Of(left)}\,{(Within(right, 2) is var next && char.IsAsciiDigit(next[0]) ? @"\times " : "")}{next}",
            Call { Function: "abs" } call => $"|{Of(call.Operands[0])}|",
            Call { Function: "max_stress" } call => $@"\max|\sigma_{{{Word(call.Operands[0].Text)}}}|",
            Call call when ResultSymbols.TryGetValue(call.Function, out var symbol) => $"{{{symbol}}}_{{{Word(call.Operands[0].Text)}}}"
                + string.Concat(call.Operands.Skip(1).Select(distance => $"({Of(distance)})")),
            Call call => $@"\operatorname{{{Escaped(call.Function)}}}({string.Join(", ", call.Operands.Select(Of))})",
            Operation { Operands: [var operand] } sign => (sign.Symbol == "-" ? "-" : @"\neg ") + Within(operand, 2),
            Operation { Symbol: "^", Operands: [var root, var power] } => $"{{{Within(root, 4)}}}^{{{Of(power)}}}",
            Operation { Symbol: "/", Operands: [var top, var bottom] } => $"{Within(top, 2)}/{Within(bottom, 3)}",
            Operation { Symbol: "*", Operands: [var left, var right] } => (
                left is Operation { Symbol: "/" } ? $"({Of(left)})" : Within(left, 2)
            )
                + (Within(right, 2) is var factor && char.IsAsciiDigit(factor[0]) ? @" \times " : " ")
                + Within(right, 2),
            Operation { IsSum: true, Operands: [var left, var right] } sum => $"{Of(left)} {sum.Symbol} {Within(right, 2)}",
            Operation { Operands: [var left, var right] } other => $"{Of(left)} {Relation(other.Symbol)} {Of(right)}",
            _ => Of(expression.Text),
        };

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

    public static string Word(string word) =>
        word.Length <= 1 || !word.Any(c => char.IsLower(c) || c == '_') ? word : $@"\mathrm{{{Escaped(word)}}}";

    private string Angle(Call call) => call.Operands[0] is Name or Literal ? Of(call.Operands[0]) + @"\," : $"({Of(call.Operands[0])})";

    private string Within(Expression operand, int needed)
    {
        var binding = operand switch
        {
            Operation { Symbol: "^" } => 3,
            Operation { Symbol: "*" or "/" } => 2,
            Literal { Quantity: var quantity } => quantity.Value < 0 ? 1
            : quantity.Unit == Unit.None ? 4
            : 1,
            Operation => 1,
            _ => 4,
        };
        return binding >= needed ? Of(operand) : $"({Of(operand)})";
    }

    [GeneratedRegex(@"^(?:(?<stem>[^_]+)_(?<script>.+)|(?<stem>\D+)(?<script>\d+)|(?<stem>.*))$")]
    private static partial Regex Scripted();
}
