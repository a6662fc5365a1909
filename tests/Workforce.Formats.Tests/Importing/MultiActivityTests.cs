using Workforce.Core;

namespace Workforce.Formats.Tests.Importing;

/// <summary>A synthetic instance of one day, in which task 1 needs one person from 06:00 to 12:00, and task 2 nobody.</summary>
public sealed class MultiActivityTests : IDisposable
{
    private const string Morning = "1,1,06:00,12:00,1";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory();

    private static string Instance =>
        $"""
            # A comment
            SECTION_HORIZON
            1
            SECTION_TASKS
            2
            SECTION_STAFF
            1,360,600
            2,0,405
            3,0,720
            SECTION_COVER
            {string.Join('\n', Enumerable.Range(24, 96).SelectMany(Cover))}
            """;

    public void Dispose() => _folder.Delete(recursive: true);

    [Theory]
    [InlineData("", 0)]
    [InlineData("2,1,06:00,12:00,1;3,1,06:00,07:00,1;3,1,07:00,12:00,2", (4 * 4) + 20)]
    [InlineData("2,2,00:00,06:00,1", 24)]
    [InlineData("2,1,23:15,06:00,1", 27)]
    [InlineData("3,1,23:45,06:15,2", 0, "unavailable")]
    [InlineData("3,1,00:00,06:00,2", 0, "unavailable")]
    [InlineData("3,2,06:00,12:00,2", 0, "unavailable")]
    [InlineData("3,1,10:15,16:15,2", 0, "shifts")]
    [InlineData("3,1,14:00,14:45,1;3,1,14:45,20:00,2", 3, "shifts")]
    [InlineData("3,1,06:00,12:00,2;3,2,00:00,06:00,2", 0, "minRestHours")]
    [InlineData("2,1,14:00,21:00,2", 0, "maxHours")]
    public void A_roster_costs_and_breaks_what_the_benchmark_says(string more, int cost, params string[] rules)
    {
        Assessment assessment = Assess(Import(Instance), $"{Morning};{more}");

        Assert.Equal(cost, assessment.Cost.Total);
        Assert.Equal(rules, assessment.Broken.Select(breach => breach.Rule));
    }

    [Fact]
    public void The_least_cover_and_minutes_are_hard() =>
        Assert.Equal(
            ["minHours", "demand"],
            Assess(Import(Instance), "2,1,06:15,12:15,1").Broken.Select(breach => breach.Rule)
        );

    [Fact]
    public void Work_where_no_cover_is_stated_is_priced_out_with_a_warning()
    {
        ImportedProblem imported = Import(Instance.Replace("1,06:00-06:15,2,0,1\n", "", StringComparison.Ordinal));

        Assert.Contains(
            "No cover is stated for 1 quarter hour",
            Assert.Single(imported.Warnings),
            StringComparison.Ordinal
        );
        Assert.Equal(1e6, Assess(imported, $"{Morning};2,1,06:00,12:00,2").Cost.Total);
    }

    [Theory]
    [InlineData("2,0,405", "1,0,405", 8, "listed twice")]
    [InlineData("2,0,405", "2,405,0", 8, "minimum first")]
    [InlineData("1,06:00-06:15,1", "1,06:00-06:20,1", 11, "not a quarter of an hour")]
    [InlineData("1,06:00-06:15,1", "1,05:45-06:00,1", 11, "outside the horizon")]
    [InlineData("1,06:00-06:15,2", "1,06:00-06:15,1", 12, "An earlier line")]
    [InlineData("1,06:00-06:15,2", "1,06:00-06:15,3", 12, "from 1 to 2")]
    public void A_slip_is_named_with_its_line(string from, string to, int line, string words)
    {
        InputException error = Assert.Throws<InputException>(() =>
            Import(Instance.Replace(from, to, StringComparison.Ordinal))
        );

        Assert.Contains($"m.txt:{line}:", error.Message, StringComparison.Ordinal);
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    private static string[] Cover(int quarter)
    {
        TimeOnly start = TimeOnly.MinValue.AddMinutes(15 * quarter);
        string when = FormattableString.Invariant($"{(quarter / 96) + 1},{start:HH:mm}-{start.AddMinutes(15):HH:mm}");
        return [quarter < 48 ? $"{when},1,1,1" : $"{when},1,0,0", $"{when},2,0,1"];
    }

    private ImportedProblem Import(string instance) =>
        BenchmarkImport.Write([Write("m.txt", instance)], Path.Join(_folder.FullName, "out"));

    private Assessment Assess(ImportedProblem imported, string lines)
    {
        Problem problem = ProblemFile.Read(imported.Path);
        string roster = Write("r.csv", $"worker,day,start,end,task;{lines}".Replace(';', '\n'));
        return Checker.Assess(problem, RosterFile.Read(roster, problem));
    }

    private string Write(string name, string text)
    {
        string path = Path.Join(_folder.FullName, name);
        File.WriteAllText(path, text);
        return path;
    }
}
