using Workforce.Search.Automata;
using Workforce.Search.Primitives;

namespace Workforce.Search.Design;

/// <summary>
/// The one move on designed shifts: some days of one schedule get the shifts that are cheapest at the present prices,
/// with noise. The programs propose, and the move stands only if the schedule's own rules and costs agree.
/// </summary>
internal sealed class Redesign(DesignModel model, WorkingRoster roster, FreeDays free, Noise noise, Rng random)
{
    private readonly TotalCharges _charges = new(model, roster);
    private readonly ushort[] _choices = new ushort[model.Days];
    private readonly int[] _totals = new int[model.Shifts.MostTotals];

    /// <summary>The schedule's limits on hours are scaled down to the days before <paramref name="horizon"/>.</summary>
    public void Try(int schedule, ReadOnlySpan<int> days, int horizon)
    {
        (DesignTerms terms, GraphPath path) = (model.Terms[schedule], roster.Paths[schedule]);
        Price(schedule, days);
        HourCosts? hours = _charges.Apply(schedule, free, horizon, out double present);
        double within = 0;
        for (int i = 0; i < days.Length; i++)
        {
            int choice = path.Choices[days[i]];
            within += free.PriceWithin(i, choice, roster.StepsOf(schedule, days[i]));
            present += choice == 0 ? 0 : terms.Prices[days[i]].Options[model.Menu.OptionOf[choice]];
        }

        // While hours are illegal, a dearer schedule may be a better one.
        double leastGain = DesignParameters.LeastGain * model.Scale;
        double cutoff =
            roster.Costs[schedule].Violation > 0 ? double.PositiveInfinity : present + within + path.Cost - leastGain;
        int attempts = terms.HasUnseenRules ? DesignParameters.AttemptsAtUnseenRules : 1;
        if (terms.HasUnseenRules && terms.Model.Graph.Uncompiled.IsPriced)
        {
            CreditDaysOff(terms.Model.Graph.Uncompiled, path.Choices);
        }

        while (
            float.IsFinite(free.Solve(hours, (float)cutoff))
            && !TryAdopt(schedule, within - leastGain)
            && --attempts > 0
        )
        {
            BarProposal(path.Choices);
        }
    }

    /// <summary>Gives a schedule, legal or not, the cheapest shifts that keep its rules, with no regard to hours. False if none were found.</summary>
    public bool Legalise(int schedule)
    {
        int[] days = model.Terms[schedule].OpenDays;
        Price(schedule, days);
        if (days.Length > 0 && !float.IsFinite(free.Solve(null, float.PositiveInfinity)))
        {
            return false;
        }

        Propose(schedule);
        return CostOfProposal(schedule) is { } cost && Adopt(schedule, cost);
    }

    /// <summary>Takes a schedule as it stands. False if it breaks a rule.</summary>
    public bool Keep(int schedule)
    {
        Price(schedule, []);
        Propose(schedule);
        return CostOfProposal(schedule) is { } cost && Adopt(schedule, cost);
    }

    /// <summary>Adopts the programs' proposal if it is better than shifts whose steps come to <paramref name="within"/>.</summary>
    private bool TryAdopt(int schedule, double within)
    {
        double change = -within;
        for (int i = 0; i < free.Count; i++)
        {
            change += free.PriceWithin(i, free.ChoiceOn(i), free.StepsOn(i));
        }

        if (!Propose(schedule))
        {
            return change < 0 && Adopt(schedule, cost: null);
        }

        return CostOfProposal(schedule) is { } cost && IsBetter(schedule, cost, change) && Adopt(schedule, cost);
    }

    /// <summary>Tells the programs what each day off would save under the priced rules that they do not see.</summary>
    private void CreditDaysOff(RuleSet unseen, ushort[] choices)
    {
        double present = unseen.CostOf(choices);
        for (int i = 0; i < free.Count && present > 0; i++)
        {
            choices.CopyTo(_choices, 0);
            _choices[free[i].Day] = 0;
            free[i].OffCost += (float)(unseen.CostOf(_choices) - present);
        }
    }

    /// <summary>Bars one of the proposal's shifts. If it spoils a long rest, so does every shift that spans it.</summary>
    private void BarProposal(ushort[] present)
    {
        for (int tried = 0, i = random.Next(free.Count); tried < free.Count; tried++, i = (i + 1) % free.Count)
        {
            if (free.ChoiceOn(i) is not 0 and var choice)
            {
                free[i]
                    .BarSpanning(
                        model.Menu.OptionOf[choice],
                        choice == present[free[i].Day] ? 0 : present[free[i].Day]
                    );
                return;
            }
        }
    }

    private void Price(int schedule, ReadOnlySpan<int> days)
    {
        Toggle(schedule, days);
        free.Price(model.Terms[schedule], roster.Paths[schedule], days, roster.Cover.Prices, noise);
        Toggle(schedule, days);
    }

    private void Toggle(int schedule, ReadOnlySpan<int> days)
    {
        foreach (int day in days)
        {
            if (roster.Paths[schedule].Choices[day] != 0)
            {
                roster.Cover.Toggle(
                    model.Terms[schedule].Lines,
                    roster.FirstStepOf(schedule, day),
                    roster.StepsOf(schedule, day)
                );
            }
        }
    }

    /// <summary>Writes the programs' choices into a copy of the schedule. False if they are the present ones.</summary>
    private bool Propose(int schedule)
    {
        roster.Paths[schedule].Choices.CopyTo(_choices, 0);
        bool differs = false;
        for (int i = 0; i < free.Count; i++)
        {
            differs |= _choices[free[i].Day] != free.ChoiceOn(i);
            _choices[free[i].Day] = (ushort)free.ChoiceOn(i);
        }

        return differs;
    }

    private Span<int> Totals(int schedule) => _totals.AsSpan(0, roster.TotalsOf(schedule).Length);

    private ScheduleCost? CostOfProposal(int schedule) =>
        ScheduleCost.Of(model.Terms[schedule], _choices, Totals(schedule));

    private bool IsBetter(int schedule, ScheduleCost cost, double change)
    {
        ScheduleCost before = roster.Costs[schedule];
        if (cost.Violation != before.Violation)
        {
            return cost.Violation < before.Violation;
        }

        return change + roster.ChangeOf(schedule, cost, Totals(schedule)) < 0;
    }

    /// <param name="cost">Null where only what is done within the shifts changes.</param>
    private bool Adopt(int schedule, ScheduleCost? cost)
    {
        for (int i = 0; i < free.Count; i++)
        {
            int day = free[i].Day;
            if (
                _choices[day] != roster.Paths[schedule].Choices[day]
                || !free.StepsOn(i).SequenceEqual(roster.StepsOf(schedule, day))
            )
            {
                roster.SetShift(schedule, day, _choices[day], free.StepsOn(i));
            }
        }

        if (cost is { } changed)
        {
            roster.Settle(schedule, changed, Totals(schedule));
        }

        return true;
    }
}
