using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.Primitives;

namespace Workforce.Search.Moves;

/// <summary>Gives one worker another choice in one slot.</summary>
internal static class ChangeDuty
{
    public static bool Propose(ThreadContext context, Move move)
    {
        (int season, int worker, int schedule) = context.RandomSchedule();
        int slot = context.Random.Next(context.Slots);
        ChoiceSet others = context
            .Model.Schedules[schedule]
            .Allowed[slot]
            .Without(context.Roster.Schedules[schedule][slot]);
        if (others.IsEmpty)
        {
            return false;
        }

        move.Add(season, worker, slot, 1)[0] = (ushort)context.Random.Member(others);
        return true;
    }
}
