using Workforce.Search.Primitives;
using Workforce.Search.Schedules;
using static Workforce.Search.Columns.MasterParameters;

namespace Workforce.Search.Columns;

/// <summary>A legal schedule, with its own cost and its loads on the constraints.</summary>
internal sealed record Column(ushort[] Schedule, double Cost, Entry[] Entries)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(double[] values)
    {
        ReadOnlySpan<Entry> entries = Entries;
        double even = 0,
            odd = 0;
        int i = 0;
        for (; i + 1 < entries.Length; i += 2)
        {
            even += values[entries[i].Constraint] * entries[i].Coefficient;
            odd += values[entries[i + 1].Constraint] * entries[i + 1].Coefficient;
        }

        return even + odd + (i < entries.Length ? values[entries[i].Constraint] * entries[i].Coefficient : 0);
    }
}

/// <summary>A column in the master: how many workers take it, and how many of them a dive has fixed.</summary>
internal struct MasterVariable(Column column)
{
    public readonly Column Column = column;
    public double Weight;
    public int Fixed;
    public double Price;

    /// <summary>What a <see cref="DivingPenalty"/> takes off its cost.</summary>
    public double Discount;

    /// <summary>The part of the weight that the constraints do not know of yet.</summary>
    public double PendingWeight;

    /// <summary>Visits since it last had weight.</summary>
    public int Age;

    public readonly double Free => Weight - Fixed;
}

/// <summary>
/// The columns known for one block in one season, with their inner products, which make a step cost O(columns).
/// </summary>
internal sealed class ColumnSet(ScheduleSpace space, LinkingConstraints constraints, double[] scratch)
{
    private MasterVariable[] _variables = new MasterVariable[8];
    private double[][] _products = [.. Enumerable.Range(0, 8).Select(_ => new double[8])];

    /// <summary>The schedules that branching still allows.</summary>
    public ScheduleSpace Space { get; set; } = space;

    /// <summary>By slot, the choices before any branching. A slot with one choice is left out of the columns.</summary>
    public ChoiceSet[] Open { get; } = space.Allowed;

    /// <summary>What the master's last bound took as the price of the cheapest schedule.</summary>
    public double LeastPrice { get; set; }

    public int Count { get; private set; }

    public Span<MasterVariable> Variables => _variables.AsSpan(0, Count);

    public int Fixed
    {
        get
        {
            int sum = 0;
            foreach (ref MasterVariable variable in Variables)
            {
                sum += variable.Fixed;
            }

            return sum;
        }
    }

    public double Product(int first, int second) => _products[first][second];

    public int IndexOf(ReadOnlySpan<ushort> schedule)
    {
        int at = Count - 1;
        while (at >= 0 && !schedule.SequenceEqual(_variables[at].Column.Schedule))
        {
            at--;
        }

        return at;
    }

    /// <summary>Adds a column of no weight.</summary>
    public int Add(Column column)
    {
        if (Count == _variables.Length)
        {
            Array.Resize(ref _variables, 2 * Count);
            Array.Resize(ref _products, 2 * Count);
            for (int i = 0; i < _products.Length; i++)
            {
                Array.Resize(ref _products[i], 2 * Count);
            }
        }

        int added = Count++;
        _variables[added] = new MasterVariable(column) { Price = column.Cost + column.Dot(constraints.Prices) };
        foreach (Entry entry in column.Entries)
        {
            scratch[entry.Constraint] = entry.Coefficient * constraints.Scales[entry.Constraint];
        }

        for (int other = 0; other < Count; other++)
        {
            _products[added][other] = _products[other][added] = _variables[other].Column.Dot(scratch);
        }

        foreach (Entry entry in column.Entries)
        {
            scratch[entry.Constraint] = 0;
        }

        return added;
    }

    /// <summary>Removes a column and its load. The last column takes its place.</summary>
    public void Remove(int index)
    {
        Shift(index, -_variables[index].Weight);
        UpdateActivities(ref _variables[index]);
        int last = --Count;
        _variables[index] = _variables[last];
        (_products[index], _products[last]) = (_products[last], _products[index]);
        for (int other = 0; other < Count; other++)
        {
            _products[other][index] = _products[other][last];
        }
    }

    /// <summary>Removes the columns that have long had no weight, unless they are the cheapest.</summary>
    public void DropStale()
    {
        double least = _variables[Extremes().Best].Price;
        for (int i = Count - 1; i >= 0; i--)
        {
            if (_variables[i].Age > MostAge && _variables[i].Price > least)
            {
                Remove(i);
            }
        }
    }

    /// <summary>The columns with weight, or one without if there is no other.</summary>
    public MasterVariable[] InUse()
    {
        var used = new MasterVariable[Count];
        int count = 0;
        foreach (ref MasterVariable variable in Variables)
        {
            if (variable.Weight > 0)
            {
                used[count++] = variable;
            }
        }

        return count > 0 ? used[..count] : _variables[..Math.Min(1, Count)];
    }

    public void Restore(ScheduleSpace space, MasterVariable[] saved)
    {
        Space = space;
        for (int i = Count - 1; i >= 0; i--)
        {
            (_variables[i].Fixed, _variables[i].Discount) = (0, 0);
            Shift(i, -_variables[i].Weight);
            if (!space.Holds(_variables[i].Column.Schedule))
            {
                Remove(i);
            }
        }

        foreach (MasterVariable variable in saved)
        {
            int index = IndexOf(variable.Column.Schedule) is >= 0 and var known ? known : Add(variable.Column);
            _variables[index].Fixed = variable.Fixed;
            Shift(index, variable.Weight);
        }

        UpdateActivities();
    }

    /// <summary>Prices every column, and returns the work that took.</summary>
    public int Reprice()
    {
        int work = 0;
        foreach (ref MasterVariable variable in Variables)
        {
            variable.Price = variable.Column.Cost - variable.Discount + variable.Column.Dot(constraints.Prices);
            work += variable.Column.Entries.Length + 4;
        }

        return work;
    }

    /// <summary>The cheapest column, and the dearest with weight to give (or -1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Best, int Worst) Extremes()
    {
        (int best, int worst, double least, double most) = (0, -1, double.PositiveInfinity, double.NegativeInfinity);
        Span<MasterVariable> variables = Variables;
        for (int i = 0; i < variables.Length; i++)
        {
            if (variables[i].Price < least)
            {
                (best, least) = (i, variables[i].Price);
            }

            if (variables[i].Price > most && variables[i].Free > ZeroWeight)
            {
                (worst, most) = (i, variables[i].Price);
            }
        }

        return (best, worst);
    }

    /// <summary>
    /// Changes a weight, and the prices as if every constraint were at a kink, which is the steepest that they can
    /// rise.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Shift(int index, double weight)
    {
        Span<MasterVariable> variables = Variables;
        variables[index].Weight += weight;
        variables[index].PendingWeight += weight;
        double rise = weight * constraints.PenaltyParameter;
        ReadOnlySpan<double> products = _products[index].AsSpan(0, variables.Length);
        for (int i = 0; i < variables.Length; i++)
        {
            variables[i].Price += rise * products[i];
        }
    }

    /// <summary>Tells the constraints of the shifted weights.</summary>
    public void UpdateActivities()
    {
        foreach (ref MasterVariable variable in Variables)
        {
            UpdateActivities(ref variable);
            variable.Age = variable.Weight > ZeroWeight ? 0 : variable.Age + 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void UpdateActivities(ref MasterVariable variable)
    {
        double weight = variable.PendingWeight;
        foreach (Entry entry in weight == 0 ? [] : variable.Column.Entries)
        {
            constraints.Add(entry.Constraint, weight * entry.Coefficient);
        }

        variable.PendingWeight = 0;
    }
}
