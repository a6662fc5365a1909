using Workforce.Core.Model;
using Workforce.Search.Automata;
using Workforce.Search.Primitives;
using Workforce.Search.Recourse;
using Workforce.Search.Tables;

namespace Workforce.Search.Schedules;

/// <summary>
/// All that binds and prices one worker's schedule in one season, apart from what it shares with other schedules.
/// Interchangeable workers share one instance. Prices carry the season's weight. Those of cells are relative to an
/// idle schedule.
/// </summary>
internal sealed class ScheduleModel
{
    private ScheduleSpace? _space;

    public ScheduleModel(ScheduleFacts schedule, RuleGraph graph, Coverage coverage)
    {
        (Time, Season, Allowed, Graph, Coverage) = (schedule.Time, schedule.Season, schedule.Allowed, graph, coverage);
        Resources = new Resources(schedule);
        HourLimits = schedule.Limits.OnDesignedHours;
        LimitCostSteps = [.. schedule.Limits.CostSteps];
        LeastDistinct =
            schedule.Problem.Published.FrozenDays.Count == Time.Days ? 0 : schedule.Rules.MinDistinctTasks ?? 0;
        Prices = new double[Time.Slots * Time.Choices];
        double weight = schedule.Problem.Seasons[Season].Weight;
        PricePay(schedule, weight);
        IdleCost = PriceChanges(schedule, weight);
        foreach (Request request in schedule.Worker.Requests.Where(request => request.Season == Season))
        {
            double cost = weight * request.Cost,
                price = request.Want ? -cost : cost;
            IdleCost += request.Want ? cost : 0;
            if (request.CountsCells)
            {
                foreach (DutyCell duty in request.Cells)
                {
                    Prices[(duty.Slot * Time.Choices) + duty.Task + 1] += price;
                }

                continue;
            }

            if (request.Period is null && Time.Periods > 1)
            {
                (DayPrices ??= new double[]?[Time.Days])[request.Day] ??= new double[Time.Choices];
                DayPrices[request.Day]![(request.Task ?? -1) + 1] += price;
                continue;
            }

            int cell = ((request.Day * Time.Periods) + (request.Period ?? 0)) * Time.Choices;
            foreach (
                ref double each in request.Task is { } task
                    ? Prices.AsSpan(cell + task + 1, 1)
                    : Prices.AsSpan(cell + 1, Time.Choices - 1)
            )
            {
                each += price;
            }
        }
    }

    public Timeline Time { get; }

    public int Season { get; }

    /// <summary>By slot, the choices that availability, pins, frozen days and limits leave.</summary>
    public ChoiceSet[] Allowed { get; }

    public RuleGraph Graph { get; private set; }

    public Resources Resources { get; }

    /// <summary>With designed shifts, the limits on hours, which no method here checks or prices.</summary>
    public IReadOnlyList<CountBound> HourLimits { get; }

    public int LeastDistinct { get; }

    public Coverage Coverage { get; }

    /// <summary>Pay, requests and changes at [slot × choices + choice].</summary>
    public double[] Prices { get; }

    /// <summary>By day and choice, paid once if the day holds that choice. Index 0 stands for any duty.</summary>
    public double[]?[]? DayPrices { get; }

    /// <summary>What requests and changes cost with no duty at all.</summary>
    public double IdleCost { get; }

    /// <summary>What the priced limits cost is a sum of whole multiples of these.</summary>
    public double[] LimitCostSteps { get; }

    public bool HasPricedLimits => LimitCostSteps.Length > 0 || Graph.ArcCosts is not null;

    /// <summary>Every schedule that the worker may have.</summary>
    public ScheduleSpace Space => _space ??= new ScheduleSpace(this, Allowed);

    /// <summary>What taking a choice from a node of the graph adds to the day's prices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DayPrice(double[]? prices, int node, int choice) =>
        prices is null || choice == 0 ? 0 : DayPrice(prices, Graph.DoneToday(node), choice);

    /// <summary>This model on a graph that accepts the same legal schedules, and charges more for them.</summary>
    public ScheduleModel On(RuleGraph graph)
    {
        var copy = (ScheduleModel)MemberwiseClone();
        (copy.Graph, copy._space) = (graph, null);
        return copy;
    }

    /// <summary>
    /// Fills <paramref name="allowed"/> with the choices that keep a schedule as it is, except from slot
    /// <paramref name="first"/> up to <paramref name="end"/>.
    /// </summary>
    public ChoiceSet[] FixOutside(ReadOnlySpan<ushort> schedule, int first, int end, ChoiceSet[] allowed)
    {
        for (int slot = 0; slot < schedule.Length; slot++)
        {
            allowed[slot] = slot >= first && slot < end ? Allowed[slot] : Time.Only(schedule[slot]);
        }

        return allowed;
    }

    /// <summary>The whole-day requests' price on one day with these choices.</summary>
    public double DayCost(int day, ReadOnlySpan<ushort> choices)
    {
        double cost = 0;
        double[]? prices = DayPrices?[day];
        ChoiceSet done = ChoiceSet.Empty;
        foreach (ushort choice in prices is null ? [] : choices)
        {
            if (choice != 0)
            {
                cost += DayPrice(prices!, done, choice);
                done = done.With(0).With(prices![choice] == 0 ? 0 : choice);
            }
        }

        return cost;
    }

    /// <summary>An employed worker's cost at these cell prices, with the whole-day requests and the priced limits.</summary>
    public double Cost(ReadOnlySpan<ushort> schedule, double[] prices) =>
        CellCost(schedule, prices) + LimitCost(schedule);

    /// <summary>What the priced limits charge an employed worker for a schedule.</summary>
    public double LimitCost(ReadOnlySpan<ushort> schedule)
    {
        if (!HasPricedLimits)
        {
            return 0;
        }

        Span<int> totals = stackalloc int[Resources.Most.Length];
        if (Resources.PricedBounds.Length > 0)
        {
            AddUp(schedule, totals);
        }

        return Graph.CostOf(schedule) + Graph.Uncompiled.CostOf(schedule) + Resources.CostOf(totals);
    }

    /// <summary>A schedule's cost at these cell prices, with the whole-day requests.</summary>
    public double CellCost(ReadOnlySpan<ushort> schedule, double[] prices)
    {
        double cost = 0;
        for (int slot = 0; slot < schedule.Length; slot++)
        {
            cost += prices[(slot * Time.Choices) + schedule[slot]];
        }

        for (int day = 0; DayPrices is not null && day < Time.Days; day++)
        {
            cost += DayCost(day, schedule.Slice(day * Time.Periods, Time.Periods));
        }

        return cost;
    }

    /// <summary>
    /// Fills in the schedule's totals, and says whether it keeps every rule. Totals are incomplete where the graph
    /// blocks it.
    /// </summary>
    public bool Follow(ReadOnlySpan<ushort> schedule, Span<int> totals) =>
        AddUp(schedule, totals)
        && Resources.WithinLimits(totals)
        && (LeastDistinct == 0 || HasDistinctTasks(schedule, [], []))
        && Graph.Uncompiled.Accepts(schedule);

    /// <summary>Whether the parts of a schedule hold enough different tasks between them.</summary>
    public bool HasDistinctTasks(ReadOnlySpan<ushort> first, ReadOnlySpan<ushort> second, ReadOnlySpan<ushort> third)
    {
        var done = new ChoiceSet.Builder(Time.Choices);
        done.Add(0);
        return Lacking(third, ref done, Lacking(second, ref done, Lacking(first, ref done, LeastDistinct))) == 0;
    }

    /// <summary>Adds choices to those <paramref name="done"/> until no more are lacking, and returns how many still are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Lacking(ReadOnlySpan<ushort> choices, ref ChoiceSet.Builder done, int lacking)
    {
        for (int i = 0; i < choices.Length && lacking > 0; i++)
        {
            lacking -= done.Has(choices[i]) ? 0 : 1;
            done.Add(choices[i]);
        }

        return lacking;
    }

    private static double DayPrice(double[] prices, ChoiceSet done, int duty) =>
        (done.Has(0) ? 0 : prices[0]) + (done.Has(duty) ? 0 : prices[duty]);

    /// <summary>Walks the graph, gathering totals. False if the schedule is no path in it.</summary>
    private bool AddUp(ReadOnlySpan<ushort> schedule, Span<int> totals)
    {
        totals.Clear();
        int node = 0,
            resourceCount = Resources.Count;
        for (int slot = 0; slot < schedule.Length; slot++)
        {
            int choice = schedule[slot];
            if (choice != 0)
            {
                Span<int> total = totals.Slice(Time.AccountOf[slot] * resourceCount, resourceCount);
                ReadOnlySpan<int> use = Resources.Consumption.AsSpan(
                    ((Time.PeriodOf[slot] * Time.Choices) + choice) * resourceCount,
                    resourceCount
                );
                for (int resource = 0; resource < total.Length; resource++)
                {
                    total[resource] += use[resource];
                }

                total[Resources.Weekends] += Graph.OpensWeekend[node] ? 1 : 0;
            }

            node = Graph.Next(node, choice);
            if (node == RuleGraph.Blocked || !Allowed[slot].Has(choice))
            {
                return false;
            }
        }

        return true;
    }

    private void PricePay(ScheduleFacts schedule, double weight)
    {
        for (int slot = 0; slot < Time.Slots && schedule.Worker.HourlyCost > 0; slot++)
        {
            foreach (int choice in Allowed[slot].Duties)
            {
                Prices[(slot * Time.Choices) + choice] =
                    weight
                    * schedule.Worker.HourlyCost
                    * schedule.Problem.PaidHours(slot, choice - 1)
                    * schedule.Problem.Premium(slot, choice - 1);
            }
        }
    }

    private double PriceChanges(ScheduleFacts schedule, double weight)
    {
        Published published = schedule.Problem.Published;
        double price = weight * published.ChangeCost,
            idle = 0;
        for (int slot = 0; slot < Time.Slots && price > 0; slot++)
        {
            if (!published.CoveredDays.Contains(Time.DayOf(slot)))
            {
                continue;
            }

            int before = published.Duty(Season, schedule.Index, slot) + 1;
            idle += before == 0 ? 0 : price;
            for (int choice = 1; choice < Time.Choices; choice++)
            {
                Prices[(slot * Time.Choices) + choice] +=
                    before == 0 ? price
                    : choice == before ? -price
                    : 0;
            }
        }

        return idle;
    }
}
