using Workforce.Search.Context;
using Workforce.Search.Evaluation;

namespace Workforce.Search.Moves;

/// <summary>
/// Swaps a stretch of slots between two workers, from a single duty to whole schedules. Head counts stay as they are.
/// </summary>
internal static class SwapBlock
{
    public static bool Propose(ThreadContext context, Move move)
    {
        (int season, int worker, int schedule) = context.RandomSchedule();
        int partner = context.RandomWorker(),
            periods = context.Model.Time.Periods;
        int days = MoveParameters.SwapBlockDays[context.Random.Next(MoveParameters.SwapBlockDays.Length)];
        int longest = Math.Max(1, days * periods);
        int length = 1 + context.Random.Next(Math.Min(longest, context.Slots)),
            first = context.Random.Next(context.Slots - length + 1);
        ReadOnlySpan<ushort> own = context.Roster.Schedules[schedule].Slice(first, length),
            other = context.Roster.Schedules[schedule - worker + partner].Slice(first, length);
        if (own[0] == other[0])
        {
            return false;
        }

        other.CopyTo(move.Add(season, worker, first, length));
        own.CopyTo(move.Add(season, partner, first, length));
        return true;
    }
}
