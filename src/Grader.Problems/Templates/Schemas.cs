namespace Grader.Problems;

/// <summary>JSON Schemas of the two YAML formats, for editors. They know the keys; only the program checks expressions and units.</summary>
public static class Schemas
{
    public static string Template => Read("template");

    public static string Assignment => Read("assignment");

    private static string Read(string name)
    {
        var resource = typeof(Schemas).Assembly.GetManifestResourceStream(name + ".schema.json")!;
        using var reader = new StreamReader(resource);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }
}
