using Workforce.Search.Context;
using Workforce.Search.Pricing;
using Workforce.Search.Primitives;
using Workforce.Search.Schedules;

namespace Workforce.Search.Columns;

/// <summary>
/// Turns the constraints' prices into schedules through the pricing solver, and schedules into columns.
/// </summary>
internal sealed class Pricer(ThreadContext context, Relaxation relaxation, LinkingConstraints constraints)
{
    private readonly double[] _coefficients = new double[relaxation.Costs.Length];
    private readonly List<int> _touched = [];
    private readonly ushort[] _schedule = new ushort[context.Slots];
    private readonly int[] _totals = new int[context.Model.MostTotals];
    private readonly int _choices = context.Model.Time.Choices;

    /// <summary>
    /// Adds the cheapest schedule found below <paramref name="cutoff"/> to the set. The result's bound holds for every
    /// schedule of its space.
    /// </summary>
    public PricingResult Generate(
        ColumnSet set,
        int worker,
        PricingEffort effort,
        double cutoff,
        DivingPenalty? penalty = null
    )
    {
        SetPrices(set, set.Space, worker);
        penalty?.Deduct(set.Space.Allowed, context.Prices.Cells);

        PricingResult result =
            relaxation.DualisesResources && !context.Model.GroupOf[worker].IsOptional
                ? context.Pricing.SolveRelaxed(set.Space, context.Prices, _schedule, cutoff)
                : context.Pricing.Solve(set.Space, context.Prices, effort, _schedule, cutoff);
        if (result.Found)
        {
            int index = Include(set, worker, _schedule);
            set.Variables[index].Discount = penalty?.Of(_schedule) ?? 0;
        }

        return result;
    }

    /// <summary>
    /// The schedule itself if it is legal, else the nearest and cheapest legal one, else nothing. Valid until the next
    /// call.
    /// </summary>
    public ReadOnlySpan<ushort> Repair(ColumnSet set, int worker, ushort[] schedule)
    {
        ScheduleModel model = set.Space.Model;
        if (model.Follow(schedule, _totals) is var legal && (legal || context.Clock.IsOver))
        {
            return legal ? schedule : [];
        }

        SetPrices(set, model.Space, worker);
        for (int slot = 0; slot < schedule.Length; slot++)
        {
            context.Prices.Cells[(slot * _choices) + schedule[slot]] -= relaxation.DutyWorth;
        }

        return context
            .Pricing.Solve(
                model.Space,
                context.Prices,
                PricingEffort.Standard with
                {
                    Rounds = 3,
                    AnyWillDo = false,
                },
                _schedule
            )
            .Found
            ? _schedule
            : [];
    }

    /// <summary>The index of this schedule's column, which is added if new.</summary>
    public int Include(ColumnSet set, int worker, ReadOnlySpan<ushort> schedule)
    {
        if (set.IndexOf(schedule) is >= 0 and var known)
        {
            return known;
        }

        ScheduleModel model = set.Space.Model;
        double cost = model.Cost(schedule, model.Prices) - Gather(model, schedule, set.Open, open: true);
        GatherTotals(model, worker, schedule);
        var column = new Column(
            schedule.ToArray(),
            cost,
            [.. _touched.Select(constraint => new Entry(constraint, (float)_coefficients[constraint]))]
        );
        Flush(commit: false);
        return set.Add(column);
    }

    /// <summary>
    /// Puts the part of a schedule that no column holds on the constraints, and returns its cost. With no
    /// <paramref name="open"/> slots, that is all of it.
    /// </summary>
    public double AddFixedPart(ScheduleModel model, int worker, ReadOnlySpan<ushort> schedule, ChoiceSet[]? open)
    {
        double openCost = Gather(model, schedule, open, open: false);
        if (open is null)
        {
            GatherTotals(model, worker, schedule);
        }

        Flush(commit: true);
        double cellCost = 0;
        for (int slot = 0; slot < schedule.Length; slot++)
        {
            cellCost += model.Prices[(slot * _choices) + schedule[slot]];
        }

        return open is null ? model.Cost(schedule, model.Prices) : cellCost - openCost;
    }

    /// <summary>
    /// Sums the loads of a schedule's open slots, or of its closed ones. Returns the cost of the cells passed over.
    /// </summary>
    private double Gather(ScheduleModel model, ReadOnlySpan<ushort> schedule, ChoiceSet[]? choices, bool open)
    {
        double passed = 0;
        for (int slot = 0; slot < schedule.Length; slot++)
        {
            int cell = (slot * _choices) + schedule[slot];
            if (open == (choices is null || choices[slot].IsSingle))
            {
                passed += model.Prices[cell];
                continue;
            }

            foreach (int counter in model.Coverage[cell])
            {
                foreach (Entry link in relaxation.Links[counter])
                {
                    AddCoefficient(link.Constraint, link.Coefficient);
                }
            }
        }

        return passed;
    }

    private void GatherTotals(ScheduleModel model, int worker, ReadOnlySpan<ushort> schedule)
    {
        if (LinksOf(model, worker).Length > 0)
        {
            model.Follow(schedule, _totals);
        }

        foreach (TotalLink link in LinksOf(model, worker))
        {
            AddCoefficient(
                link.Constraint,
                link.Coefficient * _totals[(link.Account * model.Resources.Count) + link.Resource]
            );
        }
    }

    private TotalLink[] LinksOf(ScheduleModel model, int worker) =>
        relaxation.TotalLinks[(model.Season * context.Model.Workers) + worker];

    private void AddCoefficient(int constraint, double coefficient)
    {
        if (_coefficients[constraint] == 0 && coefficient != 0)
        {
            _touched.Add(constraint);
        }

        _coefficients[constraint] += coefficient;
    }

    private void Flush(bool commit)
    {
        foreach (int constraint in _touched)
        {
            if (commit)
            {
                constraints.Add(constraint, _coefficients[constraint]);
            }

            _coefficients[constraint] = 0;
        }

        _touched.Clear();
    }

    private void SetPrices(ColumnSet set, ScheduleSpace space, int worker)
    {
        ScheduleModel model = space.Model;
        SchedulePrices prices = context.Prices;
        for (int slot = 0; slot < set.Open.Length; slot++)
        {
            foreach (int choice in space.Allowed[slot])
            {
                int cell = (slot * _choices) + choice;
                double price = model.Prices[cell];
                foreach (int counter in model.Coverage[cell])
                {
                    foreach (Entry link in relaxation.Links[counter])
                    {
                        price += constraints.Prices[link.Constraint] * link.Coefficient;
                    }
                }

                prices.Cells[cell] = set.Open[slot].IsSingle ? 0 : price;
            }
        }

        Array.Clear(prices.Weekends);
        if (LinksOf(model, worker).Length > 0)
        {
            Span<double> totalPrices = stackalloc double[model.Resources.Most.Length];
            foreach (TotalLink link in LinksOf(model, worker))
            {
                totalPrices[(link.Account * model.Resources.Count) + link.Resource] +=
                    link.Coefficient * constraints.Prices[link.Constraint];
            }

            prices.AddTotalPrices(model, space.Allowed, totalPrices);
        }
    }
}
