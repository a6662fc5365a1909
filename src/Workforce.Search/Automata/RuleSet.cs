using Workforce.Search.Tables;

namespace Workforce.Search.Automata;

/// <summary>Several local rules run side by side, with their states laid end to end.</summary>
internal sealed class RuleSet
{
    private readonly int[] _widths;
    private readonly int[] _start;

    public RuleSet(LocalRule[] rules, ScheduleFacts schedule)
        : this(rules, [.. rules.SelectMany(rule => rule.StartState(schedule))]) { }

    private RuleSet(LocalRule[] rules, int[] start)
    {
        (Rules, _widths, _start) = (rules, [.. rules.Select(rule => rule.Width)], start);
        IsPriced = Array.Exists(rules, rule => rule.IsPriced);
    }

    public LocalRule[] Rules { get; }

    public bool IsPriced { get; }

    public ReadOnlySpan<int> Start => _start;

    public int Width => _start.Length;

    public string Signature => $"{string.Join('|', Rules.Select(rule => rule.Signature))}|{string.Join(',', _start)}";

    public ReadOnlySpan<int> StartOf(int rule) => _start.AsSpan(_widths.Take(rule).Sum(), _widths[rule]);

    public (RuleSet First, RuleSet Others) Split(int count)
    {
        int width = _widths.Take(count).Sum();
        return (new(Rules[..count], _start[..width]), new(Rules[count..], _start[width..]));
    }

    /// <summary>Returns what the step costs. The state is spoilt if that is <see cref="LocalRule.Forbidden"/>.</summary>
    public double Step(int slot, int choice, Span<int> state)
    {
        double cost = 0;
        for (int i = 0, at = 0; i < Rules.Length && cost != LocalRule.Forbidden; at += _widths[i++])
        {
            cost += Rules[i].Step(slot, choice, state.Slice(at, _widths[i]));
        }

        return cost;
    }

    public bool Dominates(ReadOnlySpan<int> state, ReadOnlySpan<int> other)
    {
        for (int i = 0, at = 0; i < Rules.Length; at += _widths[i++])
        {
            if (!Rules[i].Dominates(state.Slice(at, _widths[i]), other.Slice(at, _widths[i])))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether a schedule keeps the hard rules.</summary>
    public bool Accepts(ReadOnlySpan<ushort> schedule) => Sum(schedule, priced: false) == 0;

    /// <summary>What the priced rules charge for a schedule.</summary>
    public double CostOf(ReadOnlySpan<ushort> schedule) => Sum(schedule, priced: true);

    private double Sum(ReadOnlySpan<ushort> schedule, bool priced)
    {
        double cost = 0;
        for (int i = 0, at = 0; i < Rules.Length && cost != LocalRule.Forbidden; at += _widths[i++])
        {
            cost += Rules[i].IsPriced == priced ? Rules[i].CostOf(_start.AsSpan(at, _widths[i]), schedule) : 0;
        }

        return cost;
    }
}
