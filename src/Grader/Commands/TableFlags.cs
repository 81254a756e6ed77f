using System.CommandLine;
using Grader.Tables;

namespace Grader;

/// <summary>The options that say how to read a table which does not speak for itself.</summary>
/// <param name="fields">What its columns can be named as, for the help.</param>
/// <param name="prefix">Tells a command's second table from its first.</param>
internal sealed class TableFlags(string table, string fields, string prefix = "", bool hasSheets = true)
{
    private readonly Option<string[]> columns = Options.Pairs(
        $"--{prefix}column",
        "FIELD=HEADING",
        $"Name a column of the {table} by its heading or letter. FIELD is {fields}"
    );

    private readonly Option<string> encoding = new($"--{prefix}encoding")
    {
        Description = $"The encoding of the {table} if it is not Unicode, such as windows-1250",
        HelpName = "NAME",
    };

    private readonly Option<string>? sheet = hasSheets
        ? new($"--{prefix}sheet") { Description = "Which sheet to read, if a workbook has several", HelpName = "NAME" }
        : null;

    public IEnumerable<Option> All => new Option?[] { columns, sheet, encoding }.OfType<Option>();

    public void AddTo(Command command) => All.ToList().ForEach(command.Add);

    public TableOptions Read(ParseResult call) =>
        new(call.GetValue(encoding), sheet is null ? null : call.GetValue(sheet))
        {
            Columns = Options.Split(call.GetValue(columns)).ToDictionary(pair => pair.Name, pair => pair.Value.Trim()),
        };
}
