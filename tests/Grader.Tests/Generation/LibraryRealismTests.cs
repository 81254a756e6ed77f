using Grader.Input;
using Grader.Mechanics;
using Grader.Problems;
using Grader.Problems.Solving;
using Grader.Problems.Templates;
using Grader.Tests.Helpers;

namespace Grader.Tests.Generation;

/// <summary>The built-in problems could be built of what they name, and none can be answered without what it is there to teach.</summary>
public class LibraryRealismTests
{
    private static readonly int Seeds = Sweep.Size(quick: 12, full: 60);

    public static TheoryData<string> Names => [.. Library.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public void No_member_passes_the_yield_stress_of_the_material_that_the_statement_names(string name)
    {
        // One case asks whether a formula holds for a rod that has yielded.
        foreach (var variant in Variants(name).Where(variant => !variant.Template.Cases.Values.Contains("overloaded")))
        {
            var solved = variant.ToInstance();
            var named = NamedMaterials(variant);
            foreach (var (index, member) in variant.Template.Model.Members.Index().Where(member => member.Item.SpringRate is null))
            {
                var state = solved.Solution.Members[index];
                var modulus = member.Modulus is null ? 0 : solved.Value(member.Modulus.Start);
                var material = named.MinBy(material => Math.Abs(material.Properties["E"].Si - modulus));
                if (material is not null)
                {
                    var strain = Math.Abs(state.Force(0)) / solved.Structure.Members[index].Rigidity.At(0);
                    var stress = member.Section is null ? strain * material.Properties["E"].Si : state.MaxStress();
                    var strength = member.Yield is null ? material.Properties["yield"].Si : solved.Value(member.Yield);
                    Assert.True(stress <= strength * (1 + 1e-9), $"{member.Name} has {stress / 1e6:0} MPa (seed {variant.Seed}).");
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Leaving_out_an_effect_never_earns_full_marks(string name)
    {
        var rewarded = new List<string>();
        foreach (var variant in Variants(name).Where(variant => variant.Keys.Any(key => key.Kind == PartKind.Number)))
        {
            var solved = variant.ToInstance();
            var shortcuts = Shortcuts(solved.Structure).Where(cut => EarnsFullMarks(variant, solved, cut.Change));
            rewarded.AddRange(shortcuts.Select(cut => cut.Name));
        }

        Assert.Empty(rewarded.CountBy(shortcut => shortcut).Select(count => $"{count.Key}: {count.Value} of {Seeds}"));
    }

    [Fact]
    public void The_hook_does_not_simply_follow_the_pin_and_the_stretch()
    {
        foreach (var variant in Variants("hoist-cable"))
        {
            var keys = variant.Keys.ToDictionary(key => key.Part);
            var pin = keys["vC"].Value.Value;
            var stretch = keys["stretch"].Value.Value;
            var withoutSideways = pin * (1 - Math.Sin(variant.Givens["beta"].Si)) - stretch;
            Assert.All([pin - stretch, -stretch, withoutSideways], shortcut => Assert.False(keys["vH"].Accepts(shortcut)));
        }
    }

    [Fact]
    public void The_area_of_the_bars_must_be_deducted_from_the_concrete()
    {
        foreach (var variant in Variants("reinforced-concrete-column"))
        {
            double Given(string name) => variant.Givens[name].Si;
            var steel = Given("E_s") * Given("A_s");
            var force = -Given("P") * steel / (steel + Given("E_c") * Given("b") * Given("b"));
            Assert.False(variant.Keys[0].Accepts(force / variant.Keys[0].Value.Unit.Factor));
        }
    }

    [Fact]
    public void The_load_point_of_a_beam_on_two_rods_does_not_move_by_the_mean_of_its_ends()
    {
        foreach (var variant in Variants("beam-on-two-rods"))
        {
            var keys = variant.Keys.ToDictionary(key => key.Part);
            Assert.False(keys["vB"].Accepts(-(keys["dAD"].Value.Value + keys["dCE"].Value.Value) / 2));
        }
    }

    private static IEnumerable<Variant> Variants(string name) => SharedVariants.Of(name, Seeds);

    // The longest name comes first, so that high-strength steel is not taken for steel.
    private static List<Material> NamedMaterials(Variant variant)
    {
        var text = Block.PlainText(Presentation.Of(variant, default).Statement);
        var named = new List<Material>();
        foreach (var material in Material.Si.OrderByDescending(material => material.Name.Length))
        {
            if (text.Contains(material.Name, StringComparison.OrdinalIgnoreCase))
            {
                named.Add(material);
                text = text.Replace(material.Name, "", StringComparison.OrdinalIgnoreCase);
            }
        }

        return named;
    }

    private static IEnumerable<(string Name, Func<Structure, Structure> Change)> Shortcuts(Structure whole)
    {
        static Func<Structure, Structure> Each(Func<Member, Member> change) => s => s with { Members = [.. s.Members.Select(change)] };
        yield return ("no clearance", s => s with { Gaps = [.. s.Gaps.Select(gap => gap with { Size = 0 })] });
        yield return ("no contact", s => s with { Gaps = [.. s.Gaps.Select(gap => gap with { Size = 1 })] });
        yield return ("no misfit", Each(member => member with { Misfit = 0 }));
        yield return ("no temperature", Each(member => member with { ThermalStrain = 0 }));
        yield return ("no line load", Each(member => member with { LineLoad = 0 }));
        yield return ("no slack", Each(member => member with { Carries = Carries.Both }));
        foreach (var joint in whole.Supports.Where(support => support.Movement != 0).Select(support => support.Joint).Distinct())
        {
            Support Still(Support support) => support.Joint == joint ? support with { Movement = 0 } : support;
            yield return ($"{whole.Joints[joint].Name} still", s => s with { Supports = [.. s.Supports.Select(Still)] });
        }

        foreach (var index in Enumerable.Range(0, whole.Loads.Count))
        {
            yield return ($"no load {index + 1}", s => s with { Loads = [.. s.Loads.Where((_, other) => other != index)] });
        }

        foreach (var (index, member) in whole.Members.Index())
        {
            var length = (whole.Joints[member.Joints[1]].Position - whole.Joints[member.Joints[0]].Position).Length;
            Member Rigid(Member m) => m with { Rigidity = m.Rigidity * 1e4, SpringRate = m.SpringRate * 1e4 };
            Member Uniform(Member m) => m with { Rigidity = m.Rigidity.At(length / 2) };
            yield return ($"{member.Name} rigid", Each(m => m.Name == member.Name ? Rigid(m) : m));
            yield return ($"{member.Name} uniform", Each(m => m.Name == member.Name ? Uniform(m) : m));
        }
    }

    private static bool IsSame(Structure first, Structure second) =>
        first.Members.SequenceEqual(second.Members)
        && first.Supports.SequenceEqual(second.Supports)
        && first.Gaps.SequenceEqual(second.Gaps)
        && first.Loads.SequenceEqual(second.Loads);

    // A shortcut that changes no answer is no mistake.
    private static bool EarnsFullMarks(Variant variant, TemplateInstance solved, Func<Structure, Structure> shortcut)
    {
        if (IsSame(solved.Structure, shortcut(solved.Structure)))
        {
            return false;
        }

        try
        {
            var cut = UnknownFinder.Solve(
                new TemplateInstance(variant.Template, solved.Values, new Nudge(1, Change: shortcut)),
                near: solved
            );
            var numbers = variant.Template.Parts.Zip(variant.Keys).Where(pair => pair.First.Kind == PartKind.Number);
            var answers = numbers
                .Select(pair => (Key: pair.Second, Value: cut.Value(pair.First.Value) / pair.Second.Value.Unit.Factor))
                .ToList();
            return answers.TrueForAll(answer => answer.Key.Accepts(answer.Value))
                && answers.Exists(answer => Math.Abs(answer.Value - answer.Key.Value.Value) > 1e-6 * Math.Abs(answer.Key.Value.Value));
        }
        catch (InputException)
        {
            return false;
        }
    }
}
