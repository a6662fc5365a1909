namespace Workforce.Search.Columns;

/// <summary>
/// The fairness levels that are free variables of the master. Each member's share of one is taken off their load.
/// </summary>
internal sealed class FairnessLevels(IEnumerable<FairnessLevel> levels, LinkingConstraints constraints)
{
    /// <summary>How far rounding can move the target of a member with part of a share.</summary>
    private const double TargetRounding = 0.5;

    private readonly Variable[] _variables = [.. levels.Select(level => new Variable(level))];

    /// <summary>Moves each level toward where its members' prices cancel.</summary>
    public void Descend()
    {
        foreach (Variable variable in _variables)
        {
            FairnessLoad[] loads = variable.Level.Loads;
            double curvature =
                constraints.PenaltyParameter * constraints.Scales[loads[0].Constraint] * variable.SquaredShares;
            double step = PriceSum(variable) / curvature;
            variable.Value += step;
            foreach (FairnessLoad load in loads)
            {
                constraints.Add(load.Constraint, -step * load.Fraction);
            }
        }
    }

    /// <summary>What the levels take off the loads, at the present prices.</summary>
    public double Charge() => _variables.Sum(variable => PriceSum(variable) * variable.Value);

    /// <summary>
    /// What a bound must give up: the levels may lie anywhere in their range, and hours and targets are rounded.
    /// </summary>
    public double Allowance() =>
        _variables.Sum(variable =>
            (Math.Max(0, PriceSum(variable)) * variable.Level.Most)
            - (PriceSum(variable) * variable.Value)
            + variable.Level.Loads.Sum(RoundingAllowance)
        );

    private double PriceSum(Variable variable) =>
        variable.Level.Loads.Sum(load => load.Fraction * constraints.Prices[load.Constraint]);

    private double RoundingAllowance(FairnessLoad load)
    {
        double price = constraints.Prices[load.Constraint];
        return (load.LosesFraction ? Math.Max(0, price) : 0)
            + (load.Fraction == 1 ? 0 : TargetRounding * Math.Abs(price));
    }

    private sealed class Variable(FairnessLevel level)
    {
        public FairnessLevel Level => level;

        public double SquaredShares { get; } = level.Loads.Sum(load => load.Fraction * load.Fraction);

        public double Value { get; set; }
    }
}
