using Workforce.Core.Model;
using Workforce.Search.Primitives;

namespace Workforce.Search.Tables;

/// <summary>Each duty's time on the wall clock, for holding many duties against a worker's free and busy times.</summary>
internal sealed class ClockTimes
{
    private readonly Timeline _time;

    /// <summary>By slot and choice.</summary>
    private readonly ClockSpan?[][] _duties;

    /// <summary>By slot, from the earliest start to the latest end.</summary>
    private readonly (long Start, long End)[] _reach;

    public ClockTimes(Problem problem, Timeline time)
    {
        (_time, _duties, _reach) = (time, new ClockSpan?[time.Slots][], new (long, long)[time.Slots]);
        for (int slot = 0; slot < time.Slots; slot++)
        {
            (_duties[slot], _reach[slot]) = (new ClockSpan?[time.Choices], (long.MaxValue, long.MinValue));
            for (int choice = 1; choice < time.Choices; choice++)
            {
                if ((_duties[slot][choice] = problem.SpanOf(slot, choice - 1)) is { } duty)
                {
                    _reach[slot] = (Math.Min(_reach[slot].Start, duty.Start), Math.Max(_reach[slot].End, duty.End));
                }
            }
        }
    }

    /// <summary>Those of the choices that the rule leaves in a slot.</summary>
    public ChoiceSet Keep(ChoiceSet choices, int slot, ClockRule rule)
    {
        if (!rule.IsAbsence && rule.WholeDays.Contains(_time.DayOf(slot)))
        {
            return choices;
        }

        // The times are in order, so those within the slot's reach are consecutive.
        (int first, int end) = (0, 0);
        for (; end < rule.Times.Length && rule.Times[end].Start <= _reach[slot].End; end++)
        {
            first += rule.Times[end].End < _reach[slot].Start ? 1 : 0;
        }

        bool isAbsence = rule.IsAbsence;
        if (first == end)
        {
            return isAbsence ? choices : choices & ChoiceSet.Idle;
        }

        ClockSpan?[] duties = _duties[slot];
        return choices.KeepDuties(choice =>
        {
            for (int i = first; i < end && duties[choice] is { } duty; i++)
            {
                if (isAbsence ? duty.Overlaps(rule.Times[i]) : rule.Times[i].Contains(duty))
                {
                    return !isAbsence;
                }
            }

            return isAbsence;
        });
    }
}
