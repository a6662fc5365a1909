using System.Globalization;
using System.Text.RegularExpressions;
using Workforce.Core;
using Workforce.Formats.Dates;
using Workforce.Formats.Documents;

namespace Workforce.Formats.Problems;

/// <summary>Reads the entries of <c>shifts</c>.</summary>
internal static partial class ShiftReader
{
    public static readonly string[] Keys = ["name", "start", "step", "hours", "minTaskMinutes", "breaks", "contracts"];

    private const string StartForm = "a time such as \"07:00\", or the first and last start, as in \"07:00..14:00\"";
    private const string HoursForm = "hours such as 7.5, or the least and the most, as in 4..8";

    [GeneratedRegex(@"\s*(?:\.\.|[-–—]|to)\s*", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Dash { get; }

    public static ShiftSpec Read(Field shift)
    {
        (double shortest, double longest) = Hours(shift["hours"]);
        return new ShiftSpec(
            shift["name"].Name(),
            [.. shift["start"].Required().Items().Select(Starts).OfType<ShiftStarts>()],
            shortest,
            longest
        )
        {
            Step = shift["step"].Integer() ?? ShiftSpec.UsualStep,
            MinTaskMinutes = shift["minTaskMinutes"].Integer(),
            Breaks = shift["breaks"].Specs(["minutes", "afterHours", "fromHours", "paid"], ReadBreak) ?? [],
            Contracts = shift["contracts"].Names(),
        };
    }

    private static BreakSpec ReadBreak(Field rest)
    {
        (double earliest, double latest) = Hours(rest["afterHours"]);
        return new BreakSpec(rest["minutes"].Required().Integer() ?? 0, earliest, latest)
        {
            FromHours = rest["fromHours"].Number() ?? 0,
            Paid = rest["paid"].Boolean() ?? false,
        };
    }

    private static ShiftStarts? Starts(Field start)
    {
        static ShiftStarts? Parse(string text) =>
            Dash.IsMatch(text)
                ? WrittenTimes.Parse(Dash.Replace(text, "-")) is var (first, last)
                    ? new ShiftStarts(first, last)
                    : null
                : WrittenTimes.ParseTime(text) is { } only
                    ? new ShiftStarts(only, only)
                    : null;

        try
        {
            return start.Required().Parse(StartForm, Parse);
        }
        catch (DayException e)
        {
            start.Fail(e.Message, e.Remedy);
            return null;
        }
    }

    private static (double Least, double Most) Hours(Field hours)
    {
        static double? Number(string text) =>
            double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
                ? number
                : null;
        static (double, double)? Parse(string text) =>
            Array.ConvertAll(Dash.Split(text), Number) switch
            {
                [{ } only] => (only, only),
                [{ } least, { } most] => (least, most),
                _ => null,
            };

        return hours.Required().Parse(HoursForm, Parse) ?? default;
    }
}
