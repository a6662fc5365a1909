using Workforce.Search.Tables;

namespace Workforce.Search.Automata;

/// <summary>
/// No overlap, and <c>minRestHours</c>. The state is the earliest start of another duty today, and on a later day,
/// in the <see cref="Timeline"/>'s seconds. It is 0 where no coming duty starts that early.
/// </summary>
internal sealed class RestRule : LocalRule
{
    private readonly Timeline _time;
    private readonly int _rest;
    private readonly Dictionary<int, int> _excused = [];

    private RestRule(ScheduleFacts facts)
    {
        _time = facts.Time;
        _rest = (int)Math.Min(Problem.Seconds(facts.Rules.MinRestHours ?? 0), int.MaxValue / 2);
        StaysUncompiled = facts.Problem.Design is not null;
        _excused = SettledBreaches(facts);
    }

    public override int Width => 2;

    public override string Signature => $"rest {_rest} {string.Join(',', _excused)}";

    public static RestRule? Of(ScheduleFacts facts) => facts.Time.HasStartTimes ? new(facts) : null;

    public override int KindOf(int choice) => _time.TimingOf(choice);

    public override double Step(int slot, int choice, Span<int> state)
    {
        bool holds = true;
        (int start, int end) = _time.Span(slot, choice);
        if (start > 0)
        {
            holds = start >= state[0] || _excused.GetValueOrDefault(slot) == state[0];
            (state[0], state[1]) = (end, end + _rest);
        }

        state[0] = _time.EndsDay(slot) ? state[1] : state[0];
        int soonest = _time.SoonestStartAfter(slot);
        state[0] = state[0] > soonest ? state[0] : 0;
        state[1] = state[1] > soonest ? state[1] : 0;
        return holds ? 0 : Forbidden;
    }
}
