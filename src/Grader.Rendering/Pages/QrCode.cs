using System.Collections;
using Grader.Rendering.Graphics;
using QRCoder;

namespace Grader.Rendering.Pages;

/// <summary>Draws a QR code. Its squares are called modules.</summary>
internal static class QrCode
{
    /// <summary>
    /// The width, in modules, of the white border that the library adds. It is cut off, as the sheet's margin does its job.
    /// </summary>
    private const int QuietZone = 4;

    /// <summary>A row's height, in modules. Rows overlap a little, so that no PDF viewer draws a hairline between them.</summary>
    private const double RowHeight = 1.03;

    public static Box Draw(string text, double size)
    {
        using var code = QRCodeGenerator.GenerateQrCode(text, QRCodeGenerator.ECCLevel.M);
        var modulesPerSide = code.ModuleMatrix.Count - 2 * QuietZone;
        var moduleSize = size / modulesPerSide;
        var inks = new List<Ink>();
        for (var y = 0; y < modulesPerSide; y++)
        {
            foreach (var (start, end) in DarkStretches(code.ModuleMatrix[y + QuietZone], modulesPerSide))
            {
                var stretch = new Area(start * moduleSize, y * moduleSize, end * moduleSize, (y + RowHeight) * moduleSize);
                inks.Add(new Stroke(stretch.Corners, Width: 0, Fill: Greys.Black));
            }
        }

        return new Box(size, Ascent: 0, Descent: size, inks);
    }

    /// <summary>Where each stretch of dark modules in a row starts and ends, counted from inside the quiet zone.</summary>
    private static IEnumerable<(int Start, int End)> DarkStretches(BitArray row, int modulesPerSide)
    {
        for (var x = 0; x < modulesPerSide; x++)
        {
            var start = x;
            while (x < modulesPerSide && row[x + QuietZone])
            {
                x++;
            }

            if (x > start)
            {
                yield return (start, x);
            }
        }
    }
}
