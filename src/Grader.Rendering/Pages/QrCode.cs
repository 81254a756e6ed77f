using QRCoder;

namespace Grader.Rendering;

internal static class QrCode
{
    /// <summary>The modules of white that the library leaves all round. On a sheet the margin serves instead.</summary>
    private const int QuietZone = 4;

    public static Box Draw(string text, double size)
    {
        using var code = QRCodeGenerator.GenerateQrCode(text, QRCodeGenerator.ECCLevel.M);
        var count = code.ModuleMatrix.Count - 2 * QuietZone;
        var (module, inks) = (size / count, new List<Ink>());
        for (var y = 0; y < count; y++)
        {
            var row = code.ModuleMatrix[y + QuietZone];
            for (var x = 0; x < count; x++)
            {
                var dark = Enumerable.Range(x, count - x).TakeWhile(i => row[i + QuietZone]).Count();
                if (dark > 0)
                {
                    // Rows overlap a little, so that no reader leaves a hairline between them.
                    inks.Add(new Stroke(new Area(x * module, y * module, (x + dark) * module, (y + 1.03) * module).Corners, 0, Fill: 0));
                }

                x += dark;
            }
        }

        return new Box(size, 0, size, inks);
    }
}
