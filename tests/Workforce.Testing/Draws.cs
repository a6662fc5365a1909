namespace Workforce.Testing;

/// <summary>Short words for seeded random choices.</summary>
internal static class Draws
{
    public static bool Chance(this Random random, double probability) => random.NextDouble() < probability;

    public static T Pick<T>(this Random random, params T[] options) => options[random.Next(options.Length)];

    /// <summary>A whole number with both ends included.</summary>
    public static int Between(this Random random, int least, int most) => random.Next(least, Math.Max(least, most) + 1);

    /// <summary>A sorted subset of 0..count-1 with at least one member.</summary>
    public static ImmutableArray<int> Subset(this Random random, int count, double share)
    {
        int sure = random.Next(count);
        return [.. Enumerable.Range(0, count).Where(i => i == sure || random.Chance(share))];
    }
}
