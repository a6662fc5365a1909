namespace Workforce.Search;

/// <summary>
/// Turns the master's fractional roster into a whole one without looking back: it fixes a batch of what the master is
/// surest of, lets it adjust, and repeats. Batches grow as needed to end in time.
/// </summary>
internal sealed class Dive(Workbench bench, Master master, Stakes stakes)
{
    public const string Name = "diving";

    private static readonly int Rounds = Tune.I("DROUNDS", 3);
    private static readonly double LeastBatch = Tune.D("BATCH", 0.03), Weakest = Tune.D("G0", 0.001), Growth = Tune.D("GROW", 1.2), Beta = Tune.D("BETA", 0.15);

    /// <summary>Returns the roster reached.</summary>
    public byte[] Run(Stint stint)
    {
        var pull = master.Pull = new Pull(bench.Model.Time, stakes, bench.Random.Next(int.MaxValue));
        double strongest = master.HoldsTotals ? 0.15 : 0.04, strength = Weakest, stepTime = 0;
        bool settled = false;
        for (int before = int.MaxValue, calm = 0; !stint.IsOver;)
        {
            double used = stint.Used, share = Math.Clamp(6 * stepTime / (1 - used), LeastBatch, 0.5);
            List<Decision> open = stakes.Open(master);
            if (open is [HireDecision, ..])
            {
                Array.ForEach(Surest(open, share), decision => decision.Impose(master, agree: true));
            }
            else if (!FixColumns(share) && open.Count == 0 && (settled || ++calm > Tune.I("CALM", 40)))
            {
                break;
            }
            else if (strength < strongest)
            {
                // The pull is at its strongest by the middle of the time at the latest.
                strength = Math.Min(strongest, Math.Max(strength * Growth, Weakest * Math.Pow(strongest / Weakest, 2 * used)));
            }
            else if (open.Count > (1 - share) * before && !Surest(open, share).Cast<CellDecision>().GroupBy(decision => decision.Set).All(row => FixCells([.. row])))
            {
                break;
            }

            (pull.Strength, before) = (strength * master.Scale, open.Count);
            Estimate estimate = master.Solve(Rounds, master.Scale / 100, double.PositiveInfinity, stint);
            (settled, stepTime) = (estimate.Doubt < master.Scale / 1e4, stint.Used - used);
            if (Tune.I("LOG", 0) > 1)
            {
                Console.Error.WriteLine($"      {bench.Clock.Now:F2} g {strength:G2} open {open.Count} doubt {estimate.Doubt:F2} res {estimate.Residual:F2}");
            }
        }

        master.Pull = null;
        return master.Heaviest();
    }

    private Decision[] Surest(List<Decision> open, double share) =>
        [.. open.OrderByDescending(decision => decision.Lean + (Beta * Math.Log(stakes.Of(decision))) + (0.1 * bench.Random.NextDouble())).Take((int)Math.Ceiling(share * open.Count))];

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
