using System.Runtime.InteropServices;
using Workforce.Search.Automata;
using Workforce.Search.Primitives;
using Workforce.Search.Schedules;
using Workforce.Search.Tables;

namespace Workforce.Search.Pricing;

/// <summary>
/// The backward pass of the pricing solver: the cheapest way to finish a schedule from each node, weekend count and
/// hour count, with the other totals priced by multipliers. Prices are rounded down to integers, so that sums are
/// exact, eight fit a vector, and every value is a true lower bound.
/// </summary>
internal sealed class CostToGo(Timeline time)
{
    private const int Infinite = (1 << 30) - 1;

    /// <summary>The share of the integer range that costs may fill, so that rounding cannot reach its end.</summary>
    private const double RangeUsed = 0.99;

    /// <summary>Keeps the scale finite where all prices are equal.</summary>
    private const double LeastSpread = 1e-3;

    /// <summary>The cell, the weekend and the day's requests are each rounded down once.</summary>
    private const double RoundingsPerSlot = 3;

    /// <summary>So are the arc, and the two totals at the end of an account.</summary>
    private const double PricedRoundingsPerSlot = 6;

    private readonly double[] _adjusted = new double[time.Slots * time.Choices];
    private readonly double[] _charges = new double[time.Periods * time.Choices];
    private readonly double[] _weekendPrices = new double[time.Accounts];

    /// <summary>
    /// By slot, the sum from there on of what was taken off each slot's prices to make them positive.
    /// </summary>
    private readonly double[] _floors = new double[time.Slots + 1];

    private readonly Option[] _options = new Option[time.Choices];
    private readonly int[] _firstOption = new int[time.Choices];
    private readonly Arc[] _arcs = new Arc[time.Choices];
    private int[] _table = [];

    /// <summary>What the priced bounds on hours cost at the end of the account in hand, from its least hours up.</summary>
    private int[] _hourCosts = [];
    private ScheduleSpace _space = null!;
    private TableShape _shape = null!;
    private double _scale,
        _unit;

    /// <summary>The cost of the cheapest relaxed schedule, or infinity.</summary>
    public double Least { get; private set; }

    /// <summary>The most by which the costs of two schedules can differ.</summary>
    public double Spread => Infinite * _unit;

    /// <summary>The most that rounding can have taken off a schedule's cost.</summary>
    public double Rounding =>
        (_space.Model.HasPricedLimits ? PricedRoundingsPerSlot : RoundingsPerSlot) * time.Slots / _scale;

    /// <summary>A lower bound on the cost of the slots after <paramref name="slot"/>, multipliers included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double After(int slot, int node, int hours, int weekends)
    {
        ref Layer layer = ref _shape.Layers[slot];
        hours = _shape.TracksHours ? hours : 0;
        int position = _space.Position[node];
        if (position < 0 || weekends > layer.WeekendLimit || hours < layer.Hours.Least || hours > layer.Hours.Most)
        {
            return double.PositiveInfinity;
        }

        return Unscale(_table[layer.IndexOf(position, weekends) + hours], slot + 1);
    }

    public void Fill(ScheduleSpace space, TableShape shape, SchedulePrices prices, double[] multipliers)
    {
        (_space, _shape) = (space, shape);
        if (_table.Length < shape.Entries + Vector<int>.Count)
        {
            _table = GC.AllocateUninitializedArray<int>(shape.Entries + (shape.Entries / 4) + Vector<int>.Count);
        }

        Adjust(prices, multipliers);
        Clear(time.Slots - 1);
        PriceHours(time.Slots - 1);
        Close(time.Slots - 1, 0, 0);
        for (int slot = time.Slots - 1; slot >= 0; slot--)
        {
            StepBack(slot);
        }
    }

    /// <summary>Writes the cheapest relaxed schedule.</summary>
    public void Trace(Span<ushort> schedule)
    {
        ScheduleModel model = _space.Model;
        int node = 0,
            hours = 0,
            weekends = 0;
        for (int slot = 0; slot < schedule.Length; slot++)
        {
            (hours, weekends) = time.StartsAccount(slot) ? (0, 0) : (hours, weekends);
            double[]? dayPrices = model.DayPrices?[time.DayOf(slot)];
            int opens = model.Graph.OpensWeekend[node] ? 1 : 0;
            double least = double.PositiveInfinity;
            foreach (int choice in _space.Allowed[slot])
            {
                int next = model.Graph.Next(node, choice),
                    weekend = choice == 0 ? 0 : opens;
                double cost =
                    next == RuleGraph.Blocked
                        ? double.PositiveInfinity
                        : After(slot, next, hours + HoursOf(slot, choice), weekends + weekend)
                            + _adjusted[(slot * time.Choices) + choice]
                            + model.Graph.CostOf(node, choice)
                            + (weekend * _weekendPrices[time.AccountOf[slot]])
                            + model.DayPrice(dayPrices, node, choice);
                if (cost < least)
                {
                    (least, schedule[slot]) = (cost, (ushort)choice);
                }
            }

            (node, hours, weekends) = (
                model.Graph.Next(node, schedule[slot]),
                hours + HoursOf(slot, schedule[slot]),
                weekends + (schedule[slot] == 0 ? 0 : opens)
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Unscale(int value, int slot) =>
        value >= Infinite ? double.PositiveInfinity : (value * _unit) + _floors[slot];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int HoursOf(int slot, int choice) =>
        _space.Model.Resources.Consumption[
            ((time.PeriodOf[slot] * time.Choices) + choice) * _space.Model.Resources.Count
        ];

    /// <summary>
    /// Adds the multipliers to the prices, and picks the finest scale at which no schedule's cost overflows.
    /// </summary>
    private void Adjust(SchedulePrices prices, double[] multipliers)
    {
        Resources resources = _space.Model.Resources;
        Span<double> charges = _charges;
        double spread = LeastSpread;
        for (int slot = time.Slots - 1; slot >= 0; slot--)
        {
            int account = time.AccountOf[slot];
            if (time.EndsAccount(slot))
            {
                _weekendPrices[account] =
                    prices.Weekends[account] + multipliers[(account * resources.Count) + Resources.Weekends];
                resources.Charge(multipliers.AsSpan(account * resources.Count, resources.Count), charges);
                spread += DearestTotals(slot);
            }

            double least = double.MaxValue,
                most = double.MinValue,
                extras = time.IsWeekend(slot) ? Math.Abs(_weekendPrices[account]) : 0;
            foreach (int choice in _space.Allowed[slot])
            {
                double price = _adjusted[(slot * time.Choices) + choice] =
                    prices.Cells[(slot * time.Choices) + choice]
                    + charges[(time.PeriodOf[slot] * time.Choices) + choice];
                (least, most) = (double.MinNative(least, price), double.MaxNative(most, price));
            }

            foreach (double price in _space.Model.DayPrices?[time.DayOf(slot)] ?? [])
            {
                extras += Math.Abs(price);
            }

            _floors[slot] = _floors[slot + 1] + least - extras;
            spread += most - least + (2 * extras) + _space.Model.Graph.DearestArc[slot];
        }

        _scale = RangeUsed * Infinite / spread;
        _unit = 1 / _scale;
    }

    /// <summary>The most that the priced bounds on tracked totals can cost at the end of an account.</summary>
    private double DearestTotals(int slot)
    {
        Resources resources = _space.Model.Resources;
        double cost = 0;
        foreach (PricedBound bound in resources.PricedBounds)
        {
            (int account, int resource) = Math.DivRem(bound.At, resources.Count);
            if (account == time.AccountOf[slot] && _shape.Tracks(resource))
            {
                Interval totals =
                    resource == Resources.Hours ? _shape.Layers[slot].Hours : _shape.Layers[slot].Weekends;
                cost += totals.Size == 0 ? 0 : bound.CostOf(bound.Sign > 0 ? totals.Most : totals.Least);
            }
        }

        return cost;
    }

    private int Scaled(double price) => double.ConvertToIntegerNative<int>(Math.Floor(price * _scale));

    /// <summary>
    /// Keeps the cheapest choice for each class and number of hours, since the table cannot tell the others from it.
    /// Returns the classes that have one.
    /// </summary>
    private ChoiceSet ListOptions(int slot)
    {
        var classes = new ChoiceSet.Builder(_space.Model.Graph.Classes);
        double floor = _floors[slot] - _floors[slot + 1];
        foreach (int choice in _space.Allowed[slot])
        {
            int kind = _space.Model.Graph.ClassOf[choice],
                hours = _shape.TracksHours ? HoursOf(slot, choice) : 0;
            int price = Scaled(_adjusted[(slot * time.Choices) + choice] - floor),
                first = classes.Has(kind) ? _firstOption[kind] : -1,
                at = first;
            while (at >= 0 && _options[at].Hours != hours)
            {
                at = _options[at].Next;
            }

            if (at >= 0)
            {
                _options[at].Price = Math.Min(_options[at].Price, price);
                continue;
            }

            (_options[choice], _firstOption[kind]) = (new Option(hours, price, first), choice);
            classes.Add(kind);
        }

        return classes.ToSet();
    }

    /// <summary>Computes the cost to go before a slot from that after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepBack(int slot)
    {
        RuleGraph graph = _space.Model.Graph;
        ArcSharing sharing = graph.Sharing;
        ChoiceSet classes = ListOptions(slot);
        bool startsAccount = time.StartsAccount(slot),
            vectors = _shape.TracksHours && !startsAccount;
        Layer after = _shape.Layers[slot],
            before = startsAccount ? default : _shape.Layers[slot - 1];
        double[]? dayPrices = _space.Model.DayPrices?[time.DayOf(slot)];
        int weekendPrice = time.IsWeekend(slot) ? Scaled(_weekendPrices[time.AccountOf[slot]]) : 0,
            lines = after.Weekends.Size * after.Stride;
        (int[] positions, int[] table, Option[] options, Arc[] arcs) = (_space.Position, _table, _options, _arcs);
        if (slot > 0 && _shape.TracksHours)
        {
            Clear(slot - 1);
        }

        if (slot > 0 && startsAccount)
        {
            PriceHours(slot - 1);
        }

        double[]? arcCosts = graph.ArcCosts;

        for (int node = graph.LayerStart[slot], left = _space.Live[slot]; left > 0; node++)
        {
            int position = positions[node];
            if (position < 0)
            {
                continue;
            }

            // Class 0 is idleness, which comes first if allowed. Only duties can open a weekend.
            left--;
            bool opens = graph.OpensWeekend[node];
            int subset = startsAccount || sharing.Subset[node] < 0 ? -1 : positions[sharing.Subset[node]],
                count = 0,
                idle = 0;
            foreach (int kind in subset < 0 ? classes : sharing.OwnClasses[node] & classes)
            {
                int next = graph.Arcs[(node * graph.Classes) + kind];
                if (next != RuleGraph.Blocked && positions[next] is >= 0 and var target)
                {
                    int extra =
                        (opens && kind != 0 ? weekendPrice : 0)
                        + (arcCosts is null ? 0 : Scaled(arcCosts[(node * graph.Classes) + kind]))
                        + (dayPrices is null ? 0 : Scaled(_space.Model.DayPrice(dayPrices, node, _firstOption[kind])));
                    idle += kind == 0 ? 1 : 0;
                    for (int at = _firstOption[kind]; at >= 0; at = options[at].Next)
                    {
                        arcs[count++] = new Arc(
                            (target * lines) + options[at].Hours + before.Hours.Least,
                            Math.Max(0, options[at].Price + extra)
                        );
                    }
                }
            }

            int line = before.IndexOf(position, 0) + before.Hours.Least,
                toSubset = (subset - position) * before.Weekends.Size * before.Stride;
            for (
                int weekends = before.Weekends.Least;
                weekends <= before.Weekends.Most;
                weekends++, line += before.Stride
            )
            {
                int worked = opens ? weekends + 1 : weekends,
                    dutyLine = after.IndexOf(0, worked),
                    firstLine = opens && idle > 0 ? after.IndexOf(0, weekends) : dutyLine;
                ReadOnlySpan<Arc> usable = arcs.AsSpan(
                    0,
                    worked <= after.WeekendLimit ? count
                        : weekends <= after.WeekendLimit ? idle
                        : 0
                );
                if (vectors)
                {
                    Relax(
                        table,
                        usable,
                        firstLine,
                        dutyLine,
                        line,
                        subset < 0 ? line : line + toSubset,
                        before.Hours.Size
                    );
                    continue;
                }

                int least = subset < 0 ? Infinite : table[line + toSubset];
                for (int i = 0; i < usable.Length; i++)
                {
                    least = Math.Min(least, table[(i == 0 ? firstLine : dutyLine) + usable[i].From] + usable[i].Price);
                }

                if (!startsAccount)
                {
                    table[line] = least;
                }
                else if (slot > 0)
                {
                    Close(slot - 1, position, least);
                }
                else
                {
                    Least = Unscale(least, 0);
                }
            }
        }
    }

    // Two vectors at a time, to share each arc's price. The shape pads every line, so all reads and writes stay inside
    // the table.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Relax(
        int[] table,
        ReadOnlySpan<Arc> arcs,
        int firstLine,
        int otherLine,
        int target,
        int seed,
        int size
    )
    {
        ref int origin = ref MemoryMarshal.GetArrayDataReference(table);
        for (int hours = 0; hours < size; hours += 2 * Vector<int>.Count)
        {
            Vector<int> low = Vector.LoadUnsafe(ref origin, (nuint)(seed + hours)),
                high = Vector.LoadUnsafe(ref origin, (nuint)(seed + hours + Vector<int>.Count));
            ref int line = ref Unsafe.Add(ref origin, firstLine + hours);
            foreach (ref readonly Arc arc in arcs)
            {
                var price = new Vector<int>(arc.Price);
                ref int from = ref Unsafe.Add(ref line, arc.From);
                low = Vector.Min(low, Vector.LoadUnsafe(ref from) + price);
                high = Vector.Min(high, Vector.LoadUnsafe(ref from, (nuint)Vector<int>.Count) + price);
                line = ref Unsafe.Add(ref origin, otherLine + hours);
            }

            low.StoreUnsafe(ref origin, (nuint)(target + hours));
            if (hours + Vector<int>.Count < size)
            {
                high.StoreUnsafe(ref origin, (nuint)(target + hours + Vector<int>.Count));
            }
        }
    }

    private void Clear(int slot)
    {
        ref Layer layer = ref _shape.Layers[slot];
        _table.AsSpan(layer.Start, _space.Live[slot + 1] * layer.Weekends.Size * layer.Stride).Fill(Infinite);
    }

    private void PriceHours(int slot)
    {
        Interval hours = _shape.Layers[slot].Hours;
        if (_space.Model.Resources.PricedBounds.Length == 0)
        {
            return;
        }

        _hourCosts = _hourCosts.Length >= hours.Size ? _hourCosts : new int[2 * hours.Size];
        for (int i = 0; i < hours.Size; i++)
        {
            _hourCosts[i] = TotalCost(slot, Resources.Hours, hours.Least + i);
        }
    }

    private int TotalCost(int slot, int resource, int total)
    {
        Resources resources = _space.Model.Resources;
        return _shape.Tracks(resource)
            ? Scaled(resources.CostOf((time.AccountOf[slot] * resources.Count) + resource, total))
            : 0;
    }

    /// <summary>At the end of an account, every legal total goes on at the same cost, once its own is paid.</summary>
    private void Close(int slot, int position, int value)
    {
        ref Layer layer = ref _shape.Layers[slot];
        for (int weekends = layer.Weekends.Least; weekends <= layer.Weekends.Most; weekends++)
        {
            Span<int> line = _table.AsSpan(layer.IndexOf(position, weekends) + layer.Hours.Least, layer.Hours.Size);
            if (_space.Model.Resources.PricedBounds.Length == 0 || value >= Infinite)
            {
                line.Fill(value);
                continue;
            }

            int onward = value + TotalCost(slot, Resources.Weekends, weekends);
            for (int i = 0; i < line.Length; i++)
            {
                line[i] = onward + _hourCosts[i];
            }
        }
    }

    /// <summary><paramref name="Next"/> is another option of the same class, or -1.</summary>
    private record struct Option(int Hours, int Price, int Next);

    private readonly record struct Arc(int From, int Price);
}
