using Workforce.Core.Model;
using Workforce.Search.Primitives;
using Workforce.Search.Tables;

namespace Workforce.Search.Automata;

/// <summary>
/// Forbids nothing. It remembers whether this weekend is already worked and what has been done today, so that
/// weekends can be counted, and whole-day requests priced, one slot at a time.
/// </summary>
internal sealed class FlagsRule : LocalRule
{
    /// <summary>With two periods and up to so many choices, remembering them all costs few states and lets workers share a graph.</summary>
    private const int MostChoicesAllTracked = 64;

    private readonly Timeline _time;
    private readonly bool _weekends;

    /// <summary>By day, the choices to remember. Choice 0 stands for any duty.</summary>
    private readonly ChoiceSet[]? _tracked;

    private readonly ChoiceSet _everTracked;

    /// <summary>The sets of choices met so far. A state holds its set's number, so only one thread may step this rule.</summary>
    private ChoiceSet[] _doneSets = [ChoiceSet.Empty];
    private Dictionary<string, int>? _doneNumbers;

    public FlagsRule(ScheduleFacts facts)
    {
        _time = facts.Time;
        _weekends = facts.CountsWeekends;
        foreach (Request request in facts.WholeDayRequests)
        {
            if (_tracked is null)
            {
                _tracked = new ChoiceSet[_time.Days];
                bool tracksAll = _time.Periods == 2 && _time.Choices <= MostChoicesAllTracked;
                for (int day = 0; tracksAll && day < _tracked.Length; day++)
                {
                    _tracked[day] = _time.AllChoices;
                }
            }

            _tracked[request.Day] = _tracked[request.Day].With((request.Task ?? -1) + 1);
            _everTracked |= _tracked[request.Day];
        }
    }

    public override int Width => 2;

    public override string Signature => $"marks {_weekends} {(_tracked is null ? "" : Joined(_tracked))}";

    /// <summary>By number, the sets of requested choices that a day can have made so far.</summary>
    public ChoiceSet[] DoneSets => _doneSets;

    public static int DoneNumber(ReadOnlySpan<int> state) => state[1];

    /// <summary>Whether a duty in this slot would be the weekend's first.</summary>
    public bool OpensWeekend(int slot, ReadOnlySpan<int> state) =>
        _weekends && slot < _time.Slots && _time.IsWeekend(slot) && state[0] == 0;

    public override int KindOf(int choice) => _everTracked.Has(choice) ? choice : -1;

    public override double Step(int slot, int choice, Span<int> state)
    {
        bool weekendGoesOn = _weekends && _time.IsWeekend(slot) && !_time.EndsWeekend(slot) && !_time.EndsAccount(slot);
        state[0] = weekendGoesOn && (state[0] != 0 || choice != 0) ? 1 : 0;

        if (_tracked is null || slot < 0 || _time.EndsDay(slot))
        {
            state[1] = 0;
        }
        else if (choice != 0)
        {
            state[1] = NumberOf(_doneSets[state[1]] | (ChoiceSet.Idle.With(choice) & _tracked[_time.DayOf(slot)]));
        }

        return 0;
    }

    private static string Joined(ChoiceSet[] sets) => string.Join(',', Array.ConvertAll(sets, set => set.ToString()));

    private int NumberOf(ChoiceSet done)
    {
        _doneNumbers ??= new() { [ChoiceSet.Empty.ToString()] = 0 };
        string key = done.ToString();
        if (!_doneNumbers.TryGetValue(key, out int number))
        {
            number = _doneNumbers.Count;
            if (number == _doneSets.Length)
            {
                Array.Resize(ref _doneSets, 2 * number);
            }

            (_doneNumbers[key], _doneSets[number]) = (number, done);
        }

        return number;
    }
}
