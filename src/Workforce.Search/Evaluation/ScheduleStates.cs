using System.Runtime.Intrinsics;
using Workforce.Search.Automata;
using Workforce.Search.Model;
using Workforce.Search.Primitives;
using Workforce.Search.Schedules;
using Workforce.Search.Tables;

namespace Workforce.Search.Evaluation;

/// <summary>
/// The working schedules, with the graph node before each slot and the running totals that make rule checks local.
/// </summary>
internal sealed class ScheduleStates(SearchModel model)
{
    private readonly int _slots = model.Time.Slots,
        _choices = model.Time.Choices,
        _width = model.MostTotals;
    private readonly int[] _accountOf = model.Time.AccountOf,
        _periodOf = model.Time.PeriodOf;
    private readonly int[] _nodes = new int[model.Schedules.Length * model.Time.Slots];
    private readonly int[] _totals = new int[model.Schedules.Length * model.MostTotals];
    private readonly double[] _uncompiledCosts = new double[model.Schedules.Length];
    private readonly ushort[] _edited = new ushort[model.Time.Slots];

    /// <summary>The choice at [schedule × slots + slot].</summary>
    public ushort[] Cells { get; } = new ushort[model.Schedules.Length * model.Time.Slots];

    public ReadOnlySpan<ushort> this[int schedule] => Cells.AsSpan(schedule * _slots, _slots);

    public Span<int> Totals(int schedule) => _totals.AsSpan(schedule * _width, _width);

    /// <summary>
    /// Whether the edited schedule keeps every rule. If so, <paramref name="totals"/> are its totals.
    /// </summary>
    public bool Admits(in Edit edit, ReadOnlySpan<ushort> choices, Span<int> totals)
    {
        ScheduleModel schedule = model.Schedules[edit.Schedule];
        ReadOnlySpan<ChoiceSet> allowed = schedule.Allowed.AsSpan(edit.First, choices.Length);
        for (int i = 0; i < choices.Length; i++)
        {
            if (!allowed[i].Has(choices[i]))
            {
                return false;
            }
        }

        RuleGraph graph = schedule.Graph;
        ReadOnlySpan<ushort> cells = this[edit.Schedule];
        ReadOnlySpan<int> nodes = _nodes.AsSpan(edit.Schedule * _slots, _slots),
            before = Totals(edit.Schedule);
        int resourceCount = schedule.Resources.Count,
            end = edit.First + choices.Length;
        for (int at = 0; at < before.Length; at += Vector128<int>.Count)
        {
            Vector128.Create(before[at..]).CopyTo(totals[at..]);
        }

        // Once past the edit and back on the old path, the rest of the schedule is as legal as it was.
        for (
            int slot = edit.First, node = nodes[slot];
            slot < cells.Length && (slot < end || node != nodes[slot]);
            slot++
        )
        {
            int old = cells[slot],
                choice = slot < end ? choices[slot - edit.First] : old,
                at = _accountOf[slot] * resourceCount;
            int weekends =
                (choice != 0 && graph.OpensWeekend[node] ? 1 : 0)
                - (old != 0 && graph.OpensWeekend[nodes[slot]] ? 1 : 0);
            if ((node = graph.Next(node, choice)) == RuleGraph.Blocked)
            {
                return false;
            }

            for (
                int resource = 0, use = _periodOf[slot] * _choices;
                choice != old && resource < resourceCount;
                resource += Vector128<int>.Count
            )
            {
                Vector128<int> change =
                    Vector128.Create(schedule.Resources.Consumption, ((use + choice) * resourceCount) + resource)
                    - Vector128.Create(schedule.Resources.Consumption, ((use + old) * resourceCount) + resource);
                (Vector128.Create<int>(totals[(at + resource)..]) + change).CopyTo(totals[(at + resource)..]);
            }

            if (weekends != 0)
            {
                totals[at + Resources.Weekends] += weekends;
            }
        }

        return schedule.Resources.WithinLimits(totals)
            && (schedule.LeastDistinct == 0 || schedule.HasDistinctTasks(choices, cells[..edit.First], cells[end..]))
            && (schedule.Graph.Uncompiled.Width == 0 || schedule.Graph.Uncompiled.Accepts(Edited(edit, choices)));
    }

    /// <summary>What an admitted edit, which gives these totals, adds to an employed worker's priced limits.</summary>
    public double PriceLimits(in Edit edit, ReadOnlySpan<ushort> choices, ReadOnlySpan<int> totals)
    {
        ScheduleModel schedule = model.Schedules[edit.Schedule];
        RuleGraph graph = schedule.Graph;
        ReadOnlySpan<ushort> cells = this[edit.Schedule];
        ReadOnlySpan<int> nodes = _nodes.AsSpan(edit.Schedule * _slots, _slots);
        double delta = schedule.Resources.CostOf(totals) - schedule.Resources.CostOf(Totals(edit.Schedule));
        int end = edit.First + choices.Length;
        for (
            int slot = edit.First, node = nodes[slot];
            slot < cells.Length && (slot < end || node != nodes[slot]);
            slot++
        )
        {
            int choice = slot < end ? choices[slot - edit.First] : cells[slot];
            delta += graph.CostOf(node, choice) - graph.CostOf(nodes[slot], cells[slot]);
            node = graph.Next(node, choice);
        }

        return graph.Uncompiled.IsPriced
            ? delta + graph.Uncompiled.CostOf(Edited(edit, choices)) - _uncompiledCosts[edit.Schedule]
            : delta;
    }

    /// <summary>The whole schedule as it would be after an edit, valid until the next call.</summary>
    public ReadOnlySpan<ushort> Edited(Edit edit, ReadOnlySpan<ushort> choices)
    {
        this[edit.Schedule].CopyTo(_edited);
        choices.CopyTo(_edited.AsSpan(edit.First));
        return _edited;
    }

    /// <summary>
    /// Writes an edit, and leaves the old choices in its place. A released worker's schedule has no path.
    /// </summary>
    public void Write(in Edit edit, Span<ushort> choices, ReadOnlySpan<int> totals, bool employed)
    {
        Span<ushort> cells = Cells.AsSpan(edit.Schedule * _slots, _slots);
        for (int i = 0; i < choices.Length; i++)
        {
            (cells[edit.First + i], choices[i]) = (choices[i], cells[edit.First + i]);
        }

        totals[.._width].CopyTo(Totals(edit.Schedule));
        RuleGraph graph = model.Schedules[edit.Schedule].Graph;
        if (employed && graph.Uncompiled.IsPriced)
        {
            _uncompiledCosts[edit.Schedule] = graph.Uncompiled.CostOf(cells);
        }

        Span<int> nodes = _nodes.AsSpan(edit.Schedule * _slots, _slots);
        for (int slot = edit.First + 1; employed && slot < cells.Length; slot++)
        {
            int node = graph.Next(nodes[slot - 1], cells[slot - 1]);
            if (node == nodes[slot] && slot >= edit.First + choices.Length)
            {
                break;
            }

            nodes[slot] = node;
        }
    }
}
