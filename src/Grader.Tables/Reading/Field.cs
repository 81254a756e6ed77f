namespace Grader.Tables;

/// <summary>Something that a column may hold, and the usual headings for it, the likeliest first.</summary>
/// <param name="Name">What <see cref="TableOptions.Columns"/> calls it.</param>
/// <param name="Keys">As <see cref="Grid.KeyOf"/> gives them.</param>
internal sealed record Field(string Name, IReadOnlyList<string> Keys)
{
    public static readonly Field Id = Of(
        "id",
        "studentid sisuserid orgdefinedid idnumber studentnumber studentno matriculationnumber matrikelnummer id userid "
            + "studentidnumber studentidno studentnum studentnr idno sid sisid universityid campusid bannerid emplid "
            + "rollnumber rollno registrationnumber regno matricnumber matricno matrikelnr matrnr idnummer studentnummer "
            + "numérodidentification numéroétudiant numérodétudiant matricule númerodeid matrícula matricola"
    );

    public static readonly Field Login = Of("login", "username login sisloginid loginid netid anmeldename benutzername");

    public static readonly Field Email = Of(
        "email",
        "email emailaddress mail studentemail studentemailaddress emailid emailadresse adressedecourriel courriel "
            + "direccióndecorreo correo correoelectrónico"
    );

    public static readonly Field WholeName = Of(
        "name",
        "name fullname studentname student studentsname studentfullname nameofstudent displayname lastnamefirstname nom nombre naam"
    );

    public static readonly Field FirstName = Of(
        "first_name",
        "firstname givenname first forename vorname firstnames givennames forenames studentfirstname fname prénom prenom voornaam"
    );

    public static readonly Field LastName = Of(
        "last_name",
        "lastname surname familyname last nachname studentlastname lname familienname nomdefamille apellidos apellido achternaam"
    );

    public static readonly Field Section = Of("section", "section group sectionnumber sectionname gruppe groupe grupo");

    public static readonly Field Status = Of(
        "status",
        "status enrollmentstatus enrolmentstatus enrlstatus enrollstatus registrationstatus regstatus studentstatus coursestatus "
            + "classstatus enrollmentstate enrollment enrolment anmeldestatus statut estado الحالة"
    );

    public static readonly Field Problem = Of("problem", "problem problemnumber problemno question questionnumber exercise aufgabe");

    public static readonly Field Part = Of("part", "part partname subpart teil");

    public static readonly Field Answer = Of("answer", "answer studentanswer response value result antwort");

    public static readonly Field Unit = Of("unit", "unit units answerunit einheit unité unidad");

    /// <summary>The column of an LMS's export that is to be filled. It has no usual heading.</summary>
    public static readonly Field Grade = new("grade", []);

    /// <summary>Every heading that can tell one student from another.</summary>
    public static readonly Field Identity = new(Id.Name, [.. Id.Keys, .. Login.Keys, .. Email.Keys]);

    private static Field Of(string name, string keys) => new(name, keys.Split(' '));
}
