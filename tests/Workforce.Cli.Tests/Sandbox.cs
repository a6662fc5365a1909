using System.Diagnostics;
using System.Text.Json.Nodes;

// The tests start real solves, which would starve each other of cores.
[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace Workforce.Cli.Tests;

public sealed record Reply(int ExitCode, string Output, string Errors)
{
    /// <summary>Fails with everything that was printed, unless the command ended with this code and without a stack trace.</summary>
    public Reply Expect(int exitCode)
    {
        Assert.True(
            ExitCode == exitCode && !Errors.Contains("   at ", StringComparison.Ordinal),
            $"Exit code {ExitCode}, not {exitCode}:\n{Errors}\n{Output}"
        );
        return this;
    }
}

/// <summary>An empty folder in which to run the real executable.</summary>
public sealed class Sandbox : IDisposable
{
    // Only a hang comes near this.
    private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(3);

    public Sandbox() => Write("tiny.yaml", Samples.Tiny);

    public static string Executable => Testing.Command.Executable;

    public static string Configs { get; } = Path.Join(AppContext.BaseDirectory, "configs");

    public string Root { get; } = Directory.CreateTempSubdirectory("workforce test ").FullName;

    public Dictionary<string, string> Variables { get; } = [];

    public string PathOf(string name) => Path.Join(Root, name);

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public string Read(string name) => File.ReadAllText(PathOf(name));

    public JsonNode Json(string name) => JsonNode.Parse(Read(name));

    public string[] List(string folder) =>
        [.. Directory.GetFileSystemEntries(PathOf(folder)).Select(Path.GetFileName).Order(StringComparer.Ordinal)];

    public Reply Run(params string[] arguments) => Run(Executable, arguments, (_, _) => { });

    /// <summary>Runs lines of bash up to the first that fails, with the executable on the PATH.</summary>
    public Reply Shell(string script) =>
        Run("bash", ["-ec", $"PATH=\"$0:$PATH\"\n{script}", Path.GetDirectoryName(Executable)], (_, _) => { });

    /// <summary>Sends the signal once a line of standard error holds the cue.</summary>
    public Reply Interrupt(string signal, string cue, params string[] arguments)
    {
        bool sent = false;
        return Run(Executable, arguments, (process, line) =>
        {
            if (!sent && line.Contains(cue, StringComparison.Ordinal))
            {
                sent = Testing.Signals.Send(signal, process.Id);
            }
        });
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);

    private Reply Run(string program, string[] arguments, Action<Process, string> onErrorLine)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach ((string name, string value) in Variables)
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start);
        using var deadline = new CancellationTokenSource(Deadline);
        using CancellationTokenRegistration killer = deadline.Token.Register(() =>
            process.Kill(entireProcessTree: true)
        );
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        var errors = new List<string>();
        while (process.StandardError.ReadLine() is { } line)
        {
            errors.Add(line);
            onErrorLine(process, line);
        }

        process.WaitForExit();
        return new Reply(process.ExitCode, output.Result, string.Join('\n', errors));
    }
}

/// <summary>For tests that need signals or /proc.</summary>
public sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs Linux.";
}
