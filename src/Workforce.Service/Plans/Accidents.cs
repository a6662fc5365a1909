using Workforce.Core;
using Workforce.Core.Building;
using Workforce.Core.Text;
using Workforce.Formats.Wording;
using Workforce.Service.Store;

namespace Workforce.Service.Plans;

/// <summary>What a planner should hear about a new version, and what makes it look like an accident with the files.</summary>
internal static class Accidents
{
    // One leaver is everyday, however small the team. In a large one, ten at once are not.
    private const int FewestLeavers = 2,
        ManyLeavers = 10;
    private const double ShareOfStaff = 1 / 5.0;

    private const int FewestDuties = 4;
    private const double ShareOfDuties = 1 / 3.0;

    /// <summary>Says so where much of the staff of the published roster is no longer listed.</summary>
    public static string? LostStaff(Legend? legend, ProblemSpec spec)
    {
        WorkerLabel[] staff = StaffOf(legend, spec),
            gone = Gone(staff, spec);
        return gone.Length >= ManyLeavers || (gone.Length >= FewestLeavers && gone.Length > ShareOfStaff * staff.Length)
            ? Message.Of(
                $"{gone.Length} of the {staff.Length} staff are no longer listed: {Message.Some([.. gone.Select(NameOf)])}."
            )
            : null;
    }

    /// <summary>Says so where the days to come keep far fewer duties, and one worker's absence does not explain it.</summary>
    public static string? LostDuties(PlanProblem posed, Publication after, Changes changes)
    {
        bool IsToCome(DateOnly date) => date >= posed.Today && date <= after.To;

        Change[] coming = [.. changes.Items.Where(change => IsToCome(change.Date))];
        int published = posed
            .Published.Where(day => day.Date >= posed.Start && IsToCome(day.Date))
            .Sum(day => day.Duties.Count);
        int[] losses =
        [
            .. coming.GroupBy(
                change => change.Worker,
                (_, own) => own.Count(change => change.After is null) - own.Count(change => change.Before is null)
            ),
        ];
        int dropped = losses.Sum();
        return dropped >= FewestDuties && dropped > ShareOfDuties * published && dropped > losses.Max()
            ? Message.Of($"{dropped} of the {Math.Max(published, dropped)} published shifts would be dropped.")
            : null;
    }

    public static IEnumerable<string> Warnings(PlanProblem posed, Changes changes, IReadOnlyList<StandingEdit> lapsed)
    {
        foreach (WorkerLabel leaver in Gone(StaffOf(posed.State.Legend, posed.Spec), posed.Spec))
        {
            int lost = changes.Items.Count(change => change.Worker == leaver.Name);
            yield return $"{NameOf(leaver)} is no longer listed, and loses {Figures.Count(lost, "published shift")}.";
        }

        if (changes.WithdrawnDates is [var first, ..] dates)
        {
            yield return Message.Of(
                $"No longer planned, and so withdrawn: {Figures.Count(dates.Count, "published day")} from {first}."
            );
        }

        foreach (
            IGrouping<string?, Change> moved in changes
                .Items.Where(change => change.Times is not null)
                .GroupBy(change => change.After)
        )
        {
            yield return $"The times of {moved.Key} have changed, which moves {Figures.Count(moved.Count(), "published shift")}.";
        }

        foreach (StandingEdit edit in lapsed)
        {
            string who = NameOf(new WorkerLabel(edit.Worker, posed.State.Legend?.LabelOf(edit.Worker)));
            yield return Message.Of(
                $"The edit that gave {who} {edit.Task ?? "no shift"} on {edit.Date} can no longer be kept, and is released."
            );
        }
    }

    /// <summary>An edit stands for a designed shift's times alone, so a run may have changed what the planner typed.</summary>
    public static IEnumerable<string> Redesigned(PlanState state, Changes changes) =>
        from change in changes.Items
        where change is { Stretches: not null, Times: null } && change.Before == change.After
        where state.Edits.Any(edit => edit.Date == change.Date && edit.Cell == change.Cell)
        select Message.Of(
            $"The edit that gave {NameOf(new WorkerLabel(change.Worker, change.Label))} {change.After} on {change.Date} keeps its times, but its tasks or breaks have moved."
        );

    // Release 0.1.0 did not record who is of a pool, so those are also known by their names.
    private static WorkerLabel[] StaffOf(Legend? legend, ProblemSpec spec) =>
        [
            .. (legend?.Workers ?? []).Where(worker =>
                !worker.Pooled
                && !spec.Contracts.Any(contract =>
                    contract.Pool > 0 && worker.Name.StartsWith($"{contract.Name}-", StringComparison.Ordinal)
                )
            ),
        ];

    private static WorkerLabel[] Gone(WorkerLabel[] staff, ProblemSpec spec)
    {
        NameIndex listed = Staff.Index(spec.Workers.Select(worker => worker.Name));
        return Array.FindAll(staff, worker => listed.PlaceOf(worker.Name) is null);
    }

    private static string NameOf(WorkerLabel worker) =>
        worker.Label is null ? worker.Name : $"{worker.Label} ({worker.Name})";
}
