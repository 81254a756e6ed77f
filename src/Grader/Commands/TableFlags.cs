using System.CommandLine;
using Grader.Tables.Spreadsheets;

namespace Grader.Commands;

/// <summary>The options that say how to read a table whose columns, sheet or encoding cannot be recognised.</summary>
/// <param name="table">What the help calls the table.</param>
/// <param name="fields">The fields that a column can be assigned to, as the help lists them.</param>
/// <param name="prefix">Starts each option's name, to tell a command's second table from its first.</param>
internal sealed class TableFlags(string table, string fields, string prefix = "", bool hasSheets = true)
{
    private readonly Option<string[]> columns = PairsOption.Create(
        $"--{prefix}column",
        "FIELD=HEADING",
        $"Name a column of the {table} by its heading or letter. FIELD is {fields}"
    );

    private readonly Option<string> sheet = new($"--{prefix}sheet")
    {
        Description = "Which sheet to read, if a workbook has several",
        HelpName = "NAME",
    };

    private readonly Option<string> encoding = new($"--{prefix}encoding")
    {
        Description = $"The encoding of the {table} if it is not Unicode, such as windows-1250",
        HelpName = "NAME",
    };

    public IReadOnlyList<Option> All => hasSheets ? [columns, sheet, encoding] : [columns, encoding];

    public void AddTo(Command command)
    {
        foreach (var option in All)
        {
            command.Add(option);
        }
    }

    public TableOptions Read(ParseResult call)
    {
        var sheetName = hasSheets ? call.GetValue(sheet) : null;
        var headings = PairsOption.Split(call.GetValue(columns)).ToDictionary(pair => pair.Name, pair => pair.Value.Trim());
        return new TableOptions(call.GetValue(encoding), sheetName) { Columns = headings };
    }
}
