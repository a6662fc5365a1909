using Workforce.Core;
using Workforce.Service.Plans;

namespace Workforce.Service.Editing;

/// <summary>The published roster as the checker sees it, against which a change is judged.</summary>
internal sealed class Baseline
{
    public Baseline(PlanProblem posed)
    {
        Posed = posed;
        Roster = posed.RosterOf(posed.Published);
        Assessment = Checker.Assess(posed.Problem, Roster);
    }

    public PlanProblem Posed { get; }

    public Roster Roster { get; }

    public Assessment Assessment { get; }

    /// <summary>The days of a look-ahead bind nobody, as the next run plans them anew.</summary>
    public bool IsPublished(Breach breach) => !(breach.Day >= Posed.Problem.Calendar.PublishDays);

    /// <summary>The roster with these cells set. <see cref="Roster.Idle"/> as the task clears one.</summary>
    public Roster With(IEnumerable<Duty> duties)
    {
        Problem problem = Posed.Problem;
        short[] cells = [.. Roster.Cells];
        Stretches?[]? stretches = Roster.Stretches is { } known ? [.. known] : null;
        foreach (Duty duty in duties)
        {
            int row = (duty.Season * problem.Workers.Length) + duty.Worker;
            int at = (row * problem.Calendar.Slots) + problem.Calendar.SlotOf(duty.Day, duty.Period);
            cells[at] = (short)duty.Task;
            stretches?[at] = duty.Stretches;
        }

        return new Roster(problem, cells) { Stretches = stretches };
    }

    /// <summary>Without the price of changes, which is there to hold runs back, and not planners.</summary>
    public double CostChange(Assessment changed) =>
        Math.Round(changed.Cost.Total - changed.Cost.Changes - (Assessment.Cost.Total - Assessment.Cost.Changes), 2)
        + 0.0;

    /// <summary>Those of a changed roster's breaches that the change has added or made worse.</summary>
    public Breach[] Caused(Roster changed, IEnumerable<Breach> breaches) =>
        [
            .. breaches.Where(breach =>
                IsPublished(breach) && !Assessment.Broken.Contains(breach) && !IsLessened(changed, breach)
            ),
        ];

    // The same rule was broken in the same place, and the work that it counts has moved the right way.
    private bool IsLessened(Roster changed, Breach breach)
    {
        if (!Assessment.Broken.Any(old => old with { Reason = breach.Reason } == breach))
        {
            return false;
        }

        Problem problem = Posed.Problem;
        double Hours(Roster roster) =>
            roster
                .Duties.Where(duty =>
                    breach.Worker is null ? duty.Day == breach.Day : problem.Workers[duty.Worker].Name == breach.Worker
                )
                .Sum(duty => problem.PaidHours(problem.Calendar.SlotOf(duty.Day, duty.Period), duty.Task));

        return breach.IsShortfall || breach.Rule == "demand"
            ? Hours(changed) > Hours(Roster)
            : Hours(changed) < Hours(Roster);
    }
}
