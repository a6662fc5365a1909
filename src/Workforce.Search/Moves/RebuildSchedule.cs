using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.Pricing;
using Workforce.Search.Schedules;

namespace Workforce.Search.Moves;

/// <summary>
/// Gives one worker the best schedule at the present marginal prices, over a few weeks where the calendar is long.
/// </summary>
internal static class RebuildSchedule
{
    public static bool Propose(ThreadContext context, Move move)
    {
        (int season, int worker, int schedule) = context.RandomSchedule();
        ScheduleModel model = context.Model.Schedules[schedule];
        ReadOnlySpan<ushort> old = context.Roster.Schedules[schedule];
        ScheduleSpace? space = null;
        if (model.Time.Days > MoveParameters.MostDaysRebuiltWhole)
        {
            int days = MoveParameters.LeastDaysRebuilt + context.Random.Next(MoveParameters.ExtraDaysRebuilt);
            int first = Math.Clamp(context.Random.Next(model.Time.Days + days) - days, 0, model.Time.Days - days);
            space = context.Narrowed(model, old, first * model.Time.Periods, (first + days) * model.Time.Periods);
        }

        space ??= model.Space;
        context.PriceSchedule(worker, model, space.Allowed);
        Span<ushort> choices = move.Add(season, worker, 0, context.Slots);
        double present = context.Prices.Cost(model, old, context.Roster.Schedules.Totals(schedule));
        return context.Pricing.Solve(space, context.Prices, PricingEffort.Quick, choices, present).Found
            && !choices.SequenceEqual(old);
    }
}
