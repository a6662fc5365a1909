namespace Workforce.Search;

/// <summary>
/// Turns the master's fractional roster into a whole one without looking back: it fixes a batch of what the master is
/// surest of, lets it adjust, and repeats. Batches grow as needed to end in time.
/// </summary>
internal sealed class Dive(Workbench bench, Master master, Stakes stakes)
{
    public const string Name = "diving";

    private static readonly int Rounds = Tune.I("DROUNDS", 4);
    private static readonly double LeastBatch = Tune.D("BATCH", 0.05), Beta = Tune.D("BETA", 0.15), FreezeAt = Tune.D("FREEZE", 0);

    /// <summary>Returns the roster reached, or null once the master's value passes the cutoff.</summary>
    public byte[]? Run(Estimate estimate, double cutoff, Stint stint)
    {
        for (double used = stint.Used, stepTime = 0; !stint.IsOver; (stepTime, used) = (stint.Used - used, stint.Used))
        {
            // About six batches of a given share halve what is open a dozen times.
            double share = Math.Clamp(6 * stepTime / (1 - used), LeastBatch, 0.5);
            List<Decision> open = stakes.Open(master);
            bool hiring = open is [HireDecision, ..];
            if (!hiring && !FixColumns(share) & (open.Count == 0))
            {
                break;
            }

            Decision[] batch = [.. open.OrderByDescending(d => d.Lean + (Beta * Math.Log(stakes.Of(d))) + (0.1 * bench.Random.NextDouble())).Take((int)Math.Ceiling(share * open.Count))];
            if (hiring)
            {
                Array.ForEach(batch, decision => decision.Impose(master, agree: true));
            }
            else if (!batch.Cast<CellDecision>().GroupBy(decision => decision.Set).All(row => FixCells([.. row])))
            {
                return null;
            }

            estimate = master.Solve(Rounds, Math.Min(cutoff - estimate.Value, master.Scale) / 20, cutoff, stint);
            if (Tune.I("LOG", 0) > 1)
            {
                Console.Error.WriteLine($"      {bench.Clock.Now:F2} open {open.Count} took {batch.Length} {estimate.Value:F1} {estimate.Doubt:F2}");
            }

            if (estimate.Least - estimate.Residual > cutoff)
            {
                return null;
            }
        }

        return master.Heaviest();
    }

    /// <summary>A pool's workers have no cells of their own, so whole rows are fixed. False if none is fractional.</summary>
    private bool FixColumns(double share)
    {
        bool any = false;
        foreach (Block block in master.Blocks.Where(block => block.Members.Length > 1 && !block.IsSettled))
        {
            int hired = (int)Math.Round(block.Hired);
            block.Hires = new Interval(hired, hired);
            foreach (ColumnSet set in block.Seasons)
            {
                int wanted = (int)Math.Ceiling(share * (hired - set.Fixed));
                foreach (int index in Enumerable.Range(0, set.Count).OrderByDescending(i => set.Shares[i].Free).Take(wanted).TakeWhile(_ => set.Fixed < hired))
                {
                    set.Shares[index].Fixed += Math.Clamp((int)(set.Shares[index].Free + Decision.Whole), 1, hired - set.Fixed);
                    any = true;
                }
            }

            block.Rebalance();
        }

        return any;
    }

    /// <summary>Takes as many decisions on one row as leave it a known column, since together they might clash.</summary>
    private bool FixCells(CellDecision[] decisions)
    {
        ColumnSet set = decisions[0].Set;
        ulong[] allowed = [.. set.Space.Allowed];
        List<byte[]> rows = [.. set.Shares.ToArray().Where(share => share.Weight > 1e-6).Select(share => share.Column.Row)];
        for (int slot = 0; slot < allowed.Length && FreezeAt > 0; slot++)
        {
            allowed[slot] = rows.TrueForAll(row => row[slot] == rows[0][slot]) ? 1UL << rows[0][slot] : allowed[slot];
        }

        foreach (CellDecision decision in decisions)
        {
            if (rows.Exists(row => Bits.Has(decision.Choices, row[decision.Slot])))
            {
                rows.RemoveAll(row => !Bits.Has(decision.Choices, row[decision.Slot]));
                allowed[decision.Slot] &= decision.Choices;
            }
        }

        return master.Restrict(decisions[0].Block, set, allowed);
    }
}
