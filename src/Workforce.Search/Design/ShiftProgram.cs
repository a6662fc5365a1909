namespace Workforce.Search.Design;

/// <summary>
/// The cheapest tasks and breaks within every shift that one worker could have on one day, at given prices on the
/// counters. It is a dynamic program over the steps of a shift, run for a vector of starts at once.
/// Vector code is not precompiled, so it is marked to skip the slow first compilation.
/// </summary>
internal sealed class ShiftProgram
{
    private const float Barred = float.PositiveInfinity;

    private readonly ShiftMenu _menu;

    /// <summary>At [breaks taken × (longest + 1) + steps done]: the least price with a piece just ended.</summary>
    private readonly Vector<float>[] _ended;

    /// <summary>As <see cref="_ended"/>, with a piece or a break just ended.</summary>
    private readonly Vector<float>[] _ready;

    private DesignTerms _terms = null!;

    private bool _keepsPublished;

    public ShiftProgram(DesignModel model)
    {
        _menu = model.Menu;
        Prices = new PiecePrices(model);
        _ended = new Vector<float>[(_menu.Layouts.Max(layout => layout.Breaks.Length) + 1) * (_menu.Longest + 1)];
        _ready = new Vector<float>[_ended.Length];
        (Costs, LeastCosts, Surcharges) = (
            new float[_menu.Options],
            new float[_menu.Lengths.Length],
            new float[_menu.Lengths.Length]
        );
    }

    public PiecePrices Prices { get; }

    public int Day { get; private set; }

    /// <summary>By option, with the worker's own prices.</summary>
    public float[] Costs { get; }

    /// <summary>By length, the least of its <see cref="Costs"/>.</summary>
    public float[] LeastCosts { get; }

    /// <summary>By length, what the caller adds for its effect on the worker's totals.</summary>
    public float[] Surcharges { get; }

    /// <summary>What a day off costs, surcharge included.</summary>
    public float OffCost { get; set; }

    /// <summary>Prices the shifts that start at <paramref name="earliest"/> or later and end by <paramref name="latest"/>, in steps since the day's midnight.</summary>
    public void Solve(DesignTerms terms, int day, StepPrices prices, Noise? noise, int earliest, int latest)
    {
        (_terms, Day) = (terms, day);
        OffCost = terms.Model.Allowed[day].Has(0) ? 0 : Barred;
        Array.Clear(Surcharges);
        Prices.PriceSteps(terms, day, prices, noise);
        for (int layout = 0; layout < _menu.Layouts.Length; layout++)
        {
            PriceLayout(_menu.Layouts[layout], terms.Prices[day].OpenLayouts[layout], earliest, latest);
        }

        if (terms.PublishedChoice[day] != 0)
        {
            PricePublished(_menu.OptionOf[terms.PublishedChoice[day]]);
        }

        FindLeastCosts();
    }

    /// <summary>Bars every shift that spans an option, except the one to keep.</summary>
    public void BarSpanning(int option, int keptChoice)
    {
        for (int other = 0; other < Costs.Length; other++)
        {
            bool spans = _menu.StartOf[other] <= _menu.StartOf[option] && _menu.EndOf(other) >= _menu.EndOf(option);
            Costs[other] = spans && _menu.ChoiceOf[other] != keptChoice ? Barred : Costs[other];
        }

        FindLeastCosts();
    }

    /// <summary>The cheapest option of a length.</summary>
    public int BestOption(ShiftLength length) =>
        length.FirstOption + Costs.AsSpan(length.FirstOption, length.Options).IndexOf(LeastCosts[length.Index]);

    /// <summary>Writes the cheapest tasks and breaks of an option that is not barred.</summary>
    public void Trace(int option, Span<short> steps)
    {
        steps.Fill(DesignTerms.Break);
        if (_keepsPublished && _menu.ChoiceOf[option] == _terms.PublishedChoice[Day])
        {
            _terms.PublishedSteps[Day].CopyTo(steps);
            return;
        }

        ShiftLength length = _menu.LengthOf[option];
        ShiftLayout layout = _menu.Layouts[length.Layout];
        (int run, int lane) = Math.DivRem(option - length.FirstOption, Vector<float>.Count);
        Prices.PricePieces(layout.LeastStretch);
        Chain(layout, layout.Runs[run], length.Steps);

        int first = _menu.StartOf[option] - _menu.FirstStep,
            task = 0;
        for (int done = length.Steps, breaks = layout.Breaks.Length; done > 0; )
        {
            int stage = breaks * (_menu.Longest + 1),
                piece = LastPiece(stage, done, first, lane);
            done -= piece;
            task = Prices.CheapestTask(first + done, piece, task);
            steps.Slice(done, piece).Fill((short)_terms.Tasks[task]);
            if (breaks > 0 && _ready[stage + done][lane] < _ended[stage + done][lane])
            {
                done -= layout.Breaks[--breaks].Length;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float LeastOf(Vector<float> values)
    {
        float least = values[0];
        for (int lane = 1; lane < Vector<float>.Count; lane++)
        {
            least = float.MinNative(least, values[lane]);
        }

        return least;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindLeastCosts()
    {
        foreach (ShiftLength length in _menu.Lengths)
        {
            var least = new Vector<float>(Barred);
            for (int at = 0; at < length.Options; at += Vector<float>.Count)
            {
                least = Vector.MinNative(least, new Vector<float>(Costs, length.FirstOption + at));
            }

            LeastCosts[length.Index] = LeastOf(least);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceLayout(ShiftLayout layout, bool isOpen, int earliest, int latest)
    {
        float[] own = _terms.Prices[Day].Options;
        var barred = new Vector<float>(Barred);
        int lastStage = layout.Breaks.Length * (_menu.Longest + 1);
        for (int run = 0; run < layout.Runs.Length; run++)
        {
            int first = layout.Runs[run],
                longest = isOpen && first + Vector<float>.Count > earliest
                    ? Math.Min(layout.Lengths[^1].Steps, latest - first)
                    : 0;
            if (longest >= layout.Lengths[0].Steps)
            {
                Prices.PricePieces(layout.LeastStretch);
                Chain(layout, first, longest);
            }

            Vector<int> starts = new Vector<int>(first) + Vector<int>.Indices,
                early = Vector.LessThan(starts, new Vector<int>(earliest));
            foreach (ShiftLength length in layout.Lengths)
            {
                int at = length.FirstOption + (run * Vector<float>.Count);
                Vector<int> late = Vector.GreaterThan(starts, new Vector<int>(latest - length.Steps));
                Vector<float> costs =
                    length.Steps > longest ? barred : _ended[lastStage + length.Steps] + new Vector<float>(own, at);
                Vector.ConditionalSelect(early | late, barred, costs).CopyTo(Costs, at);
            }
        }
    }

    /// <summary>Fills <see cref="_ended"/> and <see cref="_ready"/> for one run of starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Chain(ShiftLayout layout, int firstStart, int longest)
    {
        var barred = new Vector<float>(Barred);
        (int shortest, int stride, int from) = (layout.LeastStretch, Prices.Stride, 0);
        ref float pieces = ref Prices.Pieces[firstStart - _menu.FirstStep];
        _ready.AsSpan().Fill(barred);
        _ended.AsSpan().Fill(barred);
        _ready[0] = Vector<float>.Zero;
        for (int breaks = 0; breaks <= layout.Breaks.Length; breaks++)
        {
            GridBreak? next = breaks < layout.Breaks.Length ? layout.Breaks[breaks] : null;
            int stage = breaks * (_menu.Longest + 1),
                last = next is null ? longest : Math.Min(next.Latest, longest - next.Length);
            ref Vector<float> ready = ref _ready[stage];
            for (int done = from + shortest; done <= last; done++)
            {
                Vector<float> least = barred;
                for (
                    int before = done - shortest, at = before, count = Math.Min(shortest, before - from + 1);
                    count > 0;
                    count--
                )
                {
                    least = Vector.MinNative(
                        least,
                        Unsafe.Add(ref ready, before--) + Vector.LoadUnsafe(ref pieces, (nuint)at)
                    );
                    at += stride - 1;
                }

                _ended[stage + done] = least;
                Unsafe.Add(ref ready, done) = Vector.MinNative(least, Unsafe.Add(ref ready, done));
                if (next is not null && done >= next.Earliest)
                {
                    _ready[stage + _menu.Longest + 1 + done + next.Length] = least;
                }
            }

            from = next is null ? from : Math.Max(from + shortest, next.Earliest) + next.Length;
        }
    }

    private void PricePublished(int option)
    {
        float changed = Costs[option] + (float)_terms.ChangePrice;
        float kept =
            _terms.PublishedSteps[Day] is { } steps && changed != Barred
                ? _terms.Prices[Day].Options[option] + Prices.PriceOf(option, steps)
                : Barred;
        (Costs[option], _keepsPublished) = (Math.Min(kept, changed), kept <= changed && kept != Barred);
    }

    private int LastPiece(int stage, int done, int first, int lane)
    {
        (int best, float least) = (0, Barred);
        for (int piece = Prices.Shortest; piece < 2 * Prices.Shortest && piece <= done; piece++)
        {
            float price =
                _ready[stage + done - piece][lane]
                + Prices.Pieces[((piece - Prices.Shortest) * Prices.Stride) + first + done - piece];
            if (price <= least)
            {
                (best, least) = (piece, price);
            }
        }

        return best;
    }
}
