using Workforce.Core.Model;
using Workforce.Search.Tables;

namespace Workforce.Search.Automata;

/// <summary>
/// A rule that looks only a short way back, written as a state machine over a schedule's choices (0 for idle, else task
/// + 1). The machines of one schedule are compiled into its <see cref="RuleGraph"/>, which serves moves and the pricing
/// solver alike.
/// </summary>
internal abstract class LocalRule
{
    public const double Forbidden = double.PositiveInfinity;

    /// <summary>What one breach costs, or one unit of it.</summary>
    public double Price { get; protected init; } = Forbidden;

    public bool IsPriced => Price != Forbidden;

    /// <summary>A rule on the times of designed shifts would need a class for each start and length.</summary>
    public bool StaysUncompiled { get; protected init; }

    /// <summary>About how many states a layer has, for a rule that may have very many.</summary>
    public virtual double States => 1;

    /// <summary>The number of integers in a state. All are 0 before the first known slot.</summary>
    public abstract int Width { get; }

    /// <summary>
    /// Rules of one problem with equal signatures behave alike, so their schedules can share a graph.
    /// </summary>
    public abstract string Signature { get; }

    /// <summary>Choices of equal kind are interchangeable under this rule.</summary>
    public abstract int KindOf(int choice);

    /// <summary>Advances the state, even where the choice breaks the rule, and returns what that costs.</summary>
    public abstract double Step(int slot, int choice, Span<int> state);

    /// <summary>Whether no way to go on costs more from the first state than from the second.</summary>
    public virtual bool Dominates(ReadOnlySpan<int> state, ReadOnlySpan<int> other) => state.SequenceEqual(other);

    /// <summary>The sum of a whole schedule's steps.</summary>
    public virtual double CostOf(ReadOnlySpan<int> start, ReadOnlySpan<ushort> schedule)
    {
        Span<int> state = stackalloc int[start.Length];
        start.CopyTo(state);
        double cost = 0;
        for (int slot = 0; slot < schedule.Length && cost != Forbidden; slot++)
        {
            cost += Step(slot, schedule[slot], state);
        }

        return cost;
    }

    /// <summary>The rules that bind a schedule. Those that may make its graph too large come last.</summary>
    public static LocalRule[] AllOf(ScheduleFacts facts)
    {
        List<LocalRule?> rules =
        [
            new FlagsRule(facts),
            SuccessionRule.Of(facts),
            RestRule.Of(facts),
            RotationRule.Of(facts),
        ];
        foreach (Limit limit in facts.Limits.Sequences)
        {
            rules.AddRange(
                limit switch
                {
                    RunLimit run => [LongestRunRule.Of(facts, run), ShortestRunRule.Of(facts, run)],
                    PatternLimit pattern => [new PatternRule(facts, pattern)],
                    _ => [new UnbrokenRestRule(facts, (RestLimit)limit)],
                }
            );
        }

        facts.Limits.LocalCounts.ForEach(bound => rules.AddRange(CountRule.Of(facts, bound)));
        return
        [
            .. rules.OfType<LocalRule>().OrderBy(rule => rule.StaysUncompiled ? double.PositiveInfinity : rule.States),
        ];
    }

    /// <summary>The state at the start of the calendar, after the published past.</summary>
    public int[] StartState(ScheduleFacts facts)
    {
        int[] state = new int[Width];
        for (int slot = -facts.PastSlots; slot < 0; slot++)
        {
            Step(slot, facts.Settled(slot), state);
        }

        return state;
    }

    /// <summary>
    /// The calendar's slots at which the settled duties alone break this rule, each with the first number of the state
    /// before it.
    /// </summary>
    protected Dictionary<int, int> SettledBreaches(ScheduleFacts facts)
    {
        var breaches = new Dictionary<int, int>();
        int[] state = new int[Width];
        for (int slot = -facts.PastSlots; slot < facts.SettledEnd; slot++)
        {
            int before = state[0];
            if (Step(slot, facts.Settled(slot), state) == Forbidden && slot >= 0)
            {
                breaches[slot] = before;
            }
        }

        return breaches;
    }
}
