namespace Workforce.Search.Design;

/// <summary>
/// The head counts of a working roster, and what one head more or less costs on each. The costs are smoothed around a
/// dual for each counter, as in the method of multipliers. A small penalty parameter lets a shift leave a gap that
/// another will fill, and the duals learn which steps are hard to cover. A large one gives the true costs.
/// </summary>
internal sealed class CoverPrices(DesignModel model)
{
    /// <summary>Going from one count to the next is priced at the slope between them.</summary>
    private const float Midway = 0.5f;

    private readonly float[] _saved = new float[model.Lines.Counters];
    private float _penalty = model.Scale;

    /// <summary>By counter.</summary>
    public int[] Counts { get; } = [.. model.FrozenCounts];

    /// <summary>By counter, the price of one more head.</summary>
    public float[] Added { get; } = new float[model.Lines.Counters];

    public float[] Duals { get; } = new float[model.Lines.Counters];

    public CoverCurve[] Curves { get; set; } = model.Curves;

    /// <summary>Moves each dual this share of the way to its price, and goes on with another penalty parameter.</summary>
    public void Step(float share, float penalty)
    {
        CoverCurve[] curves = Curves;
        for (int counter = 0; counter < curves.Length; counter++)
        {
            (CoverCurve curve, int count, float dual) = (curves[counter], Counts[counter], Duals[counter]);
            Duals[counter] = dual += share * (curve.SmoothedSlope(count, dual, _penalty) - dual);
            Added[counter] = curve.SmoothedSlope(count + Midway, dual, penalty);
            _saved[counter] = curve.SmoothedSlope(count - Midway, dual, penalty);
        }

        _penalty = penalty;
    }

    /// <summary>Sets each dual between the slopes on either side of its count. Hard demand falls by one scale below its kink.</summary>
    public void CentreDuals()
    {
        for (int counter = 0; counter < Duals.Length; counter++)
        {
            CoverCurve curve = Curves[counter];
            int count = Math.Max(Counts[counter], curve.Least);
            float above = curve.SlopeAt(count),
                below = count == curve.Least && count > 0 ? above - model.Scale : curve.SlopeAt(count - 1);
            Duals[counter] = (above + below) / 2;
        }
    }

    /// <summary>The heads that hard demand lacks.</summary>
    public int Violation()
    {
        int missing = 0;
        for (int counter = 0; counter < Counts.Length; counter++)
        {
            missing += Math.Max(0, Curves[counter].Least - Counts[counter]);
        }

        return missing;
    }

    /// <summary>Puts a shift's steps on the counters, or with a sign of -1 takes them off.</summary>
    public void Add(DesignTerms terms, int firstStep, ReadOnlySpan<short> steps, int sign)
    {
        for (int step = 0; step < steps.Length; step++)
        {
            foreach (int line in steps[step] == DesignTerms.Break ? [] : terms.LinesOf[steps[step]])
            {
                int counter = line + firstStep + step,
                    count = Counts[counter] += sign;
                float next = Curves[counter].SmoothedSlope(count + (sign * Midway), Duals[counter], _penalty);
                (_saved[counter], Added[counter]) = sign > 0 ? (Added[counter], next) : (next, _saved[counter]);
            }
        }
    }

    /// <summary>
    /// Makes <see cref="Added"/> read as if a shift were not there, which is quicker than taking it off. A second call
    /// undoes that.
    /// </summary>
    public void Toggle(DesignTerms terms, int firstStep, ReadOnlySpan<short> steps)
    {
        (float[] added, float[] saved) = (Added, _saved);
        for (int step = 0; step < steps.Length; step++)
        {
            foreach (int line in steps[step] == DesignTerms.Break ? [] : terms.LinesOf[steps[step]])
            {
                int counter = line + firstStep + step;
                (added[counter], saved[counter]) = (saved[counter], added[counter]);
            }
        }
    }

    /// <summary>What taking a shift off would save.</summary>
    public double PriceOf(DesignTerms terms, int firstStep, ReadOnlySpan<short> steps) =>
        Sum(_saved, terms, firstStep, steps);

    /// <summary>What it would add to do another task in some steps.</summary>
    public double PriceOfChange(DesignTerms terms, int firstStep, int endStep, int task, int other)
    {
        (int[] left, int[] joined) = (terms.LinesOf[task], terms.LinesOf[other]);
        double price = 0;
        for (int step = firstStep; step < endStep; step++)
        {
            foreach (int line in left)
            {
                price -= joined.Contains(line) ? 0 : _saved[line + step];
            }

            foreach (int line in joined)
            {
                price += left.Contains(line) ? 0 : Added[line + step];
            }
        }

        return price;
    }

    /// <summary>What a shift comes to at the duals.</summary>
    public double DualOf(DesignTerms terms, int firstStep, ReadOnlySpan<short> steps) =>
        Sum(Duals, terms, firstStep, steps);

    private static double Sum(float[] prices, DesignTerms terms, int firstStep, ReadOnlySpan<short> steps)
    {
        double price = 0;
        for (int step = 0; step < steps.Length; step++)
        {
            foreach (int line in steps[step] == DesignTerms.Break ? [] : terms.LinesOf[steps[step]])
            {
                price += prices[line + firstStep + step];
            }
        }

        return price;
    }
}
