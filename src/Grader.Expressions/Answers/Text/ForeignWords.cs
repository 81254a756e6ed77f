using System.Text.RegularExpressions;

namespace Grader.Expressions.Answers.Text;

/// <summary>Puts the Arabic and German words of an answer into English, so that one reader serves all three.</summary>
internal static partial class ForeignWords
{
    /// <summary>The number of words in the longest phrase that can be translated.</summary>
    private const int LongestPhrase = 4;

    // Each Arabic word is listed in the spelling that the method Folded produces, and without its definite article.
    private static readonly (string English, string Phrases)[] Arabic =
    [
        ("mm", "مم|ملم|مليمتر|ملليمتر|ميليمتر|ميلليمتر|ملمتر|مليمترا|مليمترات"),
        ("cm", "سم|سنتيمتر|سنتمتر|سنتيمترا|سنتيمترات"),
        ("meter", "م|متر|مترا|امتار"),
        ("km", "كم|كيلومتر"),
        ("um", "ميكرومتر|مايكرومتر|ميكرون|مايكرون"),
        ("inch", "بوصه|بوصات|انش|انشات"),
        ("ft", "قدم|اقدام"),
        ("newton", "ن|نيوتن|نيوتون"),
        ("kN", "كن|ك ن|ك نيوتن|كيلونيوتن|كيلونيوتون"),
        ("MN", "ميجانيوتن|ميغانيوتن"),
        ("lb", "رطل|ارطال|باوند"),
        ("kg", "كجم|كغ|كغم|كج|كيلوجرام|كيلوغرام|كيلو جرام|كيلو غرام"),
        ("ton", "طن|اطنان"),
        ("pascal", "باسكال|بسكال|با"),
        ("kPa", "كيلوباسكال|ك باسكال"),
        ("MPa", "ميجاباسكال|ميغاباسكال|ميقاباسكال"),
        ("GPa", "جيجاباسكال|غيغاباسكال|جيغاباسكال|قيقاباسكال"),
        ("joule", "جول"),
        ("deg", "درجه|درجات"),
        ("rad", "راديان|راد"),
        ("degC", "°م|° م|م°|درجه مئويه|درجات مئويه|مئويه|درجه سيليزيه|درجه سلسيوس|سلسيوس|سيلسيوس"),
        ("degF", "°ف|فهرنهايت|درجه فهرنهايت"),
        ("kelvin", "كلفن|كيلفن"),
        ("%", "بالمئه|بالمائه|بالميه|في المئه|في المائه"),
        ("micro", "ميكرو|مايكرو"),
        ("milli", "ملي|مللي|ميلي|ميللي"),
        ("centi", "سنتي"),
        ("kilo", "كيلو"),
        ("mega", "ميجا|ميغا|ميقا"),
        ("giga", "جيجا|غيغا|جيغا|قيقا"),
        ("squared", "مربع|مربعه|مربعا"),
        ("cubed", "مكعب|مكعبه"),
        ("per", "لكل|علي"),
        ("unitless", "بدون وحده|بلا وحده|بدون وحدات"),
        ("tension", "شد|ش|قوه شد|اجهاد شد|في حاله شد"),
        ("compression", "ضغط|ض|انضغاط|قوه ضغط|اجهاد ضغط|في حاله ضغط"),
        ("elongation", "استطاله|تمدد"),
        ("shortening", "تقلص|انكماش|تقاصر|قصر"),
        ("up", "اعلي|لاعلي|للاعلي|الي اعلي|الي الاعلي|نحو الاعلي|باتجاه الاعلي"),
        ("down", "اسفل|لاسفل|للاسفل|الي اسفل|الي الاسفل|نحو الاسفل|باتجاه الاسفل"),
        ("right", "يمين"),
        ("left", "يسار"),
        ("rightward", "يمينا|لليمين|الي اليمين|نحو اليمين|باتجاه اليمين"),
        ("leftward", "يسارا|لليسار|الي اليسار|نحو اليسار|باتجاه اليسار"),
        ("clockwise", "مع عقارب الساعه|باتجاه عقارب الساعه|مع اتجاه عقارب الساعه|في اتجاه عقارب الساعه"),
        ("counterclockwise", "عكس عقارب الساعه|ضد عقارب الساعه|عكس اتجاه عقارب الساعه"),
        ("minus", "سالب"),
        ("zero", "صفر"),
        ("approximately", "تقريبا|حوالي"),
        ("diameter", "قطر"),
        ("equals", "يساوي|تساوي"),
        ("or", "او"),
    ];

    private static readonly (string English, string Phrases)[] German =
    [
        ("deg", "grad"),
        ("%", "prozent"),
        ("‰", "promille"),
        ("inch", "zoll"),
        ("square mm", "quadratmillimeter|qmm"),
        ("square cm", "quadratzentimeter|qcm"),
        ("square m", "quadratmeter|qm"),
        ("cm", "zentimeter"),
        ("um", "mikrometer"),
        ("per", "pro"),
        ("unitless", "dimensionslos|einheitenlos|ohne einheit"),
        ("tension", "zug|auf zug|zugkraft|zugspannung|zugstab"),
        ("compression", "druck|auf druck|druckkraft|druckspannung|druckstab"),
        ("elongation", "verlängerung|verlaengerung|länger"),
        ("shortening", "verkürzung|verkuerzung|stauchung|kürzer"),
        ("up", "nach oben|aufwärts"),
        ("down", "nach unten|abwärts"),
        ("right", "rechts"),
        ("left", "links"),
        ("rightward", "nach rechts"),
        ("leftward", "nach links"),
        ("clockwise", "im uhrzeigersinn"),
        ("counterclockwise", "gegen den uhrzeigersinn|entgegen dem uhrzeigersinn|im gegenuhrzeigersinn"),
        ("zero", "null|nullstab"),
        ("approximately", "etwa|ungefähr|rund|circa"),
        ("diameter", "durchmesser"),
        ("use", "gewählt"),
        ("rounded", "gerundet|aufgerundet|abgerundet"),
        ("at least", "mindestens"),
        ("at most", "höchstens"),
        ("or", "oder|bzw"),
    ];

    private static readonly Dictionary<string, string> English = IndexByPhrase();

    /// <summary>Translates the known words and phrases in a text. Other words stay as they are.</summary>
    public static string Translate(string text) => RunOfWords().Replace(text, TranslateRun);

    private static Dictionary<string, string> IndexByPhrase()
    {
        var index = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (english, phrases) in Arabic.Concat(German))
        {
            foreach (var phrase in phrases.Split('|'))
            {
                index.Add(phrase, english);
            }
        }

        return index;
    }

    private static string TranslateRun(Match run)
    {
        var words = ShortFormDot().Replace(run.Value, " ").Split(' ');
        var translated = new List<string>();
        var at = 0;
        while (at < words.Length)
        {
            var (text, wordCount) = TranslatePhraseAt(words, at);
            translated.Add(text);
            at += wordCount;
        }

        return string.Join(' ', translated);
    }

    // The longest phrase comes first, so that "عكس عقارب الساعة" is not taken word by word.
    private static (string Text, int WordCount) TranslatePhraseAt(string[] words, int start)
    {
        for (var count = Math.Min(LongestPhrase, words.Length - start); count > 0; count--)
        {
            if (Find(words, start, count) is { } english)
            {
                return (english, count);
            }
        }

        return (words[start], 1);
    }

    private static string? Find(string[] words, int start, int count)
    {
        var phrase = Folded(string.Join(' ', words, start, count));

        // NULL is what a database writes for a missing answer.
        if (phrase == "NULL")
        {
            return null;
        }

        if (English.TryGetValue(phrase, out var english))
        {
            return english;
        }

        var hasArticle = phrase.Length > 3 && phrase.StartsWith("ال", StringComparison.Ordinal);
        return hasArticle ? English.GetValueOrDefault(phrase[2..]) : null;
    }

    // Gives an Arabic phrase one standard spelling. Vowel marks and the stretching stroke (tatweel) are removed, and letters that people
    // type interchangeably are replaced by one of them.
    private static string Folded(string phrase) => System.Text.Ascii.IsValid(phrase) ? phrase : string.Concat(phrase.Select(FoldedLetter));

    private static string FoldedLetter(char letter) =>
        letter switch
        {
            'ـ' or (>= '\u064B' and <= '\u0652') => "",
            'أ' or 'إ' or 'آ' => "ا",
            'ى' or 'ی' => "ي",
            'ة' => "ه",
            'ک' => "ك",
            _ => letter.ToString(),
        };

    // Matches a run of Arabic words or of Latin ones. A Latin run must start with "im", "qm" or a word of at least three letters, so a
    // plain "27.54 kN" is not looked up at all.
    [GeneratedRegex(
        @"(?:° ?(?=[مف](?!\p{L})))?[\u0621-\u0652\u067E-\u06D3]+"
            + @"(?:(?: |(?<=(?<!\p{L})ك)\. ?)[\u0621-\u0652\u067E-\u06D3]+)*(?:(?<=(?<!\p{L})م)°)?"
            + @"|(?<![\p{L}_])(?:[a-zA-ZäöüÄÖÜß]{3,}|im|qm)(?: [a-zA-ZäöüÄÖÜß]{2,})*(?![\p{L}_])"
    )]
    private static partial Regex RunOfWords();

    // Matches the dot in an abbreviation such as ك.ن (kN). RunOfWords takes in a dot only after ك, because the dot in ن.م (N·m) is a
    // product.
    [GeneratedRegex(@"\. ?")]
    private static partial Regex ShortFormDot();
}
