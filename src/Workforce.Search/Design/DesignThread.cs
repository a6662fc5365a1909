using Workforce.Search.Columns;
using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.LocalSearch;
using Workforce.Search.Primitives;
using Workforce.Search.Running;
using static Workforce.Search.Design.DesignParameters;

namespace Workforce.Search.Design;

/// <summary>
/// The main loop of one thread on designed shifts: build a roster, then run ever longer episodes. Each raises the
/// penalty parameter and lowers the noise, as annealing lowers its temperature, and ends at the true costs.
/// </summary>
internal sealed class DesignThread : IWorkCount, ISearchThread
{
    private readonly DesignSearch _search;
    private readonly DesignModel _model;
    private readonly int _index;
    private readonly Rng _random;
    private readonly Clock _clock;
    private readonly Noise _noise;
    private readonly WorkingRoster _roster;
    private readonly FreeDays _free;
    private readonly Sweeper _sweeper;
    private readonly Hiring _hiring;
    private readonly TailCurves? _tail;
    private DesignMaster? _master;
    private bool _isBoundDone;
    private int _sweeps;

    public DesignThread(DesignSearch search, int index, ulong seed)
    {
        (_search, _model, _index, _random) = (search, search.Model, index, new Rng(seed));
        _clock = new Clock(this, search.Budget);
        _noise = new Noise(_random, _model.Menu.EndStep) { Mean = StepPrice * _model.Scale };
        (_roster, _free) = (new WorkingRoster(_model), new FreeDays(_model));
        _sweeper = new Sweeper(_model, _roster, new Redesign(_model, _roster, _free, _noise), _noise, _random, _clock);
        _hiring = new Hiring(_model, _roster, _sweeper, _random, _clock);
        _tail = _model.Shifts.Recourse.Risk is { } risk ? new TailCurves(_model, risk) : null;
    }

    public long Evaluations => _free.Evaluations;

    public long PricingSteps => _free.Work;

    public bool HasNoMoves { get; private set; }

    public Solution? Best { get; private set; }

    public UnschedulableWorker? Unschedulable { get; private set; }

    public bool HasSearched => _sweeps > 0;

    public Dictionary<string, double> Spent { get; } = [];

    public void Run()
    {
        if (!Timed(Construction.Name, Construct))
        {
            return;
        }

        double sweepTime = _clock.Now,
            length = FirstSweeps * sweepTime;
        while (!_clock.IsOver)
        {
            double left = Math.Max(Clock.ShortestSlice, _clock.Remaining - (TighteningSweeps / 2 * sweepTime));
            length = length * Growth > left ? left : length;
            (double start, int sweeps, long evaluations) = (_clock.Now, _sweeps, Evaluations);
            Timed(DesignSearch.Redesigning, () => Episode(_clock.Slice(length)));
            sweepTime = (_clock.Now - start) / Math.Max(1, _sweeps - sweeps);
            if (_search.Settings.Proves && _index == 0 && !_isBoundDone)
            {
                Timed(DesignSearch.ColumnGeneration, () =>
                    Prove(_clock.Slice(Math.Min(Growth * length, BoundShare * _clock.Total)))
                );
            }

            HasNoMoves = Evaluations == evaluations;
            length *= Growth;
        }
    }

    private bool Timed(string method, Func<bool> work)
    {
        double start = _search.Budget.Elapsed;
        bool result = work();
        Spent[method] = Spent.GetValueOrDefault(method) + _search.Budget.Elapsed - start;
        return result;
    }

    private bool Construct()
    {
        _roster.Cover.CentreDuals();
        _roster.Cover.Step(0, BuildingPenalty * _model.Scale);
        Solution? start = _search.First;
        int[] workers = [.. Enumerable.Range(0, _model.Shifts.Workers)];
        _random.Shuffle(workers.AsSpan());
        foreach (int worker in workers)
        {
            bool isOptional = _model.Shifts.GroupOf[worker].IsOptional;
            if ((isOptional && (start is null || !_roster.Employs(start, worker))) || _sweeper.Employ(worker, start))
            {
                continue;
            }

            if (!isOptional)
            {
                Unschedulable = new UnschedulableWorker(worker, IsProven: false);
                return false;
            }

            _roster.Release(worker);
        }

        _hiring.Fill();
        _roster.Cover.CentreDuals();
        Record(Construction.Name);
        return true;
    }

    private bool Episode(TimeSlice slice)
    {
        bool reviews = ChooseHires();
        do
        {
            float progress = (float)Math.Min(1, slice.Used),
                penalty = Between(FirstPenalty, LastPenalty, progress);
            _noise.Size = Between(FirstNoise, LastNoise, progress);
            Sweep(penalty);
            if (reviews)
            {
                _hiring.Review();
            }
        } while (!slice.IsOver);

        float[] duals = [.. _roster.Cover.Duals];
        Tighten();
        duals.CopyTo(_roster.Cover.Duals, 0);
        return true;
    }

    private float Between(float first, float last, float progress) =>
        _model.Scale * first * MathF.Pow(last / first, progress);

    /// <summary>Sets the pools' sizes for an episode. True if they are to follow the prices instead.</summary>
    private bool ChooseHires()
    {
        if (!_hiring.HasPools || Best is not { IsLegal: true } || _random.NextDouble() > HiringShare)
        {
            return true;
        }

        _roster.Load(_search.Budget.Iterations is null ? _search.Incumbent.Best! : Best);
        _roster.Cover.Step(0, LastPenalty * _model.Scale);
        if (_master is null)
        {
            _hiring.Shake();
            return false;
        }

        foreach (Block block in _master.Blocks.Where(block => block.WorkerGroup.IsOptional))
        {
            _hiring.Resize(block.WorkerGroup, (int)(block.Hired + _random.NextDouble()));
        }

        return false;
    }

    /// <summary>Descends without noise at a rising penalty parameter, until the roster is legal and nothing changes.</summary>
    private void Tighten()
    {
        _noise.Size = 0;
        float penalty = LastPenalty * _model.Scale;
        for (int sweep = 0; sweep < TighteningSweeps && !_clock.IsOver; sweep++)
        {
            bool changed = Sweep(penalty *= Tightening) > 0,
                isLegal = _roster.Violation() == 0;
            if (!(changed | _hiring.Review()) && isLegal && penalty > BuildingPenalty * _model.Scale)
            {
                break;
            }
        }

        Record(DesignSearch.Redesigning);
    }

    private int Sweep(float penalty)
    {
        _search.WaitForTurn(_index);
        CoverPrices cover = _roster.Cover;
        if (_tail is not null && BitOperations.IsPow2(_sweeps + 1))
        {
            cover.Curves = _tail.Steer(counter => cover.Counts[counter]);
        }

        cover.Step(DualShare, penalty);
        _clock.Steps += cover.Counts.Length;
        int changes = _sweeper.Sweep();
        _sweeps++;
        Record(DesignSearch.Redesigning);
        return changes;
    }

    private void Record(string method)
    {
        int violation = _roster.Violation();
        if (violation > 0 && Best is { IsLegal: true })
        {
            return;
        }

        double cost = _roster.Cost();
        if (Best is null || Solution.Beats(cost, violation, Best.Cost, Best.Violation))
        {
            Best = _roster.Snapshot(cost, violation);
            _search.Incumbent.Offer(Best, method);
        }
    }

    private bool Prove(TimeSlice slice)
    {
        _master ??= new DesignMaster(_model, _free, _clock, _random, _roster);
        while (!slice.IsOver && !_isBoundDone)
        {
            for (int round = 0; round < RoundsPerBound && !slice.IsOver; round++)
            {
                _master.Round(slice);
            }

            double bound = _master.Bound(_clock.Unlimited);
            _search.Incumbent.Prove(_model.Shifts.Granularity.RoundUp(bound));
            _isBoundDone = _master.Value - bound < SolvedGap * Math.Abs(bound);
        }

        return true;
    }
}
