namespace Workforce.Testing;

/// <summary>The <c>workforce</c> that the tests start.</summary>
internal static class Command
{
    /// <summary>WORKFORCE_COMMAND may name an installed one, which is precompiled and so starts far sooner than the build's own.</summary>
    public static string Executable { get; } =
        Environment.GetEnvironmentVariable("WORKFORCE_COMMAND")
        ?? Path.Join(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "workforce.exe" : "workforce");
}
