using Grader.Web.Http;

namespace Grader.Web.Pages;

/// <summary>The folded fields that say how to read an uploaded table. They keep what was typed when the form comes back.</summary>
internal sealed class TableFieldsForm(TableFields fields, HttpContext context)
{
    public bool HasSheets => fields.HasSheets;

    public string Summary => HasSheets ? "Name a column, the sheet or the encoding" : "Name a column or the encoding";

    public bool StartsOpen => WasSent && context.Response.StatusCode >= StatusCodes.Status400BadRequest;

    public IEnumerable<(string FieldName, string Label)> Columns =>
        fields.Columns.Select(column => (TableFields.ColumnPrefix + column.Field, column.Label));

    private bool WasSent => context.Request.HasFormContentType && context.Request.Form.ContainsKey("encoding");

    public string? Typed(string fieldName) => WasSent ? context.Request.Form[fieldName].FirstOrDefault() : null;
}
