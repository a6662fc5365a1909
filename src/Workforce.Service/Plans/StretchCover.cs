using Workforce.Formats.Wording;
using Workforce.Service.Store;

namespace Workforce.Service.Plans;

/// <summary>Counts the published stretches of designed shifts that span a need's interval.</summary>
/// <param name="skills">By worker.</param>
internal sealed class StretchCover(IEnumerable<PublishedDay> days, ILookup<string, string> skills)
{
    /// <summary>A shift lasts a day at most, so a need counts those of its own date and of one beside it.</summary>
    public const int DaysSpanned = 2;

    private readonly ILookup<(DateOnly, string, string), Worked> _worked = (
        from day in days
        from duty in day.Duties
        from stretch in duty.Stretches ?? []
        select (Key: (day.Date, duty.Season, stretch.Task), Worked: WorkedOf(duty, stretch))
    ).ToLookup(each => each.Key, each => each.Worked);

    public int Serving(Need need) =>
        (
            from offset in Enumerable.Range(1 - DaysSpanned, (2 * DaysSpanned) - 1)
            from task in need.Tasks
            from worked in _worked[(need.Dates[0].AddDays(offset), need.Season, task)]
            let midnight = offset * TimeSpan.MinutesPerDay
            where midnight + worked.Start <= need.StartMinute && need.EndMinute <= midnight + worked.End
            where need.Skill is null || skills[worked.Worker].Contains(need.Skill)
            select worked
        ).Count();

    private static Worked WorkedOf(PublishedDuty duty, TaskStretch stretch)
    {
        (int start, int end) = stretch.MinutesIn(duty.Start!.Value);
        return new Worked(duty.Worker, start, end);
    }

    private sealed record Worked(string Worker, int Start, int End);
}
