using Workforce.Search.Columns;
using Workforce.Search.Tables;

namespace Workforce.Search.Design;

/// <summary>
/// Turns the prices of a <see cref="DesignMaster"/> into schedules, and schedules into columns. A column may break the
/// rules that the programs do not see, which only weakens the bound.
/// </summary>
internal sealed class DesignPricer(DesignModel model, FreeDays free, LinkingConstraints constraints)
{
    /// <summary>The relative error of one sum of single precision.</summary>
    private const double Rounding = 6e-8;

    /// <summary>A day adds its shift, its surcharge and its arc to a path.</summary>
    private const int SumsADay = 3;

    private readonly ShiftMenu _menu = model.Menu;
    private readonly Timeline _time = model.Shifts.Time;
    private readonly float[] _prices = new float[model.Lines.Counters];
    private readonly Dictionary<DesignTerms, GraphPath> _frozen = [];

    /// <summary>
    /// Adds the cheapest schedule to a set if it costs less than <paramref name="cutoff"/>, and returns a price that no
    /// schedule is below. The constraints on its hours are those from <paramref name="firstLimit"/> on.
    /// </summary>
    public double Generate(ColumnSet set, DesignTerms terms, int firstLimit, double cutoff)
    {
        double constant = terms.Model.CellCost(terms.Fixed, terms.Model.Prices);
        for (int i = 0; i < terms.Hours.Length; i++)
        {
            constant += constraints.Prices[firstLimit + i] * LoadOn(terms.Hours[i], terms.Fixed);
        }

        if (terms.OpenDays.Length == 0)
        {
            int only = Include(set, terms, firstLimit, terms.Fixed, []);
            return Math.Min(cutoff, set.Variables[only].Price);
        }

        double size = CopyPrices(terms);
        free.Price(terms, FrozenPath(terms), terms.OpenDays, new StepPrices(_prices, _prices), noise: null);
        size += AddSurcharges(terms, firstLimit);
        float least = free.Solve(hours: null, (float)(cutoff - constant));
        if (float.IsFinite(least))
        {
            ushort[] choices = [.. terms.Fixed];
            short[] steps = new short[model.Days * _menu.Longest];
            for (int i = 0; i < free.Count; i++)
            {
                choices[free[i].Day] = (ushort)free.ChoiceOn(i);
                free.StepsOn(i).CopyTo(steps.AsSpan(free[i].Day * _menu.Longest));
            }

            Include(set, terms, firstLimit, choices, steps);
        }

        double error =
            Rounding * (_menu.Longest + (SumsADay * model.Days)) * (size + terms.Model.Graph.DearestArc.Sum());
        return Math.Min(cutoff, least + constant) - error;
    }

    /// <summary>The index of this schedule's column, which is added if new. Only the steps of designed shifts are read.</summary>
    public int Include(
        ColumnSet set,
        DesignTerms terms,
        int firstLimit,
        ReadOnlySpan<ushort> choices,
        ReadOnlySpan<short> steps
    )
    {
        double cost = terms.Model.CellCost(choices, terms.Model.Prices) + terms.Model.Graph.CostOf(choices);
        List<ushort> key = [.. choices];
        List<Entry> entries = [];
        foreach (int day in terms.OpenDays)
        {
            if (choices[day] == 0)
            {
                continue;
            }

            ReadOnlySpan<short> shift = steps.Slice(
                day * _menu.Longest,
                _menu.LengthOf[_menu.OptionOf[choices[day]]].Steps
            );
            cost += terms.ChangeWithin(day, choices[day], shift);
            for (int step = 0, first = model.FirstStepOf(day, choices[day]); step < shift.Length; step++)
            {
                key.Add((ushort)shift[step]);
                AddEntries(entries, terms.Lines, shift[step], first + step);
            }
        }

        for (int i = 0; i < terms.Hours.Length; i++)
        {
            entries.Add(new Entry(firstLimit + i, (float)LoadOn(terms.Hours[i], choices)));
        }

        var column = new Column([.. key], cost, [.. entries]);
        return set.IndexOf(column.Schedule) is >= 0 and var known ? known : set.Add(column);
    }

    private static void AddEntries(List<Entry> entries, WorkerLines lines, short task, int step)
    {
        foreach (int line in task == DesignTerms.Break ? [] : lines.Adds[task])
        {
            entries.Add(new Entry(line + step, 1));
        }

        foreach (int line in task == DesignTerms.Break ? [] : lines.Takes[task])
        {
            entries.Add(new Entry(line + step, -1));
        }
    }

    /// <summary>By how many steps of the grid a schedule breaks a bound. It is negative where there is room.</summary>
    private double LoadOn(HourBound bound, ReadOnlySpan<ushort> choices) =>
        StepsOf(bound, bound.TotalOf(choices, _time) - bound.Seconds);

    private double StepsOf(HourBound bound, int seconds) => (bound.IsMax ? 1.0 : -1.0) * seconds / _menu.GridSeconds;

    private GraphPath FrozenPath(DesignTerms terms)
    {
        if (!_frozen.TryGetValue(terms, out GraphPath? path))
        {
            path = _frozen[terms] = new GraphPath(terms.Model.Graph, model.Days);
            path.Set(terms.Fixed);
        }

        return path;
    }

    /// <summary>Returns the most that the counters can add to, or take off, the price of a schedule.</summary>
    private double CopyPrices(DesignTerms terms)
    {
        (double[] prices, float most) = (constraints.Prices, 0);
        foreach (int line in terms.AllLines)
        {
            for (int counter = line; counter < line + model.Lines.Steps; counter++)
            {
                _prices[counter] = (float)prices[counter];
                most = float.MaxNative(most, Math.Abs(_prices[counter]));
            }
        }

        return (double)most
            * terms.Tasks.Max(task => terms.Lines.Adds[task].Length + terms.Lines.Takes[task].Length)
            * _menu.Longest
            * terms.OpenDays.Length;
    }

    /// <summary>Returns the most that they and the worker's own prices can come to.</summary>
    private double AddSurcharges(DesignTerms terms, int firstLimit)
    {
        double size = 0;
        for (int i = 0; i < free.Count; i++)
        {
            ShiftProgram day = free[i];
            size += terms.Prices[day.Day].Largest + terms.ChangePrice;
            for (int limit = 0; limit < terms.Hours.Length; limit++)
            {
                (HourBound bound, double price) = (terms.Hours[limit], constraints.Prices[firstLimit + limit]);
                if (price == 0 || !bound.Holds(day.Day))
                {
                    continue;
                }

                size += price * _menu.Longest;
                foreach (ShiftLength length in _menu.Lengths)
                {
                    day.Surcharges[length.Index] += (float)(
                        price * StepsOf(bound, bound.SecondsOf(day.Day, length.Choice, _time))
                    );
                }
            }
        }

        return size;
    }
}
