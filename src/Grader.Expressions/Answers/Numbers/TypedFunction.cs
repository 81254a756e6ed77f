using System.Globalization;
using System.Text.RegularExpressions;
using Grader.Expressions.Language;
using Grader.Expressions.Units;

namespace Grader.Expressions.Answers.Numbers;

/// <summary>The functions in a number's arithmetic: sines, their inverses and logarithms.</summary>
internal static class TypedFunction
{
    /// <summary>The function names. "exp" is left out, as EXP is a calculator's key for a power of ten.</summary>
    public const string Names = @"(?i:(?:arc|a)?(?:sin|cos|tan)|cot|ln|log_?\(?10\)?)(?![a-zA-Z])";

    /// <summary>A name and its power, as in cos² and tan⁻¹.</summary>
    public const string Pattern = "(?<name>" + Names + @")(?:\^(?:(?<power>-1|[2-4])|\((?<power>-1|[2-4])\)))?";

    /// <param name="function">A match of <see cref="Pattern"/>.</param>
    /// <param name="hasPi">Whether the argument is written with π, and so is in radians.</param>
    public static Quantity Apply(Match function, Quantity argument, bool hasPi)
    {
        var name = StandardName(function.Groups["name"].Value);
        var power = function.Groups["power"].Success ? int.Parse(function.Groups["power"].Value, CultureInfo.InvariantCulture) : 1;
        var isWrittenAsInverse = power < 0 && (name is "sin" or "cos" or "tan");
        if (isWrittenAsInverse)
        {
            name = "a" + name;
            power = 1;
        }

        RefuseUnfitArgument(name, argument.Unit, hasPi);
        var isInverse = name is "asin" or "acos" or "atan";
        if (power < 0 || (isInverse && power != 1))
        {
            throw UnreadableException.Ambiguous($"The power of {name} is not clear. Work it out, and give the number.");
        }

        var value = Math.Pow(Functions.ByName[name].Compute([argument.Si]), power);
        return new Quantity(value, isInverse ? UnitTable.Symbols["rad"] : Unit.None);
    }

    // The name that the expression language has for it.
    private static string StandardName(string typed)
    {
        var name = typed.ToLowerInvariant().Replace("arc", "a", StringComparison.Ordinal);
        return name.StartsWith("log", StringComparison.Ordinal) ? "log10" : name;
    }

    private static void RefuseUnfitArgument(string name, Unit unit, bool hasPi)
    {
        var takesAngle = name is "sin" or "cos" or "tan" or "cot";
        var hasUnwantedAngle = unit.AnglePower != 0 && !takesAngle;
        if (unit.Dimension != Dimension.None || hasUnwantedAngle)
        {
            throw UnreadableException.WrongDimension(takesAngle ? $"{name} needs an angle." : $"{name} needs a pure number.");
        }

        if (takesAngle && unit.AnglePower != 1 && !hasPi)
        {
            throw UnreadableException.Ambiguous($"Say whether the angle is in degrees or radians, as in {name}(30°) or {name}(0.5 rad).");
        }
    }
}
