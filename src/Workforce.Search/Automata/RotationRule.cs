using Workforce.Search.Primitives;
using Workforce.Search.Tables;

namespace Workforce.Search.Automata;

/// <summary>
/// <c>maxSameTask</c>. The state is the latest choices, oldest first, less those that can no longer matter.
/// </summary>
internal sealed class RotationRule : LocalRule
{
    private readonly int _times;
    private readonly ChoiceSet _usable;
    private readonly Dictionary<int, int> _excused = [];

    private RotationRule(ScheduleFacts facts, Rotation rotation)
    {
        _times = rotation.Times;
        _usable = facts.GraphChoices;
        Width = Math.Max(1, Math.Min(rotation.Within, facts.PastSlots + facts.Time.Slots) - 1);
        _excused = SettledBreaches(facts);
    }

    public override int Width { get; }

    public override double States => Math.Pow(Math.Max(1, _usable.Count), Width);

    public override string Signature =>
        $"rotation {_times} {Width} {_usable.ToString()} {string.Join(',', _excused.Keys)}";

    public static RotationRule? Of(ScheduleFacts facts) =>
        facts.Rules.MaxSameTask is { } rotation && rotation.Times < rotation.Within ? new(facts, rotation) : null;

    public override int KindOf(int choice) => _usable.Has(choice) ? choice : -1;

    public override double Step(int slot, int choice, Span<int> state)
    {
        bool holds = choice == 0 || Count(state, choice) < _times || _excused.ContainsKey(slot);
        for (int i = 1; i < state.Length; i++)
        {
            state[i - 1] = state[i];
        }

        // A choice is forgotten once no window that holds it can overflow. The one at i has i + 1 slots still to come.
        state[^1] = _usable.Has(choice) ? choice : 0;
        for (int i = 0; i < state.Length; i++)
        {
            if (state[i] != 0 && Count(state, state[i]) + i + 1 <= _times)
            {
                state[i] = 0;
            }
        }

        return holds ? 0 : Forbidden;
    }

    private static int Count(ReadOnlySpan<int> choices, int choice)
    {
        int count = 0;
        foreach (int other in choices)
        {
            count += other == choice ? 1 : 0;
        }

        return count;
    }
}
