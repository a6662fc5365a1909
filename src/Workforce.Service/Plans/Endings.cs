using Workforce.Core;
using Workforce.Core.Text;
using Workforce.Service.Configuration;
using Workforce.Service.Store;

namespace Workforce.Service.Plans;

/// <summary>Makes a plan's next version out of a roster: its days, its changes, its files, and whether it must wait.</summary>
internal static class Endings
{
    /// <summary>Who is on record for what a run does.</summary>
    public const string Service = "service";

    /// <summary>Published, a draft, or held back.</summary>
    public static Ending OfSolve(PlanConfig plan, PlanProblem posed, Plan found)
    {
        Publication publication = Publications.Of(posed, found.Roster);
        var changes = Changes.Between(posed.Published, posed.State.Legend, publication);
        string? suspicion = plan.HoldBack
            ? Accidents.LostStaff(posed.State.Legend, posed.Spec) ?? Accidents.LostDuties(posed, publication, changes)
            : null;
        StandingEdit[] lapsed = Contradicted(posed.State, publication);
        VersionState state =
            suspicion is not null ? VersionState.Held
            : plan.Approve ? VersionState.Draft
            : VersionState.Published;
        var update = new PlanUpdate(
            plan.Name,
            posed.State.Revision,
            Service,
            suspicion is null
                ? Message.Of($"Planned {publication.From} to {publication.To}.")
                : $"Held back: {suspicion}"
        )
        {
            State = state,
            Removed = state == VersionState.Published ? lapsed : [],
        };
        found = found with { Warnings = [.. found.Warnings, .. Accidents.Redesigned(posed.State, changes)] };
        Ending ending = Render(posed, found, update, publication, changes, lapsed);
        return suspicion is null
            ? ending
            : ending with
            {
                State = RunState.Failed,
                Error = new RunError(
                    FailureReason.HeldBack,
                    Message.Of(
                        $"{suspicion} If that is meant, publish version {publication.Version} on the page, or with POST /api/plans/{plan.Name}/versions/{publication.Version}/publish. If not, correct the files and run again."
                    )
                ),
            };
    }

    /// <param name="describe">Gives the update, once the changes are known. Edits that they contradict are released too.</param>
    public static Ending OfEdit(PlanProblem posed, Plan edited, Func<Changes, PlanUpdate> describe)
    {
        Publication publication = Publications.Of(posed, edited.Roster);
        var changes = Changes.Between(posed.Published, posed.State.Legend, publication);
        PlanUpdate update = describe(changes);

        // An edit that still waits for its run was never kept, so this does not undo it.
        IEnumerable<StandingEdit> undone = Contradicted(posed.State, publication)
            .Where(edit => posed.Published.Any(day => day.Date == edit.Date && edit.IsKeptBy(day)));
        return Render(
            posed,
            edited,
            update with
            {
                Removed = [.. update.Removed.Union(undone)],
            },
            publication,
            changes,
            []
        );
    }

    /// <summary>The standing edits that this version does not keep, or whose day it withdraws.</summary>
    public static StandingEdit[] Contradicted(PlanState state, Publication publication)
    {
        Dictionary<DateOnly, PublishedDay> days = publication.Written.ToDictionary(day => day.Date);
        return
        [
            .. state.Edits.Where(edit =>
                days.TryGetValue(edit.Date, out PublishedDay? day) ? !edit.IsKeptBy(day) : edit.Date > publication.To
            ),
        ];
    }

    private static Ending Render(
        PlanProblem posed,
        Plan plan,
        PlanUpdate update,
        Publication publication,
        Changes changes,
        StandingEdit[] lapsed
    )
    {
        // The checker knows nothing of leavers, of times, or of days outside the calendar.
        plan = plan with
        {
            Assessment =
                posed.Published.Count == 0 ? plan.Assessment : plan.Assessment with { Changes = changes.Items.Count },
            Warnings = [.. plan.Warnings, .. posed.Warnings, .. Accidents.Warnings(posed, changes, lapsed)],
        };
        Ending ending = plan.Assessment.IsLegal
            ? RunFiles.EndingOf(plan, RunState.Succeeded)
            : RunFiles.EndingOfIllegal(plan);
        return ending with
        {
            Files = [.. ending.Files, changes.ToFile()],
            Update = update with { Publication = publication, Changes = changes.Items.Count },
        };
    }
}
