using Hangfire.Common;

namespace Grader.Courses.Data;

/// <summary>Finds the types that Hangfire's queue names. A job that an earlier release queued names its runner in another namespace.</summary>
internal static class QueuedTypes
{
    /// <param name="name">Such as "Grader.Courses.JobRunner, Grader.Courses".</param>
    public static Type Find(string name)
    {
        var assembly = typeof(QueuedTypes).Assembly;
        var parts = name.Split(',', StringSplitOptions.TrimEntries);
        var isOurs = parts.ElementAtOrDefault(1) == assembly.GetName().Name;
        if (!isOurs || assembly.GetType(parts[0]) is not null)
        {
            return TypeHelper.DefaultTypeResolver(name);
        }

        var className = parts[0].Split('.')[^1];
        var moved = assembly.GetTypes().FirstOrDefault(type => !type.IsNested && type.Name == className);
        return moved ?? TypeHelper.DefaultTypeResolver(name);
    }
}
