using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.Pricing;
using Workforce.Search.Schedules;
using static Workforce.Search.LocalSearch.LocalSearchParameters;

namespace Workforce.Search.LocalSearch;

/// <summary>
/// Mends broken hard demands, tools and limits between people by ejection chains. A worker's schedule is rebuilt to mend
/// one, even if that breaks another in its place and costs more. Annealing would not take such a step when cold.
/// </summary>
internal static class Repair
{
    /// <summary>Works on the context's roster until it is legal, the time is used, or it stops getting nearer.</summary>
    public static void Run(ThreadContext context, TimeSlice slice)
    {
        Evaluator roster = context.Roster;
        if (roster.Violation == 0 || roster.Staff.Count == 0)
        {
            return;
        }

        var move = new Move(context.Model);
        for (
            int idle = 0;
            roster.Violation > 0 && roster.Staff.Count > 0 && idle < MostRepairSteps && !slice.IsOver;
            idle++
        )
        {
            int before = roster.Violation;
            move.Clear();
            if (
                !Propose(context, move, roster.Counts.DrawViolated(context.Random))
                || double.IsInfinity(roster.Evaluate(move))
            )
            {
                continue;
            }

            // An applied move holds its own undo.
            roster.Apply(move);
            if (roster.Violation > before)
            {
                roster.Evaluate(move);
                roster.Apply(move);
            }

            idle = roster.Violation < before ? 0 : idle;
        }
    }

    private static bool Propose(ThreadContext context, Move move, int counter)
    {
        (int season, int worker, int index) = context.RandomSchedule();
        ScheduleModel schedule = context.Model.Schedules[index];
        context.PriceSchedule(worker, schedule, schedule.Allowed);
        context.Clock.Steps += schedule.Prices.Length;

        bool matters = false;
        for (int slot = 0; slot < context.Slots; slot++)
        {
            foreach (int choice in schedule.Allowed[slot])
            {
                int cell = (slot * schedule.Time.Choices) + choice;
                if (schedule.Coverage[cell].Contains(counter))
                {
                    context.Prices.Cells[cell] += RepairEmphasis * context.Roster.Counts.Marginal(counter);
                    matters = true;
                }
            }
        }

        double present = context.Prices.Cost(
            schedule,
            context.Roster.Schedules[index],
            context.Roster.Schedules.Totals(index)
        );
        double cutoff = present - (RepairEmphasis * context.Model.Recourse.Penalty / 2);
        return matters
            && context
                .Pricing.Solve(
                    schedule.Space,
                    context.Prices,
                    PricingEffort.Quick,
                    move.Add(season, worker, 0, context.Slots),
                    cutoff
                )
                .Found;
    }
}
