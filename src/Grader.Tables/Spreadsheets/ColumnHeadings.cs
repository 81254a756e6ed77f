namespace Grader.Tables.Spreadsheets;

/// <summary>A field that a column may hold, such as the student's id, and the usual headings for it, the likeliest first.</summary>
/// <param name="Name">The field's key in <see cref="TableOptions.Columns"/>.</param>
/// <param name="Keys">The headings, as <see cref="HeadedTable.KeyOf"/> gives them.</param>
internal sealed record ColumnHeadings(string Name, IReadOnlyList<string> Keys)
{
    public static readonly ColumnHeadings Id = WithKeys(
        "id",
        "studentid sisuserid orgdefinedid idnumber studentnumber studentno matriculationnumber matrikelnummer id userid "
            + "studentidnumber studentidno studentnum studentnr idno sid sisid universityid campusid bannerid emplid "
            + "rollnumber rollno registrationnumber regno matricnumber matricno matrikelnr matrnr idnummer studentnummer "
            + "numérodidentification numéroétudiant numérodétudiant matricule númerodeid matrícula matricola"
    );

    public static readonly ColumnHeadings Login = WithKeys("login", "username login sisloginid loginid netid anmeldename benutzername");

    public static readonly ColumnHeadings Email = WithKeys(
        "email",
        "email emailaddress mail studentemail studentemailaddress emailid emailadresse adressedecourriel courriel "
            + "direccióndecorreo correo correoelectrónico"
    );

    public static readonly ColumnHeadings WholeName = WithKeys(
        "name",
        "name fullname studentname student studentsname studentfullname nameofstudent displayname lastnamefirstname nom nombre naam"
    );

    public static readonly ColumnHeadings FirstName = WithKeys(
        "first_name",
        "firstname givenname first forename vorname firstnames givennames forenames studentfirstname fname prénom prenom voornaam"
    );

    public static readonly ColumnHeadings LastName = WithKeys(
        "last_name",
        "lastname surname familyname last nachname studentlastname lname familienname nomdefamille apellidos apellido achternaam"
    );

    public static readonly ColumnHeadings Section = WithKeys("section", "section group sectionnumber sectionname gruppe groupe grupo");

    public static readonly ColumnHeadings Status = WithKeys(
        "status",
        "status enrollmentstatus enrolmentstatus enrlstatus enrollstatus registrationstatus regstatus studentstatus coursestatus "
            + "classstatus enrollmentstate enrollment enrolment anmeldestatus statut estado الحالة"
    );

    public static readonly ColumnHeadings Problem = WithKeys(
        "problem",
        "problem problemnumber problemno question questionnumber exercise aufgabe"
    );

    public static readonly ColumnHeadings Part = WithKeys("part", "part partname subpart teil");

    public static readonly ColumnHeadings Answer = WithKeys("answer", "answer studentanswer response value result antwort");

    public static readonly ColumnHeadings Unit = WithKeys("unit", "unit units answerunit einheit unité unidad");

    /// <summary>The column of an LMS's export that is to be filled. It has no usual heading.</summary>
    public static readonly ColumnHeadings Grade = new("grade", []);

    /// <summary>Every heading that can tell one student from another.</summary>
    public static readonly ColumnHeadings Identity = new(Id.Name, [.. Id.Keys, .. Login.Keys, .. Email.Keys]);

    private static ColumnHeadings WithKeys(string name, string keys) => new(name, keys.Split(' '));
}
