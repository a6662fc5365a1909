using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;
using Workforce.Core;

namespace Workforce.Exact.Isolation;

/// <summary>
/// The solver process is the running program, started again with <see cref="StartupHook"/> in front of its Main.
/// So it finds OR-Tools wherever the program does, and a program that uses the library has nothing to ship or call.
/// </summary>
internal static class SolverLaunch
{
    public const string Argument = "--workforce-solver";

    private const string Hooks = "DOTNET_STARTUP_HOOKS";

    /// <exception cref="InvalidOperationException">This program cannot be started that way.</exception>
    public static ProcessStartInfo Describe()
    {
        // The native build has no hooks, and its Main looks for the argument.
        ProcessStartInfo start = NativeBuild.IsRunning ? OwnExecutable() : WithHook();
        start.ArgumentList.Add(Argument);
        start.RedirectStandardInput =
            start.RedirectStandardOutput =
            start.RedirectStandardError =
            start.CreateNoWindow =
                true;

        // A quick start with few threads, room for a piece of a model between collections (32 MB, in hexadecimal),
        // and no diagnostic socket left behind by a kill.
        start.Environment["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1";
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        start.Environment["DOTNET_TieredPGO"] = "0";
        start.Environment["DOTNET_GCgen0size"] = "2000000";
        start.Environment["DOTNET_gcServer"] = "0";
        start.Environment["DOTNET_gcConcurrent"] = "0";

        // At the usual 30 calls, even the smallest model has its code compiled anew, for longer than it runs. This is 4,096.
        start.Environment["DOTNET_TC_CallCountThreshold"] = "1000";
        return start;
    }

    private static ProcessStartInfo WithHook()
    {
        string hook = typeof(SolverLaunch).Assembly.GetName().Name!;

        // The second test stops a chain of processes, should a runtime ever pass over the hook and run Main.
        if (
            (AppContext.TryGetSwitch("System.StartupHookProvider.IsSupported", out bool supported) && !supported)
            || Environment.GetEnvironmentVariable(Hooks) == hook
        )
        {
            throw new InvalidOperationException(
                "this program has startup hooks switched off; build it with StartupHookSupport set to true"
            );
        }

        ProcessStartInfo start = Command();
        start.Environment[Hooks] = hook;
        return start;
    }

    // A test host or web server runs a program under dependency files that are not its own, so those are named where there is
    // a shared runtime to name them to. A self-contained or single-file program is its own executable.
    private static ProcessStartInfo Command()
    {
        const string Suffix = ".deps.json";
        string dotnet = Path.GetFullPath(
            Path.Combine(
                RuntimeEnvironment.GetRuntimeDirectory(),
                "..",
                "..",
                "..",
                OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"
            )
        );
        string[] dependencies = (AppContext.GetData("APP_CONTEXT_DEPS_FILES") as string ?? "").Split(';');
        if (
            Assembly.GetEntryAssembly()?.Location is { Length: > 0 } program
            && dependencies is [var own, _, ..]
            && File.Exists(dotnet)
        )
        {
            return
                own.EndsWith(Suffix, StringComparison.Ordinal)
                && $"{own[..^Suffix.Length]}.runtimeconfig.json" is var config
                && File.Exists(own)
                && File.Exists(config)
                ? new ProcessStartInfo(dotnet, ["exec", "--runtimeconfig", config, "--depsfile", own, program])
                : new ProcessStartInfo(dotnet, ["exec", program]);
        }

        return OwnExecutable();
    }

    private static ProcessStartInfo OwnExecutable() =>
        new(Environment.ProcessPath ?? throw new InvalidOperationException("the path of this program is unknown"));
}
