using Workforce.Core.Model;
using Workforce.Exact.Linear;

namespace Workforce.Exact.Modelling;

/// <summary>
/// Gathers windows whose count is fixed and whose need is certain, so that those with the same count and terms share one
/// table. A month of quarter hours has tens of thousands of windows, and few that differ.
/// </summary>
internal sealed class AlikeWindows(LinearModel model)
{
    private readonly Dictionary<Terms, Group> _groups = [];

    public static bool MayShare(Window window) => window.Amount.IsCertain && window.Attendance.IsCertain;

    /// <summary>False for a window that needs a table of its own.</summary>
    public bool TryAdd(Window window, Sum rostered)
    {
        Variable count = model.Range(rostered);
        if (count.Low != count.High || !MayShare(window))
        {
            return false;
        }

        var terms = new Terms(window, count.Low);
        if (!_groups.TryGetValue(terms, out Group? group))
        {
            _groups[terms] = group = new Group(window, rostered);
        }

        group.Size++;
        return true;
    }

    public void AddTo(DemandModel demand)
    {
        foreach (Group group in _groups.Values)
        {
            demand.Add(group.First, group.Rostered, pricesShortage: !group.First.IsHard, group.Size);
        }
    }

    private sealed record Group(Window First, Sum Rostered)
    {
        public int Size { get; set; }
    }

    /// <summary>All that <see cref="DemandModel"/> reads.</summary>
    private sealed record Terms(Window Window, double Count)
    {
        public bool Equals(Terms? other) =>
            other is { Window: var that }
            && Count == other.Count
            && Window.Season == that.Season
            && Window.Amount[0] == that.Amount[0]
            && Window.Attendance[0] == that.Attendance[0]
            && Window.AlreadyWorked == that.AlreadyWorked
            && Window.ExcusedFrom == that.ExcusedFrom
            && Window.SurplusCost == that.SurplusCost
            && Window.ExcessAbove == that.ExcessAbove
            && Window.ExcessCost == that.ExcessCost
            && Window.Shortage.SequenceEqual(that.Shortage);

        public override int GetHashCode() =>
            HashCode.Combine(
                Count,
                Window.Amount[0],
                Window.ExcessAbove,
                Window.ExcessCost + Window.SurplusCost + Window.Attendance[0],
                Window.IsHard ? 0 : Window.Shortage[0].Cost
            );
    }
}
