using System.ComponentModel;
using Workforce.Core;
using Workforce.Service.Configuration;
using Workforce.Service.Errors;
using Workforce.Service.Plans;
using Workforce.Service.Store;

namespace Workforce.Service.Views;

/// <summary>Some days of a plan, as a planner looks at them.</summary>
internal sealed record Week(
    DateOnly Today,
    DateOnly From,
    DateOnly To,
    [property: Description("The published version's ETag, without its quotes. Null before the first.")] string? Tag,
    Legend Legend,
    [property: Description("The days that are planned, with who is away.")] IReadOnlyList<PublishedDay> Days,
    IReadOnlyList<Coverage> Cover,
    IReadOnlyList<WorkedHours> Hours,
    [property: Description("The edits that runs must keep.")] IReadOnlyList<StandingEdit> Pins
)
{
    [Description("The duties of the day before, where they may count towards demand by the clock.")]
    public IReadOnlyList<PublishedDuty> DayBefore { get; init; } = [];
}

/// <summary>The shifts that are rostered against a need.</summary>
internal sealed record Coverage(Need Need, int Rostered);

/// <summary>A worker's paid hours in these days of one season, and the contract's average for those that they are employed and not on leave.</summary>
internal sealed record WorkedHours(string Worker, string Season, double Hours, double? Least, double? Most);

/// <summary>Sums published days up. It needs no problem, so it is quick and works while the files have faults.</summary>
internal sealed class WeekView(PlanStore plans, PlanReader reader)
{
    /// <param name="from">Null for the week that holds today, or the first that is planned.</param>
    /// <param name="version">A version whose days are shown in place of the published ones.</param>
    /// <exception cref="RefusalException">There is nothing to show.</exception>
    public async Task<Week> OfAsync(PlanConfig plan, DateOnly? from, int length, int? version)
    {
        PlanState state = await plans.StateAsync(plan.Name);
        Publication? shown = version is null
            ? null
            : await plans.ContentAsync(plan.Name, version.Value)
                ?? throw RefusalException.NotFound($"The days of version {version} are not kept.");
        Legend legend = shown?.Legend
            ?? state.Legend
            ?? throw RefusalException.NotFound(
                "The plan has not published a roster yet. Run it now, or wait for its night."
            );
        DateOnly today = reader.Today(plan, legend);
        DateOnly first = from ?? legend.WeekOf(shown?.From ?? await NearestAsync(state, today)),
            last = first.AddDays(length - 1);

        PublishedDay[] published = await PublishedAsync(plan, legend, first, last);
        Dictionary<DateOnly, PublishedDay> known = (shown?.Written ?? [])
            .Concat(published.Where(day => !(day.Date > shown?.To)))
            .DistinctBy(day => day.Date)
            .ToDictionary(day => day.Date);
        PublishedDay[] days =
        [
            .. known.Values.Where(day => day.Date >= first && day.Date <= last).OrderBy(day => day.Date),
        ];
        return new Week(
            today,
            first,
            last,
            state.Latest?.Tag,
            WithLeavers(legend, days),
            [.. days.Select(day => day with { Needs = [] })],
            [.. CoverOf(known, legend, first, last)],
            [.. HoursOf(days, legend)],
            [.. state.Edits.Where(edit => edit.Date >= first && edit.Date <= last && edit.Date >= today)]
        )
        {
            DayBefore = known.GetValueOrDefault(first.AddDays(-1))?.Duties ?? [],
        };
    }

    private static Legend WithLeavers(Legend legend, PublishedDay[] days)
    {
        IEnumerable<string> leavers = days.SelectMany(day => day.Duties.Concat(day.Lost))
            .Select(duty => duty.Worker)
            .Except(legend.Workers.Select(worker => worker.Name));
        return legend with { Workers = [.. legend.Workers, .. leavers.Select(name => new WorkerLabel(name, null))] };
    }

    private static IEnumerable<Coverage> CoverOf(
        Dictionary<DateOnly, PublishedDay> days,
        Legend legend,
        DateOnly first,
        DateOnly last
    )
    {
        ILookup<string, string> skills = legend
            .Workers.SelectMany(worker => worker.Skills, (worker, skill) => (worker.Name, skill))
            .ToLookup(each => each.Name, each => each.skill);
        int Serving(SpanningDuties counted, Need need) =>
            days.GetValueOrDefault(counted.Date)
                ?.Duties.Count(duty =>
                    duty.Season == need.Season
                    && counted.Tasks.Contains(duty.Task)
                    && duty.Period == counted.Period
                    && (need.Skill is null || skills[duty.Worker].Contains(need.Skill))
                )
            ?? 0;

        var stretches = new StretchCover(days.Values, skills);
        return from day in days.Values.OrderBy(day => day.Date)
            from need in day.Needs
            where need.Dates[0] <= last && need.Dates[^1] >= first
            select new Coverage(
                need,
                need.CountsStretches ? stretches.Serving(need) : need.Counted.Sum(counted => Serving(counted, need))
            );
    }

    private static IEnumerable<WorkedHours> HoursOf(PublishedDay[] days, Legend legend)
    {
        ILookup<(string, string), PublishedDuty> duties = days.SelectMany(day => day.Duties)
            .ToLookup(duty => (duty.Worker, duty.Season));
        ILookup<string, Away> excused = days.SelectMany(day => day.Away)
            .Where(away => away.Kind != AwayKind.Unavailable)
            .ToLookup(away => away.Worker);
        double? Share(WorkerLabel worker, double? weekly) =>
            weekly is { } hours
                ? Math.Round(hours * (days.Length - excused[worker.Name].Count()) / Calendar.DaysPerWeek, 1)
                : null;

        return from season in legend.Seasons
            from worker in WithLeavers(legend, days).Workers
            let hours = duties[(worker.Name, season)].Sum(duty => duty.PaidHours ?? duty.Hours)
            select new WorkedHours(
                worker.Name,
                season,
                Math.Round(hours, 2),
                Share(worker, worker.MinWeeklyHours),
                Share(worker, worker.MaxWeeklyHours)
            );
    }

    // A need over several days is kept with the first of them, and counts the duties of all.
    private async Task<PublishedDay[]> PublishedAsync(PlanConfig plan, Legend legend, DateOnly first, DateOnly last) =>
        await plans.DaysAsync(plan.Name, first.AddDays(1 - legend.LongestNeed), last.AddDays(legend.LongestNeed - 1));

    // A new plan has nothing before its first roster, which may start next week.
    private async Task<DateOnly> NearestAsync(PlanState state, DateOnly today) =>
        state.Latest!.From > today
        && (
            await plans.DaysAsync(
                state.Plan,
                state.Legend!.WeekOf(today),
                state.Legend.WeekOf(today).AddDays(Calendar.DaysPerWeek - 1)
            )
        ).Length == 0
            ? state.Latest.From
            : today;
}
