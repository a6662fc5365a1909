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
        int step = shift["step"].Integer() ?? ShiftSpec.UsualStep;
        return new ShiftSpec(
            shift["name"].Name(),
            [.. shift["start"].Required().Items().Select(start => Starts(start, step)).OfType<ShiftStarts>()],
            shortest,
            longest
        )
        {
            Step = step,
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

    private static ShiftStarts? Starts(Field start, int step)
    {
        ShiftStarts? Parse(string text)
        {
            string[] ends = Dash.Split(text);
            if (ends.Distinct().Count() == 1)
            {
                return WrittenTimes.ParseTime(ends[0]) is { } only ? new ShiftStarts(only, only) : null;
            }

            // 00:00..24:00 goes once round the clock.
            return WrittenTimes.Parse(string.Join('-', ends)) is var (first, last)
                ? new ShiftStarts(first, last == first ? last.AddMinutes(-step) : last)
                : null;
        }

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
