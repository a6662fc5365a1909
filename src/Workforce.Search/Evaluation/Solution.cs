namespace Workforce.Search.Evaluation;

/// <summary>
/// A finished roster as choices at [schedule × slots + slot], never changed once made. Its schedules keep every rule.
/// Hard demands and tools may be broken: its cost then holds their penalty.
/// </summary>
internal sealed record Solution(ushort[] Cells, double Cost, int Violation)
{
    /// <summary>Costs nearer than this share are equal.</summary>
    private const double RelativeTolerance = 1e-9;

    /// <summary>With designed shifts, the task in each step of each cell's shift, with room for the longest.</summary>
    public short[] Steps { get; init; } = [];

    public bool IsLegal => Violation == 0;

    public bool Beats(Solution? other) => other is null || Beats(Cost, Violation, other.Cost, other.Violation);

    public static bool Beats(double cost, int violation, double otherCost, int otherViolation) =>
        (violation == 0) == (otherViolation == 0)
            ? cost < otherCost - (RelativeTolerance * (1 + Math.Abs(cost)))
            : violation == 0;
}
