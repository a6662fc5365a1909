namespace Workforce.Core;

/// <summary>
/// Statements of a problem that no roster keeps together, whatever else is dropped. If the conflict
/// <paramref name="IsMinimal"/>, it is proven that without any one of them a roster keeps the others.
/// </summary>
public sealed record Conflict(ImmutableArray<ConflictItem> Items, bool IsMinimal);

/// <summary>
/// One thing that the user wrote, as a sentence. <paramref name="Rule"/> is its key in the problem file, or
/// <c>overlap</c>, <c>frozen</c> or <c>staff</c>.
/// </summary>
public sealed record ConflictItem(string Rule, Source Source, string Text)
{
    /// <summary>The workers for whom it takes part, by name. Empty for demand and tools, and for what binds everybody.</summary>
    public ImmutableArray<string> Workers { get; init; } = [];

    /// <summary>The days, counted from 0, on which a demand, tool, pin or leave takes part.</summary>
    public ImmutableArray<int> Days { get; init; } = [];

    public override string ToString() => Source.ToString() is { Length: > 0 } place ? $"{place}: {Text}" : Text;
}
