using System.Diagnostics;

// The tests mostly wait for other processes.
[assembly: CollectionBehavior(MaxParallelThreads = 4)]

namespace Workforce.Service.Tests;

/// <summary>An empty folder, and the services that are started in it.</summary>
public sealed class Site : IDisposable
{
    /// <summary>One of three works each day, and Ann is the cheapest, then Bo. The dates are far off, so that they do not roll.</summary>
    public const string Shop = """
        name: Shop
        calendar: {start: 2099-01-05, days: 4, timeZone: Europe/Berlin}
        tasks: [{name: till, start: "09:00"}]
        contracts: [{name: staff, rules: {maxConsecutiveDays: 3}}]
        workers:
          - {name: ann, label: "<b>Ann</b>", contract: staff, hourlyCost: 10}
          - {name: bo, contract: staff, hourlyCost: 11, days: [thu]}
          - {name: cy, contract: staff, hourlyCost: 12}
        demand: [{task: till, amount: 1}]

        """;

    private readonly List<IDisposable> _started = [];

    public static string Executable => Testing.Command.Executable;

    public static string Configs { get; } = Path.Join(AppContext.BaseDirectory, "configs");

    public string Root { get; } = Directory.CreateTempSubdirectory("workforce serve ").FullName;

    public Dictionary<string, string> Variables { get; } = [];

    /// <summary>Has a roster at once, and no proof for minutes.</summary>
    public static string Endless { get; } =
        """
            name: Endless
            calendar: {start: 2099-01-05, days: 28}
            tasks: [{name: a}, {name: b}, {name: c}]
            contracts: [{name: crew, pool: 40, fixedCost: 310, hourlyCost: 11, rules: {maxHours: 152, maxConsecutiveDays: 5, minConsecutiveDaysOff: 2, maxWeekends: 2}}]
            demand:
              - {task: a, amount: {uniform: [2, 9]}, shortageCost: 260}
              - {task: b, amount: {uniform: [3, 8]}, shortageCost: 270}
              - {task: c, amount: {uniform: [1, 7]}, shortageCost: 280}
            tools:
              - {name: van, available: 5, rentalCost: 47, usage: [{task: a, share: {uniform: [0.2, 0.7]}}, {task: b, share: {uniform: [0.1, 0.6]}}, {task: c, share: 0.35}]}
            scenarios: {count: 40}

            """;

    /// <summary>A config with one plan, <c>shop</c>, whose night does not come during a test.</summary>
    public static string Config(
        string more = "",
        string schedule = "0 0 0 1 1 ? 2098",
        int timeLimit = 600,
        string output = "out"
    ) =>
        $$"""
            threads: 1
            plans:
              - {name: shop, problem: shop.yaml, schedule: "{{schedule}}", timeZone: UTC, timeLimit: {{timeLimit}}, changeCost: 50, freezeDays: 1, output: {{output}}}
            {{more}}
            """;

    /// <summary>Only a hang comes near the deadline.</summary>
    public static async Task<T> UntilAsync<T>(Func<Task<T>> read, Func<T, bool> isDone, Func<string> explain = null)
    {
        for (long start = Stopwatch.GetTimestamp(); ; await Task.Delay(100))
        {
            T value = await read();
            if (isDone(value))
            {
                return value;
            }

            if (Stopwatch.GetElapsedTime(start) > TimeSpan.FromMinutes(2))
            {
                Assert.Fail($"Still waiting, with: {value}\n{explain?.Invoke()}");
            }
        }
    }

    public static Task UntilAsync(Func<bool> isDone, Func<string> explain = null) =>
        UntilAsync(() => Task.FromResult(isDone()), done => done, explain);

    /// <summary>Runs a program to its end, and returns its exit code and all that it printed.</summary>
    public static (int Code, string Output) Execute(string program, params string[] arguments)
    {
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                WorkingDirectory = Path.GetTempPath(),
            }
        );
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd() + errors.Result;
        process.WaitForExit();
        return (process.ExitCode, output);
    }

    public string PathOf(string name) => Path.Join(Root, name);

    public string Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name)));
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public string Read(string name) => File.ReadAllText(PathOf(name));

    /// <summary>Starts <c>workforce serve</c> on a free port, unless the arguments name an address.</summary>
    /// <param name="through">A command that runs the one after it.</param>
    public ServiceProcess Launch(string[] arguments, params string[] through) =>
        Start([
            .. through,
            Executable,
            "serve",
            .. arguments,
            .. arguments.Contains("--urls") ? [] : new[] { "--urls", "http://127.0.0.1:0" },
        ]);

    /// <summary>Starts a program in the folder, with its <see cref="Variables"/>.</summary>
    public ServiceProcess Start(params string[] command)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (
            string name in start
                .Environment.Keys.Where(name =>
                    name.StartsWith("WORKFORCE_", StringComparison.Ordinal)
                    || name.StartsWith("OTEL_", StringComparison.Ordinal)
                )
                .ToArray()
        )
        {
            start.Environment.Remove(name);
        }

        foreach ((string name, string value) in Variables)
        {
            start.Environment[name] = value;
        }

        var service = new ServiceProcess(start);
        _started.Add(service);
        return service;
    }

    public Task<ServiceProcess> ServeAsync(params string[] arguments) => Launch(arguments).ReadyAsync();

    public void Dispose()
    {
        _started.ForEach(service => service.Dispose());
        Directory.Delete(Root, recursive: true);
    }
}
