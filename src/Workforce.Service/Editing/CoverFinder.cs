using System.ComponentModel;
using System.Text.Json.Serialization;
using Workforce.Core;
using Workforce.Core.Checking;
using Workforce.Core.Model;
using Workforce.Formats.Wording;
using Workforce.Service.Plans;
using Workforce.Service.Store;

namespace Workforce.Service.Editing;

/// <summary>A shift that an absence has left open.</summary>
internal sealed record OpenShift(
    DateOnly Date,
    string Task,
    string Period,
    string Season,
    [property: Description("Those who keep every rule come first, the cheapest at the top.")]
        IReadOnlyList<Substitute> Candidates
)
{
    [Description("Of a designed shift: what is done when. A candidate takes it over as it is.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<TaskStretch>? Stretches { get; init; }
}

/// <summary>Somebody who is free in an open shift's period.</summary>
internal sealed record Substitute(
    string Worker,
    string? Label,
    [property: Description("By how much the expected cost rises, against leaving the shift open.")] double Cost,
    [property: Description("The pay for this shift.")] double Pay,
    bool KeepsRules,
    string Reason
)
{
    /// <summary>The hard needs of that day that would still not be met, as for a skill that they lack.</summary>
    internal int StillShort { get; init; }
}

/// <summary>Ranks who could take the shifts that an absence has left open.</summary>
internal sealed class CoverFinder(Baseline baseline)
{
    /// <summary>Everybody's own rules and prices are checked, and then the whole roster for so many of the best.</summary>
    private const int MostCandidates = 8;

    /// <summary>Beyond these, a long absence is better replanned.</summary>
    private const int MostShifts = 7;

    private readonly PlanProblem _posed = baseline.Posed;
    private readonly Problem _problem = baseline.Posed.Problem;
    private readonly Staff _staff = baseline.Posed.Staff;

    public IEnumerable<OpenShift> For(Absence absence) =>
        (
            from day in _posed.Published
            where day.Date >= _posed.Today && absence.Covers(absence.Worker, day.Date)
            from lost in day.Lost
            where
                lost.Worker == absence.Worker && !(day.Duties.Count(duty => duty.Shift == lost.Shift) >= lost.HeadCount)
            let duty = _staff.Resolve(day.Date, lost)
            where duty is not null
            select new OpenShift(day.Date, lost.Task, lost.Period, lost.Season, Candidates(duty.Value, day.Date))
            {
                Stretches = lost.Stretches,
            }
        ).Take(MostShifts);

    private Substitute[] Candidates(Duty open, DateOnly date)
    {
        int slot = _problem.Calendar.SlotOf(open.Day, open.Period);
        bool IsFree(Duty duty) =>
            baseline.Roster[duty.Season, duty.Worker, slot] == Roster.Idle
            && _problem.Workers[duty.Worker].Tasks[duty.Task]
            && open.Stretches?.All(stretch => _problem.Workers[duty.Worker].Activities[stretch.Task]) != false
            && !_staff.Loses(_problem.Workers[duty.Worker].Name, date);
        bool Serves(Window window) =>
            open.Stretches?.Any(stretch => window.Holds(open.Day, stretch)) ?? window.Holds(slot, open.Task);
        string[] skills =
        [
            .. _problem
                .Workers[open.Worker]
                .Skills.Where(skill => _problem.Windows.Any(window => window.Skill == skill && Serves(window))),
        ];
        bool LacksSkill(Duty duty) => !skills.All(_problem.Workers[duty.Worker].Skills.Contains);

        return
        [
            .. Enumerable
                .Range(0, _problem.Workers.Length)
                .Select(worker => open with { Worker = worker })
                .Where(IsFree)
                .Select(duty => (Duty: duty, Own: Screen(duty)))
                .OrderBy(each => (each.Own.Breaches, LacksSkill(each.Duty), each.Own.Cost))
                .Take(MostCandidates)
                .Select(each => Price(each.Duty))
                .OrderBy(each => (!each.KeepsRules, each.StillShort, each.Cost)),
        ];
    }

    // What the duty does to the worker's own row: the breaches that it adds, and its pay, wishes and priced limits.
    private (int Breaches, double Cost) Screen(Duty duty)
    {
        Worker worker = _problem.Workers[duty.Worker];
        (int Breaches, double Cost) Of(Roster roster)
        {
            var row = new WorkedSchedule(_problem, roster, duty.Season, duty.Worker);
            var limits = new LimitFindings(_problem);
            new LimitChecker(row, limits).Check();
            double wishes = worker.Requests.Sum(wish =>
                Checker.TimesUnmet(_problem, roster, duty.Worker, wish) * wish.Cost
            );
            double hiring = Checker.IsEmployed(_problem, roster, duty.Worker) ? worker.FixedCost : 0;
            return (
                ScheduleChecker.Check(row, employed: true).Concat(limits.Breaches).Count(breach => !breach.IsExcused),
                wishes + hiring + limits.Bent.Sum(bent => bent.Cost)
            );
        }

        var (before, after) = (Of(baseline.Roster), Of(baseline.With([duty])));
        return (Math.Max(0, after.Breaches - before.Breaches), after.Cost - before.Cost + PayFor(duty));
    }

    private double PayFor(Duty duty)
    {
        int slot = _problem.Calendar.SlotOf(duty.Day, duty.Period);
        return _problem.Workers[duty.Worker].HourlyCost
            * _problem.PaidHours(slot, duty.Task)
            * _problem.Premium(slot, duty.Task);
    }

    private Substitute Price(Duty duty)
    {
        Worker worker = _problem.Workers[duty.Worker];
        Roster roster = baseline.With([duty]);
        Assessment after = Checker.Assess(_problem, roster);
        Breach[] caused = baseline.Caused(roster, after.Broken);
        string reason =
            caused.Length > 0
                ? $"With this shift: {string.Join("; ", caused.Select(breach => breach.Reason))}."
                : string.Join(' ', Remarks(duty, after));
        return new Substitute(
            worker.Name,
            worker.Label,
            baseline.CostChange(after),
            Math.Round(PayFor(duty), 2),
            caused.Length == 0,
            reason
        )
        {
            StillShort = Unmet(duty, after).Count(),
        };
    }

    private IEnumerable<Breach> Unmet(Duty duty, Assessment after) =>
        after.Broken.Where(breach =>
            breach.Worker is null && breach.Day == duty.Day && breach.Season == _problem.Seasons[duty.Season].Name
        );

    private IEnumerable<string> Remarks(Duty duty, Assessment after)
    {
        Calendar calendar = _problem.Calendar;
        var row = new WorkedSchedule(_problem, baseline.Roster, duty.Season, duty.Worker);
        double hours =
            row.PaidSeconds(row.Duties.Where(each => calendar.WeekOf(each.Day) == calendar.WeekOf(duty.Day)))
            / (double)Calendar.SecondsPerHour;
        yield return $"Breaks no rule, and has {Figures.Brief(hours)} h that week so far.";
        foreach (Breach unmet in Unmet(duty, after))
        {
            yield return $"Even so, {unmet.Reason}.";
        }

        (Cost was, Cost now) = (baseline.Assessment.Cost, after.Cost);
        (double Rise, string Words)[] prices =
        [
            (now.Fixed - was.Fixed, "Has to be hired"),
            (now.Requests - was.Requests, "Wished not to work then"),
            (now.Limits - was.Limits, "Bends a limit"),
            (now.Fairness - was.Fairness, "Shares the work less fairly"),
        ];
        foreach ((double rise, string words) in prices.Where(price => price.Rise >= AssessmentWords.Visible))
        {
            yield return $"{words}, at {Figures.Money(rise)}.";
        }
    }
}
