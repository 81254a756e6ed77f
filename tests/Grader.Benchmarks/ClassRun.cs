using static System.FormattableString;

namespace Grader.Benchmarks;

/// <summary>Times <c>grader generate</c>, and pdflatex on sheets of the same size.</summary>
internal static class ClassRun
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

    public static async Task Run(int[] sizes)
    {
        var folder = Directory.CreateTempSubdirectory("grader-benchmark-");
        string Write(string name, string text)
        {
            File.WriteAllText(Path.Combine(folder.FullName, name), text);
            return Path.Combine(folder.FullName, name);
        }

        try
        {
            foreach (var students in sizes)
            {
                using var run = Child.Grader(
                    "generate",
                    Write("homework.yaml", SampleClass.Assignment),
                    "--roster",
                    Write("roster.csv", SampleClass.Roster(students)),
                    "--out",
                    Path.Combine(folder.FullName, $"{students}")
                );
                var (time, peak) = await run.Finish();
                Console.WriteLine(
                    Invariant(
                        $"generate, {students} students: {time.TotalSeconds:0.0} s, {time.TotalMilliseconds / students:0.0} ms a student, {peak:0} MB"
                    )
                );
            }

            if (Child.Installed("pdflatex") is { } pdflatex)
            {
                var sheets = Enumerable
                    .Range(1, LatexStudents)
                    .Select(i => string.Concat(Enumerable.Repeat($"\\problem{{{i}}}", SampleClass.Problems)) + "\\newpage\n");
                var source =
                    $"\\documentclass{{article}}\\usepackage{{tikz}}\\usetikzlibrary{{patterns}}\\newcommand\\problem[1]{{{LatexProblem}}}\\begin{{document}}{string.Concat(sheets)}\\end{{document}}";
                using var run = new Child(
                    pdflatex,
                    "-interaction=batchmode",
                    $"-output-directory={folder.FullName}",
                    Write("sheets.tex", source)
                );
                Console.WriteLine(
                    Invariant(
                        $"pdflatex, {LatexStudents} students' sheets alone: {(await run.Finish()).Time.TotalMilliseconds / LatexStudents:0} ms a student"
                    )
                );
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
