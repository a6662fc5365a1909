using Workforce.Core.Model;
using Workforce.Search.Tables;

namespace Workforce.Search.Automata;

/// <summary>
/// A <c>rest</c> in each window. Windows are decided in order, so the state is the first one still open, and when the
/// last duty ended, in the <see cref="Timeline"/>'s seconds. That is 0 if it was before the window.
/// </summary>
internal sealed class UnbrokenRestRule : LocalRule
{
    private const int Open = 0;
    private const int BusyUntil = 1;
    private const int TypicalStates = 20;

    private readonly Timeline _time;
    private readonly long _seconds;

    /// <summary>Without those that were beyond help before the roster was made.</summary>
    private readonly (int From, int To)[] _windows;

    /// <summary>By slot, how much sooner a settled duty makes the worker busy, because a later one overlaps it.</summary>
    private readonly Dictionary<int, int> _sooner = [];

    public UnbrokenRestRule(ScheduleFacts facts, RestLimit limit)
    {
        (_time, _seconds, Price) = (facts.Time, limit.Seconds, facts.PriceOf(limit));
        StaysUncompiled = facts.Problem.Design is not null;
        List<(int Start, int End)> beyondHelp = [];
        foreach (int slot in facts.SettledSlots)
        {
            int task = facts.Settled(slot) - 1;
            long? sooner =
                facts.Problem.RealTime(slot, task)?.Start
                - facts.Problem.BusyTime(facts.Season, facts.Index, slot, task)?.Start;
            if (sooner > 0)
            {
                _sooner[slot] = (int)sooner;
            }

            if (sooner is not null && (limit.IsHard || slot < 0))
            {
                beyondHelp.Add(BusyTime(slot, task + 1));
            }
        }

        beyondHelp.Sort();
        _windows =
        [
            .. limit
                .Windows.Select(window => (_time.Midnight(window.FirstDay), _time.Midnight(window.EndDay)))
                .Where(window => LeavesRest(beyondHelp, window)),
        ];
    }

    public override int Width => 2;

    public override double States => TypicalStates;

    public override string Signature =>
        $"unbroken {_seconds} {Price} {string.Join(',', _windows)} {string.Join(',', _sooner)}";

    public override int KindOf(int choice) => _time.TimingOf(choice);

    public override double Step(int slot, int choice, Span<int> state)
    {
        double cost = 0;
        if (_time.Span(slot, choice).Start > 0)
        {
            (int start, int end) = BusyTime(slot, choice);
            cost += Decide(state, freeUntil: start, busyUntil: Math.Max(end, state[BusyUntil]));
        }

        // No duty can start before the soonest, so the rest up to then is certain.
        cost += Decide(state, _time.SoonestStartAfter(slot), state[BusyUntil]);
        if (state[Open] == _windows.Length || state[BusyUntil] <= _windows[state[Open]].From)
        {
            state[BusyUntil] = 0;
        }

        return cost;
    }

    /// <summary>Closes the windows that the present rest satisfies, and charges those that have no room left for one.</summary>
    private double Decide(Span<int> state, int freeUntil, int busyUntil)
    {
        double cost = 0;
        for (; state[Open] < _windows.Length; state[Open]++)
        {
            (int From, int To) window = _windows[state[Open]];
            if (IsRest(window, state[BusyUntil], freeUntil))
            {
                continue;
            }

            if (IsRest(window, busyUntil, window.To))
            {
                break;
            }

            cost += Price;
        }

        state[BusyUntil] = busyUntil;
        return cost;
    }

    private bool IsRest((int From, int To) window, int busyUntil, int freeUntil) =>
        (long)Math.Min(freeUntil, window.To) - (busyUntil == 0 ? window.From : Math.Max(busyUntil, window.From))
        >= _seconds;

    private bool LeavesRest(List<(int Start, int End)> duties, (int From, int To) window)
    {
        int busyUntil = 0;
        foreach ((int start, int end) in duties)
        {
            if (IsRest(window, busyUntil, start))
            {
                return true;
            }

            busyUntil = Math.Max(busyUntil, end);
        }

        return IsRest(window, busyUntil, window.To);
    }

    private (int Start, int End) BusyTime(int slot, int choice)
    {
        (int start, int end) = _time.Span(slot, choice);
        return (start - _sooner.GetValueOrDefault(slot), end);
    }
}
