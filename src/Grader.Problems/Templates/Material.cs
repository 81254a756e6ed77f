using Grader.Expressions;

namespace Grader.Problems.Templates;

/// <summary>A material, with its properties by name: some or all of E, alpha, yield and weight.</summary>
internal sealed record Material(string Name, IReadOnlyDictionary<string, Quantity> Properties)
{
    // Round values of the kind that textbooks tabulate: E, alpha, yield and weight, in SI and then in US units.
    // The two sets are rounded separately, so that both print as round numbers. For concrete and timber, yield is the crushing strength.
    private static readonly (string Name, string Si, string Customary)[] Catalogue =
    [
        ("steel", "200 12 250 77", "29000 6.5 36 0.284"),
        ("high-strength steel", "200 12 690 77", "29000 6.5 100 0.284"),
        ("stainless steel", "193 17 205 78", "28000 9.6 30 0.286"),
        ("aluminium", "70 23 240 26.5", "10000 13 35 0.098"),
        ("aluminum", "70 23 240 26.5", "10000 13 35 0.098"),
        ("brass", "105 20 410 83", "15000 11 60 0.306"),
        ("bronze", "100 18 330 86", "14500 10 48 0.318"),
        ("copper", "120 17 265 87", "17000 9.4 38 0.322"),
        ("titanium", "115 9.5 830 43.5", "16500 5.3 120 0.16"),
        ("magnesium", "45 26 200 17.5", "6500 14.4 29 0.064"),
        ("concrete", "25 10 28 23.5", "3600 5.5 4 0.087"),
        ("timber", "12 4 40 5", "1750 2.2 5.8 0.018"),
    ];

    // What follows each of a row's four numbers.
    private static readonly string[] SiSuffixes = [" GPa", "e-6 /degC", " MPa", " kN/m^3"];
    private static readonly string[] CustomarySuffixes = [" ksi", "e-6 /degF", " ksi", " lb/in^3"];

    /// <summary>The properties that a material may have, in the catalogue's order, each with its dimension.</summary>
    public static IReadOnlyDictionary<string, Dimension> Dimensions { get; } =
        new OrderedDictionary<string, Dimension>
        {
            ["E"] = Dimension.Stress,
            ["alpha"] = Dimension.None / Dimension.Temperature,
            ["yield"] = Dimension.Stress,
            ["weight"] = Dimension.Stress / Dimension.Length,
        };

    /// <summary>The built-in materials, in SI units.</summary>
    public static IReadOnlyList<Material> Si { get; } = [.. Catalogue.Select(row => FromRow(row.Name, row.Si, SiSuffixes))];

    /// <summary>The built-in materials, in US customary units.</summary>
    public static IReadOnlyList<Material> Customary { get; } =
    [.. Catalogue.Select(row => FromRow(row.Name, row.Customary, CustomarySuffixes))];

    private static Material FromRow(string name, string numbers, string[] suffixes)
    {
        var properties = new Dictionary<string, Quantity>();
        foreach (var (property, number, suffix) in Dimensions.Keys.Zip(numbers.Split(' '), suffixes))
        {
            properties[property] = Quantity.Parse(number + suffix);
        }

        return new Material(name, properties);
    }
}
