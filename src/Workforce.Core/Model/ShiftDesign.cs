namespace Workforce.Core.Model;

/// <summary>
/// What a problem with <c>shifts</c> lets the solver design. Its calendar has one period, so a slot is a day. Its tasks
/// are first the file's own, which are done in <see cref="Stretches"/> and are never a duty; then one for each
/// <see cref="ShiftShape"/>. A duty is thus a whole shift, and rules, pay and wishes treat it like any listed one.
/// </summary>
/// <param name="GridMinutes">It divides a day, and all times of shifts, stretches, breaks and demand.</param>
/// <param name="Activities">How many of the problem's tasks are the file's own.</param>
internal sealed record ShiftDesign(int GridMinutes, int Activities, ImmutableArray<ShiftType> Types);

/// <summary>One entry of <c>shifts</c>.</summary>
/// <param name="LeastTaskMinutes">The shortest stretch, which is at least one step of the grid.</param>
/// <param name="Breaks">In the order in which they are taken.</param>
internal sealed record ShiftType(string Name, int LeastTaskMinutes, ImmutableArray<ShiftBreak> Breaks)
{
    public Source Source { get; init; } = Source.None;

    /// <summary>A shift of this length has just these breaks, in this order, with a stretch before and after each.</summary>
    public IEnumerable<ShiftBreak> BreaksIn(int minutes) => Breaks.Where(each => minutes >= each.FromMinutes);
}

/// <summary>
/// A break that starts from <paramref name="Earliest"/> to <paramref name="Latest"/> minutes into each shift that lasts
/// at least <paramref name="FromMinutes"/>. Paid or not, it covers no demand.
/// </summary>
internal sealed record ShiftBreak(int Minutes, int Earliest, int Latest, int FromMinutes, bool IsPaid);

/// <summary>One start and length of a shift, breaks included, in minutes. The start lies within the day.</summary>
/// <param name="Type">An index into <see cref="ShiftDesign.Types"/>.</param>
internal sealed record ShiftShape(int Type, int Start, int Minutes)
{
    /// <summary>False for one that a previous roster holds and its type does not allow. It stands on settled days only.</summary>
    public bool IsOffered { get; init; } = true;

    public int End => Start + Minutes;
}
