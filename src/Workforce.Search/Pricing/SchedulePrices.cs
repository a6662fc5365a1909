using Workforce.Search.Primitives;
using Workforce.Search.Schedules;
using Workforce.Search.Tables;

namespace Workforce.Search.Pricing;

/// <summary>
/// The prices at which the best schedule is sought. Whole-day requests come from the schedule's own model.
/// </summary>
internal sealed class SchedulePrices(Timeline time)
{
    private readonly double[] _charges = new double[time.Periods * time.Choices];

    /// <summary>At [slot × choices + choice]. Only allowed choices are read.</summary>
    public double[] Cells { get; } = new double[time.Slots * time.Choices];

    /// <summary>By account, the price of working a weekend.</summary>
    public double[] Weekends { get; } = new double[time.Accounts];

    /// <summary>Adds prices on the units of a schedule's totals, given at [account × resources + resource].</summary>
    public void AddTotalPrices(ScheduleModel schedule, ReadOnlySpan<ChoiceSet> allowed, ReadOnlySpan<double> prices)
    {
        Resources resources = schedule.Resources;
        Span<double> charges = _charges;
        for (int slot = 0; slot < time.Slots; slot++)
        {
            if (time.StartsAccount(slot))
            {
                ReadOnlySpan<double> account = prices.Slice(time.AccountOf[slot] * resources.Count, resources.Count);
                Weekends[time.AccountOf[slot]] += account[Resources.Weekends];
                resources.Charge(account, charges);
            }

            foreach (int choice in allowed[slot])
            {
                Cells[(slot * time.Choices) + choice] += charges[(time.PeriodOf[slot] * time.Choices) + choice];
            }
        }
    }

    public double Cost(ScheduleModel model, ReadOnlySpan<ushort> schedule, ReadOnlySpan<int> totals)
    {
        double cost = PathCost(model, schedule, totals);
        return model.HasPricedLimits
            ? cost + model.Resources.CostOf(totals) + model.Graph.Uncompiled.CostOf(schedule)
            : cost;
    }

    /// <summary>The cost without the priced totals and the uncompiled rules.</summary>
    public double PathCost(ScheduleModel model, ReadOnlySpan<ushort> schedule, ReadOnlySpan<int> totals)
    {
        double cost = model.CellCost(schedule, Cells) + model.Graph.CostOf(schedule);
        for (int account = 0; account < Weekends.Length; account++)
        {
            cost += Weekends[account] * totals[(account * model.Resources.Count) + Resources.Weekends];
        }

        return cost;
    }
}
