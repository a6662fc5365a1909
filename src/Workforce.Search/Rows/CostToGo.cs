using System.Runtime.InteropServices;

namespace Workforce.Search;

/// <summary>
/// The backward pass of the row program: the cheapest way to finish a row from each node, weekend count and hour count,
/// with the other totals priced by multipliers. Prices are rounded down to integers, so that sums are exact, eight fit
/// a vector, and every value is a true lower bound.
/// </summary>
internal sealed class CostToGo(Timeline time)
{
    private const int Infinite = (1 << 30) - 1;

    private readonly double[] _adjusted = new double[time.Slots * time.Choices];
    private readonly double[] _weekendPrices = new double[time.Accounts];

    /// <summary>By slot, the sum from there on of what was taken off each slot's prices to make them positive.</summary>
    private readonly double[] _floors = new double[time.Slots + 1];

    private readonly Option[] _options = new Option[time.Choices];
    private readonly Arc[] _arcs = new Arc[time.Choices];
    private int[] _table = [];
    private RowSpace _space = null!;
    private TableShape _shape = null!;
    private double _scale;

    /// <summary>The cost of the cheapest relaxed row, or infinity.</summary>
    public double Least { get; private set; }

    /// <summary>The most by which the costs of two rows can differ.</summary>
    public double Spread => Infinite / _scale;

    /// <summary>The most that rounding can have taken off a row's cost.</summary>
    public double Rounding => 3.0 * time.Slots / _scale;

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

    public void Fill(RowSpace space, TableShape shape, RowPrices prices, double[] multipliers)
    {
        (_space, _shape) = (space, shape);
        if (_table.Length < shape.Entries + Vector<int>.Count)
        {
            _table = GC.AllocateUninitializedArray<int>(shape.Entries + (shape.Entries / 4) + Vector<int>.Count);
        }

        Adjust(prices, multipliers);
        Clear(time.Slots - 1);
        Close(time.Slots - 1, 0, 0);
        for (int slot = time.Slots - 1; slot >= 0; slot--)
        {
            StepBack(slot);
        }
    }

    /// <summary>Writes the cheapest relaxed row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trace(Span<byte> row)
    {
        RowModel model = _space.Row;
        int node = 0, hours = 0, weekends = 0;
        for (int slot = 0; slot < row.Length; slot++)
        {
            (hours, weekends) = time.StartsAccount(slot) ? (0, 0) : (hours, weekends);
            double[]? dayPrices = model.DayPrices?[time.DayOf(slot)];
            int opens = model.Graph.OpensWeekend[node] ? 1 : 0;
            double least = double.PositiveInfinity;
            foreach (int choice in new Bits(_space.Allowed[slot]))
            {
                int next = model.Graph.Next(node, choice), weekend = choice == 0 ? 0 : opens;
                double cost = next == RuleGraph.Blocked ? double.PositiveInfinity : After(slot, next, hours + HoursOf(slot, choice), weekends + weekend)
                    + _adjusted[(slot * time.Choices) + choice] + (weekend * _weekendPrices[time.AccountOf[slot]]) + RowModel.DayPrice(dayPrices, model.Graph.DoneToday[node], choice);
                if (cost < least)
                {
                    (least, row[slot]) = (cost, (byte)choice);
                }
            }

            (node, hours, weekends) = (model.Graph.Next(node, row[slot]), hours + HoursOf(slot, row[slot]), weekends + (row[slot] == 0 ? 0 : opens));
        }
    }

    private double Unscale(int value, int slot) => value >= Infinite ? double.PositiveInfinity : (value / _scale) + _floors[slot];

    private int HoursOf(int slot, int choice) => _space.Row.Tallies.Use[((time.PeriodOf[slot] * time.Choices) + choice) * _space.Row.Tallies.Lanes];

    /// <summary>Adds the multipliers to the prices, and picks the finest scale at which no row's cost overflows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Adjust(RowPrices prices, double[] multipliers)
    {
        Tallies tallies = _space.Row.Tallies;
        Span<double> charges = stackalloc double[time.Periods * time.Choices];
        double spread = 1e-3;
        for (int slot = time.Slots - 1; slot >= 0; slot--)
        {
            int account = time.AccountOf[slot];
            if (time.EndsAccount(slot))
            {
                _weekendPrices[account] = prices.Weekends[account] + multipliers[(account * tallies.Lanes) + Tallies.Weekends];
                charges.Clear();
                for (int lane = 0; lane < tallies.Lanes; lane++)
                {
                    double multiplier = multipliers[(account * tallies.Lanes) + lane];
                    for (int cell = 0; multiplier != 0 && cell < charges.Length; cell++)
                    {
                        charges[cell] += multiplier * tallies.Use[(cell * tallies.Lanes) + lane];
                    }
                }
            }

            double least = double.MaxValue, most = double.MinValue, extras = time.IsWeekend(slot) ? Math.Abs(_weekendPrices[account]) : 0;
            foreach (int choice in new Bits(_space.Allowed[slot]))
            {
                double price = _adjusted[(slot * time.Choices) + choice] = prices.Cells[(slot * time.Choices) + choice] + charges[(time.PeriodOf[slot] * time.Choices) + choice];
                (least, most) = (double.MinNative(least, price), double.MaxNative(most, price));
            }

            foreach (double price in _space.Row.DayPrices?[time.DayOf(slot)] ?? [])
            {
                extras += Math.Abs(price);
            }

            _floors[slot] = _floors[slot + 1] + least - extras;
            spread += most - least + (2 * extras);
        }

        _scale = 0.99 * Infinite / spread;
    }

    private int Scaled(double price) => double.ConvertToIntegerNative<int>(Math.Floor(price * _scale));

    /// <summary>Keeps the cheapest choice for each class and number of hours: the table cannot tell the others from it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<Option> Options(int slot)
    {
        int count = 0;
        double floor = _floors[slot] - _floors[slot + 1];
        foreach (int choice in new Bits(_space.Allowed[slot]))
        {
            var option = new Option(choice, _space.Row.Graph.ClassOf[choice], _shape.TracksHours ? HoursOf(slot, choice) : 0, Scaled(_adjusted[(slot * time.Choices) + choice] - floor));
            int at = 0;
            while (at < count && (_options[at].Class != option.Class || _options[at].Hours != option.Hours))
            {
                at++;
            }

            if (at == count || option.Price < _options[at].Price)
            {
                (_options[at], count) = (option, Math.Max(count, at + 1));
            }
        }

        return _options.AsSpan(0, count);
    }

    /// <summary>Computes the cost to go before a slot from that after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StepBack(int slot)
    {
        RuleGraph graph = _space.Row.Graph;
        ReadOnlySpan<Option> options = Options(slot);
        bool startsAccount = time.StartsAccount(slot), vectors = _shape.TracksHours && !startsAccount;
        Layer after = _shape.Layers[slot], before = startsAccount ? default : _shape.Layers[slot - 1];
        double[]? dayPrices = _space.Row.DayPrices?[time.DayOf(slot)];
        int weekendPrice = time.IsWeekend(slot) ? Scaled(_weekendPrices[time.AccountOf[slot]]) : 0, lines = after.Weekends.Size * after.Stride;
        int[] positions = _space.Position, table = _table;
        Arc[] arcs = _arcs;
        if (slot > 0)
        {
            Clear(slot - 1);
        }

        for (int node = graph.LayerStart[slot]; node < graph.LayerStart[slot + 1]; node++)
        {
            int position = positions[node];
            if (position < 0)
            {
                continue;
            }

            bool opens = graph.OpensWeekend[node];
            ReadOnlySpan<int> targets = graph.Arcs.AsSpan(node * graph.Classes, graph.Classes);
            for (int weekends = before.Weekends.Least; weekends <= before.Weekends.Most; weekends++)
            {
                int worked = opens ? weekends + 1 : weekends, count = 0;
                int idleLine = after.IndexOf(0, weekends) + before.Hours.Least, dutyLine = after.IndexOf(0, worked) + before.Hours.Least;
                foreach (ref readonly Option option in options)
                {
                    int next = targets[option.Class];
                    bool duty = option.Class != 0;
                    if (next != RuleGraph.Blocked && positions[next] >= 0 && (duty ? worked : weekends) <= after.WeekendLimit)
                    {
                        int price = option.Price + (duty && opens ? weekendPrice : 0) + (dayPrices is null ? 0 : Scaled(RowModel.DayPrice(dayPrices, graph.DoneToday[node], option.Choice)));
                        arcs[count++] = new Arc((duty ? dutyLine : idleLine) + (positions[next] * lines) + option.Hours, Math.Max(0, price));
                    }
                }

                if (vectors)
                {
                    Relax(table, arcs.AsSpan(0, count), before.IndexOf(position, weekends) + before.Hours.Least, before.Hours.Size);
                    continue;
                }

                int least = Infinite;
                foreach (Arc arc in arcs.AsSpan(0, count))
                {
                    least = Math.Min(least, table[arc.From] + arc.Price);
                }

                if (!startsAccount)
                {
                    table[before.IndexOf(position, weekends)] = least;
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

    // The shape pads every line, so these reads and writes stay inside the table.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Relax(int[] table, ReadOnlySpan<Arc> arcs, int target, int size)
    {
        ref int origin = ref MemoryMarshal.GetArrayDataReference(table);
        for (int hours = 0; hours < size; hours += Vector<int>.Count)
        {
            var least = new Vector<int>(Infinite);
            foreach (Arc arc in arcs)
            {
                least = Vector.Min(least, Vector.LoadUnsafe(ref origin, (nuint)(arc.From + hours)) + new Vector<int>(arc.Price));
            }

            least.StoreUnsafe(ref origin, (nuint)(target + hours));
        }
    }

    private void Clear(int slot)
    {
        ref Layer layer = ref _shape.Layers[slot];
        _table.AsSpan(layer.Start, _space.Live[slot + 1] * layer.Weekends.Size * layer.Stride).Fill(Infinite);
    }

    /// <summary>At the end of an account, every total within its limits goes on at the same cost.</summary>
    private void Close(int slot, int position, int value)
    {
        ref Layer layer = ref _shape.Layers[slot];
        for (int weekends = layer.Weekends.Least; weekends <= layer.Weekends.Most; weekends++)
        {
            _table.AsSpan(layer.IndexOf(position, weekends) + layer.Hours.Least, layer.Hours.Size).Fill(value);
        }
    }

    private readonly record struct Option(int Choice, int Class, int Hours, int Price);

    private readonly record struct Arc(int From, int Price);
}
