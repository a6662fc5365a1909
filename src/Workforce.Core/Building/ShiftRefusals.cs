using Workforce.Core.Errors;

namespace Workforce.Core.Building;

/// <summary>Refuses the keys that have no meaning where the solver designs the shifts.</summary>
internal static class ShiftRefusals
{
    private const string ListShifts = "Leave it out, or list the shifts as tasks in place of 'shifts'.";

    public static void Check(ProblemSpec spec, Findings findings)
    {
        void Refuse(bool isGiven, Spec owner, string key, string remedy = ListShifts)
        {
            if (isGiven)
            {
                findings.ErrorOnce(
                    $"{key} beside shifts",
                    owner.At(key),
                    $"{key.Split('.')[^1]:q} cannot be used with designed shifts.",
                    () => remedy
                );
            }
        }

        Refuse(spec.Calendar.Periods.Count > 1, spec.Calendar, "periods", "Leave it out: 'shifts' divides the day.");
        Refuse(spec.Tools.Count > 0, spec, "tools");
        Refuse(spec.Reserves.Count > 0, spec, "reserves", "Price those who are called in as steps of shortageCost.");
        foreach (TaskSpec task in spec.Tasks)
        {
            const string Times = "Leave it out: a task is done within a shift, whose times stand under 'shifts'.";
            Refuse(task.Start is not null, task, "start", Times);
            Refuse(task.Hours is not null, task, "hours", Times);
            Refuse(task.PaidHours is not null, task, "paidHours", "Give the shift unpaid breaks instead.");
            Refuse(task.Site is not null, task, "site");
            Refuse(
                task.NotFollowedBy.Count > 0,
                task,
                "notFollowedBy",
                "Write minRestHours, or a pattern of shifts under limits."
            );
        }

        foreach (TermsSpec terms in spec.Contracts.Concat<TermsSpec>(spec.Workers))
        {
            Refuse(terms is ContractSpec { PeakCost: > 0 }, terms, "peakCost");
            Refuse(terms.Rules?.MaxSameTask is not null, terms, "rules.maxSameTask");
            Refuse(terms.Rules?.MinDistinctTasks is not null, terms, "rules.minDistinctTasks");
        }

        foreach (DemandSpec entry in spec.Demand)
        {
            Refuse(entry.Exclusive, entry, "exclusive", "Make each post a task of its own.");
            if (entry.Time is null)
            {
                findings.ErrorOnce(
                    "demand without time",
                    entry.At("time"),
                    "With designed shifts, demand needs a time.",
                    () => "Give it one, such as time: \"08:00-18:00\", every: 30."
                );
            }
        }
    }
}
