using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using Workforce.Core;
using Workforce.Core.Text;
using Workforce.Experiments.Design;
using Workforce.Formats;
using Workforce.Formats.Calendars;
using Workforce.Formats.Output;
using Workforce.Formats.Workbooks;
using Workforce.Service.Configuration;

namespace Workforce.Cli.Tests;

/// <summary>Damaged files are read, or refused with an <see cref="InputException"/>. WORKFORCE_FUZZ sets the rounds for a longer search.</summary>
public sealed partial class FuzzTests : IDisposable
{
    private const string Benchmark = """
        SECTION_HORIZON
        7
        SECTION_SHIFTS
        E,480,
        L,480,E
        SECTION_STAFF
        A,E=7|L=2,2400,960,5,2,2,1
        SECTION_DAYS_OFF
        A,0,3
        SECTION_SHIFT_ON_REQUESTS
        A,2,E,2
        SECTION_SHIFT_OFF_REQUESTS
        A,4,L,1
        SECTION_COVER
        0,E,1,100,1
        """;

    private static readonly int Rounds = int.Parse(
        Environment.GetEnvironmentVariable("WORKFORCE_FUZZ") ?? "80",
        CultureInfo.InvariantCulture
    );

    private static readonly string[] Splices =
    [
        "",
        "0",
        "-1",
        "0.5",
        "1e-300",
        "1e308",
        "2147483647",
        "-2147483648",
        "99999999999999999999",
        ".nan",
        ".inf",
        "null",
        "true",
        "[]",
        "{}",
        "[[]]",
        "[null]",
        "{a: 1}",
        "''",
        "*a",
        "&a",
        "<<",
        "!!binary",
        "? ",
        "\"",
        "'",
        ",",
        ";",
        "|",
        "\t",
        "\n",
        "\0",
        "\uFEFF",
        "\\ud800",
        "🙂",
        "İ",
        "..",
        "1..",
        "sun..sat",
        "holiday",
        "today",
        "0001-01-01",
        "9999-12-31",
        "2027-02-29",
        "1900-01-01..2999-12-31",
        "24:00",
        "day 0",
        "day 99999999999",
        "=A1",
        "%",
        new string('9', 400),
    ];

    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Theory]
    [InlineData("ward.yaml")]
    [InlineData("campus-grounds-binned.yaml")]
    [InlineData("starter/problem.yaml", "starter/staff.csv", "starter/requests.csv", "starter/history.csv")]
    [InlineData("records/problem.yaml", "records/staff.csv", "records/requests.csv", "records/history.csv")]
    [InlineData("service/depot.yaml", "records/staff.csv", "records/requests.csv", "records/history.csv")]
    [InlineData("problems/yard-6-4-20-1.json", "problems/yard-6-4-20-1.scenarios.csv")]
    public void Problems_and_their_tables(params string[] paths) =>
        Fuzz([WithFewScenarios(Config(paths[0])), .. paths[1..].Select(Config).Select(Shortened)], texts =>
            Use(Read([.. paths.Select(Path.GetFileName)], texts))
        );

    [Fact]
    public void The_benchmark_format() => Fuzz([Benchmark], texts => Use(Read(["instance.txt"], texts)));

    [Fact]
    public void Rosters_as_lists_and_grids() =>
        Fuzz(
            [
                Config("ward.yaml")
                    + "\nprevious: {roster: [list.csv, {file: grid.csv, to: 2027-03-02}], from: 2027-02-20, changeCost: 5, freezeDays: 2}",
                "season,worker,day,date,period,task\nall,Chen,0,2027-02-28,day,night\nall,Hana,1,01.03.2027,day,early\n",
                "Worker,Name,\"Mon 1 Mar 2027\",day 2,notes\n,,day,day,\nChen,C,night,late,\nOn duty,,,,\nnight,,1,0,\n",
            ],
            texts => Use(Read(["ward.yaml", "list.csv", "grid.csv"], texts))
        );

    [Fact]
    public void Workbooks()
    {
        Problem problem = Read(["ward.yaml"], [Config("ward.yaml")]);
        using var book = new MemoryStream();
        Roster roster = Roster.Of(problem, [new(0, 0, 0, 0, 0)]);
        RosterWorkbook.Write(book, problem, roster, Checker.Assess(problem, roster));
        using var parts = new ZipArchive(book);
        Fuzz([.. parts.Entries.Select(part => new StreamReader(part.Open()).ReadToEnd())], texts =>
        {
            File.Delete(_box.PathOf("roster.xlsx"));
            using (ZipArchive damaged = ZipFile.Open(_box.PathOf("roster.xlsx"), ZipArchiveMode.Create))
            {
                foreach ((ZipArchiveEntry part, string text) in parts.Entries.Zip(texts))
                {
                    using Stream entry = damaged.CreateEntry(part.FullName).Open();
                    entry.Write(Encoding.UTF8.GetBytes(text));
                }
            }

            RosterFile.Read(_box.PathOf("roster.xlsx"), problem);
        });
    }

    [Fact]
    public void Calendars_of_an_earlier_plan()
    {
        Problem problem = Read(["ward.yaml"], [Config("ward.yaml")]);
        OutputFolder folder = OutputFolder.Open(_box.PathOf("calendars"));
        CalendarFolder.Update(
            folder,
            problem,
            Roster.Of(problem, [new(0, 0, 0, 0, 0), new(0, 0, 1, 0, 0)]),
            DateTimeOffset.UnixEpoch
        );
        Fuzz([_box.Read("calendars/Amara.ics")], texts =>
        {
            File.WriteAllBytes(folder.PathOf("Amara.ics"), Encoding.UTF8.GetBytes(texts[0]));
            CalendarFolder.Update(folder, problem, Roster.Of(problem, []), DateTimeOffset.UnixEpoch);
        });
    }

    [Fact]
    public void Configs_of_experiments_and_of_the_service()
    {
        _box.Write("campus-grounds.yaml", "");
        _box.Write("in/depot.yaml", "");
        Fuzz([Config("experiments/algorithms.yaml"), Config("experiments/wages.yaml")], texts =>
            Array.ForEach(texts, text => ExperimentFile.Read(Save(text)).Runs())
        );
        Fuzz(
            [
                Config("service/workforce.yaml")
                    + "urls: [\"http://127.0.0.1:1\"]\nlimits: {queue: 5}\nwebhook: http://localhost/x",
            ],
            texts => ConfigFile.Read(Save(texts[0]), null, null, hasKey: false)
        );
    }

    private static string Config(string path) => File.ReadAllText(Path.Join(Sandbox.Configs, path));

    // Drawing and forecasting take most of a round, and are no more likely to trip for being large.
    private static string WithFewScenarios(string problem) =>
        Regex.IsMatch(problem, "^ *\"?scenarios\"?:", RegexOptions.Multiline)
            ? problem
            : problem + "scenarios: {count: 20}\n";

    private static string Shortened(string table)
    {
        const int HeadLines = 2,
            LastLines = 100;
        string[] lines = table.Split('\n');
        return string.Join('\n', [.. lines[..HeadLines], .. lines[HeadLines..].TakeLast(LastLines)]);
    }

    private static Problem Read(string[] names, string[] texts) =>
        ProblemFile.Read(
            names[0],
            new ReadOptions
            {
                Files = names
                    .Zip(texts)
                    .ToDictionary(
                        file => file.First,
                        file => (ReadOnlyMemory<byte>)Encoding.UTF8.GetBytes(file.Second)
                    ),
            }
        );

    // What the reader lets through must not trip what comes after it.
    private static void Use(Problem problem)
    {
        Roster roster = Roster.Of(problem, problem.Workers.IsEmpty ? [] : [new Duty(0, 0, 0, 0, 0)]);
        var plan = new Plan(problem, roster, Checker.Assess(problem, roster));
        Assert.True(double.IsFinite(plan.Cost.Total));
        _ = new Search.Model.SearchModel(problem, threads: 1);
        Assert.All(OutcomeFiles.Of(plan), file => file.Write(Stream.Null));
    }

    private static void Fuzz(string[] sound, Action<string[]> read)
    {
        read(sound);
        var faults = new Dictionary<string, string>();
        int accepted = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            (var random, string[] texts, string changes) = (new Random(seed), [.. sound], "");
            for (int count = random.Next(1, 3); count > 0; count--)
            {
                int file = random.Next(2) * random.Next(texts.Length);
                texts[file] = Damage(texts[file], random, ref changes);
            }

            Exception fault = Record.Exception(() => read(texts));
            accepted += fault is null ? 1 : 0;
            if (fault is not (null or InputException))
            {
                faults.TryAdd(
                    fault.StackTrace[..Math.Min(300, fault.StackTrace.Length)],
                    $"Seed {seed}:{changes}\n{fault}"
                );
            }
        }

        Assert.True(faults.Count == 0, string.Join("\n\n", faults.Values));
        Assert.True(accepted > 0, "Every damaged file was refused, so nothing behind the parser was tried.");
    }

    private static string Damage(string text, Random random, ref string changes)
    {
        List<Match> words = [.. CommentOrWord().Matches(text).Where(match => !match.ValueSpan.StartsWith('#'))];
        if (words.Count == 0)
        {
            return text;
        }

        Match word = words[random.Next(words.Count)];
        (int start, int end, string splice) = random.Next(8) switch
        {
            0 => (word.Index, text.Length, ""),
            1 => (
                text.LastIndexOf('\n', word.Index) + 1,
                text.IndexOf('\n', word.Index) is >= 0 and var next ? next : text.Length,
                ""
            ),
            2 => (word.Index, word.Index + word.Length, words[random.Next(words.Count)].Value),
            3 => (word.Index, word.Index, Splices[random.Next(Splices.Length)]),
            _ => (word.Index, word.Index + word.Length, Splices[random.Next(Splices.Length)]),
        };
        changes +=
            $" {Message.Quote(text[start..end])} after {Message.Quote(text[Math.Max(0, start - 25)..start])} to {Message.Quote(splice)};";
        return text[..start] + splice + text[end..];
    }

    [GeneratedRegex(@"#[^\n]*|\[[^\[\]\n]*\]|""\d\d:\d\d""|[\w.-]+")]
    private static partial Regex CommentOrWord();

    private string Save(string text)
    {
        File.WriteAllBytes(_box.PathOf("in/config.yaml"), Encoding.UTF8.GetBytes(text));
        return _box.PathOf("in/config.yaml");
    }
}
