using Workforce.Search.Context;
using Workforce.Search.Evaluation;

namespace Workforce.Search.Moves;

/// <summary>Swaps what one worker does in two short stretches, which keeps their totals about as they are.</summary>
internal static class SwapDuties
{
    public static bool Propose(ThreadContext context, Move move)
    {
        (int season, int worker, int schedule) = context.RandomSchedule();
        int periods = context.Model.Time.Periods;
        bool wholeDays = context.Random.Next(MoveParameters.WholeDaySwapOdds) == 0;
        int length = wholeDays ? periods * (1 + context.Random.Next(2)) : 1;
        int first = context.Random.Next(context.Slots);
        int furthest = Math.Min(context.Slots, MoveParameters.FurthestSwapDays * periods);
        int second = first + (length * (1 + context.Random.Next(furthest / length)));
        ReadOnlySpan<ushort> old = context.Roster.Schedules[schedule];
        if (second + length > old.Length || old.Slice(first, length).SequenceEqual(old.Slice(second, length)))
        {
            return false;
        }

        Span<ushort> choices = move.Add(season, worker, first, second + length - first);
        old.Slice(first, choices.Length).CopyTo(choices);
        old.Slice(second, length).CopyTo(choices);
        old.Slice(first, length).CopyTo(choices[^length..]);
        return true;
    }
}
