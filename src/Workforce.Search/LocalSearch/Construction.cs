using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.Model;
using Workforce.Search.Moves;
using static Workforce.Search.LocalSearch.LocalSearchParameters;

namespace Workforce.Search.LocalSearch;

/// <summary>
/// A worker who must have a schedule and for whom none was found, and whether it is proven that there is none.
/// </summary>
internal readonly record struct UnschedulableWorker(int Worker, bool IsProven);

/// <summary>
/// Builds a roster with legal schedules: every worker who must work gets their best schedule in turn, then hires follow
/// while they pay.
/// </summary>
internal static class Construction
{
    public const string Name = "construction";

    /// <summary>
    /// Keeps the legal schedules of <paramref name="start"/>, and builds the others afresh: with the pricing solver for
    /// <paramref name="pricingSeconds"/> seconds, and then greedily where that works.
    /// Failure with nobody <paramref name="unschedulable"/> means that the time ran out.
    /// </summary>
    public static bool Run(
        ThreadContext context,
        ushort[]? start,
        out UnschedulableWorker? unschedulable,
        double pricingSeconds = double.MaxValue
    )
    {
        TimeSlice careful = context.Clock.Unlimited with { Length = pricingSeconds };
        SearchModel model = context.Model;
        var move = new Move(model);
        context.Roster.Load(start ?? new ushort[model.Schedules.Length * context.Slots]);
        int[] waiting =
        [
            .. Enumerable
                .Range(0, model.Workers)
                .Where(worker => !model.GroupOf[worker].IsOptional && !context.Roster.Staff.Employs(worker)),
        ];
        context.Random.Shuffle(waiting.AsSpan());
        unschedulable = null;
        foreach (int worker in waiting)
        {
            move.Clear();
            if (context.Clock.IsCutOff || !Hire.Write(context, move, worker, greedyWillDo: careful.Used >= 1))
            {
                unschedulable = context.Unschedulable.TryGetValue(model.GroupOf[worker].Index, out bool proven)
                    ? new UnschedulableWorker(worker, proven)
                    : null;
                return false;
            }

            context.Roster.Evaluate(move);
            context.Roster.Apply(move);
        }

        HireWhileItPays(context, model.OptionalGroups, careful);
        return true;
    }

    /// <summary>
    /// Hires whoever costs least for what they save. Savings only shrink as the roster fills, so a pool is looked at
    /// again only when its last ratio leads.
    /// </summary>
    public static void HireWhileItPays(ThreadContext context, IEnumerable<WorkerGroup> pools, TimeSlice careful)
    {
        var move = new Move(context.Model);
        var groups = new PriorityQueue<WorkerGroup, double>(pools.Select(group => (group, 0.0)));
        while (!context.Clock.IsCutOff && groups.TryDequeue(out WorkerGroup? group, out _))
        {
            move.Clear();
            int worker = context.Roster.Staff.FreeMember(group);
            if (
                worker < 0
                || !Hire.Write(context, move, worker, greedyWillDo: careful.Used >= 1)
                || CostPerSaving(context, move) is not (< 1 and var ratio)
            )
            {
                continue;
            }

            // In a large pool the same schedules serve several hires almost as well, and save running the pricing
            // solver.
            double enough = Math.Min(groups.TryPeek(out _, out double rival) ? rival : 1, ratio * ReuseTolerance);
            for (double next = ratio; next <= enough && next < 1 && worker >= 0; )
            {
                int hired = worker;
                context.Roster.Apply(move);
                move.Clear();
                worker = context.Roster.Staff.FreeMember(group);
                for (int season = 0; season < group.Schedules.Length && worker >= 0; season++)
                {
                    context
                        .Model.ScheduleOf(context.Roster.Schedules.Cells, season, hired)
                        .CopyTo(move.Add(season, worker, 0, context.Slots));
                }

                next = worker < 0 ? 1 : CostPerSaving(context, move);
            }

            groups.Enqueue(group, ratio);
        }
    }

    /// <summary>Evaluates a hire. At 1 or more it does not pay.</summary>
    private static double CostPerSaving(ThreadContext context, Move hire)
    {
        double delta = context.Roster.Evaluate(hire),
            wages = context.Model.GroupOf[hire.Edits[0].Worker].FixedCost;
        foreach (Edit edit in hire.Edits)
        {
            wages += context
                .Model.Schedules[edit.Schedule]
                .Cost(hire.Choices(edit), context.Model.Schedules[edit.Schedule].Prices);
        }

        return delta > -LeastChange ? 1
            : wages <= 0 ? 0
            : wages / (wages - delta);
    }
}
