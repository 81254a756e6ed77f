using Grader.Input;

namespace Grader.Tables.Spreadsheets;

/// <summary>What a person says about a file where it cannot be guessed: its encoding, the sheet to read, and its columns.</summary>
internal sealed record TableOptions(string? Encoding = null, string? Sheet = null)
{
    /// <summary>The heading or the letter of a column, under the name of what it holds: id, name, 2.FA and so on.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <exception cref="InputException">A column is named for something that this kind of file does not hold.</exception>
    public void RequireKnownFields(string file, IReadOnlyCollection<string> fields)
    {
        if (Columns.Keys.FirstOrDefault(field => !fields.Contains(field)) is { } stray)
        {
            throw new Place(file).Error($"{Fault.Quote(stray)} is not a column that can be named here.{Spelling.Hint(stray, fields)}");
        }
    }
}
