namespace Workforce.Core;

/// <summary>
/// Who can take one duty of a roster from its worker. <paramref name="Before"/> is the roster's total as it stands, and
/// <paramref name="LeftOpen"/> its total with the duty unfilled, which breaks the hard demand in <paramref name="OpenBreaches"/>.
/// </summary>
/// <param name="Able">From the cheapest to the dearest.</param>
/// <param name="Unable">Everybody else but the absent worker, in the problem's order.</param>
public sealed record Cover(
    Duty Duty,
    double Before,
    double LeftOpen,
    ImmutableArray<Breach> OpenBreaches,
    ImmutableArray<Substitute> Able,
    ImmutableArray<Obstacle> Unable
);

/// <summary>The roster's total if this worker takes the duty. <paramref name="IsNewHire"/> marks a pool worker who had none.</summary>
public sealed record Substitute(Worker Worker, double Total, bool IsNewHire);

/// <summary>What would break if this worker took the duty. The rule is <c>busy</c> where they have another in that period.</summary>
public sealed record Obstacle(Worker Worker, ImmutableArray<Breach> Breaches);
