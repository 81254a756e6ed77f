using PdfSharp.Pdf;

namespace Grader.Rendering;

/// <summary>
/// A document's logical structure (ISO 32000-1, 14.7). PDFsharp's own builder scans the whole tree for each piece of content,
/// which is too slow for a class in one file.
/// </summary>
internal sealed class StructureTree
{
    private readonly PdfDocument document;
    private readonly PdfDictionary root;
    private readonly PdfArray parents;
    private readonly Element top;
    private readonly Dictionary<Tag, Element> elements = [];
    private (PdfPage Page, PdfArray Owners)? current;

    public StructureTree(PdfDocument document)
    {
        this.document = document;
        (root, parents) = (Indirect(), new PdfArray(document));
        root.Elements.SetName("/Type", "/StructTreeRoot");
        top = NewElement(new Tag(Role.Document), root);
        root.Elements["/K"] = top.Dictionary.Reference;
    }

    public void StartPage(PdfPage page)
    {
        current = (page, new PdfArray(document));
        page.Elements.SetInteger("/StructParents", parents.Elements.Count / 2);
        page.Elements.SetName("/Tabs", "/S");
        parents.Elements.Add(new PdfInteger(parents.Elements.Count / 2));
        parents.Elements.Add(current.Value.Owners);
    }

    /// <summary>Gives a tag one more piece of content on the current page, and returns that piece's number.</summary>
    public int Add(Tag tag)
    {
        var ((page, owners), element) = (current!.Value, ElementOf(tag));
        var number = owners.Elements.Count;
        element.Page ??= page;
        element.Dictionary.Elements["/Pg"] = element.Page.Reference;
        element.Children.Elements.Add(element.Page == page ? new PdfInteger(number) : OnAnotherPage(page, number));
        owners.Elements.Add(element.Dictionary.Reference!);
        return number;
    }

    public void Finish()
    {
        var (tree, marks) = (Indirect(), new PdfDictionary(document));
        tree.Elements["/Nums"] = parents;
        root.Elements["/ParentTree"] = tree.Reference;
        root.Elements.SetInteger("/ParentTreeNextKey", parents.Elements.Count / 2);
        marks.Elements.SetBoolean("/Marked", true);
        document.Internals.Catalog.Elements["/MarkInfo"] = marks;
        document.Internals.Catalog.Elements["/StructTreeRoot"] = root.Reference;
    }

    private PdfDictionary OnAnotherPage(PdfPage page, int number)
    {
        var reference = new PdfDictionary(document);
        reference.Elements.SetName("/Type", "/MCR");
        reference.Elements["/Pg"] = page.Reference;
        reference.Elements.SetInteger("/MCID", number);
        return reference;
    }

    private Element ElementOf(Tag tag)
    {
        if (!elements.TryGetValue(tag, out var element))
        {
            var parent = tag.Parent is null ? top : ElementOf(tag.Parent);
            elements[tag] = element = NewElement(tag, parent.Dictionary);
            parent.Children.Elements.Add(element.Dictionary.Reference!);
        }

        return element;
    }

    private Element NewElement(Tag tag, PdfDictionary parent)
    {
        var element = new Element(Indirect(), new PdfArray(document));
        var entries = element.Dictionary.Elements;
        entries.SetName("/S", $"/{tag.Role}");
        (entries["/P"], entries["/K"]) = (parent.Reference, element.Children);
        foreach (var (key, text) in new[] { ("/Alt", tag.Description), ("/ActualText", tag.Text) }.Where(entry => entry.Item2 is not null))
        {
            entries[key] = PdfWriter.Unicode(text!);
        }

        return element;
    }

    private PdfDictionary Indirect()
    {
        var dictionary = new PdfDictionary(document);
        document.Internals.AddObject(dictionary);
        return dictionary;
    }

    private sealed record Element(PdfDictionary Dictionary, PdfArray Children)
    {
        public PdfPage? Page { get; set; }
    }
}
