namespace Workforce.Search.Design;

/// <summary>By counter, what one more head adds to the cost, and what one fewer saves.</summary>
internal sealed record StepPrices(float[] Added, float[] Saved);

/// <summary>
/// The head counts of a working roster, and their prices. The costs are smoothed around a dual for each counter, as in
/// the method of multipliers. A small penalty parameter lets a shift leave a gap that another will fill, and the duals
/// learn which steps are hard to cover. A large one gives the true costs.
/// </summary>
internal sealed class CoverPrices(DesignModel model)
{
    /// <summary>Going from one count to the next is priced at the slope between them.</summary>
    private const float Midway = 0.5f;

    private float _penalty = model.Scale;

    /// <summary>By counter.</summary>
    public int[] Counts { get; } = [.. model.Lines.FrozenCounts];

    public StepPrices Prices { get; } = new(new float[model.Lines.Counters], new float[model.Lines.Counters]);

    public float[] Duals { get; } = new float[model.Lines.Counters];

    public CoverCurve[] Curves { get; set; } = model.Curves;

    /// <summary>Moves each dual this share of the way to its price, and goes on with another penalty parameter.</summary>
    public void Step(float share, float penalty)
    {
        (CoverCurve[] curves, (float[] added, float[] saved)) = (Curves, Prices);
        for (int counter = 0; counter < curves.Length; counter++)
        {
            (CoverCurve curve, int count, float dual) = (curves[counter], Counts[counter], Duals[counter]);
            Duals[counter] = dual += share * (curve.SmoothedSlope(count, dual, _penalty) - dual);
            added[counter] = curve.SmoothedSlope(count + Midway, dual, penalty);
            saved[counter] = curve.SmoothedSlope(count - Midway, dual, penalty);
        }

        _penalty = penalty;
    }

    /// <summary>Sets each dual between the slopes on either side of its count. A hard limit bends by one scale.</summary>
    public void CentreDuals()
    {
        for (int counter = 0; counter < Duals.Length; counter++)
        {
            CoverCurve curve = Curves[counter];
            int count = Math.Clamp(Counts[counter], curve.Least, curve.Most);
            (float below, float above) = (curve.SlopeAt(count - 1), curve.SlopeAt(count));
            below = count == curve.Least && count > 0 ? above - model.Scale : below;
            above = count == curve.Most ? below + model.Scale : above;
            Duals[counter] = (above + below) / 2;
        }
    }

    /// <summary>The heads by which hard demand and pairs are broken.</summary>
    public int Violation()
    {
        int heads = 0;
        for (int counter = 0; counter < Counts.Length; counter++)
        {
            heads += Curves[counter].Violation(Counts[counter]);
        }

        return heads;
    }

    /// <summary>Puts a shift's steps on the counters, or with a sign of -1 takes them off.</summary>
    public void Add(WorkerLines lines, int firstStep, ReadOnlySpan<short> steps, int sign)
    {
        Add(lines.Adds, firstStep, steps, sign);
        Add(lines.Takes, firstStep, lines.TakesAny ? steps : [], -sign);
    }

    /// <summary>
    /// Makes the prices of adding a shift read as if it were not there, which is quicker than taking it off. A second call
    /// undoes that.
    /// </summary>
    public void Toggle(WorkerLines lines, int firstStep, ReadOnlySpan<short> steps)
    {
        Toggle(lines.Adds, firstStep, steps);
        Toggle(lines.Takes, firstStep, lines.TakesAny ? steps : []);
    }

    /// <summary>What taking a shift off would save.</summary>
    public double PriceOf(WorkerLines lines, int firstStep, ReadOnlySpan<short> steps) =>
        Sum(Prices.Saved, lines.Adds, firstStep, steps) - Sum(Prices.Added, lines.Takes, firstStep, steps);

    /// <summary>What a shift comes to at the duals.</summary>
    public double DualOf(WorkerLines lines, int firstStep, ReadOnlySpan<short> steps) =>
        Sum(Duals, lines.Adds, firstStep, steps) - Sum(Duals, lines.Takes, firstStep, steps);

    /// <summary>What it would add to do another task in some steps, for a worker who takes from no line.</summary>
    public double PriceOfChange(WorkerLines lines, int firstStep, int endStep, int task, int other)
    {
        (int[] left, int[] joined) = (lines.Adds[task], lines.Adds[other]);
        double price = 0;
        for (int step = firstStep; step < endStep; step++)
        {
            foreach (int line in left)
            {
                price -= joined.Contains(line) ? 0 : Prices.Saved[line + step];
            }

            foreach (int line in joined)
            {
                price += left.Contains(line) ? 0 : Prices.Added[line + step];
            }
        }

        return price;
    }

    private static double Sum(float[] prices, int[][] linesOf, int firstStep, ReadOnlySpan<short> steps)
    {
        double price = 0;
        for (int step = 0; step < steps.Length; step++)
        {
            foreach (int line in steps[step] == DesignTerms.Break ? [] : linesOf[steps[step]])
            {
                price += prices[line + firstStep + step];
            }
        }

        return price;
    }

    private void Add(int[][] linesOf, int firstStep, ReadOnlySpan<short> steps, int sign)
    {
        (float[] added, float[] saved) = Prices;
        for (int step = 0; step < steps.Length; step++)
        {
            foreach (int line in steps[step] == DesignTerms.Break ? [] : linesOf[steps[step]])
            {
                int counter = line + firstStep + step,
                    count = Counts[counter] += sign;
                float next = Curves[counter].SmoothedSlope(count + (sign * Midway), Duals[counter], _penalty);
                (saved[counter], added[counter]) = sign > 0 ? (added[counter], next) : (next, saved[counter]);
            }
        }
    }

    private void Toggle(int[][] linesOf, int firstStep, ReadOnlySpan<short> steps)
    {
        (float[] added, float[] saved) = Prices;
        for (int step = 0; step < steps.Length; step++)
        {
            foreach (int line in steps[step] == DesignTerms.Break ? [] : linesOf[steps[step]])
            {
                int counter = line + firstStep + step;
                (added[counter], saved[counter]) = (saved[counter], added[counter]);
            }
        }
    }
}
