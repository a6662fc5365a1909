using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.Moves;
using static Workforce.Search.LocalSearch.LocalSearchParameters;

namespace Workforce.Search.LocalSearch;

/// <summary>
/// Tabu search (the Timefold manual, "Local search") from the working roster: each step takes the best of a sample of
/// moves, better or not. A cell may not go back to the choice it has just left, unless that gives a new best.
/// </summary>
internal static class TabuSearch
{
    public const string Name = "tabu";

    public static Solution Run(ThreadContext context, Incumbent incumbent, TimeSlice slice, double noise)
    {
        var trajectory = new Trajectory(context, incumbent, Name);
        Move move = new(context.Model),
            chosen = new(context.Model);
        Evaluator roster = context.Roster;
        var left = new (int Until, ushort Choice)[roster.Schedules.Cells.Length];

        // The sample and the tenure grow with the roster. A small sample forces larger steps uphill, so it varies
        // between runs.
        int cells = Math.Max(1, roster.Staff.Count) * context.Model.Seasons * context.Slots;
        int sample = (int)(Math.Pow(MostTabuSampleFactor, Math.Sqrt(context.Random.NextDouble())) * Math.Sqrt(cells)),
            tenure = (int)Math.Sqrt(cells) + LeastTenure;
        context.Noise = noise;
        for (int step = 1; !slice.IsOver; step++)
        {
            double least = double.PositiveInfinity;
            for (
                long draws = Math.Min(sample, context.Clock.EvaluationsLeft - 1);
                draws > 0 && least >= -LeastChange;
                draws--
            )
            {
                double delta = MoveSelector.Propose(context, move) ? roster.Evaluate(move) : double.PositiveInfinity;
                bool isNewBest = roster.Cost + delta < trajectory.BestCost - LeastChange;
                if (delta < least && (isNewBest || !IsTabu(move, roster, left, step, context.Slots)))
                {
                    least = delta;
                    chosen.CopyFrom(move);
                }
            }

            // Evaluated even where nothing was chosen, so that an iteration limit is always reached.
            if (double.IsInfinity(least))
            {
                chosen.Clear();
            }

            roster.Evaluate(chosen);
            trajectory.Take(chosen);
            Forbid(chosen, roster, left, step + tenure + context.Random.Next(tenure), context.Slots);
            trajectory.Show();
        }

        return trajectory.Finish();
    }

    private static bool IsTabu(Move move, Evaluator roster, (int Until, ushort Choice)[] left, int step, int slots)
    {
        foreach (ref readonly Edit edit in move.Edits)
        {
            ReadOnlySpan<ushort> choices = move.Choices(edit);
            for (int i = 0, cell = (edit.Schedule * slots) + edit.First; i < choices.Length; i++, cell++)
            {
                if (
                    left[cell].Until > step
                    && left[cell].Choice == choices[i]
                    && choices[i] != roster.Schedules.Cells[cell]
                )
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>An applied move holds the choices that it replaced.</summary>
    private static void Forbid(Move undo, Evaluator roster, (int Until, ushort Choice)[] left, int until, int slots)
    {
        foreach (ref readonly Edit edit in undo.Edits)
        {
            ReadOnlySpan<ushort> choices = undo.Choices(edit);
            for (int i = 0, cell = (edit.Schedule * slots) + edit.First; i < choices.Length; i++, cell++)
            {
                left[cell] = choices[i] == roster.Schedules.Cells[cell] ? left[cell] : (until, choices[i]);
            }
        }
    }
}
