using Workforce.Core.Model;

namespace Workforce.Core.Checking;

/// <summary>A duty in a schedule. A settled one lies in the past, or is frozen as published.</summary>
internal sealed record WorkedDuty(int Day, int Slot, int Task, bool IsSettled);

/// <summary>One worker's season as the rules see it: the published past followed by the roster.</summary>
internal sealed class WorkedSchedule
{
    private readonly Roster _roster;

    public WorkedSchedule(Problem problem, Roster roster, int season, int worker)
    {
        (Problem, _roster, Season, Index) = (problem, roster, season, worker);
        for (int slot = -problem.Published.PastSlots; slot < problem.Calendar.Slots; slot++)
        {
            if (this[slot] != Roster.Idle)
            {
                Duties.Add(new WorkedDuty(problem.Calendar.DayOf(slot), slot, this[slot], this[slot] == Settled(slot)));
            }

            if (problem.Published.Lost(season, worker, slot) is var lost and not Roster.Idle)
            {
                Lost.Add(new WorkedDuty(problem.Calendar.DayOf(slot), slot, lost, IsSettled: true));
            }
        }
    }

    public Problem Problem { get; }

    public int Season { get; }

    public int Index { get; }

    public Worker Worker => Problem.Workers[Index];

    /// <summary>In order of time, past ones included.</summary>
    public List<WorkedDuty> Duties { get; } = [];

    /// <summary>Published duties lost to absence.</summary>
    public List<WorkedDuty> Lost { get; } = [];

    public IEnumerable<WorkedDuty> Planned => Duties.Where(duty => duty.Day >= 0);

    public int this[int slot] => slot < 0 ? Settled(slot) : _roster[Season, Index, slot];

    public int Settled(int slot) => Problem.Published.Settled(Season, Index, slot);

    /// <summary>What is done in a planned duty that is a designed shift.</summary>
    public Stretches? StretchesOf(int slot) => _roster.StretchesOf(Season, Index, slot);

    public bool IsAsPublished(int slot) =>
        this[slot] == Problem.Published.Duty(Season, Index, slot)
        && Equals(StretchesOf(slot), Problem.Published.StretchesOf(Season, Index, slot));

    public IEnumerable<int> SlotsOf(int day) =>
        Enumerable.Range(Problem.Calendar.SlotOf(day, 0), Problem.Calendar.Periods.Length);

    public IEnumerable<WorkedDuty> In(Account account) =>
        Duties.Where(duty => duty.Day >= account.FirstDay && duty.Day < account.EndDay);

    public Breach BreachOf(string rule, int? day, string reason, bool isExcused = false) =>
        new(rule, Problem.Seasons[Season].Name, Worker.Name, day, reason) { IsExcused = isExcused };

    /// <summary>Words that explain a limit on hours which leave has lowered on these days, or nothing.</summary>
    public string AfterLeave(int firstDay, int endDay) =>
        Worker.LeaveSeconds(firstDay, endDay) > 0 ? " after leave" : "";

    public long PaidSeconds(IEnumerable<WorkedDuty> duties) =>
        duties.Sum(duty => Problem.PaidSeconds(duty.Slot, duty.Task));

    public int Weekends(IEnumerable<WorkedDuty> duties) =>
        duties
            .Where(duty => Problem.Calendar.IsWeekend(duty.Day))
            .Select(duty => Problem.Calendar.WeekendOf(duty.Day))
            .Distinct()
            .Count();
}
