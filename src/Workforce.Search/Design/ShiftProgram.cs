using System.Runtime.InteropServices;

namespace Workforce.Search.Design;

/// <summary>
/// The cheapest tasks and breaks within every shift that one worker could have on one day, at given prices on the
/// counters. It is a dynamic program over the steps of a shift, run for a vector of starts at once. A stretch of any
/// length is a chain of pieces from the shortest length to just under twice that, so only those are priced.
/// Vector code is not precompiled, so it is marked to skip the slow first compilation.
/// </summary>
internal sealed class ShiftProgram
{
    private const float Barred = float.PositiveInfinity;

    private readonly ShiftMenu _menu;

    /// <summary>The steps from the menu's first that a table holds, in whole vectors and with room for a piece beyond.</summary>
    private readonly int _width;
    private readonly int _stride;

    /// <summary>At [the worker's task × stride + step].</summary>
    private readonly float[] _taskPrices;

    /// <summary>At [(length - shortest) × stride + first step], on the cheapest task.</summary>
    private readonly float[] _pieces;

    /// <summary>At [breaks taken × (longest + 1) + steps done]: the least price with a piece just ended.</summary>
    private readonly Vector<float>[] _ended;

    /// <summary>As <see cref="_ended"/>, with a piece or a break just ended.</summary>
    private readonly Vector<float>[] _ready;

    private DesignTerms _terms = null!;
    private int _piecesFrom;
    private bool _keepsPublished;

    public ShiftProgram(DesignModel model)
    {
        _menu = model.Menu;
        int lanes = Vector<float>.Count,
            longestPiece = 2 * _menu.Layouts.Max(layout => layout.LeastStretch);
        _width = (_menu.EndStep - _menu.FirstStep + lanes - 1) / lanes * lanes;
        _stride = _width + longestPiece;
        _taskPrices = new float[model.Terms.Max(terms => terms.Tasks.Length) * _stride];
        _pieces = new float[longestPiece * _stride];
        _ended = new Vector<float>[(_menu.Layouts.Max(layout => layout.Breaks.Length) + 1) * (_menu.Longest + 1)];
        _ready = new Vector<float>[_ended.Length];
        (Costs, LeastCosts, Surcharges) = (
            new float[_menu.Options],
            new float[_menu.Lengths.Length],
            new float[_menu.Lengths.Length]
        );
    }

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
        (_terms, Day, _piecesFrom) = (terms, day, 0);
        OffCost = terms.Model.Allowed[day].Has(0) ? 0 : Barred;
        Array.Clear(Surcharges);
        GatherPrices(prices, noise);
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

    /// <summary>What the counters' prices come to over a shift's steps.</summary>
    public float PriceOf(int option, ReadOnlySpan<short> steps)
    {
        float price = 0;
        int first = _menu.StartOf[option] - _menu.FirstStep;
        for (int step = 0, row = 0, end = _menu.LengthOf[option].Steps; step < end; step++)
        {
            if (steps[step] == DesignTerms.Break)
            {
                continue;
            }

            if (step == 0 || steps[step] != steps[step - 1])
            {
                row = _terms.Tasks.AsSpan().IndexOf(steps[step]) * _stride;
            }

            price += _taskPrices[row + first + step];
        }

        return price;
    }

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
        PricePieces(layout.LeastStretch);
        Chain(layout, layout.Runs[run], length.Steps);

        int first = _menu.StartOf[option] - _menu.FirstStep,
            task = 0;
        for (int done = length.Steps, breaks = layout.Breaks.Length; done > 0; )
        {
            int stage = breaks * (_menu.Longest + 1),
                piece = LastPiece(stage, done, first, lane);
            done -= piece;
            task = CheapestTask(first + done, piece, task);
            steps.Slice(done, piece).Fill((short)_terms.Tasks[task]);
            if (breaks > 0 && _ready[stage + done][lane] < _ended[stage + done][lane])
            {
                done -= layout.Breaks[--breaks].Length;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddLine(Span<Vector<float>> sums, ReadOnlySpan<float> prices, float sign)
    {
        ReadOnlySpan<Vector<float>> added = MemoryMarshal.Cast<float, Vector<float>>(prices);
        for (int at = 0; at < sums.Length; at++)
        {
            sums[at] += sign * added[at];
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
    private void GatherPrices(StepPrices prices, Noise? noise)
    {
        int first = (Day * _menu.StepsPerDay) + _menu.FirstStep;
        for (int task = 0; task < _terms.Tasks.Length; task++)
        {
            Span<float> own = _taskPrices.AsSpan(task * _stride, _width);
            Span<Vector<float>> sums = MemoryMarshal.Cast<float, Vector<float>>(own);
            if (noise is null)
            {
                own.Clear();
            }
            else
            {
                noise.Fill(sums);
            }

            foreach (int line in _terms.Lines.Adds[_terms.Tasks[task]])
            {
                AddLine(sums, prices.Added.AsSpan(line + first, _width), 1);
            }

            foreach (int line in _terms.Lines.Takes[_terms.Tasks[task]])
            {
                AddLine(sums, prices.Saved.AsSpan(line + first, _width), -1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PricePieces(int shortest)
    {
        if (_piecesFrom == shortest)
        {
            return;
        }

        _piecesFrom = shortest;
        _pieces.AsSpan(0, shortest * _stride).Fill(Barred);
        int stride = _stride;
        for (int task = 0; task < _terms.Tasks.Length; task++)
        {
            for (int first = 0; first < _width; first += Vector<float>.Count)
            {
                ref float price = ref _taskPrices[(task * stride) + first];
                ref float piece = ref _pieces[first];
                Vector<float> sum = Vector<float>.Zero;
                for (int step = 0; step < shortest - 1; step++)
                {
                    sum += Vector.LoadUnsafe(ref price, (nuint)step);
                }

                for (int longer = 0; longer < shortest; longer++)
                {
                    sum += Vector.LoadUnsafe(ref price, (nuint)(shortest - 1 + longer));
                    nuint at = (nuint)(longer * stride);
                    Vector.MinNative(sum, Vector.LoadUnsafe(ref piece, at)).StoreUnsafe(ref piece, at);
                }
            }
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
                PricePieces(layout.LeastStretch);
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
        (int shortest, int stride, int from) = (layout.LeastStretch, _stride, 0);
        ref float pieces = ref _pieces[firstStart - _menu.FirstStep];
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
                ? _terms.Prices[Day].Options[option] + PriceOf(option, steps)
                : Barred;
        (Costs[option], _keepsPublished) = (Math.Min(kept, changed), kept <= changed && kept != Barred);
    }

    private int LastPiece(int stage, int done, int first, int lane)
    {
        (int best, float least) = (0, Barred);
        for (int piece = _piecesFrom; piece < 2 * _piecesFrom && piece <= done; piece++)
        {
            float price =
                _ready[stage + done - piece][lane] + _pieces[((piece - _piecesFrom) * _stride) + first + done - piece];
            if (price <= least)
            {
                (best, least) = (piece, price);
            }
        }

        return best;
    }

    /// <summary>Of tasks that cost the same, nobody changes from <paramref name="next"/>, which follows the piece.</summary>
    private int CheapestTask(int first, int piece, int next)
    {
        (int best, float least) = (next, Barred);
        for (int task = 0; task < _terms.Tasks.Length; task++)
        {
            float price = 0;
            foreach (float step in _taskPrices.AsSpan((task * _stride) + first, piece))
            {
                price += step;
            }

            if (price < least || (price == least && task == next))
            {
                (best, least) = (task, price);
            }
        }

        return best;
    }
}
