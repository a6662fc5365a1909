using Workforce.Search.Branching;
using Workforce.Search.Columns;
using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.LocalSearch;
using Workforce.Search.Model;
using Workforce.Search.Primitives;
using static Workforce.Search.Methods.NeighbourhoodParameters;

namespace Workforce.Search.Methods;

/// <summary>
/// Large neighbourhood search (the ALNS manual, "A brief introduction to ALNS"): frees some workers, over some days, of
/// a good roster, and solves that part by diving and branching. The part grows while it is solved within its time, and
/// shrinks otherwise.
/// </summary>
/// <param name="byDays">Prefer many workers over few days to few workers over many.</param>
internal sealed class LargeNeighbourhoodSearch(
    ThreadContext context,
    Lazy<Relaxation> relaxation,
    Polisher polisher,
    bool byDays
) : Method
{
    private readonly SearchModel _model = context.Model;

    /// <summary>Worker-days to free.</summary>
    private double _size = FirstSize;

    /// <summary>Those of the last neighbourhood, to start from until the root has any.</summary>
    private double[]? _duals;

    // Results have carried these names since the first release.
    public override string Name => byDays ? "reopening days" : "reopening workers";

    public override double Weight => _model.Workers < 2 || (byDays && _model.Time.Days <= 2 * LeastDays) ? 0 : 1;

    public override EpisodeResult Run(SharedState shared, double seconds)
    {
        Solution best = context.Random.Next(OtherStartOdds) == 0 ? shared.Select(context.Random) : shared.Best;
        TimeSlice episode = context.Clock.Slice(Math.Min(seconds, context.Clock.Total / LeastNeighbourhoods));
        do
        {
            best = DestroyAndRepair(best, shared, episode.Length);
        } while (episode.Used < RepeatWithinShare && !context.Clock.IsOver);
        return new EpisodeResult(best);
    }

    private Solution DestroyAndRepair(Solution start, SharedState shared, double seconds)
    {
        TimeSlice slice = context.Clock.Slice(seconds);
        context.Roster.Load(start.Cells);
        var master = new Master(context, shared.Lifted ?? relaxation.Value, start, Choose(start), shared.Held);
        if ((shared.Duals ?? _duals) is { } duals)
        {
            master.Constraints.LoadDuals(duals);
        }

        Estimate estimate = master.Solve(
            MasterRounds,
            MasterGapInDuties * master.Scale,
            start.Cost,
            slice.First(MasterShare)
        );
        bool solved = slice.Used < MasterShare;
        _duals = master.Constraints.SaveDuals();

        Solution best = start;
        var pseudoCosts = new PseudoCosts(_model, master.Constraints);
        var root = new MasterState(master);
        Take(new Dive(context, master, pseudoCosts).Run(slice));
        bool divedQuickly = slice.Used < QuickDiveShare;
        if (estimate.Value <= Cutoff())
        {
            var tree = new BranchAndPrice(context, root.Restore(), pseudoCosts, proves: false);
            tree.Run(Cutoff, leaf => Take(Rounding.Of(_model, leaf)), slice);
            solved &= tree.IsExhausted || (best.Beats(start) && divedQuickly);
        }

        double wholeRoster = (double)_model.Workers * _model.Time.Days;
        _size = Math.Max(LeastSize, Math.Min(_size * (solved ? Growth : Shrinkage), wholeRoster));
        return best;

        double Cutoff() => _model.Granularity.Cutoff(best.Cost);

        // A roster of equal cost is taken too, since it moves the search along a plateau.
        void Take(ushort[] cells)
        {
            Solution reached = polisher.Polish(cells, Name, PolishShare * seconds);
            best = best.Beats(reached) ? best : reached;
        }
    }

    private List<Neighbourhood> Choose(Solution start)
    {
        Staff staff = context.Roster.Staff;
        int days = Math.Min(_model.Time.Days, DaysToFree(staff.Count));

        // Drawn by its middle and then pushed inside, a window frees the calendar's ends about as often as the rest.
        int middle = context.Random.Next(_model.Time.Days + 1);
        int firstDay = Math.Clamp(middle - (days / 2), 0, _model.Time.Days - days);

        int[] employed = [.. Enumerable.Range(0, staff.Count).Select(index => staff[index])];
        context.Random.Shuffle(employed.AsSpan());
        IEnumerable<int> workers = employed.Take(Math.Max(2, (int)(_size / days)));
        if (days < _model.Time.Days)
        {
            return [.. workers.Select(worker => Window(start, worker, firstDay, days))];
        }

        // With whole schedules open, hires can change too.
        int[] unhired = [.. _model.OptionalGroups.Select(staff.FreeMember).Where(worker => worker >= 0)];
        context.Random.Shuffle(unhired.AsSpan());
        return [.. workers.Concat(unhired.Take(MostNewHires)).Select(worker => new Neighbourhood([worker]))];
    }

    private int DaysToFree(int employed)
    {
        if (!byDays)
        {
            return Math.Max(UsualDays, (int)(_size / UsualWorkers));
        }

        int daysForAll = (int)Math.Round(_size / Math.Clamp(employed, 1, MostWorkers));
        return Math.Max(daysForAll, LeastDays + context.Random.Next(ExtraDays));
    }

    /// <summary>One worker, whose schedules may differ from the start's only on these days.</summary>
    private Neighbourhood Window(Solution start, int worker, int firstDay, int days)
    {
        int first = firstDay * _model.Time.Periods;
        int end = first + (days * _model.Time.Periods);
        IEnumerable<ChoiceSet[]> allowed = _model
            .GroupOf[worker]
            .Schedules.Select(schedule =>
                schedule.FixOutside(
                    _model.ScheduleOf(start.Cells, schedule.Season, worker),
                    first,
                    end,
                    new ChoiceSet[context.Slots]
                )
            );
        return new Neighbourhood([worker], [.. allowed]);
    }
}
