using Workforce.Search.Automata;
using Workforce.Search.Model;
using Workforce.Search.Schedules;
using Workforce.Search.Tables;

namespace Workforce.Search.Pricing;

/// <summary>
/// Takes into a legal schedule as much of a cheaper path as the limits on its totals allow. Two paths through the rule
/// graph part and meet again many times in a long calendar, and each such detour can be taken or left by itself.
/// Choosing among them is a knapsack problem, which is solved greedily.
/// </summary>
internal sealed class Splicing(SearchModel model)
{
    private readonly Timeline _time = model.Time;
    private readonly Detour[] _detours = new Detour[model.Time.Slots];

    /// <summary>At [detour × totals + total], what taking a detour adds.</summary>
    private int[] _changes = [];
    private readonly int[] _totals = new int[model.MostTotals];
    private Resources _resources = null!;
    private int _count,
        _width;

    /// <summary>
    /// Rewrites <paramref name="path"/> as the splice, and returns what that saves on <paramref name="legal"/>, whose
    /// totals are given. The <paramref name="prices"/> include <paramref name="multipliers"/> on the totals, and the
    /// saving does not. Uncompiled rules are not looked at.
    /// </summary>
    public double Run(
        ScheduleModel schedule,
        SchedulePrices prices,
        ReadOnlySpan<double> multipliers,
        ReadOnlySpan<ushort> legal,
        ReadOnlySpan<int> totals,
        Span<ushort> path
    )
    {
        (_resources, _width) = (schedule.Resources, schedule.Resources.Most.Length);
        totals[.._width].CopyTo(_totals);
        FindDetours(schedule, prices, legal, path);
        for (int detour = 0; detour < _count; detour++)
        {
            _detours[detour].Saving = _detours[detour].LagrangianSaving;
            for (int at = 0; at < _width; at++)
            {
                _detours[detour].Saving += multipliers[at] * _changes[(detour * _width) + at];
            }

            Flip(detour);
        }

        MeetLimits();
        UseSlack();
        double saving = 0;
        foreach (Detour detour in _detours.AsSpan(0, _count))
        {
            saving += detour.IsTaken ? detour.Saving : 0;
            if (!detour.IsTaken)
            {
                legal[detour.First..detour.End].CopyTo(path[detour.First..]);
            }
        }

        return saving;
    }

    private void FindDetours(
        ScheduleModel schedule,
        SchedulePrices prices,
        ReadOnlySpan<ushort> legal,
        ReadOnlySpan<ushort> path
    )
    {
        _count = 0;
        for (int slot = 0, oldNode = 0, newNode = 0; slot < path.Length; slot++)
        {
            if (oldNode == newNode && legal[slot] == path[slot])
            {
                oldNode = newNode = schedule.Graph.Next(oldNode, path[slot]);
                continue;
            }

            if (oldNode == newNode)
            {
                Begin(slot);
            }

            _detours[_count - 1].End = slot + 1;
            oldNode = Step(schedule, prices, slot, oldNode, legal[slot], sign: -1);
            newNode = Step(schedule, prices, slot, newNode, path[slot], sign: 1);
        }
    }

    private void Begin(int slot)
    {
        if (_changes.Length < (_count + 1) * _width)
        {
            Array.Resize(ref _changes, 2 * (_count + 1) * _width);
        }

        _changes.AsSpan(_count * _width, _width).Clear();
        _detours[_count++] = new Detour { First = slot };
    }

    /// <summary>Books one arc to the last detour, and returns the node that it leads to.</summary>
    private int Step(ScheduleModel schedule, SchedulePrices prices, int slot, int node, int choice, int sign)
    {
        RuleGraph graph = schedule.Graph;
        int account = _time.AccountOf[slot],
            weekend = choice != 0 && graph.OpensWeekend[node] ? 1 : 0;
        _detours[_count - 1].LagrangianSaving -=
            sign
            * (
                prices.Cells[(slot * _time.Choices) + choice]
                + graph.CostOf(node, choice)
                + (weekend * prices.Weekends[account])
                + schedule.DayPrice(schedule.DayPrices?[_time.DayOf(slot)], node, choice)
            );

        Span<int> changes = _changes.AsSpan(((_count - 1) * _width) + (account * _resources.Count), _resources.Count);
        int uses = ((_time.PeriodOf[slot] * _time.Choices) + choice) * _resources.Count;
        for (int resource = 0; resource < changes.Length && choice != 0; resource++)
        {
            changes[resource] += sign * _resources.Consumption[uses + resource];
        }

        changes[Resources.Weekends] += sign * weekend;
        return graph.Next(node, choice);
    }

    /// <summary>
    /// Leaves out the detours that save least for the excess that they cause. With none left the schedule is legal.
    /// </summary>
    private void MeetLimits()
    {
        for (double excess = ExcessAfter(-1); excess > 0; excess = ExcessAfter(-1))
        {
            (int best, double leastLoss, int weakest) = (-1, double.PositiveInfinity, -1);
            for (int detour = 0; detour < _count; detour++)
            {
                if (!_detours[detour].IsTaken)
                {
                    continue;
                }

                double saving = _detours[detour].LagrangianSaving,
                    relief = excess - ExcessAfter(detour);
                weakest = weakest < 0 || saving < _detours[weakest].LagrangianSaving ? detour : weakest;
                if (relief > 0 && saving / relief < leastLoss)
                {
                    (best, leastLoss) = (detour, saving / relief);
                }
            }

            Flip(best < 0 ? weakest : best);
        }
    }

    /// <summary>Takes or leaves single detours while that saves something and keeps the limits.</summary>
    private void UseSlack()
    {
        while (true)
        {
            (int best, double most) = (-1, 0);
            for (int detour = 0; detour < _count; detour++)
            {
                double saving = _detours[detour].IsTaken ? -_detours[detour].Saving : _detours[detour].Saving;
                if (saving > most && ExcessAfter(detour) == 0)
                {
                    (best, most) = (detour, saving);
                }
            }

            if (best < 0)
            {
                return;
            }

            Flip(best);
        }
    }

    /// <summary>How far, in duties, the totals would lie outside their limits with a detour flipped, or with none at -1.</summary>
    private double ExcessAfter(int detour)
    {
        int sign = detour < 0 ? 0 : (_detours[detour].IsTaken ? -1 : 1);
        double excess = 0;
        for (int at = 0; at < _width; at++)
        {
            int total = _totals[at] + (sign == 0 ? 0 : sign * _changes[(detour * _width) + at]),
                outside = Math.Max(total - _resources.Most[at], _resources.Least[at] - total);
            excess += outside > 0 ? (double)outside / _resources.DutyOf(at) : 0;
        }

        return excess;
    }

    private void Flip(int detour)
    {
        int sign = _detours[detour].IsTaken ? -1 : 1;
        _detours[detour].IsTaken = sign > 0;
        for (int at = 0; at < _width; at++)
        {
            _totals[at] += sign * _changes[(detour * _width) + at];
        }
    }

    private struct Detour
    {
        public int First,
            End;

        /// <summary>What taking it saves with the multipliers, and without them.</summary>
        public double LagrangianSaving,
            Saving;
        public bool IsTaken;
    }
}
