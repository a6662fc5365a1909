using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.Tables;

namespace Workforce.Search.Moves;

/// <summary>Rewrites a few days of one worker: slid a day earlier or later, or filled with one choice.</summary>
internal static class RewriteBlock
{
    private enum Style
    {
        SlideEarlier,
        SlideLater,

        /// <summary>Keeps the idle slots, and so the worker's days.</summary>
        FillDuties,
        FillAll,
    }

    public static bool Propose(ThreadContext context, Move move)
    {
        (int season, int worker, int schedule) = context.RandomSchedule();
        Timeline time = context.Model.Time;
        var style = (Style)context.Random.Next((int)Style.FillAll + 1);
        bool slides = style is Style.SlideEarlier or Style.SlideLater;
        int mostDays = slides ? MoveParameters.MostDaysSlid : MoveParameters.MostDaysFilled;
        int days = 1 + context.Random.Next(Math.Min(time.Days, mostDays));
        int first = time.Periods * context.Random.Next(time.Days - days + 1),
            length = time.Periods * days,
            day = time.Periods;
        ReadOnlySpan<ushort> old = context.Roster.Schedules[schedule].Slice(first, length);
        Span<ushort> choices = move.Add(season, worker, first, length);
        if (slides)
        {
            int cut = style == Style.SlideEarlier ? day : length - day;
            old[cut..].CopyTo(choices);
            old[..cut].CopyTo(choices[(length - cut)..]);
        }
        else
        {
            ushort choice = (ushort)context.Random.Member(context.Model.Schedules[schedule].Allowed[first]);
            for (int i = 0; i < choices.Length; i++)
            {
                choices[i] = style == Style.FillDuties && old[i] == 0 ? old[i] : choice;
            }
        }

        return !choices.SequenceEqual(old);
    }
}
