using System.Text;
using System.Text.RegularExpressions;
using Workforce.Core;
using Workforce.Core.Checking;
using Workforce.Core.Model;
using Workforce.Formats.Charts;
using Workforce.Formats.Output;
using Workforce.Formats.Report;
using Workforce.Formats.Summaries;
using Workforce.Testing;

namespace Workforce.Formats.Tests;

public sealed class ReportTests
{
    [Fact]
    public void Every_problem_gives_a_page_whose_shortages_and_changes_add_up_to_the_checkers()
    {
        for (int seed = 0; seed < 150; seed++)
        {
            (Problem problem, Roster roster) = RandomProblems.SmallWithRoster(seed);
            Assessment assessment = Checker.Assess(problem, roster);
            List<DemandSeries> all = DemandSeries.AllOf(
                new RosterIndex(problem, roster),
                new ScenarioSample(problem, 1)
            );
            string page = Write(problem, roster);

            Assert.DoesNotMatch("NaN|∞|Infinity|-2147", page);
            Assert.DoesNotMatch(@"(?i)\(s\)|legal|-period", page);
            Assert.Equal(
                problem.Windows.Count(window => !window.IsJoint),
                all.Sum(series => series.Windows.Count) + ClockSeries.AllOf(problem).Sum(series => series.Windows.Count)
            );
            var index = new RosterIndex(problem, roster);
            double byClock = problem
                .Windows.Where(window => window.Interval is not null)
                .Sum(window => problem.Seasons[window.Season].Weight * DemandSeries.ShortageOf(window, index));
            Assert.Equal(
                assessment.Shortages.Sum(step => step.Quantity) - byClock,
                all.Sum(series =>
                    problem.Seasons[series.Season].Weight * series.Windows.Sum(window => window.Shortage)
                ),
                6
            );
            Assert.Equal(assessment.Changes, Regex.Count(Section(page, "changes"), "<tr><td"));
            Assert.Equal(roster.Duties.Count(), Regex.Count(Section(page, "by-worker"), "<td class=\"t\\d"));
        }
    }

    [Fact]
    public void A_tool_s_need_exceeds_its_stock_just_where_the_checker_rents_it()
    {
        var seen = new HashSet<bool>();
        for (int seed = 0; seed < 300; seed++)
        {
            (Problem problem, Roster roster) = RandomProblems.SmallWithRoster(seed);

            // The need is that of all sites together.
            problem = problem with { Tools = [.. problem.Tools.Select(tool => tool with { MoveCost = null })] };
            (RosterIndex index, ScenarioSample sample) = (
                new RosterIndex(problem, roster),
                new ScenarioSample(problem, 1)
            );
            foreach (
                IGrouping<string, Tool> tools in problem
                    .Tools.Where(tool => tool.RentalCost is not null)
                    .GroupBy(tool => tool.Name)
            )
            {
                double Lack(Func<Spread, double> need, Func<double, double> round) =>
                    tools.Sum(tool =>
                        problem.Seasons[tool.Season].Weight
                        * ToolSection
                            .Needs(tool, index, sample)
                            .Sum(band => Math.Max(0, round(need(band.Need) - band.Supply - RecourseChecker.Slack)))
                    );
                double rented = Checker
                    .Assess(problem, roster)
                    .Rentals.Where(rental => rental.Name == tools.Key)
                    .Sum(rental => rental.Quantity);
                double least = Lack(need => need.Mean, lack => lack),
                    most = Lack(need => need.Most, Math.Ceiling);

                Assert.Equal(rented > 0, most > 0);
                Assert.InRange(rented, least - 1e-9, most + 1e-9);
                seen.Add(rented > 0);
            }
        }

        Assert.Equal(2, seen.Count);
    }

    [Fact]
    public void Names_stay_text()
    {
        string page = Write(AwkwardNames.Problem, AwkwardNames.Roster);

        Assert.DoesNotContain("<script", page, StringComparison.Ordinal);
        Assert.All(AwkwardNames.All, name =>
            Assert.Contains(name, System.Net.WebUtility.HtmlDecode(Section(page, "hours")), StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Each_person_has_their_duties_paid_hours_weekends_and_nights()
    {
        Problem problem = Input
            .Of("""tasks: [{name: late, start: "17:00", hours: 8.5, paidHours: 7.5}, {name: dark, start: "03:00"}]""")
            .Read();

        string page = Write(problem, Roster.Of(problem, [new(0, 0, 0, 0, 1), new(0, 0, 5, 0, 0), new(0, 0, 6, 0, 0)]));

        Assert.Contains("<td>3</td><td>23</td><td>1</td><td>1</td>", Section(page, "hours"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_grid_tells_days_off_apart_and_marks_the_look_ahead()
    {
        string grid = Section(Write(Clinic.Problem, Clinic.Roster), "by-worker");
        string Looks(string name) =>
            string.Join(
                '|',
                Regex
                    .Matches(Regex.Match(grid, $"{name}\\)?</th>.*").Value, "<td(?: class=\"(.*?)\")?>")
                    .Select(cell => cell.Groups[1])
            );

        Assert.Equal("leave|t0|t0||closed|weekend|weekend", Looks("ann"));
        Assert.Equal("|away|t0||closed|weekend|weekend", Looks("bob"));
        Assert.Equal("outside|outside|outside||closed|weekend|weekend", Looks("cy"));
        Assert.Contains(
            "Mon 8 Feb to Sun 14 Feb 2027: provisional look-ahead, not published",
            grid,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_bent_limit_is_listed_with_its_worker_and_price()
    {
        string text = Regex.Replace(Section(Write(Clinic.Problem, Clinic.Roster), "limits"), "(<[^>]*>)+", "|");

        Assert.Contains("|overtime|may work at most 20 h a week|once|1 worker|12.00|", text, StringComparison.Ordinal);
        Assert.Matches(@"\(ann\)\|Mon 1 Feb\|works 16 h.*\|12.00\|", text);
    }

    [Fact]
    public void Days_outside_a_contract_look_unavailable()
    {
        Problem problem = Input.Of("workers: [{name: ann, contract: full, days: [mon, tue, wed, thu]}]").Read();
        var index = new RosterIndex(problem, Roster.Of(problem, []));

        Assert.Equal(DayOff.Free, index.DayOffOf(problem.Workers[0], day: 3));
        Assert.Equal(DayOff.Unavailable, index.DayOffOf(problem.Workers[0], day: 4));
    }

    [Fact]
    public void A_chart_of_cover_marks_closed_days_and_the_look_ahead()
    {
        Axis time = TimeAxis.Of(Clinic.Problem.Calendar);
        string cover = Section(Write(Clinic.Problem, Clinic.Roster), "cover");

        Assert.Equal((4, 5), Assert.Single(time.Closed));
        Assert.Equal(7, time.LookAheadFrom);
        Assert.Matches(">Closed<.*>Look-ahead begins<", cover);
    }

    [Fact]
    public void A_limit_bent_in_the_look_ahead_is_provisional()
    {
        Roster roster = Roster.Of(Clinic.Problem, [new(0, 1, 7, 0, 0), new(0, 1, 8, 0, 0), new(0, 1, 9, 0, 0)]);

        Assert.Matches(@"Mon 8 Feb \(provisional\)", Section(Write(Clinic.Problem, roster), "limits"));
    }

    [Theory]
    [InlineData("95\n5", 0)]
    [InlineData("94\n6", 70)]
    public void A_bad_week_is_exceeded_at_most_one_time_in_twenty(string weights, double cost)
    {
        Problem problem = Input
            .Of(
                "scenarios: {file: s.csv}\ndemand: [{task: early, per: week, amount: {column: need}, shortageCost: 10}]"
            )
            .With("s.csv", $"need,probability\n0,{weights.Replace("\n", "\n7,", StringComparison.Ordinal)}\n")
            .Read();

        Assert.Equal(cost, BadCase.Of(problem, Checker.Assess(problem, Roster.Of(problem, []))), 9);
    }

    [Theory]
    [InlineData("early late", "E L")]
    [InlineData("mow mulch", "Mo Mu")]
    [InlineData("pick-early pack-early pack-late", "PiE PaE PaL")]
    [InlineData("Early/Nurse Early/Trainee Late/Nurse", "EN ET LN")]
    [InlineData("shift1 shift2", "1 2")]
    public void Tasks_get_the_shortest_codes_that_differ(string names, string codes) =>
        Assert.Equal(codes.Split(' '), RosterSections.Codes(names.Split(' ')));

    internal static string Write(Problem problem, Roster roster)
    {
        using var page = new MemoryStream();
        Assessment assessment = Checker.Assess(problem, roster);
        ReportPage.Write(
            page,
            new Plan(problem, roster, assessment)
            {
                Progress = [new(0, assessment.Cost.Total + 1), new(0, assessment.Cost.Total)],
            }
        );
        return Encoding.UTF8.GetString(page.ToArray());
    }

    private static string Section(string page, string id) =>
        Regex.Match(page, $"<section id=\"{id}\">.*?</section>", RegexOptions.Singleline).Value;
}
