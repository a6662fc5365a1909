using Workforce.Search.Model;
using Workforce.Search.Pricing;
using Workforce.Search.Primitives;
using Workforce.Search.Schedules;

namespace Workforce.Search.Evaluation;

/// <summary>
/// The working roster of one thread. It prices any <see cref="Move"/> incrementally, without allocating, and applies
/// it.
/// </summary>
internal sealed class Evaluator
{
    private readonly SearchModel _model;
    private readonly FairnessTracker? _fairness;
    private readonly bool _hasPricedLimits;
    private readonly int _choices,
        _width;

    /// <summary>
    /// By edit of the pending move: its schedule's new totals, and its worker's new number of duties.
    /// </summary>
    private readonly int[] _totals,
        _duties;

    private double _pending;

    public Evaluator(SearchModel model)
    {
        (_model, _choices, _width) = (model, model.Time.Choices, model.MostTotals);
        (Schedules, Counts, Staff) = (
            new ScheduleStates(model),
            new HeadCounts(model.Recourse),
            new Staff(model.Workers)
        );
        _hasPricedLimits = Array.Exists(model.Schedules, schedule => schedule.HasPricedLimits);
        _fairness = model.Problem.Fairness.IsEmpty ? null : new FairnessTracker(model);
        (_totals, _duties) = (new int[2 * model.Seasons * _width], new int[2 * model.Seasons]);
    }

    public ScheduleStates Schedules { get; }

    public HeadCounts Counts { get; }

    public Staff Staff { get; }

    /// <summary>
    /// With the penalty for any <see cref="Violation"/>. Under CVaR it is true after a refresh, and never too low.
    /// </summary>
    public double Cost { get; private set; }

    public int Violation => Counts.Violation;

    /// <summary>Moves evaluated so far, those that broke a rule included.</summary>
    public long Evaluations { get; private set; }

    /// <summary>
    /// Starts from these cells. Workers with a schedule that breaks a rule are left out, idle and unemployed:
    /// those who are not optional must be given schedules before the cost means anything.
    /// </summary>
    public void Load(ushort[] cells)
    {
        int slots = _model.Time.Slots;
        ushort[] schedule = new ushort[slots];
        Array.Clear(Counts.Counts);
        Counts.Discard();
        Staff.Clear();
        Cost = _model.IdleCost;
        for (int worker = 0; worker < _model.Workers; worker++)
        {
            WorkerGroup group = _model.GroupOf[worker];
            bool legal = true;
            int duties = 0;
            for (int season = 0; season < _model.Seasons; season++)
            {
                ReadOnlySpan<ushort> given = _model.ScheduleOf(cells, season, worker);
                legal &= group.Schedules[season].Follow(given, _totals.AsSpan(season * _width, _width));
                duties += slots - given.Count((ushort)0);
            }

            bool employed = legal && (!group.IsOptional || duties > 0);
            Staff.Set(worker, employed);
            Staff.Duties[worker] = employed ? duties : 0;
            Cost += employed ? group.FixedCost : 0;
            for (int season = 0; season < _model.Seasons; season++)
            {
                var edit = new Edit(worker, (season * _model.Workers) + worker, 0, slots, 0);
                Span<int> totals = _totals.AsSpan(season * _width, _width);
                cells.AsSpan(edit.Schedule * slots, slots).CopyTo(schedule);
                if (!employed)
                {
                    Array.Clear(schedule);
                    totals.Clear();
                }

                Cost += employed ? group.Schedules[season].Cost(schedule, group.Schedules[season].Prices) : 0;
                Count(group.Schedules[season], schedule, 1);
                Schedules.Write(edit, schedule, totals, employed);
            }
        }

        Cost += Counts.Recount() + (_fairness?.Recount(Schedules) ?? 0);
    }

    /// <summary>The change in cost, or infinity if the move breaks a rule of some schedule.</summary>
    public double Evaluate(Move move)
    {
        Evaluations++;
        Counts.Discard();
        ReadOnlySpan<Edit> edits = move.Edits;
        double delta = 0;
        for (int i = 0; i < edits.Length; i++)
        {
            ref readonly Edit edit = ref edits[i];
            WorkerGroup group = _model.GroupOf[edit.Worker];
            Span<int> totals = _totals.AsSpan(i * _width, _width);
            _duties[i] = group.IsOptional ? DutiesAfter(move, edit.Worker) : 1;
            if (_duties[i] == 0)
            {
                totals.Clear();
            }
            else if (!Schedules.Admits(edit, move.Choices(edit), totals))
            {
                return double.PositiveInfinity;
            }

            // A worker's edits lie side by side, so the first stands for them.
            if ((_duties[i] > 0) != Staff.Employs(edit.Worker) && (i == 0 || edits[i - 1].Worker != edit.Worker))
            {
                delta += _duties[i] > 0 ? group.FixedCost : -group.FixedCost;
            }
        }

        foreach (ref readonly Edit edit in edits)
        {
            delta += PriceCells(edit, move.Choices(edit));
        }

        delta += _hasPricedLimits ? PriceLimits(move) : 0;
        return _pending = delta + Counts.PendingCost() + (_fairness is null ? 0 : PriceFairness(_fairness, edits));
    }

    /// <summary>
    /// Applies the move evaluated last, which must have been legal. The move is left holding its own undo.
    /// </summary>
    public void Apply(Move move)
    {
        ReadOnlySpan<Edit> edits = move.Edits;
        for (int i = 0; i < edits.Length; i++)
        {
            ref readonly Edit edit = ref edits[i];
            Span<int> totals = _totals.AsSpan(i * _width, _width);
            _fairness?.Shift(edit.Worker, edit.Schedule, Schedules.Totals(edit.Schedule), totals);
            Schedules.Write(edit, move.Choices(edit), totals, employed: _duties[i] > 0);
            Staff.Set(edit.Worker, _duties[i] > 0);
            Staff.Duties[edit.Worker] = _duties[i];
        }

        Counts.Commit();
        Cost += _pending;
    }

    /// <summary>Makes the cost true where CVaR's threshold has gone stale.</summary>
    public void Refresh() => Cost += Counts.RefreshRisk();

    public Solution Snapshot()
    {
        Refresh();
        return new Solution([.. Schedules.Cells], Cost, Violation);
    }

    /// <summary>
    /// Sets the marginal price of each cell that is <paramref name="allowed"/> to a worker, as if they and
    /// <paramref name="leaver"/> (unless -1) had no duties. Risk is left out, so a schedule built on these is repriced.
    /// <paramref name="tablePrices"/>, if given, stand in for the marginal prices of the tabled counters.
    /// </summary>
    public void PriceSchedule(
        int worker,
        ScheduleModel schedule,
        ReadOnlySpan<ChoiceSet> allowed,
        SchedulePrices prices,
        int leaver = -1,
        ReadOnlySpan<double> tablePrices = default
    )
    {
        int first = schedule.Season * _model.Workers;
        Counts.Discard();
        Count(schedule, Schedules[first + worker], -1);
        if (leaver >= 0)
        {
            Count(_model.Schedules[first + leaver], Schedules[first + leaver], -1);
        }

        for (int slot = 0; slot < allowed.Length; slot++)
        {
            foreach (int choice in allowed[slot])
            {
                int cell = (slot * _choices) + choice;
                double price = schedule.Prices[cell];
                foreach (int counter in schedule.Coverage[cell])
                {
                    price += counter < tablePrices.Length ? tablePrices[counter] : Counts.Marginal(counter);
                }

                prices.Cells[cell] = price;
            }
        }

        Array.Clear(prices.Weekends);
        _fairness?.AddSlopes(worker, schedule, allowed, Schedules.Totals(first + worker), prices);
    }

    private void Count(ScheduleModel schedule, ReadOnlySpan<ushort> choices, int by)
    {
        for (int slot = 0; slot < choices.Length; slot++)
        {
            Counts.Change(schedule.Coverage[(slot * _choices) + choices[slot]], by);
        }
    }

    /// <summary>Only optional workers' duties are counted, since theirs decide whether they are hired.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DutiesAfter(Move move, int worker)
    {
        int duties = Staff.Duties[worker];
        foreach (ref readonly Edit edit in move.Edits)
        {
            ReadOnlySpan<ushort> choices = edit.Worker == worker ? move.Choices(edit) : [],
                old = Schedules[edit.Schedule][edit.First..];
            for (int i = 0; i < choices.Length; i++)
            {
                duties += (choices[i] != 0 ? 1 : 0) - (old[i] != 0 ? 1 : 0);
            }
        }

        return duties;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double PriceCells(in Edit edit, ReadOnlySpan<ushort> choices)
    {
        ScheduleModel schedule = _model.Schedules[edit.Schedule];
        ReadOnlySpan<ushort> old = Schedules[edit.Schedule].Slice(edit.First, choices.Length);
        double delta = 0;
        for (int i = 0, cell = edit.First * _choices; i < choices.Length; i++, cell += _choices)
        {
            if (choices[i] != old[i])
            {
                delta += schedule.Prices[cell + choices[i]] - schedule.Prices[cell + old[i]];
                Counts.Change(schedule.Coverage[cell + old[i]], -1);
                Counts.Change(schedule.Coverage[cell + choices[i]], 1);
            }
        }

        return schedule.DayPrices is null ? delta : delta + PriceDays(schedule, edit, choices);
    }

    private double PriceDays(ScheduleModel schedule, in Edit edit, ReadOnlySpan<ushort> choices)
    {
        int periods = _model.Time.Periods;
        ReadOnlySpan<ushort> edited = [];
        double delta = 0;
        for (int day = _model.Time.DayOf(edit.First); day * periods < edit.First + edit.Length; day++)
        {
            if (schedule.DayPrices![day] is not null)
            {
                edited = edited.IsEmpty ? Schedules.Edited(edit, choices) : edited;
                delta +=
                    schedule.DayCost(day, edited.Slice(day * periods, periods))
                    - schedule.DayCost(day, Schedules[edit.Schedule].Slice(day * periods, periods));
            }
        }

        return delta;
    }

    private double PriceLimits(Move move)
    {
        ReadOnlySpan<Edit> edits = move.Edits;
        double delta = 0;
        for (int i = 0; i < edits.Length; i++)
        {
            ref readonly Edit edit = ref edits[i];
            (bool wasEmployed, bool isEmployed) = (Staff.Employs(edit.Worker), _duties[i] > 0);
            if (wasEmployed && isEmployed)
            {
                delta += Schedules.PriceLimits(edit, move.Choices(edit), _totals.AsSpan(i * _width, _width));
            }
            else if (wasEmployed != isEmployed && (i == 0 || edits[i - 1].Worker != edit.Worker))
            {
                delta += isEmployed ? LimitCost(edit.Worker, move) : -LimitCost(edit.Worker, null);
            }
        }

        return delta;
    }

    /// <summary>A worker's priced limits in all seasons, edited or not, after a move if one is given.</summary>
    private double LimitCost(int worker, Move? move)
    {
        double cost = 0;
        for (int schedule = worker; schedule < _model.Schedules.Length; schedule += _model.Workers)
        {
            ReadOnlySpan<ushort> choices = Schedules[schedule];
            foreach (ref readonly Edit edit in move is null ? [] : move.Edits)
            {
                choices = edit.Schedule == schedule ? Schedules.Edited(edit, move!.Choices(edit)) : choices;
            }

            cost += _model.Schedules[schedule].LimitCost(choices);
        }

        return cost;
    }

    private double PriceFairness(FairnessTracker fairness, ReadOnlySpan<Edit> edits)
    {
        double delta = 0;
        for (int i = 0; i < edits.Length; i++)
        {
            delta += fairness.Shift(
                edits[i].Worker,
                edits[i].Schedule,
                Schedules.Totals(edits[i].Schedule),
                _totals.AsSpan(i * _width, _width)
            );
        }

        for (int i = 0; i < edits.Length; i++)
        {
            fairness.Shift(
                edits[i].Worker,
                edits[i].Schedule,
                _totals.AsSpan(i * _width, _width),
                Schedules.Totals(edits[i].Schedule)
            );
        }

        return delta;
    }
}
