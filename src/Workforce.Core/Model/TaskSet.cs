using System.Numerics;
using System.Runtime.InteropServices;

namespace Workforce.Core.Model;

/// <summary>Some of a problem's tasks, by index. Sets with the same tasks are equal.</summary>
internal sealed record TaskSet
{
    private const int WordBits = 64;

    /// <summary>One bit for each task. The last word is never zero.</summary>
    private readonly ulong[] _words;

    private TaskSet(ulong[] words)
    {
        int length = words.Length;
        while (length > 0 && words[length - 1] == 0)
        {
            length--;
        }

        _words = length == words.Length ? words : words.AsSpan(0, length).ToArray();
    }

    public static TaskSet None { get; } = new([]);

    /// <summary>Every task that a problem could have.</summary>
    public static TaskSet All { get; } = Of(Enumerable.Range(0, Problem.MaxTasks));

    public bool IsEmpty => _words.Length == 0;

    /// <summary>Stands for the set within a longer key. It is not for people to read.</summary>
    public string Key =>
        field ??= this == All ? "all" : string.Concat([(char)_words.Length], MemoryMarshal.Cast<ulong, char>(_words));

    public static TaskSet Of(IEnumerable<int> tasks)
    {
        ulong[] words = [0];
        foreach (int task in tasks)
        {
            if (task / WordBits >= words.Length)
            {
                Array.Resize(ref words, (task / WordBits) + 1);
            }

            words[task / WordBits] |= 1UL << (task % WordBits);
        }

        return new TaskSet(words);
    }

    /// <summary>False for <see cref="Roster.Idle"/>.</summary>
    public bool Contains(int task) => task >= 0 && ((Word(task / WordBits) >> (task % WordBits)) & 1) != 0;

    public bool Overlaps(TaskSet other)
    {
        for (int i = 0; i < _words.Length; i++)
        {
            if ((_words[i] & other.Word(i)) != 0)
            {
                return true;
            }
        }

        return false;
    }

    public bool IsSubsetOf(TaskSet other)
    {
        for (int i = 0; i < _words.Length; i++)
        {
            if ((_words[i] & ~other.Word(i)) != 0)
            {
                return false;
            }
        }

        return true;
    }

    public TaskSet Union(TaskSet other)
    {
        if (IsEmpty || other.IsEmpty)
        {
            return IsEmpty ? other : this;
        }

        var words = new ulong[Math.Max(_words.Length, other._words.Length)];
        for (int i = 0; i < words.Length; i++)
        {
            words[i] = Word(i) | other.Word(i);
        }

        return new TaskSet(words);
    }

    public TaskSet Except(TaskSet other)
    {
        if (!Overlaps(other))
        {
            return this;
        }

        var words = new ulong[_words.Length];
        for (int i = 0; i < words.Length; i++)
        {
            words[i] = _words[i] & ~other.Word(i);
        }

        return new TaskSet(words);
    }

    /// <summary>In rising order.</summary>
    public IEnumerator<int> GetEnumerator()
    {
        for (int i = 0; i < _words.Length; i++)
        {
            for (ulong left = _words[i]; left != 0; left &= left - 1)
            {
                yield return (i * WordBits) + BitOperations.TrailingZeroCount(left);
            }
        }
    }

    public bool Equals(TaskSet? other) => other is not null && _words.AsSpan().SequenceEqual(other._words);

    public override int GetHashCode()
    {
        var hash = new HashCode();
        hash.AddBytes(MemoryMarshal.AsBytes(_words.AsSpan()));
        return hash.ToHashCode();
    }

    private ulong Word(int index) => index < _words.Length ? _words[index] : 0;
}
