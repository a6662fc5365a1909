using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using static Workforce.Search.LocalSearch.LocalSearchParameters;

namespace Workforce.Search.LocalSearch;

/// <summary>
/// The path of one local search: it applies moves, remembers the best roster on the way, and shows it to the incumbent.
/// </summary>
internal sealed class Trajectory
{
    /// <summary>A roster must beat the incumbent by this much to be worth showing.</summary>
    private const double LeastRecord = 1e-7;

    private readonly ThreadContext _context;
    private readonly Incumbent _incumbent;
    private readonly string _method;
    private readonly ushort[] _best;

    /// <summary>The schedules changed since the best was saved, so that saving it again copies only these.</summary>
    private readonly int[] _changed;
    private readonly bool[] _isChanged;
    private int _changedCount,
        _violation,
        _applied;
    private double _cost,
        _shownAt;

    public Trajectory(ThreadContext context, Incumbent incumbent, string method)
    {
        (_context, _incumbent, _method) = (context, incumbent, method);
        (_best, _cost, _violation) = context.Roster.Snapshot();
        (_changed, _isChanged) = (new int[context.Model.Schedules.Length], new bool[context.Model.Schedules.Length]);
        _shownAt = context.Clock.Now;
    }

    public double BestCost => _cost;

    /// <summary>Applies the move evaluated last.</summary>
    public void Take(Move move)
    {
        Evaluator roster = _context.Roster;
        roster.Apply(move);
        foreach (ref readonly Edit edit in move.Edits)
        {
            if (!_isChanged[edit.Schedule])
            {
                (_isChanged[edit.Schedule], _changed[_changedCount++]) = (true, edit.Schedule);
            }
        }

        bool isBest = Solution.Beats(roster.Cost, roster.Violation, _cost, _violation);
        if (isBest || ++_applied % RefreshEvery == 0)
        {
            roster.Refresh();
        }

        if (Solution.Beats(roster.Cost, roster.Violation, _cost, _violation))
        {
            foreach (int schedule in _changed.AsSpan(0, _changedCount))
            {
                roster.Schedules[schedule].CopyTo(_best.AsSpan(schedule * _context.Slots));
                _isChanged[schedule] = false;
            }

            (_cost, _violation, _changedCount) = (roster.Cost, roster.Violation, 0);
        }
    }

    /// <summary>Offers the best roster if it is a record, though not so often that copying it would matter.</summary>
    public void Show()
    {
        double now = _context.Clock.Now;
        bool isRecord = _violation == 0 && _cost < _incumbent.Cost - LeastRecord;
        if (isRecord && now - _shownAt > ShowEverySeconds + (ShowEveryShare * now))
        {
            _incumbent.Offer(new Solution([.. _best], _cost, _violation), _method);
            _shownAt = now;
        }
    }

    /// <summary>
    /// Ends the walk. The best roster is priced afresh, which sheds the rounding of millions of deltas.
    /// </summary>
    public Solution Finish()
    {
        _context.Roster.Load(_best);
        var best = new Solution(_best, _context.Roster.Cost, _context.Roster.Violation);
        _incumbent.Offer(best, _method);
        return best;
    }
}
