namespace Workforce.Search.Primitives;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood, 2014): fast enough for the move loop, and the same on every platform.
/// </summary>
internal sealed class Rng(ulong seed)
{
    private ulong _state = Mix(seed);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    /// <summary>From 0 up to, but not including, <paramref name="count"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int count) => (int)(((NextBits() >> 32) * (ulong)count) >> 32);

    /// <summary>From 0 up to, but not including, 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>One member of a set that is not empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Member(ChoiceSet set) => set.MemberAt(Next(set.Count));

    public void Shuffle<T>(Span<T> items)
    {
        for (int i = items.Length - 1; i > 0; i--)
        {
            int other = Next(i + 1);
            (items[i], items[other]) = (items[other], items[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong NextBits() => Mix(_state += 0x9E3779B97F4A7C15);

    /// <summary>A key for some head counts, good enough to stand for them in a memo.</summary>
    public static ulong Hash(int owner, ReadOnlySpan<int> counts)
    {
        ulong key = Mix((ulong)owner + 1);
        foreach (int count in counts)
        {
            key = Mix(key + (ulong)count + 1);
        }

        return key;
    }
}
