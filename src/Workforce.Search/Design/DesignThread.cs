using Workforce.Search.Columns;
using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.LocalSearch;
using Workforce.Search.Primitives;
using Workforce.Search.Running;
using static Workforce.Search.Design.DesignParameters;

namespace Workforce.Search.Design;

/// <summary>
/// The main loop of one thread on designed shifts: build a roster, then run ever longer <see cref="Episodes"/>. Between
/// them the first thread works on the bound.
/// </summary>
internal sealed class DesignThread : IWorkCount, ISearchThread
{
    private const string Redesigning = "redesigning shifts";
    private const string ColumnGeneration = "column generation";

    private readonly DesignSearch _search;
    private readonly DesignModel _model;
    private readonly int _index;
    private readonly Rng _random;
    private readonly Clock _clock;
    private readonly FreeDays _free;
    private readonly Episodes _episodes;
    private DesignMaster? _master;
    private bool _proves;
    private int _rounds;

    public DesignThread(DesignSearch search, int index, ulong seed)
    {
        (_search, _model, _index, _random) = (search, search.Model, index, new Rng(seed));
        (_clock, _free) = (new Clock(this, search.Budget), new FreeDays(_model));
        _episodes = new Episodes(_model, _free, _random, _clock, AfterSweep);
        _proves = search.Settings.Proves && index == 0;
    }

    /// <summary>A sweep or round in which nobody has a day to price must still move the clock.</summary>
    public long Evaluations => _free.Evaluations + ((long)_model.Days * (_episodes.Sweeps + _rounds));

    /// <summary>Every method prices days, so the evaluations alone make the clock.</summary>
    public long PricingSteps => 0;

    public bool HasNoMoves { get; private set; }

    /// <summary>Legal or not.</summary>
    public Solution? Best { get; private set; }

    public UnschedulableWorker? Unschedulable { get; private set; }

    public bool HasSearched => _episodes.Sweeps > 0;

    public Dictionary<string, double> Spent { get; } = [];

    public void Run()
    {
        Timed(Construction.Name, Build);
        if (Unschedulable is not null)
        {
            return;
        }

        bool hasOpenDays = Array.Exists(_model.Terms, terms => terms.OpenDays.Length > 0);
        double sweepTime = TimeSweeps(_episodes.Descend);
        double length = FirstSweeps * sweepTime;
        for (float from = 0; !_clock.IsOver; length = Math.Min(length * Growth, MostSweeps * sweepTime))
        {
            double left = _clock.Remaining - (ReservedSweeps * sweepTime);
            bool isLast = 2 * length > left;
            TimeSlice slice = _clock.Slice(isLast ? left : length);

            sweepTime = TimeSweeps(() => RunEpisode(slice, from, isLast));
            if (_proves && !_clock.IsOver)
            {
                Timed(ColumnGeneration, () =>
                    Prove(_clock.Slice(Math.Min(Growth * length, BoundShare * _clock.Total)))
                );
            }

            from = isLast ? EncoreStart : 0;
            HasNoMoves = !hasOpenDays;
        }

        if (_episodes.Roster.WithIllegalHours() is { } worker)
        {
            Unschedulable = new UnschedulableWorker(worker, IsProven: false);
        }
    }

    private void Timed(string method, Action work)
    {
        double start = _search.Budget.Elapsed;
        work();
        Spent[method] = Spent.GetValueOrDefault(method) + _search.Budget.Elapsed - start;
    }

    /// <summary>Returns what each sweep of the work took.</summary>
    private double TimeSweeps(Action work)
    {
        (double start, int sweeps) = (_clock.Now, _episodes.Sweeps);
        Timed(Redesigning, work);
        return Math.Max(Clock.ShortestSlice, (_clock.Now - start) / Math.Max(1, _episodes.Sweeps - sweeps));
    }

    private void Build()
    {
        int[] workers = [.. Enumerable.Range(0, _model.Shifts.Workers)];
        _random.Shuffle(workers.AsSpan());
        if (_episodes.Build(_search.First, workers) is { } worker)
        {
            Unschedulable = new UnschedulableWorker(worker, IsProven: false);
            return;
        }

        Record(Construction.Name);
    }

    /// <summary>Most episodes start from the best roster with other sizes of pool, and hold them. The last holds the best ones.</summary>
    private void RunEpisode(TimeSlice slice, float from, bool isLast)
    {
        bool holdsPools =
            _episodes.Hiring.HasPools && Best is { IsLegal: true } && (isLast || _random.NextDouble() <= HiringShare);
        if (holdsPools)
        {
            // Under an iteration limit a thread may learn nothing from the others.
            _episodes.Load(_search.Budget.Iterations is null ? _search.Incumbent.Best! : Best!);
            if (!isLast)
            {
                ResizePools();
            }
        }

        _episodes.Run(slice, from, hires: !holdsPools);
    }

    /// <summary>At random, or by rounding what the master hires.</summary>
    private void ResizePools()
    {
        if (_master is null || _random.NextDouble() > RoundingShare)
        {
            _episodes.Hiring.Shake();
            return;
        }

        foreach (Block block in _master.Blocks.Where(block => block.WorkerGroup.IsOptional))
        {
            _episodes.Hiring.Resize(block.WorkerGroup, (int)(block.Hired + _random.NextDouble()));
        }
    }

    private void AfterSweep()
    {
        Record(Redesigning);
        _search.WaitForTurn(_index);
    }

    private void Record(string method)
    {
        WorkingRoster roster = _episodes.Roster;
        int violation = roster.Violation();
        if (violation > 0 && Best is { IsLegal: true })
        {
            return;
        }

        double cost = roster.Cost();
        if (Best is null || Solution.Beats(cost, violation, Best.Cost, Best.Violation))
        {
            Best = roster.Snapshot(cost, violation);
            _search.Incumbent.Offer(Best, method);
        }
    }

    private void Prove(TimeSlice slice)
    {
        _master ??= new DesignMaster(_model, _free, _random, _episodes.Roster);
        do
        {
            for (int round = 0; round < RoundsPerBound && !slice.IsOver; round++)
            {
                _master.Round(slice);
                _rounds++;
            }

            double bound = _master.Bound(_clock.Unlimited);
            _search.Incumbent.Prove(_model.Shifts.Granularity.RoundUp(bound));
            double gap = Best!.IsLegal ? Best.Cost - bound : 0;
            _proves =
                double.IsInfinity(bound)
                || _master.EstimatedGap > Math.Max(SolvedGap * Math.Abs(bound), SolvedShareOfGap * gap);
        } while (_proves && !slice.IsOver);
    }
}
