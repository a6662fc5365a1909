using System.ComponentModel;
using System.Text.Json.Serialization;
using Workforce.Formats.Wording;
using Workforce.Service.Configuration;
using Workforce.Service.Plans;
using Workforce.Service.Store;

namespace Workforce.Service.Views;

/// <summary>What a worker's own link shows. Nothing in it is about anybody else.</summary>
internal sealed record OwnRoster(
    string Plan,
    string Worker,
    string? Label,
    DateOnly Today,
    IReadOnlyList<string> Tasks,
    [property: Description("From the start of this week.")] IReadOnlyList<OwnDay> Days,
    [property: Description("What the last two weeks have changed in the days from today on, the latest first.")]
        IReadOnlyList<OwnChange> Changes,
    IReadOnlyList<WorkerRequest> Requests
);

internal sealed record OwnDay(DateOnly Date, IReadOnlyList<OwnDuty> Duties, AwayKind? Away);

internal sealed record OwnDuty(string Task, string Period, TimeOnly? Start, double Hours)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<TaskStretch>? Stretches { get; init; }
}

/// <summary>Null is no duty. With the same task before and after, its time has moved, or its tasks or breaks.</summary>
internal sealed record OwnChange(DateTimeOffset At, DateOnly Date, string? Before, string? After);

/// <summary>Gathers one worker's part of a plan, in its first season as the feeds do.</summary>
internal sealed class WorkerView(PlanStore plans, RunStore runs, PlanReader reader, TimeProvider clock)
{
    private const int MostVersions = 200;

    private static readonly TimeSpan News = TimeSpan.FromDays(14);

    public async Task<OwnRoster> OfAsync(PlanConfig plan, string worker)
    {
        PlanState state = await plans.StateAsync(plan.Name);
        Legend legend = state.Legend!;
        DateOnly today = reader.Today(plan, legend);
        bool IsShown(string season) => legend.Seasons.Count == 1 || season == legend.Seasons[0];
        OwnDay Own(PublishedDay day) =>
            new(
                day.Date,
                [
                    .. day
                        .Duties.Where(duty => IsShown(duty.Season))
                        .Select(duty => new OwnDuty(duty.Task, duty.Period, duty.Start, duty.Hours)
                        {
                            Stretches = duty.Stretches,
                        }),
                ],
                day.Away is [var away, ..] ? away.Kind : null
            );

        List<OwnChange> changes = [];
        foreach (RosterVersion version in await plans.VersionsAsync(plan.Name, int.MaxValue, MostVersions))
        {
            if (
                version is { PublishedAt: { } at, Changes: not 0 }
                && at > clock.GetUtcNow() - News
                && await runs.FileAsync(version.RunId, FileRole.Output, Changes.FileName) is { } file
            )
            {
                changes.AddRange(
                    Changes
                        .Read(file)
                        .Items.Where(change =>
                            change.Worker == worker && change.Date >= today && IsShown(change.Season)
                        )
                        .Select(change => new OwnChange(at, change.Date, change.Before, change.After))
                );
            }
        }

        PublishedDay[] days = await plans.DaysAsync(plan.Name, legend.WeekOf(today), DateOnly.MaxValue, worker);
        WorkerRequest[] requests =
        [
            .. state
                .Requests.Where(request => request.Worker == worker && request.To >= today)
                .OrderBy(request => request.From),
        ];
        return new OwnRoster(
            plan.Name,
            worker,
            legend.LabelOf(worker),
            today,
            legend.Wishable,
            [.. days.Select(Own)],
            changes,
            requests
        );
    }
}
