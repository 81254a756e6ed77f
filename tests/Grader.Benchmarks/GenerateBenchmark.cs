using static System.FormattableString;

namespace Grader.Benchmarks;

/// <summary>Times <c>grader generate</c>, and pdflatex on sheets of the same size.</summary>
internal static class GenerateBenchmark
{
    private const int LatexStudents = 100;

    // A stepped bar with a hatched wall, arrows, labels and dimensions, and three boxes for answers.
    private const string LatexProblem = """
        \section*{Stepped bar} A bar of steel ($E = 200$~GPa) is fixed at $A$ and loaded as shown, with $P = #1$~kN.
        \begin{center}\begin{tikzpicture}[>=latex]
        \fill[pattern=north east lines] (-0.3,-0.9) rectangle (0,0.9); \draw (0,-0.9) -- (0,0.9);
        \foreach \x/\r/\n in {0/0.6/B, 3/0.45/C, 6/0.3/D} {
          \filldraw[fill=black!12] (\x,-\r) rectangle (\x+3,\r); \node[above] at (\x+3,\r) {$\n$};
          \draw[->,thick] (\x+3,0) -- ++(1,0) node[right] {$P_\n = #1$ kN}; \node[below] at (\x+1.5,-\r) {$d = 20$ mm};
          \draw (\x+3,-\r) -- (\x+3,-1.7); \draw[<->] (\x,-1.6) -- node[above] {$L = 400$ mm} (\x+3,-1.6); }
        \end{tikzpicture}\end{center}
        Force in $AB$ \hfill \framebox[3cm]{\strut} kN\par Stress in $BC$ \hfill \framebox[3cm]{\strut} MPa\par Movement of $D$ \hfill \framebox[3cm]{\strut} mm\par
        """;

    public static async Task Run(int[] classSizes)
    {
        var folder = Directory.CreateTempSubdirectory("grader-benchmark-");
        try
        {
            foreach (var students in classSizes)
            {
                await MeasureGenerate(students, folder.FullName);
            }

            if (ChildProcess.FindOnPath("pdflatex") is { } pdflatex)
            {
                await MeasureLatex(pdflatex, folder.FullName);
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task MeasureGenerate(int students, string folder)
    {
        var assignment = WriteFile(folder, "homework.yaml", SampleClass.Assignment);
        var roster = WriteFile(folder, "roster.csv", SampleClass.Roster(students));
        using var run = ChildProcess.StartGrader("generate", assignment, "--roster", roster, "--out", Path.Combine(folder, $"{students}"));
        var (time, peakMegabytes) = await run.WaitForSuccess();

        var millisecondsEach = time.TotalMilliseconds / students;
        var report = Invariant($"{time.TotalSeconds:0.0} s, {millisecondsEach:0.0} ms a student, {peakMegabytes:0} MB");
        Console.WriteLine($"generate, {students} students: {report}");
    }

    private static async Task MeasureLatex(string pdflatex, string folder)
    {
        var source = WriteFile(folder, "sheets.tex", LatexDocument());
        using var run = new ChildProcess(pdflatex, "-interaction=batchmode", $"-output-directory={folder}", source);
        var (time, _) = await run.WaitForSuccess();

        var millisecondsEach = time.TotalMilliseconds / LatexStudents;
        Console.WriteLine(Invariant($"pdflatex, {LatexStudents} students' sheets alone: {millisecondsEach:0} ms a student"));
    }

    private static string LatexDocument()
    {
        var sheets = string.Concat(Enumerable.Range(1, LatexStudents).Select(LatexSheet));
        return @"\documentclass{article}\usepackage{tikz}\usetikzlibrary{patterns}"
            + $@"\newcommand\problem[1]{{{LatexProblem}}}"
            + $@"\begin{{document}}{sheets}\end{{document}}";
    }

    private static string LatexSheet(int student)
    {
        var problems = Enumerable.Repeat($@"\problem{{{student}}}", SampleClass.Problems);
        return string.Concat(problems) + "\\newpage\n";
    }

    /// <returns>The file's path.</returns>
    private static string WriteFile(string folder, string name, string text)
    {
        var path = Path.Combine(folder, name);
        File.WriteAllText(path, text);
        return path;
    }
}
