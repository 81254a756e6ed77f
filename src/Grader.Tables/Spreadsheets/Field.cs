namespace Grader.Tables;

/// <summary>Something that a column may hold, and the usual headings for it, the likeliest first.</summary>
/// <param name="Name">What <see cref="TableOptions.Columns"/> calls it.</param>
/// <param name="Keys">The headings, as <see cref="Grid.KeyOf"/> gives them.</param>
internal sealed record Field(string Name, IReadOnlyList<string> Keys)
{
    public static readonly Field Id = WithKeys(
        "id",
        "studentid sisuserid orgdefinedid idnumber studentnumber studentno matriculationnumber matrikelnummer id userid "
            + "studentidnumber studentidno studentnum studentnr idno sid sisid universityid campusid bannerid emplid "
            + "rollnumber rollno registrationnumber regno matricnumber matricno matrikelnr matrnr idnummer studentnummer "
            + "numérodidentification numéroétudiant numérodétudiant matricule númerodeid matrícula matricola"
    );

    public static readonly Field Login = WithKeys("login", "username login sisloginid loginid netid anmeldename benutzername");

    public static readonly Field Email = WithKeys(
        "email",
        "email emailaddress mail studentemail studentemailaddress emailid emailadresse adressedecourriel courriel "
            + "direccióndecorreo correo correoelectrónico"
    );

    public static readonly Field WholeName = WithKeys(
        "name",
        "name fullname studentname student studentsname studentfullname nameofstudent displayname lastnamefirstname nom nombre naam"
    );

    public static readonly Field FirstName = WithKeys(
        "first_name",
        "firstname givenname first forename vorname firstnames givennames forenames studentfirstname fname prénom prenom voornaam"
    );

    public static readonly Field LastName = WithKeys(
        "last_name",
        "lastname surname familyname last nachname studentlastname lname familienname nomdefamille apellidos apellido achternaam"
    );

    public static readonly Field Section = WithKeys("section", "section group sectionnumber sectionname gruppe groupe grupo");

    public static readonly Field Status = WithKeys(
        "status",
        "status enrollmentstatus enrolmentstatus enrlstatus enrollstatus registrationstatus regstatus studentstatus coursestatus "
            + "classstatus enrollmentstate enrollment enrolment anmeldestatus statut estado الحالة"
    );

    public static readonly Field Problem = WithKeys("problem", "problem problemnumber problemno question questionnumber exercise aufgabe");

    public static readonly Field Part = WithKeys("part", "part partname subpart teil");

    public static readonly Field Answer = WithKeys("answer", "answer studentanswer response value result antwort");

    public static readonly Field Unit = WithKeys("unit", "unit units answerunit einheit unité unidad");

    /// <summary>The column of an LMS's export that is to be filled. It has no usual heading.</summary>
    public static readonly Field Grade = new("grade", []);

    /// <summary>Every heading that can tell one student from another.</summary>
    public static readonly Field Identity = new(Id.Name, [.. Id.Keys, .. Login.Keys, .. Email.Keys]);

    private static Field WithKeys(string name, string keys) => new(name, keys.Split(' '));
}
