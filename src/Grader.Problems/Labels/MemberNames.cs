using System.Text.RegularExpressions;
using Grader.Problems.Templates;

namespace Grader.Problems.Labels;

/// <summary>Decides what a member is called, so that the text, the figure and the data agree.</summary>
internal sealed partial class MemberNames(Variant variant, TemplateWording wording)
{
    private static readonly string[] Nouns = ["member", "bar", "rod", "wire", "cable", "spring", "tube", "post", "link", "segment"];

    private readonly Template template = variant.Template;
    private readonly Model model = variant.Template.Model;
    private readonly ILookup<string, ModelMember> byJoints = variant.Template.Model.Members.ToLookup(JointsKey);

    /// <summary>What a figure writes beside a member; null if its joints name it well enough.</summary>
    public Caption? InFigure(ModelMember member)
    {
        if (IsNamedByJoints(member))
        {
            return null;
        }

        if (InBrackets(member) is { } bracketed)
        {
            return new Caption(bracketed);
        }

        var isNamedByMaterial = member.Name == variant.Materials.GetValueOrDefault(member.Material ?? "");
        if (isNamedByMaterial && template.Figure is { Sizes: true })
        {
            return null;
        }

        // If a member's name is an ordinary word, the text may use that word for it, so the figure shows the name.
        var isWord = member.Name.Length > 2 && member.Name.All(char.IsLower);
        var needsName = model.Members.Count > 1 && (isWord || IsInText(member) || MayBeInData(member));
        if (!needsName)
        {
            return null;
        }

        var name = IsSymbol(member) ? Run.Math(Symbols.Derive(member.Name)) : new Run(InWords(member), TextStyles.Italic);
        return new Caption(name);
    }

    /// <summary>
    /// What the data list calls a member: its joints' names, unless another member has the same joints or the text calls it something
    /// else.
    /// </summary>
    public string InData(ModelMember member)
    {
        if (!IsNamedByJoints(member) && InBrackets(member) is { } bracketed)
        {
            return bracketed;
        }

        var goesByName = SharesJoints(member) || (template.Figure is null && IsInText(member));
        return goesByName ? InWords(member) : JointNames(member.Joints);
    }

    /// <summary>Whether the text speaks of a member by its name or its number.</summary>
    public bool IsInText(ModelMember member)
    {
        var name = member.Name;
        if (wording.HasWords($"({NumberOf(member) ?? name})") || Nouns.Any(noun => wording.HasWords($"{noun} {name}")))
        {
            return true;
        }

        // A lone letter may be a word of the sentence, and a symbol may be a parameter's or a joint's.
        var isTaken = template.Parameters.Any(parameter => parameter.Name == name) || model.Joints.Any(joint => joint.Name == name);
        if (isTaken)
        {
            return false;
        }

        var isDistinctive = name.Length > 1 && !name.All(char.IsAsciiDigit);
        return wording.HasSymbol(name) || (isDistinctive && wording.HasWords(name));
    }

    // Textbooks write a member's number in brackets. The member rod1 is "(1)" too, if the text has it so.
    private string? InBrackets(ModelMember member)
    {
        var label = NumberOf(member) ?? member.Name;
        var isBracketed = member.Name.All(char.IsAsciiDigit) || (wording.HasWords($"({label})") && label.Length < 3);
        return isBracketed ? $"({label})" : null;
    }

    private static string? NumberOf(ModelMember member)
    {
        var number = EndingNumber().Match(member.Name);
        return number.Success ? number.Value : null;
    }

    // The member outer_rod2 is "outer rod 2".
    private static string InWords(ModelMember member)
    {
        var parted = IsSymbol(member) ? member.Name : EndingNumber().Replace(member.Name, "_$0");
        return string.Join(' ', parted.Split('_', StringSplitOptions.RemoveEmptyEntries));
    }

    private static bool IsSymbol(ModelMember member) => member.Name.Count(char.IsLetter) == 1;

    /// <summary>Whether the data may have to speak of a member by its name, so that the figure must show it.</summary>
    private bool MayBeInData(ModelMember member)
    {
        if (template.Figure is { Sizes: false })
        {
            return SharesJoints(member) || member.Material is not null;
        }

        var hasOwnModulus = member.Modulus is { } modulus && modulus.Start.Tree is not Expressions.Language.Name;
        var areModuliAlike = model.Members.All(other => other.Modulus?.Start.Tree.Text == member.Modulus?.Start.Tree.Text);
        return SharesJoints(member) && hasOwnModulus && !areModuliAlike;
    }

    private static string JointsKey(ModelMember member) => string.Join(' ', member.Joints.Order());

    private bool SharesJoints(ModelMember member) => byJoints[JointsKey(member)].Count() > 1;

    private bool IsNamedByJoints(ModelMember member) =>
        !SharesJoints(member) && (member.Name == JointNames(member.Joints) || member.Name == JointNames(member.Joints.Reverse()));

    private string JointNames(IEnumerable<int> joints) => string.Concat(joints.Select(joint => model.Joints[joint].Name));

    [GeneratedRegex("[0-9]+$")]
    private static partial Regex EndingNumber();
}
