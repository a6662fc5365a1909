namespace Workforce.Search;

/// <summary>
/// Rent is paid on whole tools, so a random need costs about half a tool more than its unrounded excess over the stock.
/// The lifted rent of a group starts at stock - <paramref name="Shift"/>, and rejoins the unrounded one at a load of <paramref name="End"/>.
/// </summary>
internal readonly record struct RoundingLift(double Shift, double End)
{
    private const double LargestShift = 0.6, ShiftStep = 0.01;

    /// <summary>
    /// The largest shift that stays below the true rent, by trying every mix of head counts that it lifts. It ends
    /// where there would be more than <paramref name="mostMixes"/> of them. <paramref name="means"/> holds shares by group and use.
    /// </summary>
    public static RoundingLift Fit(ToolModel tool, double[] weights, (double Weight, float[] Shares)[] means, int workers, double mostMixes)
    {
        int uses = tool.Shares.Length;
        double[] least = [.. Enumerable.Range(0, uses).Select(use => (double)means.Min(group => group.Shares[use]))];
        double all = 1, volume = mostMixes, stock = tool.Tool.Available + ScenarioVectors.Slack;
        for (int use = 1; use <= uses; use++)
        {
            (all, volume) = (all * (workers + use) / use, volume * use * least[use - 1]);
        }

        var lift = new RoundingLift(LargestShift, all <= mostMixes ? double.PositiveInfinity : Math.Pow(volume, 1.0 / uses) - least.Sum());
        int[] users = new int[uses];

        // The need of all uses but the last is summed once for each run of the last.
        double[][] parts = [new double[weights.Length], tool.Shares[^1]];
        void Visit(int use, int left, double leastLoad)
        {
            if (use == uses - 1)
            {
                ScenarioVectors.Need(parts[0], tool.Shares, users.AsSpan(0, use));
            }

            for (users[use] = 0; users[use] <= left && leastLoad < lift.End && lift.Shift > 0; users[use]++, leastLoad += least[use])
            {
                if (use < uses - 1)
                {
                    Visit(use + 1, left - users[use], leastLoad);
                }
                else if (lift.Lack(means, users, stock) is > 0 and var lifted)
                {
                    for (double lack = ScenarioVectors.MeanLack(parts, [1, users[use]], tool.Tool.Available, weights); lifted > lack && lift.Shift > 0;)
                    {
                        lift = lift with { Shift = lift.Shift - ShiftStep };
                        lifted = lift.Lack(means, users, stock);
                    }
                }
            }
        }

        if (lift.End > stock + 1)
        {
            Visit(0, workers, 0);
        }

        return lift.End > stock + 1 && lift.Shift > 0 ? lift : default;
    }

    public ConvexCost Rent(double stock, double price) => Shift == 0 || double.IsInfinity(End)
        ? ConvexCost.Hinge(stock - Shift, price)
        : new ConvexCost([stock - Shift, End], [0, price * (End - stock)], [0, price * Slope(stock), price]);

    private double Slope(double stock) => 1 - (Shift / (End - stock + Shift));

    private double Lack((double Weight, float[] Shares)[] means, int[] users, double stock)
    {
        double lack = 0, slope = Slope(stock);
        foreach ((double weight, float[] shares) in means)
        {
            double excess = -stock;
            for (int use = 0; use < users.Length; use++)
            {
                excess += (double)shares[use] * users[use];
            }

            lack += weight * double.MaxNative(0, double.MaxNative(excess, slope * (excess + Shift)));
        }

        return lack;
    }
}
