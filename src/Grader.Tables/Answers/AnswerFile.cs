using System.Text.RegularExpressions;
using Grader.Input;
using Grader.Problems;
using Grader.Tables.Answers;
using Grader.Tables.Spreadsheets;

namespace Grader.Tables;

/// <summary>Reads answers: a row for each answer, as in key.csv, or a row for each student with columns such as 2.FA.</summary>
public static partial class AnswerFile
{
    public const int LargestFile = 256 << 20;

    /// <param name="file">The file name to show in faults.</param>
    /// <exception cref="InputException">The file's columns cannot be made out.</exception>
    public static IEnumerable<FiledAnswer> Read(string text, string file, Classwork classwork, Action<Fault> warn) =>
        Read(new TableFile(text, file), classwork, warn);

    internal static IEnumerable<FiledAnswer> Read(TableFile file, Classwork classwork, Action<Fault> warn) =>
        AnswerTable.Read(file, classwork, warn).Select(answer => WarnIfBracketed(answer, warn));

    private static FiledAnswer WarnIfBracketed(FiledAnswer answer, Action<Fault> warn)
    {
        var bracketed = BracketedNumber().Match(answer.Text);
        if (bracketed.Success)
        {
            var number = bracketed.Groups["number"].Value;
            var cause =
                $"student {Fault.Quote(answer.StudentId)}, part {Fault.Quote(answer.PartCode)}: {Fault.Quote(answer.Text)} "
                + $"is read as positive, but some spreadsheets write -{number} this way. If it is negative, write it with a minus sign.";
            warn(new Fault(answer.Place, cause));
        }

        return answer;
    }

    // A number with no sign, alone in brackets, with its unit inside them or after them.
    [GeneratedRegex(@"^\(\s*(?<number>[0-9.,]{1,30}(?:[eE][-+]?[0-9]{1,3})?)\s*(?:[\p{L}%°][^()]{0,20})?\)\s*(?:[\p{L}%°][^()]{0,20})?$")]
    private static partial Regex BracketedNumber();
}
