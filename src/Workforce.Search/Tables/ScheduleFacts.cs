using Workforce.Core.Model;
using Workforce.Search.Primitives;

namespace Workforce.Search.Tables;

/// <summary>What the problem says about one worker in one season, in terms of choices.</summary>
internal sealed class ScheduleFacts
{
    public ScheduleFacts(
        Problem problem,
        Timeline time,
        int season,
        int worker,
        FairnessGroup[] fairness,
        ChoiceSet sharedChoices
    )
    {
        (Problem, Time, Season, Index, Fairness) = (problem, time, season, worker, fairness);
        SettledEnd = problem.Published.FrozenDays.IsEmpty ? 0 : (problem.Published.FrozenDays.Max() + 1) * time.Periods;
        Allowed = FindAllowed();
        Limits = new LimitPlacement(this);
        foreach (ChoiceSet choices in Allowed)
        {
            Usable |= choices;
        }

        GraphChoices = Usable | sharedChoices;
    }

    public Problem Problem { get; }

    public Timeline Time { get; }

    public int Season { get; }

    public int Index { get; }

    /// <summary>The groups that this worker belongs to.</summary>
    public FairnessGroup[] Fairness { get; }

    /// <summary>By slot, the choices that availability, pins, frozen days and limits leave.</summary>
    public ChoiceSet[] Allowed { get; }

    public LimitPlacement Limits { get; }

    /// <summary>The choices allowed in any slot.</summary>
    public ChoiceSet Usable { get; }

    /// <summary>
    /// The choices that the rule graph must tell apart: the usable ones, and any more that let schedules share a graph.
    /// </summary>
    public ChoiceSet GraphChoices { get; }

    /// <summary>The slot after the last frozen one.</summary>
    public int SettledEnd { get; }

    public Worker Worker => Problem.Workers[Index];

    public Rules Rules => Worker.Rules;

    public int PastSlots => Problem.Published.PastSlots;

    public bool CountsWeekends =>
        Limits.OnWeekends.Count > 0 || Fairness.Any(group => group.Measure == FairnessMeasure.Weekends);

    /// <summary>Requests that no single cell decides.</summary>
    public IEnumerable<Request> WholeDayRequests =>
        Time.Periods == 1 ? [] : Worker.Requests.Where(r => r.Season == Season && r.Period is null && r.Time is null);

    /// <summary>The past and frozen slots that hold a duty.</summary>
    public IEnumerable<int> SettledSlots =>
        Enumerable.Range(-PastSlots, PastSlots + SettledEnd).Where(slot => Settled(slot) != 0);

    public int Settled(int slot) => Problem.Published.Settled(Season, Index, slot) + 1;

    public bool HasSettledDuty(int day, TaskSet tasks) =>
        Enumerable.Range(day * Time.Periods, Time.Periods).Any(slot => tasks.Contains(Settled(slot) - 1));

    public bool HasLostDuty(int day, TaskSet tasks) => Problem.HasLostDuty(Season, Index, day, tasks);

    /// <summary>With the season's weight, and infinite for a hard limit.</summary>
    public double PriceOf(Limit limit) => limit.Cost * Problem.Seasons[Season].Weight ?? double.PositiveInfinity;

    private ChoiceSet[] FindAllowed()
    {
        ChoiceSet able = Time.ChoicesOf(Worker);
        var allowed = new ChoiceSet[Time.Slots];
        for (int slot = 0; slot < allowed.Length; slot++)
        {
            int day = Time.DayOf(slot);
            allowed[slot] = Worker.MayWorkOn(day) ? able : ChoiceSet.Idle;
            if (Rules.ProtectLeave == true && Worker.Unavailable.Contains(day + 1))
            {
                allowed[slot] = EndingByMidnight(allowed[slot], slot);
            }

            foreach (ClockRule rule in Worker.ClockRules)
            {
                allowed[slot] = Time.Clock.Keep(allowed[slot], slot, rule);
            }

            if (slot < SettledEnd && Problem.Published.IsSettled(day))
            {
                allowed[slot] = Settled(slot) != 0 ? Time.Only(Settled(slot)) : Vacant(allowed[slot], slot);
            }
        }

        foreach (Pin pin in Worker.Pins.Where(pin => pin.Season == Season))
        {
            allowed[pin.Slot] &= Time.Only(pin.Task + 1);
        }

        return allowed;
    }

    private ChoiceSet EndingByMidnight(ChoiceSet choices, int slot) =>
        choices.KeepDuties(choice =>
            !(Problem.WallClock(slot, choice - 1)?.End > (Time.DayOf(slot) + 1L) * Calendar.SecondsPerDay)
        );

    private ChoiceSet Vacant(ChoiceSet choices, int slot) =>
        choices.KeepDuties(choice => Problem.Published.Vacancies.Contains((Season, slot, choice - 1)));
}
