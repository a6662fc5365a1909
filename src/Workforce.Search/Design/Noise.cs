using System.Runtime.InteropServices;
using Workforce.Search.Primitives;

namespace Workforce.Search.Design;

/// <summary>Random amounts to add to prices, read from a random place in a table because drawing each would take too long.</summary>
internal sealed class Noise
{
    private const int Places = 2048;

    private readonly Rng _random;
    private readonly float[] _table;

    public Noise(Rng random, int longestRow)
    {
        _random = random;
        _table = new float[Places + longestRow + Vector<float>.Count];
        for (int at = 0; at < _table.Length; at++)
        {
            _table[at] = (float)((2 * random.NextDouble()) - 1);
        }
    }

    /// <summary>Amounts lie evenly within this of <see cref="Mean"/>.</summary>
    public float Size { get; set; }

    public float Mean { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Span<Vector<float>> row)
    {
        ReadOnlySpan<Vector<float>> drawn = MemoryMarshal.Cast<float, Vector<float>>(
            _table.AsSpan(_random.Next(Places))
        );
        (var size, var mean) = (new Vector<float>(Size), new Vector<float>(Mean));
        for (int at = 0; at < row.Length; at++)
        {
            row[at] = (drawn[at] * size) + mean;
        }
    }
}
