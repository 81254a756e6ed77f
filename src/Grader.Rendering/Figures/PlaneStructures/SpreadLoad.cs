using Grader.Mechanics;
using Grader.Problems;
using Grader.Rendering.Figures.Drafting;
using Grader.Rendering.Graphics;

namespace Grader.Rendering.Figures.PlaneStructures;

/// <summary>Draws a load that is spread along a rigid body. A fraction runs from 0 at its first joint to 1 at its last.</summary>
internal sealed class SpreadLoad
{
    private const double TallestArrow = 19;
    private const double ArrowSpacing = 15;

    /// <summary>Where the intensity is no more than this, an arrow would be too short to draw.</summary>
    private const double WeakestDrawn = 0.25;

    /// <summary>A load is drawn along the body if its component perpendicular to the body is less than this fraction of it.</summary>
    private const double LeastShareAcross = 0.3;

    private readonly PlaneScene scene;
    private readonly Canvas canvas;
    private readonly Caption caption;
    private readonly Vec firstJoint;
    private readonly Vec lastJoint;
    private readonly double firstIntensity;
    private readonly double lastIntensity;

    /// <summary>The unit vector along which a positive intensity acts, on the page.</summary>
    private readonly Vec toward;

    /// <summary>The unit vector out of the face that the load presses on.</summary>
    private readonly Vec faceNormal;

    /// <summary>The point of that face at the first joint.</summary>
    private readonly Vec faceStart;

    public SpreadLoad(PlaneScene scene, SketchLoad load)
    {
        this.scene = scene;
        canvas = scene.Canvas;
        caption = load.Caption;
        var spread = load.Spread!.Value;
        firstJoint = scene.PlaceOf(load.Joint);
        lastJoint = scene.PlaceOf(spread.To);
        firstIntensity = spread.Start;
        lastIntensity = spread.End;
        toward = load.Toward.OnPage();
        var normal = Line.Unit().Normal();
        faceNormal = normal.Dot(toward) > 0 ? -normal : normal;
        faceStart = firstJoint + (PlaneScene.BeamHalf + 0.5) * faceNormal;
    }

    private Vec Line => lastJoint - firstJoint;

    public void Draw()
    {
        if (Math.Abs(faceNormal.Dot(toward)) < LeastShareAcross)
        {
            DrawAlongBody();
        }
        else
        {
            DrawAcrossBody();
        }
    }

    private void DrawAlongBody()
    {
        var sense = Math.Sign(Line.Dot(toward));
        var middleIntensity = (firstIntensity + lastIntensity) / 2;
        var start = faceStart + 4 * faceNormal;
        canvas.DrawLineLoad([firstIntensity * sense, middleIntensity * sense, lastIntensity * sense], start, start + Line);
        AddLabel(new Anchor(OnFace(0.5) + 6 * faceNormal, faceNormal));
    }

    /// <summary>A row of arrows between the face and a line whose height shows the intensity.</summary>
    private void DrawAcrossBody()
    {
        var intervals = Math.Max(3, (int)(Line.Length / ArrowSpacing));
        var fractions = Enumerable.Range(0, intervals + 1).Select(i => (double)i / intervals).ToList();
        foreach (var fraction in fractions.Where(fraction => Math.Abs(IntensityAt(fraction)) > WeakestDrawn))
        {
            var presses = IntensityAt(fraction) > 0;
            var tail = presses ? OnOutline(fraction) : OnFace(fraction);
            var tip = presses ? OnFace(fraction) : OnOutline(fraction);
            canvas.DrawArrow(tail, tip, width: 0.5);
        }

        canvas.Draw(new Stroke(fractions.ConvertAll(OnOutline), Width: 0.6));
        canvas.Take(Area.Around(faceStart, faceStart + Line, OnOutline(0.5)));
        foreach (var joint in scene.Joints.Where(IsUnderLoad))
        {
            scene.Occupy(joint, -toward);
        }

        AddLabel(AnchorAt(FractionNearPeak()), AnchorAt(0.25), AnchorAt(0.75));
    }

    private double IntensityAt(double fraction) => firstIntensity + (lastIntensity - firstIntensity) * fraction;

    private Vec OnFace(double fraction) => faceStart + fraction * Line;

    private Vec OnOutline(double fraction) => OnFace(fraction) - TallestArrow * Math.Abs(IntensityAt(fraction)) * toward;

    private bool IsUnderLoad(int joint)
    {
        var place = scene.PlaceOf(joint);
        var lengthByWayOfJoint = (place - firstJoint).Length + (lastJoint - place).Length;
        return lengthByWayOfJoint < Line.Length + 0.01;
    }

    private double FractionNearPeak()
    {
        if (firstIntensity == lastIntensity)
        {
            return 0.5;
        }

        return firstIntensity > lastIntensity ? 0.1 : 0.9;
    }

    private Anchor AnchorAt(double fraction) => new(OnOutline(fraction), -toward);

    private void AddLabel(params Anchor[] anchors) =>
        scene.DeferLabel(LabelRank.Load, () => canvas.PlaceLabel(canvas.Typeset(caption), anchors));
}
