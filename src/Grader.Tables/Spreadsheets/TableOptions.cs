using Grader.Input;

namespace Grader.Tables.Spreadsheets;

/// <summary>What a person specifies about a file when it cannot be guessed: its encoding, the sheet to read, and its columns.</summary>
internal sealed record TableOptions(string? Encoding = null, string? Sheet = null)
{
    /// <summary>Maps a field (id, name, 2.FA and so on) to the heading or the letter of the column that holds it.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <exception cref="InputException">A key of <see cref="Columns"/> is not a field that this kind of file has.</exception>
    public void RequireKnownFields(string file, IReadOnlyCollection<string> fields)
    {
        if (Columns.Keys.FirstOrDefault(field => !fields.Contains(field)) is { } stray)
        {
            throw new Place(file).Error($"{Fault.Quote(stray)} is not a column that can be named here.{Spelling.Hint(stray, fields)}");
        }
    }
}
