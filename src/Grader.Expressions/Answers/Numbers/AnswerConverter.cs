using Grader.Expressions.Units;

namespace Grader.Expressions.Answers.Numbers;

/// <summary>Converts what a student typed to the unit of the part, or says why it cannot be converted.</summary>
internal sealed class AnswerConverter(AnswerForm form)
{
    public Quantity Convert(Quantity typed)
    {
        if (!Accepts(typed.Unit))
        {
            throw UnreadableException.WrongDimension(DescribeMismatch(typed.Unit));
        }

        var converted = form.Temperature == TemperatureMeaning.Change ? typed.In(form.Unit) : ConvertTemperature(typed);
        if (!double.IsFinite(converted.Value))
        {
            throw UnreadableException.NotANumber("This number is too large.");
        }

        return converted;
    }

    // A radian is a length over a length, so a shear strain in rad may be given in µin/in. A degree is not.
    public bool Accepts(Unit typed)
    {
        var isRatioForRadians = typed.AnglePower == 0 && (form.Unit.Text is "rad" or "mrad");
        return typed.Dimension == form.Unit.Dimension && (typed.AnglePower == form.Unit.AnglePower || isRatioForRadians);
    }

    private Quantity ConvertTemperature(Quantity typed)
    {
        var scale = TemperatureScale.Of(typed.Unit);
        var isOwnScale = scale == TemperatureScale.Of(form.Unit);
        if (!isOwnScale && (scale is null || form.Temperature == TemperatureMeaning.Doubtful))
        {
            throw UnreadableException.Ambiguous(
                $"Give this answer in {form.Unit.Symbol}. "
                    + "A temperature and a change of temperature convert differently, so it is not converted."
            );
        }

        return TemperatureScale.Convert(typed, form.Unit);
    }

    private string DescribeMismatch(Unit typed)
    {
        if (typed.Describe() == form.Unit.Describe())
        {
            return "This unit has an angle in it that does not belong there. Check the unit.";
        }

        if (typed.Factor == UnitTable.Symbols["deg"].Factor && form.Unit.Dimension == Dimension.Temperature)
        {
            return $"The degree sign alone does not say which scale this is on. Write the whole unit, such as {form.Unit.Symbol}.";
        }

        var asked = form.Temperature == TemperatureMeaning.Change ? form.Unit.Describe() : "a temperature";
        var advice = form.Unit == Unit.None ? "Check the unit." : $"Check the unit, such as {form.Unit.Symbol}.";
        return $"This is {typed.Describe()}, but the part asks for {asked}. {advice}";
    }
}
