using System.Text;

namespace Grader.Web.Http;

/// <summary>Turns CSV into a file to download, for a spreadsheet or for a program.</summary>
internal static class CsvDownload
{
    private const string ByteOrderMark = "\uFEFF";

    /// <summary>
    /// Encodes CSV with the byte-order mark that makes Excel read it as UTF-8. Other programs do better without the mark.
    /// </summary>
    public static byte[] ForSpreadsheet(string csv) => Encoding.UTF8.GetBytes(ByteOrderMark + csv);

    public static IResult Reply(string csv, string fileName, bool forSpreadsheet)
    {
        var bytes = forSpreadsheet ? ForSpreadsheet(csv) : Encoding.UTF8.GetBytes(csv);
        return Results.File(bytes, "text/csv; charset=utf-8", fileName);
    }
}
