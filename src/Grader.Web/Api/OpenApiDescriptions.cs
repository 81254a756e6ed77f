using Grader.Web.Http;
using Microsoft.OpenApi;

namespace Grader.Web.Api;

/// <summary>Adds to the OpenAPI document what cannot be worked out from the routes' handlers.</summary>
internal static class OpenApiDescriptions
{
    /// <summary>Gives the document its title, and says that every route takes a token.</summary>
    public static Task DescribeService(OpenApiDocument document)
    {
        document.Info = new() { Title = "GraderService", Version = "v1" };

        var scheme = new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" };
        document.AddComponent<IOpenApiSecurityScheme>("token", scheme);
        var requirement = new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference("token", document)] = [] };
        document.Security = [requirement];
        return Task.CompletedTask;
    }

    /// <summary>Describes a request body that is a raw file. The route does not check the content type that a client sends.</summary>
    public static RouteHandlerBuilder TakesFile(this RouteHandlerBuilder route, string contentType) =>
        route.AddOpenApiOperationTransformer((operation, _, _) => DescribeFile(operation, contentType));

    /// <summary>Describes a body that is a table, and the query that says how to read it.</summary>
    public static RouteHandlerBuilder TakesTable(this RouteHandlerBuilder route, TableFields fields) =>
        route.TakesFile("text/csv").AddOpenApiOperationTransformer((operation, _, _) => DescribeTableFields(operation, fields));

    private static Task DescribeFile(OpenApiOperation operation, string contentType)
    {
        var file = new OpenApiMediaType { Schema = new OpenApiSchema { Type = JsonSchemaType.String } };
        operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Content = new Dictionary<string, OpenApiMediaType> { [contentType] = file },
        };
        return Task.CompletedTask;
    }

    private static Task DescribeTableFields(OpenApiOperation operation, TableFields fields)
    {
        List<IOpenApiParameter> parameters = [.. operation.Parameters ?? []];
        foreach (var column in fields.Columns)
        {
            var name = TableFields.ColumnPrefix + column.Field;
            parameters.Add(QueryParameter(name, "The heading or letter of this column, if it is not recognised."));
        }

        if (fields.HasSheets)
        {
            parameters.Add(QueryParameter("sheet", "Which sheet to read, if a workbook has several."));
        }

        parameters.Add(QueryParameter("encoding", "The encoding of text that is not Unicode, such as windows-1250."));
        operation.Parameters = parameters;
        return Task.CompletedTask;
    }

    private static OpenApiParameter QueryParameter(string name, string description) =>
        new()
        {
            Name = name,
            Description = description,
            In = ParameterLocation.Query,
            Schema = new OpenApiSchema { Type = JsonSchemaType.String },
        };
}
