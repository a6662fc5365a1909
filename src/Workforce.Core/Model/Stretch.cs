using System.Collections;
using Workforce.Core.Model;

namespace Workforce.Core;

/// <summary>
/// Unbroken work on one task within a designed shift. Times are minutes by the wall clock since the midnight that
/// starts the shift's day, so those of the next morning pass 1,440.
/// </summary>
/// <param name="Task">An index into the problem's tasks.</param>
public sealed record Stretch(int Task, int Start, int End)
{
    /// <summary>Its time in a shift that starts on this day.</summary>
    internal ClockSpan On(int day) => ClockSpan.OfMinutes(Start, End).Since(-day);
}

/// <summary>What is done within one designed shift, in order of time. The gaps are its breaks.</summary>
public sealed class Stretches : IReadOnlyList<Stretch>, IEquatable<Stretches>
{
    private readonly Stretch[] _stretches;

    /// <summary>Stretches of one task that touch become one.</summary>
    /// <exception cref="ArgumentException">There are none, or they are empty, out of order or overlap.</exception>
    public Stretches(IEnumerable<Stretch> stretches)
    {
        List<Stretch> joined = [];
        foreach (Stretch stretch in stretches)
        {
            if (stretch.End <= stretch.Start || stretch.Start < (joined is [.., var before] ? before.End : 0))
            {
                throw new ArgumentException($"{stretch} is empty or out of order.", nameof(stretches));
            }

            if (joined is [.., var last] && last.Task == stretch.Task && last.End == stretch.Start)
            {
                joined[^1] = last with { End = stretch.End };
            }
            else
            {
                joined.Add(stretch);
            }
        }

        _stretches = joined.Count > 0 ? [.. joined] : throw new ArgumentException("There are none.", nameof(stretches));
    }

    public int Count => _stretches.Length;

    /// <summary>When the shift starts.</summary>
    public int Start => _stretches[0].Start;

    /// <summary>When the shift ends.</summary>
    public int End => _stretches[^1].End;

    public Stretch this[int index] => _stretches[index];

    public bool Equals(Stretches? other) => other is not null && _stretches.AsSpan().SequenceEqual(other._stretches);

    public override bool Equals(object? obj) => Equals(obj as Stretches);

    public override int GetHashCode() => HashCode.Combine(Count, _stretches[0], _stretches[^1]);

    public IEnumerator<Stretch> GetEnumerator() => ((IEnumerable<Stretch>)_stretches).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Such as "09:00-12:00 calls, 12:30-15:00 chat".</summary>
    internal string InWords(Problem problem) =>
        string.Join(", ", _stretches.Select(stretch => $"{stretch.On(0)} {problem.Tasks[stretch.Task].Name}"));
}
