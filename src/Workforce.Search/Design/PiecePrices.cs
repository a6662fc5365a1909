using System.Runtime.InteropServices;

namespace Workforce.Search.Design;

/// <summary>
/// What one worker's tasks cost in each step of one day, and over each piece of time on the cheapest task. A stretch of
/// any length is a chain of pieces from the shortest length to just under twice that, so only those are priced. Steps
/// are counted from the menu's first.
/// </summary>
internal sealed class PiecePrices
{
    private const float Barred = float.PositiveInfinity;

    private readonly ShiftMenu _menu;

    /// <summary>The steps that a day's shifts reach over, in whole vectors.</summary>
    private readonly int _width;

    /// <summary>At [the worker's task × stride + step].</summary>
    private readonly float[] _taskPrices;
    private DesignTerms _terms = null!;

    public PiecePrices(DesignModel model)
    {
        _menu = model.Menu;
        int lanes = Vector<float>.Count,
            longestPiece = 2 * _menu.Layouts.Max(layout => layout.LeastStretch);
        _width = (_menu.EndStep - _menu.FirstStep + lanes - 1) / lanes * lanes;
        Stride = _width + longestPiece;
        _taskPrices = new float[model.Terms.Max(terms => terms.Tasks.Length) * Stride];
        Pieces = new float[longestPiece * Stride];
    }

    /// <summary>The steps of a row, with room for a piece beyond the day's.</summary>
    public int Stride { get; }

    /// <summary>At [(length - shortest) × stride + first step].</summary>
    public float[] Pieces { get; }

    /// <summary>The length of the shortest of <see cref="Pieces"/>, or 0 while they are not priced.</summary>
    public int Shortest { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void PriceSteps(DesignTerms terms, int day, StepPrices prices, Noise? noise)
    {
        (_terms, Shortest) = (terms, 0);
        int first = (day * _menu.StepsPerDay) + _menu.FirstStep;
        for (int task = 0; task < _terms.Tasks.Length; task++)
        {
            Span<float> own = _taskPrices.AsSpan(task * Stride, _width);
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
    public void PricePieces(int shortest)
    {
        if (Shortest == shortest)
        {
            return;
        }

        Shortest = shortest;
        Pieces.AsSpan(0, shortest * Stride).Fill(Barred);
        int stride = Stride;
        for (int task = 0; task < _terms.Tasks.Length; task++)
        {
            for (int first = 0; first < _width; first += Vector<float>.Count)
            {
                ref float price = ref _taskPrices[(task * stride) + first];
                ref float piece = ref Pieces[first];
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
                row = _terms.Tasks.AsSpan().IndexOf(steps[step]) * Stride;
            }

            price += _taskPrices[row + first + step];
        }

        return price;
    }

    /// <summary>Of tasks that cost the same, nobody changes from <paramref name="next"/>, which follows the piece.</summary>
    public int CheapestTask(int first, int piece, int next)
    {
        (int best, float least) = (next, Barred);
        for (int task = 0; task < _terms.Tasks.Length; task++)
        {
            float price = 0;
            foreach (float step in _taskPrices.AsSpan((task * Stride) + first, piece))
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddLine(Span<Vector<float>> sums, ReadOnlySpan<float> prices, float sign)
    {
        ReadOnlySpan<Vector<float>> added = MemoryMarshal.Cast<float, Vector<float>>(prices);
        for (int at = 0; at < sums.Length; at++)
        {
            sums[at] += sign * added[at];
        }
    }
}
