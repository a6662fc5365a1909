using System.Text.RegularExpressions;
using ClosedXML.Excel;
using Workforce.Core;
using Workforce.Formats.Html;
using Workforce.Formats.Workbooks;

namespace Workforce.Formats.Tests;

/// <summary>What is written for a problem of 300 rounds, of which Ann drives the 1st and the 290th, and the 299th is short.</summary>
public sealed class ManyTasksTests
{
    private const int Rounds = 300;

    private static readonly Problem Problem = Input
        .Of(
            $$"""
            calendar: {start: 2027-02-01, days: 15}
            tasks: [{{Each("{name: round<#>, start: '08:00', hours: 6}")}}]
            contracts: [{name: full, hourlyCost: 10}]
            workers: [{name: ann, contract: full}]
            demand: [{task: round<299>, amount: 5, shortageCost: 9}, {{Each(
                "{task: round<#>, amount: 1, shortageCost: 9}"
            )}}]
            """
        )
        .Read();

    private static readonly Roster Roster = Roster.Of(Problem, [new(0, 0, 0, 0, 0), new(0, 0, 1, 0, 289)]);

    [Fact]
    public void The_report_folds_its_key_names_each_duty_and_draws_the_shortest_demand_first()
    {
        string page = ReportTests.Write(Problem, Roster);
        string byTask = Regex
            .Match(page, "Tasks that nobody does are left out.*?</table>", RegexOptions.Singleline)
            .Value;

        Assert.Contains("<details><summary>Key to the 300 tasks</summary>", page);
        Assert.Contains("<span title=\"round&lt;290&gt;\">", page);
        Assert.Equal(["1", "290"], Regex.Matches(byTask, @"round&lt;(\d+)").Select(match => match.Groups[1].Value));
        Assert.Equal(
            "299",
            Regex.Match(page, @"shortest comes first.*?round&lt;(\d+)", RegexOptions.Singleline).Groups[1].Value
        );
    }

    [Fact]
    public void The_workbook_has_a_short_heading_and_one_rule_for_each_tint()
    {
        var file = new MemoryStream();
        RosterWorkbook.Write(file, Problem, Roster, Checker.Assess(Problem, Roster));
        using var book = new XLWorkbook(file);
        IXLWorksheet sheet = book.Worksheet("Roster");

        Assert.DoesNotContain("round", sheet.Cell("A2").GetText());
        Assert.Equal("round<290>", sheet.Cell("C4").GetText());
        Assert.Equal(
            "round<1>|1|0|08:00–14:00",
            string.Join('|', sheet.Cells("A7:C7,Q7").Select(cell => cell.CachedValue))
        );
        Assert.Equal(Tints.All.Length, sheet.ConditionalFormats.Count(rule => rule.Range.Contains("B4")));
    }

    private static string Each(string entry) =>
        string.Join(", ", Enumerable.Range(1, Rounds).Select(round => entry.Replace("#", $"{round}")));
}
