using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Workforce.Service.Configuration;

namespace Workforce.Service.Tests;

/// <summary>The real executable, as a service or as a client of one. Its log is its standard error.</summary>
public sealed partial class ServiceProcess : Client, IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _lines = [];

    public ServiceProcess(ProcessStartInfo start)
    {
        Key = start.Environment.TryGetValue(Secrets.ApiKeyVariable, out string key) ? key : null;
        _process = Process.Start(start);
        _process.BeginOutputReadLine();
        new Thread(() =>
        {
            while (_process.StandardError.ReadLine() is { } line)
            {
                _lines.Enqueue(line);
            }

            HasEnded = true;
        })
        {
            IsBackground = true,
        }.Start();
    }

    public int Id => _process.Id;

    public override string Log => string.Join('\n', _lines);

    public string Name => NodeLine().Match(Log).Groups[1].Value;

    private bool HasEnded { get; set; }

    /// <summary>A process that has ended and has not been waited for still has its folder.</summary>
    public static bool IsAlive(string id) => Stat(id) is [not "Z", ..];

    public async Task<ServiceProcess> ReadyAsync()
    {
        await Site.UntilAsync(() => HasEnded || UrlLine().IsMatch(Log), () => Log);
        Assert.False(HasEnded, Log);
        Url = UrlLine().Match(Log).Groups[1].Value;
        return this;
    }

    public string[] Children() =>
        [
            .. Directory
                .GetDirectories("/proc")
                .Select(Path.GetFileName)
                .Where(id => Stat(id) is [_, var parent, ..] && parent == $"{Id}"),
        ];

    public void Signal(string name) => Assert.True(Testing.Signals.Send(name, Id));

    public async Task<int> ExitAsync()
    {
        await Site.UntilAsync(() => HasEnded && _process.HasExited, () => Log);
        return _process.ExitCode;
    }

    /// <summary>Fails unless the service refuses to start, with these words and no stack trace.</summary>
    public async Task RefusesAsync(string words)
    {
        Assert.True(await ExitAsync() == 2 && !Log.Contains("   at ", StringComparison.Ordinal), Log);
        Assert.Contains(words, Log, StringComparison.Ordinal);
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    private static string[] Stat(string id)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/stat").Split(") ")[^1].Split(' ');
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    [GeneratedRegex(@"Listening on (http://[\d.:]+)")]
    private static partial Regex UrlLine();

    [GeneratedRegex(@"Node (\S+) keeps")]
    private static partial Regex NodeLine();
}
