using Grader.Input;
using Grader.Tables;
using Grader.Tests.Helpers;

namespace Grader.Tests.Tables.Rosters;

/// <summary>Rows that can be read, and that would harm a student if they passed without a word.</summary>
public class DoubtfulRowTests
{
    [Theory]
    [InlineData("Status", "Withdrawn")]
    [InlineData("Enrollment Status", "dropped")]
    [InlineData("Registration Status", "Drop/Delete")]
    [InlineData("Reg. Status", "Web Withdrawal")]
    [InlineData("status", "Not enrolled")]
    [InlineData("status", "inactive")]
    [InlineData("Status", "abgemeldet")]
    [InlineData("الحالة", "منسحب")]
    [InlineData("Dropped", "Y")]
    [InlineData("Drop Date", "2027-02-11")]
    public void A_student_who_has_left_is_left_out_with_a_warning(string heading, string cell)
    {
        var (ids, warnings) = Read($"student_id,name,{heading}\n1,Ada,\n2,Bo,{cell}\n");
        Assert.Equal(["1"], ids);
        Assert.Equal("roster:3: these students are marked as withdrawn or dropped, so they are left out: '2'.", warnings);
    }

    [Theory]
    [InlineData("Status", "Enrolled", false)]
    [InlineData("Status", "**Web Registered**", false)]
    [InlineData("Status", "Audit", false)]
    [InlineData("Status", "Not withdrawn", false)]
    [InlineData("Dropped", "No", false)]
    [InlineData("Notes", "dropped a calculator", false)]
    [InlineData("Status", "Re-enrolled (was dropped)", false)]
    [InlineData("Status", "Add/Drop", true)]
    [InlineData("Status", "W", true)]
    [InlineData("Status", "Waitlisted", true)]
    [InlineData("Status", "Drop pending", true)]
    public void Any_other_student_stays_with_a_warning_if_the_status_is_unclear(string heading, string cell, bool isUnclear)
    {
        var (ids, warnings) = Read($"student_id,name,{heading}\n1,Ada,\n2,Bo,{cell}\n");
        Assert.Equal(["1", "2"], ids);
        Assert.Equal(isUnclear, warnings.Contains("may mean that these students are not in the class: '2'", StringComparison.Ordinal));
    }

    [Fact]
    public void A_student_who_changed_sections_stays_in_the_new_one()
    {
        var warnings = new List<Fault>();
        var roster = Roster.Read("student_id,name,section,status\n1,Ada,A,Dropped\n1,Ada,B,Enrolled\n", "roster", warnings.Add);
        Assert.Equal("B", Assert.Single(roster).Section);
        Assert.Empty(warnings);
    }

    [Fact]
    public void Ids_that_differ_only_in_their_zeros_are_two_students_with_a_warning()
    {
        var (ids, warnings) = Read("student_id,name\n0042,Ada\n420,Cy\n42,Bo\n");
        Assert.Equal(["0042", "420", "42"], ids);
        Assert.StartsWith(
            "roster:4: the id '42' differs from '0042' on line 2 only in its leading zeros.",
            warnings,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_student_whose_id_has_lost_its_zeros_keeps_their_sheet()
    {
        using var folder = new TestFolder();
        var homework = TestFolder.Homework.Replace("seed: 7\n", "", StringComparison.Ordinal);
        folder.Generate(homework, "student_id,name\n0042,Ada Byron\n").Succeeded();
        var keys = folder.Read("out/key.csv");
        var again = folder.Generate(homework, "student_id,name\n42,Ada Byron\n").Succeeded();
        Assert.Contains("'42' for '0042'", again.Error, StringComparison.Ordinal);
        Assert.Equal(keys, folder.Read("out/key.csv"));
    }

    [Fact]
    public void Marking_warns_of_an_id_on_two_rows_and_of_a_number_in_brackets()
    {
        using var folder = new TestFolder();
        folder.Generate().Succeeded();
        var wide = folder
            .Grade("student_id,2.FA,2.FB\ns3,(9.51),(2.5 kN)\n7,(3+4),5 kN (C)\n007,1,\nS3,(1) kN,\n")
            .Succeeded()
            .Error.Split('\n');
        Assert.Equal(
            ["-9.51", "-2.5", "-1"],
            wide.Where(line => line.Contains("spreadsheets write", StringComparison.Ordinal)).Select(Negative)
        );
        Assert.Single(wide, line => line.Contains("student 's3' is on two rows: this one and line 2", StringComparison.Ordinal));

        var narrow = folder
            .Grade("student_id,problem,part,answer\n7,2,FA,1\n7,2,FB,1\n007,2,FA,1\n7,2,FA,2\n")
            .Succeeded()
            .Error.Split('\n');
        Assert.Single(narrow, line => line.Contains("two rows", StringComparison.Ordinal));
    }

    private static string Negative(string warning) => warning.Split("spreadsheets write ")[1].Split(' ')[0];

    private static (List<string> Ids, string Warnings) Read(string text)
    {
        var warnings = new List<Fault>();
        var roster = Roster.Read(text, "roster", warnings.Add);
        return ([.. roster.Select(student => student.Id)], string.Join('\n', warnings));
    }
}
