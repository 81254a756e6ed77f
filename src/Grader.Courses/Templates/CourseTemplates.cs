using System.Text.Json;
using System.Text.RegularExpressions;
using Grader.Courses.Auditing;
using Grader.Courses.Data;
using Grader.Courses.Jobs;
using Grader.Courses.Messages;
using Grader.Courses.Seats;
using Grader.Input;
using Grader.Problems;
using Grader.Problems.Yaml;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;

namespace Grader.Courses.Templates;

/// <summary>One of a course's own templates, with the result of its check.</summary>
/// <param name="Check">Null while it is being checked.</param>
/// <param name="Job">The job that checks this revision, if one did.</param>
internal sealed record OwnTemplate(string Name, string Source, int Revision, CheckView? Check, JobView? Job = null);

/// <summary>Keeps a course's own templates. Any text can be saved, but only one that has passed its check can be used.</summary>
internal sealed partial class CourseTemplates(CourseDb db, JobQueue jobs, ChangeLog log, IMemoryCache cache)
{
    /// <summary>The revision of a template that has never been saved.</summary>
    public const int UnsavedRevision = 0;

    private const int MostTemplates = 300;
    private const int LongestName = 60;

    public async Task<TemplateCatalogue> Catalogue(Seat seat)
    {
        seat.Require(Role.Instructor);
        var rows = await Rows(seat).AsNoTracking().ToListAsync();
        var passed = rows.Where(row => row.Passed).ToDictionary(row => row.Name, Parsed);
        var unusable = rows.Where(row => !row.Passed).Select(row => row.Name).ToHashSet();
        return new TemplateCatalogue(passed, unusable);
    }

    public async Task<List<OwnTemplate>> List(Seat seat)
    {
        var rows = await Rows(seat).AsNoTracking().ToListAsync();
        return [.. rows.OrderBy(row => row.Name, StringComparer.Ordinal).Select(View)];
    }

    public async Task<OwnTemplate> Get(Seat seat, string name)
    {
        var row = await Row(seat, name) ?? throw Refusal.NotFound();
        var job = await jobs.Find(JobKind.CheckTemplate, Order(row), identity: "");
        return View(row) with { Job = job };
    }

    /// <summary>The text of the course's own template of this name, or else of the built-in one.</summary>
    public async Task<string> Source(Seat seat, string name)
    {
        var own = await Row(seat, name);
        return own?.Source ?? Library.BuiltIn(name)?.Source ?? throw Refusal.NotFound();
    }

    /// <param name="revision">The revision that was edited: 0 for a new template, or null to overwrite any revision.</param>
    /// <returns>The job that checks it.</returns>
    public async Task<Guid> Save(Seat seat, string? name, string source, int? revision)
    {
        var row = await Row(seat, name ?? "");
        if (source.Length > YamlReader.LargestFile || source.Contains('\0', StringComparison.Ordinal))
        {
            throw Refusal.Invalid($"A template is text of at most {YamlReader.LargestFile >> 10} kB, with no zero bytes.");
        }

        if (revision is not null && revision != (row?.Revision ?? UnsavedRevision))
        {
            throw Refusal.Conflict(
                revision == UnsavedRevision
                    ? $"The course already has a template called {Fault.Quote(name!)}. Choose another name."
                    : "Someone has changed or deleted this template since you opened it, so nothing was saved. Copy your text, and open it again."
            );
        }

        log.Record(seat, row is null ? $"Added the template {name}." : $"Changed the template {name}.", replaced: row?.Source);
        row ??= await Add(seat, RequireUsableName(name), source);
        row.Source = source;
        row.Revision++;
        row.Report = null;
        row.Passed = false;

        // The changes above are saved together with the job's row, or not at all.
        var job = await jobs.Ask(seat, JobKind.CheckTemplate, Order(row), identity: "");
        return job.Id;
    }

    /// <summary>Deletes a template. Assignments that use it keep their own copy of its text.</summary>
    public async Task Delete(Seat seat, string name)
    {
        var row = await Row(seat, name) ?? throw Refusal.NotFound();
        db.Remove(row);
        log.Record(seat, $"Deleted the template {name}.", replaced: row.Source);
        await db.SaveOrRefuse();
    }

    /// <summary>
    /// Adds a template that another course already uses, unless this course has it. It is not checked again. The caller saves.
    /// </summary>
    /// <param name="catalogue">The catalogue of the receiving course. The template is added to it.</param>
    /// <returns>The template's name in the receiving course. It gains a numbered suffix if another template there has that name.</returns>
    public async Task<string> Adopt(Seat seat, TemplateCatalogue catalogue, string name, Template template)
    {
        var nameThere = name;
        for (var suffix = 2; IsTakenByAnother(catalogue, nameThere, template); suffix++)
        {
            // Four characters are left for the suffix: a hyphen and up to three digits.
            var stem = name[..Math.Min(name.Length, LongestName - 4)];
            nameThere = $"{stem}-{suffix}";
        }

        if (catalogue.Find(nameThere) is null)
        {
            var row = await Add(seat, nameThere, template.Source);
            row.Revision = 1;
            row.Passed = true;
            row.Report = JsonSerializer.Serialize(CheckView.Inherited);
            catalogue.Own[nameThere] = template;
        }

        return nameThere;
    }

    /// <summary>Copies all of a course's templates to a new course. The caller saves.</summary>
    public async Task AddCopies(Seat seat, Seat target)
    {
        foreach (var row in await Rows(seat).AsNoTracking().ToListAsync())
        {
            var copy = new TemplateRow
            {
                CourseId = target.Course.Id,
                Name = row.Name,
                Source = row.Source,
                Revision = 1,
                Report = row.Report,
                Passed = row.Passed,
            };
            db.Add(copy);
        }
    }

    /// <summary>Asks for a job to check each template that has not been checked.</summary>
    public async Task CheckWaiting(Seat seat)
    {
        foreach (var row in await Rows(seat).AsNoTracking().Where(row => row.Report == null).ToListAsync())
        {
            await jobs.Ask(seat, JobKind.CheckTemplate, Order(row), identity: "");
        }
    }

    private static TemplateCheckInput Order(TemplateRow row) => new(row.Id, row.Revision);

    private static OwnTemplate View(TemplateRow row) =>
        new(row.Name, row.Source, row.Revision, row.Report is null ? null : JsonSerializer.Deserialize<CheckView>(row.Report));

    private static bool IsTakenByAnother(TemplateCatalogue catalogue, string name, Template template)
    {
        var other = catalogue.Find(name);
        return catalogue.Unusable.Contains(name) || (other is not null && other.Source != template.Source);
    }

    private static string RequireUsableName(string? name)
    {
        if (name is null || !ValidName().IsMatch(name) || name.Length > LongestName)
        {
            throw Refusal.Invalid($"Name the template with up to {LongestName} small letters, digits and hyphens, such as heated-rod.");
        }

        if (Library.Names.Contains(name))
        {
            throw Refusal.Invalid($"{Fault.Quote(name)} is the name of a built-in template. Choose another.");
        }

        return name;
    }

    [GeneratedRegex(@"^[a-z0-9][a-z0-9_-]*\z")]
    private static partial Regex ValidName();

    private IQueryable<TemplateRow> Rows(Seat seat)
    {
        seat.Require(Role.Instructor);
        return db.Templates.Where(row => row.CourseId == seat.Course.Id);
    }

    private async Task<TemplateRow?> Row(Seat seat, string name)
    {
        var rows = Rows(seat);
        return ValidName().IsMatch(name) ? await rows.FirstOrDefaultAsync(row => row.Name == name) : null;
    }

    private async Task<TemplateRow> Add(Seat seat, string name, string source)
    {
        if (await Rows(seat).CountAsync() >= MostTemplates)
        {
            throw Refusal.Conflict($"A course holds at most {MostTemplates} templates of its own.");
        }

        var row = new TemplateRow
        {
            CourseId = seat.Course.Id,
            Name = name,
            Source = source,
        };
        db.Add(row);
        return row;
    }

    private Template Parsed(TemplateRow row)
    {
        Template Parse(ICacheEntry entry)
        {
            entry.SlidingExpiration = TimeSpan.FromHours(1);
            return Template.Parse(row.Source, row.Name, row.Name + ".yaml");
        }

        return cache.GetOrCreate((row.Id, row.Revision), Parse)!;
    }
}
