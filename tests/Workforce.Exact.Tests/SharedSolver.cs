namespace Workforce.Exact.Tests;

/// <summary>One solver process for all tests of a class.</summary>
public sealed class SharedSolver : IDisposable
{
    /// <summary>Only a hang takes this long.</summary>
    internal static TimeSpan Patience { get; } = TimeSpan.FromMinutes(2);

    internal ExactSolver Solver { get; } = new();

    public void Dispose() => Solver.Dispose();
}
