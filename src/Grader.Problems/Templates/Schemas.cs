namespace Grader.Problems;

/// <summary>JSON Schemas of the two YAML formats, for editors. They know the keys; only the program checks expressions and units.</summary>
public static class Schemas
{
    public static string Template => Read("template");

    public static string Assignment => Read("assignment");

    private static string Read(string name)
    {
        using var reader = new StreamReader(typeof(Schemas).Assembly.GetManifestResourceStream(name + ".schema.json")!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
