using Workforce.Search.Primitives;
using Workforce.Search.Tables;
using static Workforce.Search.Columns.MasterParameters;

namespace Workforce.Search.Columns;

/// <summary>
/// A discount on what each single worker already mostly does: the slope of a concave penalty on fractional cells.
/// Raised slowly, it draws the master to a whole roster while every worker can still give way to the others.
/// </summary>
internal sealed class DivingPenalty(Timeline time, IEnumerable<double> relativePseudoCosts, int seed)
{
    private const double Tilt = 0.3;

    /// <summary>Cells with more at stake are pulled a little harder, so that they settle first.</summary>
    private readonly double[] _weights = [.. relativePseudoCosts.Select(cost => Math.Pow(cost, PseudoCostExponent))];

    /// <summary>By cell, for the choices that the set last measured allows.</summary>
    private readonly double[] _discounts = new double[time.Slots * time.Choices];

    public double Strength { get; set; }

    /// <summary>Sets the discounts, and those of the set's columns, from its present weights.</summary>
    public void Measure(ColumnSet set, int worker)
    {
        for (int slot = 0; slot < time.Slots; slot++)
        {
            foreach (int choice in set.Space.Allowed[slot])
            {
                _discounts[(slot * time.Choices) + choice] = 0;
            }
        }

        foreach (ref MasterVariable variable in set.Variables)
        {
            for (int slot = 0; variable.Weight > 0 && slot < time.Slots; slot++)
            {
                _discounts[(slot * time.Choices) + variable.Column.Schedule[slot]] += variable.Weight;
            }
        }

        for (int slot = 0; slot < time.Slots; slot++)
        {
            Span<double> cells = _discounts.AsSpan(slot * time.Choices, time.Choices);
            int index = 2 * ((set.Space.Model.Season * time.Slots) + slot);
            double working = Strength * _weights[index] * (1 - (2 * Tilted(cells[0], worker, index * time.Choices))),
                task = Strength * _weights[index + 1];
            cells[0] = 0;
            foreach (int choice in set.Space.Allowed[slot].Duties)
            {
                cells[choice] = working + (task * Tilted(cells[choice], worker, (index * time.Choices) + choice));
            }
        }

        foreach (ref MasterVariable variable in set.Variables)
        {
            variable.Discount = Of(variable.Column.Schedule);
        }
    }

    /// <summary>
    /// A fixed random tilt on fractions, without which a cell at one half would be pulled neither way.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Tilted(double weight, int worker, int cell) =>
        weight == 0
            ? 0
            : weight
                + (
                    4
                    * Tilt
                    * weight
                    * (1 - weight)
                    * ((long)Rng.Mix((ulong)seed + ((ulong)worker << 40) + ((ulong)cell << 12)) * (0.5 / long.MaxValue))
                );

    public void Deduct(ChoiceSet[] allowed, double[] prices)
    {
        for (int slot = 0; slot < allowed.Length; slot++)
        {
            foreach (int choice in allowed[slot].Duties)
            {
                prices[(slot * time.Choices) + choice] -= _discounts[(slot * time.Choices) + choice];
            }
        }
    }

    public double Of(ushort[] schedule)
    {
        double discount = 0;
        for (int slot = 0; slot < schedule.Length; slot++)
        {
            discount += _discounts[(slot * time.Choices) + schedule[slot]];
        }

        return discount;
    }
}
