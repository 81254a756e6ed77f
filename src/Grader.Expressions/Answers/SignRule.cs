namespace Grader.Expressions.Answers;

/// <summary>
/// Says how words such as "down" and "(C)" affect the sign of a part's answer. The rule is worked out from the template, not from a
/// variant's key.
/// </summary>
/// <param name="Positive">The words that make the answer positive. Their opposites make it negative.</param>
internal sealed record SignRule(Directions Positive)
{
    private static readonly Dictionary<Directions, string> Conventions = new()
    {
        [Directions.Tension] = "Tension and elongation are positive.",
        [Directions.Tension.Times(-1)] = "In this part, compression and shortening are positive.",
        [Directions.Right.And(Directions.Up)] = "Right and up are positive.",
        [Directions.Right] = "Right is positive.",
        [Directions.Right.Times(-1)] = "In this part, left is positive.",
        [Directions.Up] = "Up is positive.",
        [Directions.Up.Times(-1)] = "In this part, down is positive.",
        [Directions.CounterClockwise] = "Counter-clockwise is positive.",
        [Directions.CounterClockwise.Times(-1)] = "In this part, clockwise is positive.",
    };

    /// <summary>
    /// The directions that are positive in some variants and negative in others. The marker checks words for these directions against
    /// what really happens in the student's variant.
    /// </summary>
    public Directions Checked { get; init; }

    /// <summary>
    /// Whether the part asks for a magnitude. If so, a number with no sign may be accompanied by words that do not set its sign.
    /// </summary>
    public bool IsMagnitude { get; init; }

    /// <summary>Whether the part asks for the size of a movement whose direction the marker could not check.</summary>
    public bool HasNoDirection { get; init; }

    /// <summary>The sentence that tells a student which way is positive; empty if there is none.</summary>
    private string Convention
    {
        get
        {
            var main = Positive.IsInPlane || Positive.Turn != 0 ? Positive with { Stretch = 0 } : Positive;
            return Conventions.GetValueOrDefault(main, "");
        }
    }

    /// <summary>Whether the part reverses the usual convention, for instance by taking down or compression as positive.</summary>
    private bool IsReversed => Positive.Opposes(Directions.AllPositive);

    /// <summary>The default rule, for a part of which only the <see cref="Sense"/> is known.</summary>
    public static SignRule Of(Sense sense) =>
        sense switch
        {
            Sense.AlongAxis => new(Directions.Right.And(Directions.Up)),
            Sense.Turning => new(Directions.CounterClockwise),
            Sense.Magnitude => new(Directions.None) { IsMagnitude = true },
            _ => new(Directions.Tension),
        };

    /// <summary>Whether the words put a minus sign before what was typed.</summary>
    /// <param name="typedSign">1 or −1 if the typed number has a sign of its own, and otherwise 0.</param>
    public bool Negates(SignWords words, int typedSign)
    {
        var stated = words.Directions;
        RefuseUnfitting(stated);
        var isNegative = stated.Opposes(Positive);
        var isPositive = stated.Follows(Positive);
        if (isNegative && isPositive)
        {
            throw Refusal("These words give two different signs. Give the sign as + or −.");
        }

        // Some words say nothing about this part's sign. For instance, "tension" does not say which way a wall pushes on a bar, and an
        // arrow does not say whether the bar is stretched.
        if (!isNegative && !isPositive)
        {
            var isSettled = stated == Directions.None || typedSign != 0 || words.IsInLabel || IsMagnitude || IsChecked(stated);
            if (!isSettled)
            {
                throw Refusal("Those words do not settle the sign here. Give it as + or −.");
            }

            return false;
        }

        // A positive word in a label, as in "Upward reaction = -5", only names the quantity. A negative word, as in "Shortening = 0.5",
        // may only name it or may also give its sign, so the number then needs a sign of its own.
        if (words.IsInLabel && isPositive)
        {
            return false;
        }

        if (words.IsInLabel && typedSign == 0)
        {
            throw Refusal("The label may or may not set the sign. Give the answer alone, with + or −.");
        }

        var signContradictsWords = isNegative ? typedSign > 0 : typedSign < 0;
        if (signContradictsWords)
        {
            throw Refusal("The sign says one thing and the words say the other.");
        }

        if (typedSign < 0 && IsReversed)
        {
            throw Refusal("Give the minus sign or the words, but not both.");
        }

        return isNegative && typedSign == 0;
    }

    /// <summary>
    /// Refuses an answer in which "(C)" could be either a name or "compression". Call it only for an answer that begins with "(C)" or has
    /// it in its label.
    /// </summary>
    public void RefuseUnclearC(SignWords words, int typedSign)
    {
        if (typedSign == 0 && words.Directions == Directions.None && Positive.Stretch > 0)
        {
            throw Refusal("Before the answer, (C) could be a name or could mean compression. Give the sign as + or −.");
        }
    }

    /// <summary>
    /// Whether the typed number is only a size, with words in place of its sign. The sign that those words stand for depends on the
    /// variant, so it is left for the marker to decide.
    /// </summary>
    public bool LeavesSignOpen(SignWords words, int typedSign) => typedSign == 0 && !IsMagnitude && IsChecked(words.Directions);

    private bool IsChecked(Directions stated) => stated.Follows(Checked) || stated.Opposes(Checked);

    private void RefuseUnfitting(Directions stated)
    {
        if (HasNoDirection && stated.IsInPlane)
        {
            throw UnreadableException.Ambiguous("This part asks for a size alone. Leave out the direction.");
        }

        var asked = Positive.And(Checked);
        if (!stated.Crosses(asked))
        {
            return;
        }

        if (asked.Vertical != 0)
        {
            throw UnreadableException.Ambiguous(
                "This part asks for a vertical component, so left and right do not fit. Write up or down, or no direction."
            );
        }

        throw UnreadableException.Ambiguous(
            "This part asks for a horizontal component, so up and down do not fit. Write left or right, or no direction."
        );
    }

    private UnreadableException Refusal(string cause) => UnreadableException.Ambiguous($"{cause} {Convention}".TrimEnd());
}
