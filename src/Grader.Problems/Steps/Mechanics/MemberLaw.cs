using Grader.Expressions;
using Grader.Problems.Steps.Algebra;
using Grader.Problems.Templates;

namespace Grader.Problems.Steps.Mechanics;

/// <summary>
/// Hooke's law for one member, in terms of the givens. Integrals along it are in closed form for an even taper and for a load
/// that varies evenly, and are otherwise left as integrals.
/// </summary>
internal sealed class MemberLaw(Notebook book, int index)
{
    private Term? length;
    private Term? wholeLoad;

    public ModelMember Member => book.Template.Model.Members[index];

    /// <summary>The subscript of its symbols: its own name if the figure shows that, and else its joints'.</summary>
    public string Name =>
        Member.Name.Length > 2 && Member.Name.All(char.IsLower)
        || book.Template.Model.Members.Count(m => m.Joints.Order().SequenceEqual(Member.Joints.Order())) > 1
            ? Symbols.Word(Member.Name)
            : string.Concat(Member.Joints.Select(book.Geometry.Joint));

    /// <summary>What a sentence calls it, with LaTeX between dollar signs.</summary>
    public string Spoken => Member.Name.Length > 2 && Member.Name.All(char.IsLower) ? $"the {Member.Name}" : $"${Name}$";

    /// <summary>The symbol of its length.</summary>
    public string End => (Length as Fact)?.Symbol ?? "L";

    public Term Length => length ??= book.Geometry.Named(Name, Station(Member.Joints.Count - 1));

    public bool Tapers => Stiffeners.Any(span => span.Varies);

    private IEnumerable<MemberQuantity> Stiffeners =>
        new[] { Member.Rigidity, Member.Modulus }.Concat(Member.Modulus is null ? [] : Member.Section!.Sizes).OfType<MemberQuantity>();

    /// <summary>The integral that a closed form is the value of.</summary>
    public string Lead(string force, string? end = null) => $@"\int_0^{{{end ?? End}}} \frac{{{force}}}{{{(Tapers ? "EA(s)" : "EA")}}}\,ds";

    /// <summary>The distance of one of its joints from the first.</summary>
    public Term Station(int position) =>
        Term.Add(Enumerable.Range(0, position).Select(i => book.Geometry.Between(Member.Joints[i], Member.Joints[i + 1]).Length));

    /// <summary>The directions in which a tension pulls its joints: each toward the next, and toward the one before.</summary>
    public IEnumerable<(int Position, Bearing Way)> Pulls() =>
        Enumerable
            .Range(0, Member.Joints.Count - 1)
            .SelectMany(i =>
                book.Geometry.Between(Member.Joints[i], Member.Joints[i + 1]).Way is var way ? new[] { (i, way), (i + 1, -way) } : []
            );

    public Term Area(Term s)
    {
        var section = Member.Section ?? throw new UnworkableException($"{Member.Name} has no section");
        Term[] size = [.. section.Sizes.Select(span => At(span, s))];
        var area = section.Shape switch
        {
            Shape.Any => size[0],
            Shape.Circle => Fact.Pi * size[0].Pow(2) / 4,
            Shape.Tube => Fact.Pi * (size[0].Pow(2) - size[1].Pow(2)) / 4,
            Shape.Rectangle => size[0] * size[1],
            Shape.Triangle => size[0] * size[1] / 2,
            _ => size[2] * (size[0] + 2 * size[1] - 2 * size[2]),
        };
        return section.Shape == Shape.Any || section.Sizes.Any(span => span.Varies)
            ? area
            : book.Geometry.Shared(AreaSymbol(), book.Units.For(Dimension.Area), area);
    }

    public Term Rigidity(Term s) =>
        Member.SpringRate is not null ? book.Of(Member.SpringRate) * Length
        : Member.Modulus is null ? At(Member.Rigidity, s)
        : At(Member.Modulus, s) * Area(s);

    /// <summary>∫ds/EA, from the first joint.</summary>
    public Term Compliance(Term to) =>
        (Member.Section?.Shape, Stiffeners.Where(span => span.Varies).ToList()) switch
        {
            _ when Member.SpringRate is not null => (Length.IsZero ? 1 : to / Length) / book.Of(Member.SpringRate),
            (_, []) => to / Rigidity(to),
            (_, [{ End: not null } even]) when At(even, to).Value == At(even, 0).Value => to / Rigidity(0),
            (Shape.Circle, [{ End: not null } diameter]) when diameter == Member.Section.Sizes[0] && Member.Modulus is not null => 4
                * to
                / (Fact.Pi * At(Member.Modulus, 0) * At(diameter, 0) * At(diameter, to)),
            (var shape, [{ End: not null } even])
                when even == Member.Rigidity || even == Member.Modulus || shape is Shape.Any or Shape.Rectangle or Shape.Triangle =>
                Logarithmic(At(even, 0), At(even, to), to),
            _ => Integrated("s", to, s => 1 / Rigidity(s)),
        };

    /// <summary>The line load between the first joint and some distance.</summary>
    public Term Load(Term to, string variable = "s")
    {
        var load = Member.LineLoad switch
        {
            _ when to.IsZero => Term.Zero,
            null => Term.Zero,
            { Varies: false } even => At(even, 0) * to,
            { End: not null } even => (At(even, 0) + At(even, to)) * to / 2,
            var any => Integrated(variable, to, s => At(any, s)),
        };
        return !load.IsZero && Term.Same(to, Length)
            ? wholeLoad ??= book.Geometry.Shared(
                $"W_{{{Name}}}",
                book.Units.Force,
                load,
                $"the whole line load on {Spoken}, toward ${book.Geometry.Joint(Member.Joints[^1])}$"
            )
            : load;
    }

    /// <summary>The change of length up to some distance, for a force at the first joint.</summary>
    /// <param name="loaded">Whether its line load and temperature act.</param>
    public Term Elongation(Term force, Term to, bool loaded) => force * Compliance(to) + (loaded ? Heat(to) - Relief(to) : Term.Zero);

    public Term ThermalStrain(Term s) => Member.Heating is null ? Term.Zero : At(Member.Alpha, s) * At(Member.Heating, s);

    public Term At(MemberQuantity? span, Term s) =>
        span?.End is null ? book.Of(span?.Start, s)
        : Term.Same(s, Length) ? book.Of(span.End)
        : book.Of(span.Start) + (book.Of(span.End) - book.Of(span.Start)) * (s / Length);

    private static Integral Integrated(string letter, Term to, Func<Term, Term> integrand)
    {
        var variable = new Fact(letter, Unit.None) { IsLetter = true };
        return new Integral(integrand(variable), variable, to);
    }

    // Members of one section share its symbol.
    private string AreaSymbol()
    {
        static string Sizes(ModelMember member) =>
            $"{member.Section?.Shape} {string.Join(',', member.Section?.Sizes.Select(size => size.Start.Tree.Text) ?? [])}";
        var alike = book.Laws.Where(law => Sizes(law.Member) == Sizes(Member)).ToList();
        return alike.Count == book.Laws.Count ? "A" : $"A_{{{string.Join(',', alike.Take(3).Select(law => law.Name))}}}";
    }

    // The larger end goes on top, so that both the logarithm and the difference are positive.
    private Term Logarithmic(Term first, Term last, Term to)
    {
        var (large, small) = first.Value > last.Value ? (first, last) : (last, first);
        return to * Term.Call("ln", large / small) / (Rigidity(0) / first * (large - small));
    }

    private Term Heat(Term to) =>
        (Member.Heating, Member.Alpha) switch
        {
            (null, _) or ({ Varies: false }, { Varies: false }) => ThermalStrain(0) * to,
            ({ End: not null } even, { Varies: false }) => At(Member.Alpha, 0) * (At(even, 0) + At(even, to)) * to / 2,
            _ => Integrated("s", to, ThermalStrain),
        };

    // What the line load takes off the elongation, as the force falls along the member.
    private Term Relief(Term to) =>
        Member.LineLoad switch
        {
            null => Term.Zero,
            { Varies: false } even when !Tapers => At(even, 0) * to.Pow(2) / (2 * Rigidity(0)),
            { End: not null } even when !Tapers => (2 * At(even, 0) + At(even, to)) * to.Pow(2) / (6 * Rigidity(0)),
            _ => Integrated("s", to, s => Load(s, "t") / Rigidity(s)),
        };
}
