using System.Globalization;
using System.Text.Json;
using static System.FormattableString;

namespace Grader.Benchmarks;

/// <summary>One student's answers to one problem, ready to send: all right, or with the last one wrong.</summary>
internal sealed record PreparedSubmission(string Path, string Token, byte[] RightBody, byte[] WrongBody)
{
    /// <summary>A wrong answer is this many times its key.</summary>
    private const double WrongFactor = 1.37;

    /// <summary>One for each student and problem in an assignment's <c>key.csv</c>.</summary>
    /// <param name="tokens">The students' API tokens, by their ids.</param>
    public static List<PreparedSubmission> FromKeys(string keyCsv, string assignmentPath, Dictionary<string, string> tokens)
    {
        var rows = keyCsv.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(KeyRow.Parse);
        var submissions = new List<PreparedSubmission>();
        foreach (var group in rows.GroupBy(row => (row.Student, row.Problem)))
        {
            var path = $"{assignmentPath}/problems/{group.Key.Problem}/submissions";
            var rightBody = Body([.. group], lastFactor: 1);
            var wrongBody = Body([.. group], lastFactor: WrongFactor);
            submissions.Add(new PreparedSubmission(path, tokens[group.Key.Student], rightBody, wrongBody));
        }

        return submissions;
    }

    public HttpRequestMessage ToRequest(bool isWrong)
    {
        var content = new ByteArrayContent(isWrong ? WrongBody : RightBody);
        content.Headers.ContentType = new("application/json");
        var request = new HttpRequestMessage(HttpMethod.Post, Path) { Content = content };
        request.Headers.Authorization = new("Bearer", Token);
        return request;
    }

    /// <param name="lastFactor">What the last part's key is multiplied by.</param>
    private static byte[] Body(List<KeyRow> keys, double lastFactor)
    {
        var answers = new Dictionary<string, string>();
        foreach (var (index, key) in keys.Index())
        {
            var factor = index == keys.Count - 1 ? lastFactor : 1;
            answers.Add(key.Part, Invariant($"{key.Value * factor:G5} {key.Unit}"));
        }

        return JsonSerializer.SerializeToUtf8Bytes(new { answers });
    }

    private sealed record KeyRow(string Student, string Problem, string Part, double Value, string Unit)
    {
        public static KeyRow Parse(string line)
        {
            var cells = line.TrimEnd().Split(',');
            var value = double.Parse(cells[3], CultureInfo.InvariantCulture);
            return new KeyRow(Student: cells[0], Problem: cells[1], Part: cells[2], value, Unit: cells[4]);
        }
    }
}
