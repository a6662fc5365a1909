using Workforce.Core;
using Workforce.Formats.Wording;

namespace Workforce.Formats.Calendars;

/// <summary>A duty as a calendar shows it. <paramref name="Start"/> is wall-clock time, and without one the duty is an all-day event.</summary>
internal sealed record DatedDuty(DateOnly Date, string Period, string Task, TimeOnly? Start, double Hours)
{
    /// <summary>It was published and has gone. A feed can simply leave it out, but an imported file must say so.</summary>
    public bool IsCancelled { get; init; }

    /// <summary>Of a designed shift.</summary>
    public IReadOnlyList<TaskStretch>? Stretches { get; init; }

    /// <summary>A period and a task of the problem, by their indexes, on any date.</summary>
    public static DatedDuty Of(Problem problem, DateOnly date, int period, int task, Stretches? stretches = null)
    {
        Period part = problem.Calendar.Periods[period];
        if (stretches is null)
        {
            WorkTask work = problem.Tasks[task];
            return new DatedDuty(date, part.Name, work.Name, work.Start ?? part.Start, problem.Hours(period, task));
        }

        TaskStretch[] named = TaskStretch.AllOf(problem, stretches)!;
        double hours = TimeSpan.FromMinutes(stretches.End - stretches.Start).TotalHours;
        return new DatedDuty(date, part.Name, DesignWords.Name(problem, task, stretches), named[0].Start, hours)
        {
            Stretches = named,
        };
    }
}
