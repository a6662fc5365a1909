using Workforce.Search.Columns;
using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.Model;
using Workforce.Search.Pricing;
using Workforce.Search.Schedules;
using Workforce.Search.Tables;
using static Workforce.Search.LocalSearch.NegotiationParameters;

namespace Workforce.Search.LocalSearch;

/// <summary>
/// The method of multipliers on whole schedules, for long calendars. Each worker in turn takes the shortest path at the
/// <see cref="NegotiatedPrices"/>, as far as their limits allow, so every week of the calendar improves at once, where a
/// column moves a whole year by one weight. While ρ is low a worker may crowd a shift that suits them, and somebody
/// else gives way. As it rises the roster sets. Schedules are legal throughout.
/// </summary>
internal sealed class Negotiation
{
    public const string Name = "negotiation";

    private readonly ThreadContext _context;
    private readonly SearchModel _model;
    private readonly NegotiatedPrices _prices;
    private readonly Splicing _splicing;
    private readonly Move _move;
    private readonly double _dutyWorth;

    /// <summary>By schedule and total: the multiplier on its limits, and the last step that this took.</summary>
    private readonly double[][] _multipliers,
        _steps;
    private readonly int[] _totals;

    /// <summary>Starts from the context's roster.</summary>
    public Negotiation(ThreadContext context, double dutyWorth)
    {
        (_context, _model, _dutyWorth) = (context, context.Model, dutyWorth);
        _prices = new NegotiatedPrices(_model, context.Roster.Counts.Counts);
        (_splicing, _move, _totals) = (new Splicing(_model), new Move(_model), new int[_model.MostTotals]);
        _multipliers = Array.ConvertAll(_model.Schedules, schedule => new double[schedule.Resources.Most.Length]);
        _steps = Array.ConvertAll(_multipliers, values => new double[values.Length]);
    }

    /// <summary>A shortest path knows nothing of uncompiled rules, and over a long calendar would always break one.</summary>
    public static bool Suits(SearchModel model) =>
        Relaxation.ShouldDualiseResources(model)
        && Array.TrueForAll(model.Schedules, schedule => schedule.Graph.Uncompiled.Width == 0);

    /// <summary>Starts from the duals of a master, in place of none.</summary>
    public void LoadDuals(Relaxation relaxation, double[] duals)
    {
        _prices.LoadDuals(duals);
        foreach ((int schedule, TotalLink[] links) in relaxation.TotalLinks.Index())
        {
            Resources resources = _model.Schedules[schedule].Resources;
            foreach (TotalLink link in links.Where(relaxation.IsLimit))
            {
                int at = (link.Account * resources.Count) + link.Resource;
                _multipliers[schedule][at] = duals[link.Constraint];
                _steps[schedule][at] = LeastStep * _dutyWorth / resources.DutyOf(at);
            }
        }
    }

    /// <summary>Goes round so many times, or fewer if the slice is too short. Returns the best roster passed.</summary>
    /// <param name="softest">ρ in the first round, in multiples of what a duty is worth.</param>
    public Solution Run(Incumbent incumbent, int rounds, TimeSlice slice, double softest = Softest)
    {
        Evaluator roster = _context.Roster;
        Solution best = roster.Snapshot();
        int[] order = [.. Enumerable.Range(0, _model.Schedules.Length)];
        for (int round = 0; round < rounds && !slice.IsOver; round++)
        {
            double progress = Math.Max((double)round / rounds, slice.Used);
            _prices.PenaltyParameter = _dutyWorth * softest * Math.Pow(Stiffest / softest, progress);
            _context.Random.Shuffle(order.AsSpan());
            foreach (int schedule in order.TakeWhile(_ => !slice.IsOver))
            {
                Respond(schedule);
            }

            _prices.StepDuals();
            Solution reached = roster.Snapshot();
            best = reached.Beats(best) ? reached : best;
            incumbent.Offer(best, Name);
        }

        return best;
    }

    private void Respond(int index)
    {
        (int season, int worker) = Math.DivRem(index, _model.Workers);
        (ScheduleModel schedule, Evaluator roster) = (_model.Schedules[index], _context.Roster);
        if (!roster.Staff.Employs(worker))
        {
            return;
        }

        SchedulePrices prices = _context.Prices;
        ReadOnlySpan<ushort> old = roster.Schedules[index];
        _prices.Count(schedule, old, -1);
        roster.PriceSchedule(worker, schedule, schedule.Allowed, prices, tablePrices: _prices.Values);
        prices.AddTotalPrices(schedule, schedule.Allowed, _multipliers[index]);

        _move.Clear();
        Span<ushort> path = _move.Add(season, worker, 0, _context.Slots);
        _context.Pricing.SolveRelaxed(schedule.Space, prices, path, double.PositiveInfinity);
        schedule.Follow(path, _totals);
        double saving = _splicing.Run(schedule, prices, _multipliers[index], old, roster.Schedules.Totals(index), path);
        if (saving > 0 && double.IsFinite(roster.Evaluate(_move)))
        {
            roster.Apply(_move);
        }

        _prices.Count(schedule, roster.Schedules[index], 1);
        StepMultipliers(schedule.Resources, _multipliers[index], _steps[index]);
    }

    /// <summary>
    /// Moves each multiplier the way that the shortest path's total calls for. A step grows while its direction holds,
    /// and shrinks when that turns, so it needs no scale.
    /// </summary>
    private void StepMultipliers(Resources resources, double[] multipliers, double[] steps)
    {
        for (int at = 0; at < multipliers.Length; at++)
        {
            double value = multipliers[at];
            int aim = value switch
            {
                > 0 => resources.Most[at],
                < 0 => resources.Least[at],
                _ => Math.Max(resources.Least[at], Math.Min(_totals[at], resources.Most[at])),
            };
            int direction = Math.Sign(_totals[at] - aim);
            if (direction == 0)
            {
                continue;
            }

            double unit = _dutyWorth / resources.DutyOf(at),
                growth = steps[at] * direction > 0 ? StepGrowth : StepShrinkage,
                size = steps[at] == 0 ? FirstStep * unit : growth * Math.Abs(steps[at]);
            steps[at] = direction * Math.Clamp(size, LeastStep * unit, MostStep * unit);
            multipliers[at] = value * (value + steps[at]) < 0 ? 0 : value + steps[at];
        }
    }
}
