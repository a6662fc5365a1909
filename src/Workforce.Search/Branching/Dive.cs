using Workforce.Search.Columns;
using Workforce.Search.Context;
using Workforce.Search.Primitives;
using Workforce.Search.Schedules;
using static Workforce.Search.Branching.DiveParameters;

namespace Workforce.Search.Branching;

/// <summary>
/// A diving heuristic (Sadykov, Vanderbeck, Pessoa, Tahiri and Uchoa, "Primal heuristics for branch and price", 2019):
/// turns the master's fractional roster into a whole one without looking back. It rounds the hires, raises a
/// <see cref="DivingPenalty"/>, and where that stalls fixes the cells that the master is surest of. Steps grow as
/// needed to end in time.
/// </summary>
internal sealed class Dive(ThreadContext context, Master master, PseudoCosts pseudoCosts)
{
    public const string Name = "diving";

    /// <summary>Returns the roster reached.</summary>
    public ushort[] Run(TimeSlice slice)
    {
        var penalty = new DivingPenalty(context.Model.Time, pseudoCosts.Relative(), context.Random.Next(int.MaxValue));
        master.DivingPenalty = penalty;
        double strongest = master.DualisesResources ? StrongestWithDualisedResources : Strongest;
        double strength = Weakest;
        double stepTime = 0;
        bool settled = false;
        int openBefore = int.MaxValue;
        int wholeSteps = 0;
        while (!slice.IsOver)
        {
            double used = slice.Used;
            double share = Math.Clamp(Pace * stepTime / (1 - used), LeastShare, MostShare);
            List<Decision> open = pseudoCosts.Candidates(master);
            if (open is [PeakDecision or HireDecision, ..])
            {
                Array.ForEach(Surest(open, share), decision => decision.Apply(master, preferred: true));
            }
            else if (!FixColumns(share) && open.Count == 0 && (settled || ++wholeSteps > MostWholeSteps))
            {
                break;
            }
            else if (strength < strongest)
            {
                double due = Weakest * Math.Pow(strongest / Weakest, used / StrongestByShare);
                strength = Math.Min(strongest, Math.Max(strength * Growth, due));
            }
            else if (open.Count > (1 - share) * openBefore)
            {
                FixCells(Surest(open, share));
            }

            penalty.Strength = strength * master.Scale;
            Estimate estimate = master.Solve(
                RoundsAStep,
                StepGapInDuties * master.Scale,
                double.PositiveInfinity,
                slice
            );
            settled = estimate.Gap < SettledGapInDuties * master.Scale;
            (openBefore, stepTime) = (open.Count, slice.Used - used);
        }

        master.DivingPenalty = null;
        return Rounding.Of(context.Model, master);
    }

    private Decision[] Surest(List<Decision> open, double share) =>
        [.. open.OrderByDescending(Score).Take((int)Math.Ceiling(share * open.Count))];

    private double Score(Decision decision) =>
        decision.Nearness
        + (PseudoCostWeight * Math.Log(pseudoCosts.Of(decision)))
        + (Noise * context.Random.NextDouble());

    /// <summary>
    /// A pool's workers have no cells of their own, so whole schedules are fixed. False if none is fractional.
    /// </summary>
    private bool FixColumns(double share)
    {
        bool any = false;
        foreach (Block block in master.Blocks.Where(block => block.Members.Length > 1 && !block.IsSettled))
        {
            int hired = (int)Math.Round(block.Hired);
            block.Hires = new Interval(hired, hired);
            foreach (ColumnSet set in block.Seasons)
            {
                any |= FixHeaviest(set, hired, (int)Math.Ceiling(share * (hired - set.Fixed)));
            }

            block.Rebalance();
        }

        return any;
    }

    /// <summary>Gives each of so many columns the whole workers that it has, and at least one.</summary>
    private static bool FixHeaviest(ColumnSet set, int hired, int columns)
    {
        int before = set.Fixed;
        IEnumerable<int> heaviest = Enumerable.Range(0, set.Count).OrderByDescending(i => set.Variables[i].Free);
        foreach (int index in heaviest.Take(columns).TakeWhile(_ => set.Fixed < hired))
        {
            int whole = (int)(set.Variables[index].Free + Decision.IntegralityTolerance);
            set.Variables[index].Fixed += Math.Clamp(whole, 1, hired - set.Fixed);
        }

        return set.Fixed > before;
    }

    private void FixCells(Decision[] decisions)
    {
        foreach (
            IGrouping<ColumnSet, CellDecision> schedule in decisions.Cast<CellDecision>().GroupBy(cell => cell.Set)
        )
        {
            FixCellsOfSchedule([.. schedule]);
        }
    }

    /// <summary>
    /// Takes as many decisions on one schedule as leave it a known column, since together they might clash.
    /// </summary>
    private void FixCellsOfSchedule(CellDecision[] decisions)
    {
        ColumnSet set = decisions[0].Set;
        ChoiceSet[] allowed = [.. set.Space.Allowed];
        List<ushort[]> schedules =
        [
            .. set
                .Variables.ToArray()
                .Where(variable => variable.Weight > LeastWeight)
                .Select(variable => variable.Column.Schedule),
        ];
        foreach (CellDecision decision in decisions)
        {
            if (schedules.Exists(schedule => decision.Choices.Has(schedule[decision.Slot])))
            {
                schedules.RemoveAll(schedule => !decision.Choices.Has(schedule[decision.Slot]));
                allowed[decision.Slot] &= decision.Choices;
            }
        }

        master.Restrict(decisions[0].Block, set, allowed);
    }
}
