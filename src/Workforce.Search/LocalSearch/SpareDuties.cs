using Workforce.Core.Model;
using Workforce.Search.Evaluation;
using Workforce.Search.Model;
using Workforce.Search.Recourse;

namespace Workforce.Search.LocalSearch;

/// <summary>
/// Takes out of a finished roster the duties that nothing asks for. Salaried staff cost the same at work or not, so the
/// search drifts among such rosters. Breaking the tie here costs the search nothing, and leaves bounds as they are.
/// </summary>
internal sealed class SpareDuties
{
    /// <summary>A minimum on runs can keep spare duties from leaving singly, so up to this many days go at once.</summary>
    private const int MostDays = 14;

    /// <summary>Each removal can free others. No further pass begins after so many evaluations, a fraction of a second.</summary>
    private const int MostEvaluations = 1_000_000;

    /// <summary>Hand-overs are as many as duties times spare duties, so only this many are tried: some milliseconds' worth.</summary>
    private const int MostHandOvers = 20_000;

    /// <summary>The removals for each member of a fairness group after which the cost must be back where it was.</summary>
    private const int MostRemovalsAMember = 3;

    /// <summary>A smaller rise in cost is rounding.</summary>
    private const double Rounding = 1e-8;

    private readonly SearchModel _model;
    private readonly Evaluator _roster;
    private readonly Move _move;
    private readonly ushort[]? _published;

    /// <summary>The duties that were spare at first. No removal makes another one so.</summary>
    private readonly List<Cell> _spare = [];
    private int _handOversLeft = MostHandOvers;

    private SpareDuties(SearchModel model, ushort[] cells)
    {
        (_model, _roster, _move) = (model, new Evaluator(model), new Move(model));
        _published = model.PublishedCells();
        _roster.Load(cells);
        for (int schedule = 0; schedule < model.Schedules.Length; schedule++)
        {
            for (int slot = 0; slot < model.Time.Slots; slot++)
            {
                if (IsSpare(schedule, slot))
                {
                    _spare.Add(new Cell(schedule, slot));
                }
            }
        }
    }

    /// <summary>Given a legal roster, returns a legal one that costs no more and has no more duties.</summary>
    public static Solution Remove(SearchModel model, ushort[] cells)
    {
        var spare = new SpareDuties(model, cells);
        bool mayRemove = spare._spare.Count > 0;
        while (mayRemove && spare._roster.Evaluations < MostEvaluations)
        {
            mayRemove =
                spare.RemoveFreely(spare.Stretches) || spare.RemoveEvenly() || spare.RemoveFreely(spare.HandOvers);
        }

        return spare._roster.Snapshot();
    }

    /// <summary>Takes, from every schedule, each of these removals that costs nothing.</summary>
    private bool RemoveFreely(Func<int, IEnumerable<Removal>> removalsFrom)
    {
        bool removed = false;
        for (int schedule = 0; schedule < _model.Schedules.Length; schedule++)
        {
            foreach (Removal removal in removalsFrom(schedule).Where(removal => Evaluate(removal) <= Rounding))
            {
                _roster.Apply(_move);
                if (_roster.Violation == 0)
                {
                    removed = true;
                }
                else
                {
                    Undo(_move);
                }
            }
        }

        return removed;
    }

    /// <summary>Where a load is shared fairly, one worker can often drop a spare duty only if the others do too.</summary>
    private bool RemoveEvenly() =>
        _model.Problem.Fairness.Any(group =>
            Enumerable.Range(0, _model.Seasons).Any(season => RemoveEvenly(group, season))
        );

    /// <summary>Takes the group's cheapest removals in turn, and keeps them only if the cost comes back to where it was.</summary>
    private bool RemoveEvenly(FairnessGroup group, int season)
    {
        double before = _roster.Cost;
        int[] schedules = [.. group.Workers.Select(worker => (season * _model.Workers) + worker)];
        if (!schedules.Any(schedule => Stretches(schedule).Any()))
        {
            return false;
        }

        var members = new PriorityQueue<int, double>(schedules.Select(schedule => (schedule, Cheapest(schedule).Rise)));
        var undoes = new Stack<Move>();
        while (undoes.Count < MostRemovalsAMember * schedules.Length && members.TryDequeue(out int schedule, out _))
        {
            if (Cheapest(schedule).Removal is not { } removal)
            {
                continue;
            }

            Evaluate(removal);
            _roster.Apply(_move);
            if (_roster.Violation == 0 && _roster.Cost <= before + Rounding)
            {
                return true;
            }

            undoes.Push(new Move(_model));
            undoes.Peek().CopyFrom(_move);
            members.Enqueue(schedule, Cheapest(schedule).Rise);
        }

        while (undoes.TryPop(out Move? undo))
        {
            Undo(undo);
        }

        return false;
    }

    /// <summary>The cheapest spare stretch that can go within the rules or, failing that, the cheapest hand-over.</summary>
    private (Removal? Removal, double Rise) Cheapest(int schedule) =>
        Cheapest(Stretches(schedule)) is { Removal: not null } stretch ? stretch : Cheapest(HandOvers(schedule));

    private (Removal? Removal, double Rise) Cheapest(IEnumerable<Removal> removals)
    {
        (Removal? Removal, double Rise) cheapest = (null, double.PositiveInfinity);
        foreach (Removal removal in removals)
        {
            double rise = Evaluate(removal);
            cheapest = rise < cheapest.Rise ? (removal, rise) : cheapest;
        }

        return cheapest;
    }

    /// <summary>The stretches that begin and end with a spare duty, and hold no other kind. They follow the roster as it changes.</summary>
    private IEnumerable<Removal> Stretches(int schedule)
    {
        for (int first = 0; first < _model.Time.Slots; first++)
        {
            int end = Math.Min(_model.Time.Slots, first + (MostDays * _model.Time.Periods));
            for (int last = first; last < end && IsSpare(schedule, first); last++)
            {
                if (IsSpare(schedule, last))
                {
                    yield return new Removal(schedule, first, last + 1);
                }
                else if (_roster.Schedules[schedule][last] != 0)
                {
                    break;
                }
            }
        }
    }

    /// <summary>The ways for a colleague to take one of this schedule's duties in place of a spare one of theirs.</summary>
    private IEnumerable<Removal> HandOvers(int schedule)
    {
        int season = schedule / _model.Workers;
        foreach (Cell spare in _spare.TakeWhile(_ => _handOversLeft > 0))
        {
            _handOversLeft--;
            bool isColleague = spare.Schedule != schedule && spare.Schedule / _model.Workers == season;
            for (int slot = 0; slot < _model.Time.Slots && isColleague && IsSpare(spare.Schedule, spare.Slot); slot++)
            {
                if (
                    MayGo(schedule, slot)
                    && _model.Schedules[spare.Schedule].Allowed[slot].Has(_roster.Schedules[schedule][slot])
                    && (slot == spare.Slot || _roster.Schedules[spare.Schedule][slot] == 0)
                )
                {
                    _handOversLeft--;
                    yield return new Removal(schedule, slot, slot + 1, spare);
                }
            }
        }
    }

    /// <summary>A duty that is not pinned, and was not published.</summary>
    private bool MayGo(int schedule, int slot) =>
        _roster.Schedules[schedule][slot] != 0
        && _model.Schedules[schedule].Allowed[slot].Has(0)
        && _published?[(schedule * _model.Time.Slots) + slot] is null or 0;

    /// <summary>A duty that may go, and whose loss no demand would feel.</summary>
    private bool IsSpare(int schedule, int slot)
    {
        if (!MayGo(schedule, slot))
        {
            return false;
        }

        Coverage coverage = _model.Schedules[schedule].Coverage;
        int idle = slot * _model.Time.Choices;
        _roster.Counts.Discard();
        _roster.Counts.Change(coverage[idle + _roster.Schedules[schedule][slot]], -1);
        _roster.Counts.Change(coverage[idle], 1);
        return _roster.Counts.PendingCost() <= Rounding;
    }

    private double Evaluate(Removal removal)
    {
        _move.Clear();
        Edit(removal.Schedule, removal.First, removal.End).Clear();
        if (removal.InPlaceOf is { } spare)
        {
            int first = Math.Min(spare.Slot, removal.First);
            Span<ushort> choices = Edit(spare.Schedule, first, Math.Max(spare.Slot, removal.First) + 1);
            choices[spare.Slot - first] = 0;
            choices[removal.First - first] = _roster.Schedules[removal.Schedule][removal.First];
        }

        return _roster.Evaluate(_move);
    }

    /// <summary>Adds these slots to the move, and returns the place for their choices, which holds the present ones.</summary>
    private Span<ushort> Edit(int schedule, int first, int end)
    {
        (int season, int worker) = Math.DivRem(schedule, _model.Workers);
        if (!_model.GroupOf[worker].IsOptional)
        {
            return Copied(season, worker, first, end);
        }

        // This may release a pool worker, and to undo that is to hire, which must write all their schedules in full.
        Span<ushort> wanted = [];
        for (int each = 0; each < _model.Seasons; each++)
        {
            Span<ushort> whole = Copied(each, worker, 0, _model.Time.Slots);
            wanted = each == season ? whole[first..end] : wanted;
        }

        return wanted;
    }

    private Span<ushort> Copied(int season, int worker, int first, int end)
    {
        Span<ushort> choices = _move.Add(season, worker, first, end - first);
        _roster.Schedules[(season * _model.Workers) + worker][first..end].CopyTo(choices);
        return choices;
    }

    /// <summary>An applied move holds the choices that it replaced.</summary>
    private void Undo(Move applied)
    {
        _roster.Evaluate(applied);
        _roster.Apply(applied);
    }

    private readonly record struct Cell(int Schedule, int Slot);

    /// <summary>Clears some slots of a schedule. In a hand-over, a colleague takes that duty <paramref name="InPlaceOf"/> another.</summary>
    private readonly record struct Removal(int Schedule, int First, int End, Cell? InPlaceOf = null);
}
