using Workforce.Search.Evaluation;
using Workforce.Search.Model;
using Workforce.Search.Recourse;

namespace Workforce.Search.Design;

/// <summary>
/// The roster of designed shifts that one thread changes. An employed worker's schedules keep every rule but perhaps
/// the limits on hours.
/// </summary>
internal sealed class WorkingRoster
{
    private readonly DesignModel _model;
    private readonly SearchModel _shifts;
    private readonly short[] _steps;
    private readonly int[][] _totals;
    private readonly int[] _windowCounts;
    private readonly RiskTracker? _risk;

    public WorkingRoster(DesignModel model)
    {
        (_model, _shifts) = (model, model.Shifts);
        Cover = new CoverPrices(model);
        Fairness = new FairnessTracker(_shifts);
        Paths = Array.ConvertAll(model.Terms, terms => new GraphPath(terms.Model.Graph, model.Days));
        _totals = Array.ConvertAll(model.Terms, terms => new int[terms.Model.Resources.Most.Length]);
        _steps = new short[Paths.Length * model.Days * model.Menu.Longest];
        Array.Fill(_steps, DesignTerms.Break);
        (Costs, IsEmployed) = (new ScheduleCost[Paths.Length], new bool[_shifts.Workers]);
        _windowCounts = new int[_shifts.Recourse.Windows];
        _risk = _shifts.Recourse.Risk is { } risk ? new RiskTracker(risk, _shifts.Recourse) : null;
        for (int schedule = 0; schedule < Paths.Length; schedule++)
        {
            Paths[schedule].Set(model.Terms[schedule].Fixed);
            Fairness.Include(schedule % _shifts.Workers, _shifts.Schedules[schedule], _totals[schedule]);
        }
    }

    public CoverPrices Cover { get; }

    public FairnessTracker Fairness { get; }

    /// <summary>By schedule.</summary>
    public GraphPath[] Paths { get; }

    /// <summary>By schedule, and nothing for somebody who is not employed.</summary>
    public ScheduleCost[] Costs { get; }

    /// <summary>By worker.</summary>
    public bool[] IsEmployed { get; }

    public ReadOnlySpan<int> TotalsOf(int schedule) => _totals[schedule];

    /// <summary>The task in each step of a day's shift, and breaks up to the length of the longest.</summary>
    public ReadOnlySpan<short> StepsOf(int schedule, int day) => Steps(schedule, day);

    /// <summary>Those of all days.</summary>
    public ReadOnlySpan<short> StepsOf(int schedule) =>
        _steps.AsSpan(schedule * _model.Days * _model.Menu.Longest, _model.Days * _model.Menu.Longest);

    public int FirstStepOf(int schedule, int day) => _model.FirstStepOf(day, Paths[schedule].Choices[day]);

    /// <summary>Replaces one day's shift. <see cref="Settle"/> must follow the last such change of a choice.</summary>
    public void SetShift(int schedule, int day, int choice, ReadOnlySpan<short> steps)
    {
        DesignTerms terms = _model.Terms[schedule];
        Span<short> own = Steps(schedule, day);
        Cover.Add(terms.Lines, FirstStepOf(schedule, day), own, -1);
        Paths[schedule].Choices[day] = (ushort)choice;
        own.Fill(DesignTerms.Break);
        steps.CopyTo(own);
        Cover.Add(terms.Lines, FirstStepOf(schedule, day), own, 1);
    }

    /// <summary>What <see cref="Settle"/> would add to the schedule's own cost and to fairness.</summary>
    public double ChangeOf(int schedule, ScheduleCost cost, ReadOnlySpan<int> totals)
    {
        double unfairness = Fairness.Shift(schedule % _shifts.Workers, schedule, _totals[schedule], totals);
        Fairness.Shift(schedule % _shifts.Workers, schedule, totals, _totals[schedule]);
        return cost.Cost - Costs[schedule].Cost + unfairness;
    }

    /// <summary>Takes note of a schedule's new choices, with their cost and totals.</summary>
    public void Settle(int schedule, ScheduleCost cost, ReadOnlySpan<int> totals)
    {
        Paths[schedule].Set(Paths[schedule].Choices);
        Fairness.Shift(schedule % _shifts.Workers, schedule, _totals[schedule], totals);
        totals.CopyTo(_totals[schedule]);
        Costs[schedule] = cost;
    }

    /// <summary>Takes over one schedule of a roster. False, with nothing changed, if it breaks a rule.</summary>
    public bool TryLoad(int schedule, Solution roster)
    {
        ReadOnlySpan<ushort> choices = roster.Cells.AsSpan(schedule * _model.Days, _model.Days);
        Span<int> totals = stackalloc int[_totals[schedule].Length];
        if (ScheduleCost.Of(_model.Terms[schedule], choices, totals) is not { } cost)
        {
            return false;
        }

        for (int day = 0; day < choices.Length; day++)
        {
            SetShift(
                schedule,
                day,
                choices[day],
                roster.Steps.AsSpan(((schedule * _model.Days) + day) * _model.Menu.Longest, _model.Menu.Longest)
            );
        }

        Settle(schedule, cost, totals);
        return true;
    }

    /// <summary>Takes over a roster that the search made.</summary>
    public void Load(Solution roster)
    {
        for (int worker = 0; worker < _shifts.Workers; worker++)
        {
            IsEmployed[worker] = Employs(roster, worker);
            for (int schedule = worker; schedule < Paths.Length && IsEmployed[worker]; schedule += _shifts.Workers)
            {
                TryLoad(schedule, roster);
            }

            if (!IsEmployed[worker])
            {
                Release(worker);
            }
        }
    }

    public bool Employs(Solution roster, int worker)
    {
        bool works = !_shifts.GroupOf[worker].IsOptional;
        for (int schedule = worker; schedule < Paths.Length; schedule += _shifts.Workers)
        {
            works |= roster.Cells.AsSpan(schedule * _model.Days, _model.Days).ContainsAnyExcept((ushort)0);
        }

        return works;
    }

    /// <summary>For a worker who may stay unhired.</summary>
    public void Release(int worker)
    {
        IsEmployed[worker] = false;
        for (int schedule = worker; schedule < Paths.Length; schedule += _shifts.Workers)
        {
            for (int day = 0; day < _model.Days; day++)
            {
                SetShift(schedule, day, 0, []);
            }

            Settle(schedule, default, new int[_totals[schedule].Length]);
        }
    }

    /// <summary>What an employed worker adds to the cost at the present prices. It is infinite while their hours are illegal.</summary>
    public double NetCostOf(int worker)
    {
        double cost = _shifts.GroupOf[worker].FixedCost;
        for (int schedule = worker; schedule < Paths.Length; schedule += _shifts.Workers)
        {
            cost += Costs[schedule].Violation > 0 ? double.PositiveInfinity : OwnCost(schedule);
            for (int day = 0; day < _model.Days; day++)
            {
                cost += Cover.PriceOf(_model.Terms[schedule].Lines, FirstStepOf(schedule, day), Steps(schedule, day));
            }
        }

        return cost;
    }

    /// <summary>A day's own price, and its steps at the duals.</summary>
    public double DualCostOf(int schedule, int day) =>
        _shifts.Schedules[schedule].Prices[(day * _shifts.Time.Choices) + Paths[schedule].Choices[day]]
        + Cover.DualOf(_model.Terms[schedule].Lines, FirstStepOf(schedule, day), Steps(schedule, day));

    /// <summary>The heads by which hard demand and pairs are broken, and the steps by which hard limits on hours are.</summary>
    public int Violation() => Cover.Violation() + HoursViolation();

    /// <summary>Somebody who must be employed, and whose hours break a hard limit.</summary>
    public int? WithIllegalHours()
    {
        for (int schedule = 0; schedule < Costs.Length; schedule++)
        {
            if (Costs[schedule].Violation > 0 && !_shifts.GroupOf[schedule % _shifts.Workers].IsOptional)
            {
                return schedule % _shifts.Workers;
            }
        }

        return null;
    }

    private int HoursViolation()
    {
        int violation = 0;
        for (int schedule = 0; schedule < Costs.Length; schedule++)
        {
            bool binds = Costs[schedule].Violation > 0 && IsPaid(schedule % _shifts.Workers);
            violation += binds ? 1 + (int)(Costs[schedule].Violation / _model.Menu.GridSeconds) : 0;
        }

        return violation;
    }

    /// <summary>The true cost, with the penalty on violations.</summary>
    public double Cost()
    {
        double cost = _shifts.IdleCost + Fairness.Cost + (_shifts.Recourse.Penalty * HoursViolation());
        for (int worker = 0; worker < _shifts.Workers; worker++)
        {
            for (int schedule = worker; schedule < Paths.Length && IsPaid(worker); schedule += _shifts.Workers)
            {
                cost += OwnCost(schedule) + (schedule == worker ? _shifts.GroupOf[worker].FixedCost : 0);
            }
        }

        (CostTable[] tables, int[] counterOf) = (_shifts.Recourse.Tables, _model.Lines.CounterOf);
        for (int window = 0; window < _windowCounts.Length; window++)
        {
            cost += tables[window][_windowCounts[window] = Cover.Counts[counterOf[window]]];
        }

        for (int counter = _model.Lines.FirstPairCounter; counter < _model.Lines.Counters; counter++)
        {
            cost += _model.Curves[counter].ValueAt(Cover.Counts[counter]);
        }

        return cost + (_risk?.Recount(_windowCounts) ?? 0);
    }

    public Solution Snapshot(double cost, int violation)
    {
        ushort[] choices = new ushort[Paths.Length * _model.Days];
        for (int schedule = 0; schedule < Paths.Length; schedule++)
        {
            Paths[schedule].Choices.CopyTo(choices, schedule * _model.Days);
        }

        return new Solution(choices, cost, violation) { Steps = [.. _steps] };
    }

    /// <summary>Somebody from a pool who is left without a shift costs nothing and follows no rule.</summary>
    public bool IsPaid(int worker)
    {
        bool isPaid = !_shifts.GroupOf[worker].IsOptional;
        for (int schedule = worker; schedule < Paths.Length && !isPaid; schedule += _shifts.Workers)
        {
            isPaid = Paths[schedule].Choices.AsSpan().ContainsAnyExcept((ushort)0);
        }

        return isPaid;
    }

    private double OwnCost(int schedule)
    {
        DesignTerms terms = _model.Terms[schedule];
        double cost = Costs[schedule].Cost;
        for (int day = 0; day < _model.Days && terms.ChangePrice > 0; day++)
        {
            cost += terms.ChangeWithin(day, Paths[schedule].Choices[day], Steps(schedule, day));
        }

        return cost;
    }

    private Span<short> Steps(int schedule, int day) =>
        _steps.AsSpan(((schedule * _model.Days) + day) * _model.Menu.Longest, _model.Menu.Longest);
}
