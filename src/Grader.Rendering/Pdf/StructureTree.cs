using Grader.Rendering.Pages;
using PdfSharp.Pdf;

namespace Grader.Rendering.Pdf;

/// <summary>
/// A document's logical structure (ISO 32000-1, 14.7). PDFsharp's own builder scans the whole tree for each piece of content,
/// which is too slow when one file holds the booklets of a whole class.
/// </summary>
internal sealed class StructureTree
{
    private readonly PdfDocument document;
    private readonly PdfDictionary root;

    /// <summary>For each page, its number and then the elements that own its pieces of content, in order.</summary>
    private readonly PdfArray parents;
    private readonly Element documentElement;
    private readonly Dictionary<StructureTag, Element> elements = [];
    private (PdfPage Page, PdfArray Owners)? currentPage;

    public StructureTree(PdfDocument document)
    {
        this.document = document;
        root = NewIndirectDictionary();
        parents = new PdfArray(document);
        root.Elements.SetName("/Type", "/StructTreeRoot");
        documentElement = NewElement(new StructureTag(TagRole.Document), root);
        root.Elements["/K"] = documentElement.Dictionary.Reference;
    }

    private int PageCount => parents.Elements.Count / 2;

    public void StartPage(PdfPage page)
    {
        var pageNumber = PageCount;
        var owners = new PdfArray(document);
        currentPage = (page, owners);
        page.Elements.SetInteger("/StructParents", pageNumber);
        page.Elements.SetName("/Tabs", "/S");
        parents.Elements.Add(new PdfInteger(pageNumber));
        parents.Elements.Add(owners);
    }

    /// <summary>Gives a tag one more piece of content on the current page, and returns that piece's number.</summary>
    public int AddContent(StructureTag tag)
    {
        var (page, owners) = currentPage!.Value;
        var element = ElementOf(tag);
        var number = owners.Elements.Count;
        element.Page ??= page;
        element.Dictionary.Elements["/Pg"] = element.Page.Reference;
        element.Children.Elements.Add(element.Page == page ? new PdfInteger(number) : ReferenceToAnotherPage(page, number));
        owners.Elements.Add(element.Dictionary.Reference!);
        return number;
    }

    public void Finish()
    {
        var parentTree = NewIndirectDictionary();
        parentTree.Elements["/Nums"] = parents;
        root.Elements["/ParentTree"] = parentTree.Reference;
        root.Elements.SetInteger("/ParentTreeNextKey", PageCount);

        var markInfo = new PdfDictionary(document);
        markInfo.Elements.SetBoolean("/Marked", true);
        document.Internals.Catalog.Elements["/MarkInfo"] = markInfo;
        document.Internals.Catalog.Elements["/StructTreeRoot"] = root.Reference;
    }

    private PdfDictionary ReferenceToAnotherPage(PdfPage page, int number)
    {
        var reference = new PdfDictionary(document);
        reference.Elements.SetName("/Type", "/MCR");
        reference.Elements["/Pg"] = page.Reference;
        reference.Elements.SetInteger("/MCID", number);
        return reference;
    }

    private Element ElementOf(StructureTag tag)
    {
        if (!elements.TryGetValue(tag, out var element))
        {
            var parent = tag.Parent is null ? documentElement : ElementOf(tag.Parent);
            element = NewElement(tag, parent.Dictionary);
            elements[tag] = element;
            parent.Children.Elements.Add(element.Dictionary.Reference!);
        }

        return element;
    }

    private Element NewElement(StructureTag tag, PdfDictionary parent)
    {
        var element = new Element(NewIndirectDictionary(), new PdfArray(document));
        var entries = element.Dictionary.Elements;
        entries.SetName("/S", $"/{tag.Role}");
        entries["/P"] = parent.Reference;
        entries["/K"] = element.Children;
        if (tag.Description is not null)
        {
            entries["/Alt"] = RawPdf.TextString(tag.Description);
        }

        if (tag.Text is not null)
        {
            entries["/ActualText"] = RawPdf.TextString(tag.Text);
        }

        return element;
    }

    private PdfDictionary NewIndirectDictionary()
    {
        var dictionary = new PdfDictionary(document);
        document.Internals.AddObject(dictionary);
        return dictionary;
    }

    private sealed record Element(PdfDictionary Dictionary, PdfArray Children)
    {
        /// <summary>The page that its first content is on.</summary>
        public PdfPage? Page { get; set; }
    }
}
