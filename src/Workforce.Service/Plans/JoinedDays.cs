using Workforce.Core;
using Workforce.Core.Building;
using Workforce.Core.Errors;
using Workforce.Formats.Wording;
using Workforce.Service.Store;

namespace Workforce.Service.Plans;

/// <summary>Turns published days back into previous rosters.</summary>
internal static class JoinedDays
{
    /// <summary>
    /// The problem file's own previous rosters, then the lost duties, then the latest ones. Whole earlier versions are left out on
    /// purpose: a duty that was only replanned away would count as lost once its worker fell ill on that day.
    /// </summary>
    /// <exception cref="InputException">The days name something that the problem no longer has.</exception>
    public static List<RosterSpec> Rosters(ProblemSpec spec, PublishedDay[] days)
    {
        string? Only<T>(IReadOnlyList<T> names, string name) => names.Count > 1 ? name : null;
        IEnumerable<DutySpec> Lines(PublishedDay day, PublishedDuty duty) =>
            LinesOf(spec, duty)
                .Select(line =>
                    line with
                    {
                        Date = day.Date,
                        Period = Only(spec.Calendar.Periods, duty.Period),
                        Season = Only(spec.Seasons, duty.Season),
                        Source = spec.Source,
                    }
                );

        List<RosterSpec> rosters = [];
        foreach (
            PublishedDay[] stretch in days.Index()
                .GroupBy(each => each.Item.Date.DayNumber - each.Index, each => each.Item)
                .Select(group => group.ToArray())
        )
        {
            foreach (
                Func<PublishedDay, IReadOnlyList<PublishedDuty>> duties in (Func<
                    PublishedDay,
                    IReadOnlyList<PublishedDuty>
                >[])
                    [day => day.Lost, day => day.Duties]
            )
            {
                rosters.Add(
                    new RosterSpec([.. stretch.SelectMany(day => duties(day).SelectMany(duty => Lines(day, duty)))])
                    {
                        From = stretch[0].Date,
                        To = stretch[^1].Date,
                    }
                );
            }
        }

        DutySpec[] lines = [.. rosters.SelectMany(roster => roster.Duties)];
        var findings = new Findings();
        CheckNames(lines, line => line.Task, spec.Tasks, "task", spec.At("tasks"), findings);
        CheckNames(lines, line => line.Period, spec.Calendar.Periods, "period", spec.Calendar.At("periods"), findings);
        CheckNames(lines, line => line.Season, spec.Seasons, "season", spec.At("seasons"), findings);
        findings.ThrowIfAny();
        return [.. Seeds(spec.Previous, [.. days.Select(day => day.Date)]), .. rosters];
    }

    /// <summary>One line, or with designed shifts one for each stretch. They name no day.</summary>
    public static IEnumerable<DutySpec> LinesOf(ProblemSpec spec, PublishedDuty duty)
    {
        if (spec.Shifts.Count == 0 || duty.Start is not { } start)
        {
            return [new DutySpec(duty.Worker, duty.Task)];
        }

        // A shift that has since been renamed is known by its times.
        string? shift = spec.Shifts.FirstOrDefault(each => DesignWords.IsNamed(duty.Task, each.Name))?.Name;

        // A shift that was lost before the service took over has no tasks on record, and only its times matter.
        string task = shift is null ? duty.Task : spec.Tasks[0].Name;
        return (duty.Stretches ?? [new TaskStretch(task, start, start.AddHours(duty.Hours))]).Select(
            stretch => new DutySpec(duty.Worker, stretch.Task)
            {
                Start = stretch.Start,
                End = stretch.End,
                Shift = shift,
            }
        );
    }

    // Skipping such duties would empty the frozen days and forget hours that were worked.
    private static void CheckNames(
        DutySpec[] lines,
        Func<DutySpec, string?> nameOf,
        IEnumerable<NamedSpec> listed,
        string noun,
        Source source,
        Findings findings
    )
    {
        HashSet<string> known = [.. listed.Select(each => NameIndex.Canonical(each.Name))];
        foreach (
            IGrouping<string?, DutySpec> uses in lines
                .GroupBy(nameOf)
                .Where(uses => uses.Key is not null && !known.Contains(NameIndex.Canonical(uses.Key)))
        )
        {
            findings.Error(
                source,
                $"The {noun} {uses.Key:q} is no longer listed, and the published roster has it as late as {uses.Max(line => line.Date)}.",
                "Keep it listed, with no demand, until those days are long past. A plan under a new name starts afresh."
            );
        }
    }

    // What was published before the service took over. The section's dates move into each roster, or they would cut off the days since.
    private static IEnumerable<RosterSpec> Seeds(PreviousSpec? previous, HashSet<DateOnly> published)
    {
        RosterSpec[] rosters =
        [
            .. (previous?.Rosters ?? []).Select(roster =>
                roster with
                {
                    From = roster.From ?? roster.Duties.Min(duty => duty.Date),
                    To = roster.To ?? roster.Duties.Max(duty => duty.Date),
                }
            ),
        ];
        (DateOnly? first, DateOnly? last) = (rosters.Min(roster => roster.From), rosters.Max(roster => roster.To));
        return rosters
            .Select(roster =>
                roster with
                {
                    From =
                        previous!.From is { } from && (roster.From == first || roster.From < from) ? from : roster.From,
                    To = previous.To is { } to && (roster.To == last || roster.To > to) ? to : roster.To,
                    Duties = [.. roster.Duties.Where(duty => duty.Date is not { } date || !published.Contains(date))],
                }
            )
            .Where(roster => !(roster.To < roster.From));
    }
}
