using System.Text;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using Workforce.Core;
using Workforce.Formats.Calendars;
using Workforce.Formats.Output;
using Workforce.Formats.Report;
using Workforce.Formats.Summaries;
using Workforce.Formats.Workbooks;
using Workforce.Testing;

namespace Workforce.Formats.Tests;

/// <summary>How designed shifts show in the report, the workbook and the calendars, and come back from a grid.</summary>
public sealed class DesignedShiftTests
{
    private const string Shop = """
        calendar: {start: 2027-02-01, days: 2}
        tasks: [{name: till}, {name: floor}]
        shifts:
          - {name: day, start: "08:00..10:00", step: 60, hours: 4..8, breaks: [{minutes: 60, afterHours: 3..4, fromHours: 6}]}
          - {name: night, start: "22:00", step: 60, hours: 6}
        contracts: [{name: full, hourlyCost: 10}]
        workers: [{name: ann, contract: full}, {name: bo, contract: full}]
        demand:
          - {task: till, time: "00:00-24:00", every: 60, amount: 1, shortageCost: 5}
          - {task: floor, time: "13:00-15:00", every: 60, amount: 0, shortageCost: 5, max: 0, excessCost: 3}

        """;

    private const string Day = "day 09:00-17:00; 09:00 till; 12:00 break; 13:00 floor";
    private const string Night = "night 22:00-04:00; 22:00 floor; 01:00 till";

    private static readonly Problem Problem = new Input(Shop).Read();

    [Theory]
    [InlineData(Day)]
    [InlineData("day 09:00-17:00\n09:00 till\n12:00 break\n13:00 floor")]
    [InlineData("Day\u00A09:00 – 17:00\r\n9:00  Till\r\n\r\n12.00 Break\r\n1pm floor;")]
    [InlineData("09:00-17:00, 09:00 till, 12:00 break, 13:00 floor")]
    [InlineData("9-12 till; 13-17 floor")]
    [InlineData("till 09:00-12:00; break 12:00-13:00; floor 13:00-17:00")]
    [InlineData("day 09:00-17:00; 09:00-12:00 till; 13:00-17:00 floor")]
    public void A_cell_reads_the_same_however_it_is_typed(string cell)
    {
        Duty duty = Assert.Single(Grid(Problem, cell).Duties);

        Assert.Equal("day 09:00-17:00", Problem.Tasks[duty.Task].Name);
        Assert.Equal([new Stretch(0, 540, 720), new Stretch(1, 780, 1020)], duty.Stretches);
    }

    [Theory]
    [InlineData("day 08:00-17:00; 09:00 till", "does not start and end with its tasks")]
    [InlineData("day 09:00-17:00; 09:00 till; 1:00 floor", "is out of order")]
    [InlineData("day 09:00-13:00; 09:00 till; 14:00 floor", "is out of order")]
    [InlineData("09:00-12:00 till; 11:00-13:00 floor", "is out of order")]
    [InlineData("day 09:00-13:00; 09:00 till; 12:00 break", "ends with a break")]
    [InlineData("09:00-12:00 till; 12:00 floor", "does not say when the shift ends")]
    [InlineData("day 09:00-13:00\ntill", "is not a time and a task")]
    [InlineData("day 09:00-13:00", "name no task")]
    [InlineData("day 09:00-13:00; 09:00 tull", "'till'")]
    [InlineData("9-5 till", "in the morning")]
    public void A_cell_that_is_unclear_is_refused_at_its_place(string cell, string words)
    {
        InputError error = Assert.Single(Assert.Throws<InputException>(() => Grid(Problem, cell)).Errors);

        Assert.Contains(words, error.ToString(), StringComparison.Ordinal);
        Assert.Equal(("r.csv", 2), (error.Source.File, error.Source.Line));
    }

    [Fact]
    public void The_workbook_has_each_shift_with_its_hours_and_the_cover_of_each_interval()
    {
        using var book = new XLWorkbook(new MemoryStream(Workbook(Problem, Grid(Problem, Day, Night))));
        IXLWorksheet sheet = book.Worksheet("Roster");
        string Last(string name) =>
            string.Join(
                '|',
                sheet
                    .Column(1)
                    .CellsUsed()
                    .Last(cell => cell.GetText() == name)
                    .WorksheetRow()
                    .Cells(2, 3)
                    .Select(cell => cell.CachedValue)
            );

        Assert.Equal(Day.Replace("; ", "\n", StringComparison.Ordinal), sheet.Cell("B4").GetText());
        Assert.Equal([7, 6], sheet.Range("D4:D5").Cells().Select(cell => (double)cell.CachedValue));
        Assert.Equal(
            ["1|0", "0|-1", "-1|-1", "-1|0"],
            Array.ConvertAll(["night", "till 11:00-12:00", "till 12:00-13:00", "till 01:00-02:00"], Last)
        );
    }

    [Theory]
    [InlineData("break")]
    [InlineData("1")]
    [InlineData("a; b, c")]
    [InlineData("8-12")]
    public void A_workbook_reads_back_whatever_a_task_is_called(string task)
    {
        Problem problem = new Input(Shop.Replace("floor", $"\"{task}\"", StringComparison.Ordinal)).Read();
        Roster roster = Roster.Of(problem, Grid(Problem, Day, Night).Duties);

        Assert.Equal(roster.Duties, Read(problem, "r.xlsx", Workbook(problem, roster)).Duties);
    }

    [Fact]
    public void The_report_draws_each_stretch_and_tells_a_moved_break_and_the_excess()
    {
        Problem problem = new Input(Shop + "previous: {roster: old.csv, to: 2027-02-02}")
            .With(
                "old.csv",
                $"worker,2027-02-01\nann,day 09:00-17:00; 09:00 till; 13:00 break; 14:00 floor\nbo,{Night}"
            )
            .Read();

        string page = Report(problem, Grid(problem, Day, Night));

        Assert.Equal(
            [
                "ann: till 09:00-12:00",
                "ann: floor 13:00-17:00",
                "bo: floor 22:00-01:00",
                "bo: till 01:00-04:00",
                "bo: floor 22:00-01:00",
                "bo: till 01:00-04:00",
            ],
            Regex.Matches(page, "<title>([^<]*)</title></rect>").Select(tip => tip.Groups[1].Value)
        );
        Assert.Contains($"14:00 floor</td><td class=\"text\">{Day}</td>", page, StringComparison.Ordinal);
        Assert.Equal(1, Regex.Count(page, "<td class=\"t\\d moved\""));
        Assert.Contains("exceeded 2 times, at a price of 6.00", page, StringComparison.Ordinal);
    }

    [Fact]
    public void A_moved_break_updates_the_event_and_the_same_shift_leaves_it_alone()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("workforce-designed");
        Ical.Net.CalendarComponents.CalendarEvent Update(string cell)
        {
            CalendarFolder.Update(
                OutputFolder.Open(folder.FullName),
                Problem,
                Grid(Problem, cell),
                DateTimeOffset.UnixEpoch
            );
            return Ical.Net.Calendar.Load(File.ReadAllText(Path.Join(folder.FullName, "ann.ics"))).Events.Single();
        }

        var (first, same) = (Update(Day), Update(Day));
        var moved = Update("09:00-13:00 till; 14:00-17:00 floor");
        var (gone, stillGone) = (Update(""), Update(""));
        folder.Delete(recursive: true);

        Assert.Equal((9, 17), (first.Start.Hour, first.End.Hour));
        Assert.Equal("09:00–12:00 till\n12:00–13:00 break\n13:00–17:00 floor", first.Description);
        Assert.Equal((first.Uid, "CANCELLED"), (moved.Uid, gone.Status));
        Assert.Equal([0, 0, 1, 2, 2], new[] { first, same, moved, gone, stillGone }.Select(each => each.Sequence));
    }

    [Fact]
    public void Any_designed_roster_shows_the_checkers_figures_and_reads_back_from_its_workbook()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            (Problem problem, Roster roster) = RandomShifts.SmallWithRoster(seed);
            Assessment assessment = Checker.Assess(problem, roster);
            string page = Report(problem, roster);

            Assert.Equal(assessment.Rostered, problem.Windows.Select(new RosterIndex(problem, roster).Rostered));
            Assert.DoesNotMatch("NaN|∞|Infinity|-2147", page);
            Assert.Equal(
                assessment.Changes,
                Regex.Count(Regex.Match(page, "(?s)<section id=\"changes\">.*?</section>").Value, "<tr><td")
            );
            Assert.Equal(roster.Duties, Read(problem, "r.xlsx", Workbook(problem, roster)).Duties);
        }
    }

    /// <summary>Ann's and Bo's cells on the first day.</summary>
    private static Roster Grid(Problem problem, string ann, string bo = "") =>
        Read(problem, "r.csv", Encoding.UTF8.GetBytes($"worker,2027-02-01,2027-02-02\nann,\"{ann}\",\nbo,\"{bo}\",\n"));

    private static Roster Read(Problem problem, string name, byte[] content) =>
        RosterFile.Read(name, problem, new Input("").With(name, content).Options);

    private static byte[] Workbook(Problem problem, Roster roster)
    {
        using var file = new MemoryStream();
        RosterWorkbook.Write(file, problem, roster, Checker.Assess(problem, roster));
        return file.ToArray();
    }

    private static string Report(Problem problem, Roster roster)
    {
        using var file = new MemoryStream();
        ReportPage.Write(file, new Plan(problem, roster, Checker.Assess(problem, roster)));
        return Encoding.UTF8.GetString(file.ToArray());
    }
}
