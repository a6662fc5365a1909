using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.Model;
using Workforce.Search.Pricing;
using Workforce.Search.Schedules;

namespace Workforce.Search.Moves;

/// <summary>Takes on a pool worker, with the best schedule in every season.</summary>
internal static class Hire
{
    public static bool Propose(ThreadContext context, Move move, int leaver = -1)
    {
        WorkerGroup[] groups = context.Model.OptionalGroups;
        int worker =
            groups.Length == 0 ? -1 : context.Roster.Staff.FreeMember(groups[context.Random.Next(groups.Length)]);
        return worker >= 0 && Write(context, move, worker, leaver);
    }

    /// <summary>
    /// Adds whole schedules for a worker who is not employed, priced as if <paramref name="leaver"/> had gone. False if
    /// none was found.
    /// </summary>
    public static bool Write(ThreadContext context, Move move, int worker, int leaver = -1, bool greedyWillDo = false)
    {
        WorkerGroup group = context.Model.GroupOf[worker];
        if (context.Unschedulable.ContainsKey(group.Index))
        {
            return false;
        }

        for (int season = 0; season < group.Schedules.Length; season++)
        {
            ScheduleModel model = group.Schedules[season];
            Span<ushort> schedule = move.Add(season, worker, 0, context.Slots);
            context.PriceSchedule(worker, model, model.Allowed, leaver);
            if (greedyWillDo && context.Greedy.Find(model, context.Prices, schedule))
            {
                continue;
            }

            PricingResult result = context.Pricing.Solve(model.Space, context.Prices, PricingEffort.Quick, schedule);
            if (!result.Found)
            {
                context.Unschedulable[group.Index] = double.IsPositiveInfinity(result.Bound);
                return false;
            }
        }

        return true;
    }
}
