namespace Workforce.Search.Primitives;

/// <summary>
/// An immutable set of choices, or of their classes, with one bit for each. The first 64 lie in the value itself, so
/// that a problem with few tasks never allocates or follows a reference.
/// </summary>
internal readonly struct ChoiceSet : IEquatable<ChoiceSet>
{
    private const int WordShift = 6;
    private const int WordBits = 1 << WordShift;

    private readonly ulong _first;

    /// <summary>The words after the first, or null. The last is never zero. Sets share these arrays.</summary>
    private readonly ulong[]? _rest;

    private ChoiceSet(ulong first, ulong[]? rest) => (_first, _rest) = (first, rest);

    public static ChoiceSet Empty => default;

    /// <summary>Choice 0 alone.</summary>
    public static ChoiceSet Idle => new(1, null);

    public bool IsEmpty => _first == 0 && _rest is null;

    /// <summary>It has at most one member.</summary>
    public bool IsSingle
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (_first & (_first - 1)) == 0 && (_rest is null || (_first == 0 && CountOf(_rest) == 1));
    }

    public int Count
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => BitOperations.PopCount(_first) + (_rest is null ? 0 : CountOf(_rest));
    }

    /// <summary>The members other than idleness.</summary>
    public ChoiceSet Duties => new(_first & ~1UL, _rest);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ChoiceSet operator &(ChoiceSet a, ChoiceSet b) =>
        new(a._first & b._first, a._rest is null || b._rest is null ? null : Masked(a._rest, b._rest, flip: 0));

    public static ChoiceSet operator |(ChoiceSet a, ChoiceSet b) =>
        new(a._first | b._first, a._rest is null || b._rest is null ? a._rest ?? b._rest : Joined(a._rest, b._rest));

    public static bool operator ==(ChoiceSet a, ChoiceSet b) => a.Equals(b);

    public static bool operator !=(ChoiceSet a, ChoiceSet b) => !a.Equals(b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ChoiceSet Of(int choice) => Empty.With(choice);

    /// <summary>From 0 up to, but not including, <paramref name="end"/>.</summary>
    public static ChoiceSet Below(int end)
    {
        var set = new Builder(end);
        for (int choice = 0; choice < end; choice++)
        {
            set.Add(choice);
        }

        return set.ToSet();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int choice) => (((choice < WordBits ? _first : WordOf(_rest, choice)) >> choice) & 1) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ChoiceSet With(int choice) =>
        choice < WordBits ? new(_first | (1UL << choice), _rest) : new(_first, Changed(_rest, choice, isMember: true));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ChoiceSet Without(int choice) =>
        choice < WordBits
            ? new(_first & ~(1UL << choice), _rest)
            : new(_first, Changed(_rest, choice, isMember: false));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ChoiceSet Except(ChoiceSet other) =>
        new(
            _first & ~other._first,
            _rest is null || other._rest is null ? _rest : Masked(_rest, other._rest, flip: ulong.MaxValue)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Overlaps(ChoiceSet other) =>
        (_first & other._first) != 0 || (_rest is not null && Meets(_rest, other._rest, flip: 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSubsetOf(ChoiceSet other) =>
        (_first & ~other._first) == 0 && (_rest is null || !Meets(_rest, other._rest, flip: ulong.MaxValue));

    /// <summary>Keeps idleness, if it is a member, and the duties that pass a test.</summary>
    public ChoiceSet KeepDuties(Func<int, bool> passes)
    {
        var kept = new Builder(WordBits * (1 + (_rest?.Length ?? 0)));
        foreach (int choice in this)
        {
            if (choice == 0 || passes(choice))
            {
                kept.Add(choice);
            }
        }

        return kept.ToSet();
    }

    /// <summary>The member that has so many smaller ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MemberAt(int rank)
    {
        ulong word = _first;
        int passed = 0;
        while (_rest is not null && rank >= BitOperations.PopCount(word))
        {
            rank -= BitOperations.PopCount(word);
            word = _rest[passed++];
        }

        for (; rank > 0; rank--)
        {
            word &= word - 1;
        }

        return (passed << WordShift) + BitOperations.TrailingZeroCount(word);
    }

    /// <summary>In rising order.</summary>
    public Enumerator GetEnumerator() => new(_first, _rest);

    public bool Equals(ChoiceSet other) =>
        _first == other._first && (_rest == other._rest || _rest.AsSpan().SequenceEqual(other._rest));

    public override bool Equals(object? obj) => obj is ChoiceSet other && Equals(other);

    public override int GetHashCode()
    {
        ulong hash = Rng.Mix(_first);
        foreach (ulong word in _rest ?? [])
        {
            hash = Rng.Mix(hash + word + 1);
        }

        return (int)hash;
    }

    /// <summary>The words, which tell any two sets apart.</summary>
    public override string ToString() => _rest is null ? $"{_first}" : $"{_first}+{string.Join('+', _rest)}";

    // These take the words, not the set: a call on the set would keep it out of registers in every caller.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong WordOf(ulong[]? rest, int choice) => WordAt(rest, (choice >> WordShift) - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong WordAt(ulong[]? words, int index) =>
        words is not null && (uint)index < (uint)words.Length ? words[index] : 0;

    private static int CountOf(ulong[] words)
    {
        int count = 0;
        foreach (ulong word in words)
        {
            count += BitOperations.PopCount(word);
        }

        return count;
    }

    /// <summary>Whether the words have a bit in common with the mask, or with its complement if that is flipped.</summary>
    private static bool Meets(ulong[] words, ulong[]? mask, ulong flip)
    {
        for (int i = 0; i < words.Length; i++)
        {
            if ((words[i] & (WordAt(mask, i) ^ flip)) != 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The bits that the words have in common with the mask, or with its complement if that is flipped.</summary>
    private static ulong[]? Masked(ulong[] words, ulong[] mask, ulong flip)
    {
        if (!Meets(words, mask, ~flip))
        {
            return words;
        }

        int length = words.Length;
        while (length > 0 && (words[length - 1] & (WordAt(mask, length - 1) ^ flip)) == 0)
        {
            length--;
        }

        ulong[]? masked = length == 0 ? null : new ulong[length];
        for (int i = 0; i < masked?.Length; i++)
        {
            masked[i] = words[i] & (WordAt(mask, i) ^ flip);
        }

        return masked;
    }

    private static ulong[] Joined(ulong[] a, ulong[] b)
    {
        if (!Meets(b, a, flip: ulong.MaxValue))
        {
            return a;
        }

        var joined = new ulong[Math.Max(a.Length, b.Length)];
        for (int i = 0; i < joined.Length; i++)
        {
            joined[i] = WordAt(a, i) | WordAt(b, i);
        }

        return joined;
    }

    private static ulong[]? Changed(ulong[]? rest, int choice, bool isMember)
    {
        if (((WordOf(rest, choice) >> choice) & 1) != 0 == isMember)
        {
            return rest;
        }

        var changed = new ulong[Math.Max(rest?.Length ?? 0, choice >> WordShift)];
        rest.AsSpan().CopyTo(changed);
        changed[(choice >> WordShift) - 1] ^= 1UL << choice;
        return Trimmed(changed);
    }

    private static ulong[]? Trimmed(ulong[] words)
    {
        int length = words.Length;
        while (length > 0 && words[length - 1] == 0)
        {
            length--;
        }

        if (length == 0)
        {
            return null;
        }

        return length == words.Length ? words : words.AsSpan(0, length).ToArray();
    }

    internal struct Enumerator(ulong first, ulong[]? rest)
    {
        private ulong _left = first;
        private int _passed;

        public int Current { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            while (_left == 0)
            {
                if (rest is null || (uint)_passed >= (uint)rest.Length)
                {
                    return false;
                }

                _left = rest[_passed++];
            }

            Current = (_passed << WordShift) + BitOperations.TrailingZeroCount(_left);
            _left &= _left - 1;
            return true;
        }
    }

    /// <summary>Gathers members below <paramref name="end"/> without a copy for each. It is spent once it has made its set.</summary>
    internal struct Builder(int end)
    {
        private ulong _first;
        private ulong[]? _rest;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly bool Has(int choice) => new ChoiceSet(_first, _rest).Has(choice);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int choice)
        {
            if (choice < WordBits)
            {
                _first |= 1UL << choice;
            }
            else
            {
                (_rest ??= new ulong[(end - 1) >> WordShift])[(choice >> WordShift) - 1] |= 1UL << choice;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly ChoiceSet ToSet() => new(_first, _rest is null ? null : Trimmed(_rest));
    }
}
