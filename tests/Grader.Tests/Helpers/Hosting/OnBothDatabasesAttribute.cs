using System.Reflection;
using Xunit.Sdk;

namespace Grader.Tests.Helpers.Hosting;

internal sealed class OnBothDatabasesAttribute : DataAttribute
{
    public override IEnumerable<object[]> GetData(MethodInfo testMethod) =>
        [
            [Database.Sqlite],
            [Database.Postgres],
        ];
}
