using Workforce.Search.Tables;

namespace Workforce.Search.Automata;

/// <summary>
/// <c>notFollowedBy</c>. The state is the first choice that bars the same tasks as the last one made.
/// </summary>
internal sealed class SuccessionRule : LocalRule
{
    private readonly Successions _successions;
    private readonly Dictionary<int, int> _excused = [];

    private SuccessionRule(ScheduleFacts facts, Successions successions)
    {
        _successions = successions;
        _excused = SettledBreaches(facts);
    }

    public override int Width => 1;

    public override string Signature => $"succession {string.Join(',', _excused.Keys)}";

    public static SuccessionRule? Of(ScheduleFacts facts) =>
        facts.Time.Successions is { } successions ? new(facts, successions) : null;

    public override int KindOf(int choice) => _successions.Kinds[choice];

    public override double Step(int slot, int choice, Span<int> state)
    {
        bool holds = !_successions.Barred[state[0]].Has(choice) || _excused.ContainsKey(slot);
        state[0] = _successions.FirstAlike[choice];
        return holds ? 0 : Forbidden;
    }
}
