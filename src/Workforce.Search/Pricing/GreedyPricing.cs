using Workforce.Search.Automata;
using Workforce.Search.Model;
using Workforce.Search.Primitives;
using Workforce.Search.Schedules;
using Workforce.Search.Tables;
using static Workforce.Search.Pricing.PricingParameters;

namespace Workforce.Search.Pricing;

/// <summary>
/// A legal schedule in microseconds, where the pricing solver may take milliseconds: it takes the cheapest choice in
/// each slot and backs out of dead ends. A price on hours, bisected for each account, steers it between their limits.
/// It may find none.
/// </summary>
internal sealed class GreedyPricing(SearchModel model)
{
    private readonly Timeline _time = model.Time;
    private readonly Frame[] _path = new Frame[model.Time.Slots + 1];
    private readonly ushort[] _candidate = new ushort[model.Time.Slots];
    private readonly int[] _totals = new int[model.MostTotals];
    private readonly double[] _hourPrices = new double[model.Time.Accounts];

    /// <summary>By account: the upper limit on hours turned a duty away.</summary>
    private readonly bool[] _capped = new bool[model.Time.Accounts];

    /// <summary>Before each slot: the account's totals, then the states of uncompiled rules.</summary>
    private int[] _states = [];

    public bool Find(ScheduleModel schedule, SchedulePrices prices, Span<ushort> best)
    {
        double dearest = Dearest(schedule, prices),
            step = FirstHourPrice * dearest / schedule.Resources.LongestDuty,
            least = double.PositiveInfinity;
        Array.Clear(_hourPrices);
        for (
            int pass = 0;
            pass < GreedyPasses && Descend(schedule, prices, newTaskDiscount: NewTaskDiscount * dearest);
            pass++
        )
        {
            if (
                schedule.Follow(_candidate, _totals)
                && prices.Cost(schedule, _candidate, _totals) is var cost
                && cost < least
            )
            {
                least = cost;
                _candidate.CopyTo(best);
            }

            if (!AdjustHourPrices(schedule.Resources, step / (1 << pass)))
            {
                break;
            }
        }

        return double.IsFinite(least);
    }

    private double Dearest(ScheduleModel schedule, SchedulePrices prices)
    {
        double dearest = LeastDearest;
        for (int slot = 0; slot < _time.Slots; slot++)
        {
            foreach (int choice in schedule.Allowed[slot])
            {
                dearest = double.MaxNative(dearest, Math.Abs(prices.Cells[(slot * _time.Choices) + choice]));
            }
        }

        return dearest;
    }

    /// <summary>False if no price had reason to move.</summary>
    private bool AdjustHourPrices(Resources resources, double step)
    {
        bool moved = false;
        for (int account = 0; account < _hourPrices.Length; account++)
        {
            int hours = (account * resources.Count) + Resources.Hours;
            int direction;
            if (_totals[hours] < resources.FreeLeast[hours])
            {
                direction = -1;
            }
            else
            {
                // With neither limit in the way, the price falls back toward 0.
                direction =
                    _capped[account] || _totals[hours] > resources.FreeMost[hours]
                        ? 1
                        : -Math.Sign(_hourPrices[account]);
            }

            _hourPrices[account] += direction * step;
            moved |= direction != 0;
        }

        return moved;
    }

    /// <summary>
    /// Writes a schedule that keeps every rule but perhaps the minimum of hours and of distinct tasks.
    /// </summary>
    private bool Descend(ScheduleModel schedule, SchedulePrices prices, double newTaskDiscount)
    {
        int resourceCount = schedule.Resources.Count,
            width = resourceCount + schedule.Graph.Uncompiled.Width,
            slot = 0;
        _states = _states.Length >= _path.Length * width ? _states : new int[_path.Length * width];
        _states.AsSpan(0, resourceCount).Clear();
        schedule.Graph.Uncompiled.Start.CopyTo(_states.AsSpan(resourceCount));
        Array.Clear(_capped);
        _path[0] = new Frame { Untried = schedule.Allowed[0] };
        for (int steps = GreedyStepsPerSlot * _time.Slots; slot >= 0 && slot < _time.Slots && steps > 0; steps--)
        {
            ref Frame here = ref _path[slot];
            int choice;
            for (int tried = 1; (choice = Cheapest(schedule, prices, slot, newTaskDiscount)) >= 0; tried++)
            {
                here.Untried = (tried < MostGreedyRefusals ? here.Untried : here.Untried & ChoiceSet.Idle).Without(
                    choice
                );
                if (
                    Advance(
                        schedule,
                        slot,
                        choice,
                        _states.AsSpan(slot * width, width),
                        _states.AsSpan((slot + 1) * width, width)
                    )
                )
                {
                    _candidate[slot] = (ushort)choice;
                    _path[slot + 1] = new Frame
                    {
                        Node = schedule.Graph.Next(here.Node, choice),
                        Untried = slot + 1 < _time.Slots ? schedule.Allowed[slot + 1] : ChoiceSet.Empty,
                        Done = here.Done.Count < schedule.LeastDistinct ? here.Done.With(choice).Duties : here.Done,
                    };
                    break;
                }
            }

            // A dead end mostly comes from starting or ending a run, which another task would not change.
            if (choice < 0 && slot > 0 && _candidate[slot - 1] != 0 && schedule.Allowed[slot - 1].Has(0))
            {
                _path[slot - 1].Untried &= ChoiceSet.Idle;
            }

            slot += choice < 0 ? -1 : 1;
        }

        return slot == _time.Slots;
    }

    /// <summary>
    /// The cheapest choice not yet tried that the graph allows, or -1. Until enough tasks are done, a new one gets a
    /// discount.
    /// </summary>
    private int Cheapest(ScheduleModel schedule, SchedulePrices prices, int slot, double newTaskDiscount)
    {
        ref readonly Frame here = ref _path[slot];
        bool lacksTasks = here.Done.Count < schedule.LeastDistinct;
        double[]? dayPrices = schedule.DayPrices?[_time.DayOf(slot)];
        double least = double.PositiveInfinity,
            hourPrice = _hourPrices[_time.AccountOf[slot]];
        int cheapest = -1;
        foreach (int choice in here.Untried)
        {
            double price =
                prices.Cells[(slot * _time.Choices) + choice]
                + schedule.Graph.CostOf(here.Node, choice)
                + schedule.DayPrice(dayPrices, here.Node, choice)
                + (
                    hourPrice
                    * schedule.Resources.Consumption[
                        ((_time.PeriodOf[slot] * _time.Choices) + choice) * schedule.Resources.Count
                    ]
                )
                - (lacksTasks && choice != 0 && !here.Done.Has(choice) ? newTaskDiscount : 0);
            if (price < least && schedule.Graph.Next(here.Node, choice) != RuleGraph.Blocked)
            {
                (least, cheapest) = (price, choice);
            }
        }

        return cheapest;
    }

    private bool Advance(ScheduleModel schedule, int slot, int choice, ReadOnlySpan<int> before, Span<int> state)
    {
        Resources resources = schedule.Resources;
        int resourceCount = resources.Count,
            account = _time.AccountOf[slot];
        before.CopyTo(state);
        state[Resources.Weekends] += choice != 0 && schedule.Graph.OpensWeekend[_path[slot].Node] ? 1 : 0;
        for (int resource = 0; resource < resourceCount && choice != 0; resource++)
        {
            state[resource] += resources.Consumption[
                (((_time.PeriodOf[slot] * _time.Choices) + choice) * resourceCount) + resource
            ];
            if (state[resource] > resources.Most[(account * resourceCount) + resource])
            {
                _capped[account] |= resource == Resources.Hours;
                return false;
            }
        }

        if (_time.EndsAccount(slot))
        {
            state[..resourceCount].Clear();
        }

        return schedule.Graph.Uncompiled.Step(slot, choice, state[resourceCount..]) != LocalRule.Forbidden;
    }

    private struct Frame
    {
        public int Node;

        /// <summary>The choices still to try from here, and the tasks done before, until there are enough.</summary>
        public ChoiceSet Untried,
            Done;
    }
}
