using Workforce.Search.Model;

namespace Workforce.Search.Evaluation;

/// <summary>
/// New choices for a stretch of one schedule. They lie in the move's buffer from <paramref name="Offset"/>.
/// </summary>
internal readonly record struct Edit(int Worker, int Schedule, int First, int Length, int Offset);

/// <summary>
/// What a move changes: at most one stretch in each schedule of up to two workers. A move that hires writes all of that
/// worker's schedules in full. One instance is reused for every proposal.
/// </summary>
internal sealed class Move(SearchModel model)
{
    private readonly Edit[] _edits = new Edit[2 * model.Seasons];
    private readonly ushort[] _choices = new ushort[2 * model.Seasons * model.Time.Slots];
    private readonly int _workers = model.Workers;
    private int _count,
        _used;

    public ReadOnlySpan<Edit> Edits => _edits.AsSpan(0, _count);

    public Span<ushort> Choices(in Edit edit) => _choices.AsSpan(edit.Offset, edit.Length);

    public void Clear() => (_count, _used) = (0, 0);

    /// <summary>Adds a stretch, and returns the place for its new choices.</summary>
    public Span<ushort> Add(int season, int worker, int first, int length)
    {
        _edits[_count++] = new Edit(worker, (season * _workers) + worker, first, length, _used);
        _used += length;
        return _choices.AsSpan(_used - length, length);
    }

    public void CopyFrom(Move other)
    {
        (_count, _used) = (other._count, other._used);
        other.Edits.CopyTo(_edits);
        other._choices.AsSpan(0, _used).CopyTo(_choices);
    }
}
