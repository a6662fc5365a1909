using System.Diagnostics;

namespace Workforce.Testing;

internal static class Signals
{
    /// <summary>Sends a POSIX signal, such as STOP. False if there is no such process.</summary>
    public static bool Send(string name, int process)
    {
        using Process kill = Process.Start("sh", ["-c", FormattableString.Invariant($"kill -s {name} {process}")]);
        kill.WaitForExit();
        return kill.ExitCode == 0;
    }
}
