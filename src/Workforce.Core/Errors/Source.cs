namespace Workforce.Core;

/// <summary>Where the user wrote something: a file, a line counted from 1 (0 if unknown) and a key such as <c>demand[2].amount</c>.</summary>
public sealed record Source(string? File, int Line, string? Key)
{
    /// <summary>For what was built in code.</summary>
    public static Source None { get; } = new(null, 0, null);

    public override string ToString()
    {
        string? place = File is not null && Line > 0 ? FormattableString.Invariant($"{File}:{Line}") : File;
        return string.Join(": ", new[] { place, Key }.Where(part => !string.IsNullOrEmpty(part)));
    }
}
