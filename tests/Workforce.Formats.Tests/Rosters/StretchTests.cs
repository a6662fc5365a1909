using System.Text;
using Workforce.Core;
using static Workforce.Formats.Tests.ShiftFileTests;

namespace Workforce.Formats.Tests;

/// <summary>Rosters of designed shifts: their file, and what the checker makes of them.</summary>
public sealed class StretchTests
{
    private const string Header = "worker,day,start,end,task";
    private const string AnnsDay = "ann,1,09:00,12:00,calls;ann,1,12:30,15:00,chat;ann,1,15:00,17:00,calls";

    private const string Written = """
        season,worker,day,date,period,task,start,end,shift
        all,ann,1,2027-02-01,day,calls,22:00,00:00,night
        all,ann,1,2027-02-01,day,chat,00:00,06:00,night
        all,bo,2,2027-02-02,day,chat,09:00,12:00,day
        all,bo,2,2027-02-02,day,chat,12:30,17:00,day

        """;

    [Theory]
    [InlineData(Written)]
    [InlineData(
        Header
            + "\nbo,2,12:30,17:00,\nann,1,00:00,06:00,chat\nbo,2,9:00,12:00,\nbo,2,12:00,12:30,Lunch\nann,1,22:00,24:00,calls"
    )]
    [InlineData(
        "Name;Date;From;To;Activity\nann;1 Feb 2027;10:00 PM;12:00 AM;Calls\nann;1 Feb 2027;12:00 AM;6:00 AM;Chat\nbo;2 Feb 2027;09:00:00;12:00:00;chat\nbo;2 Feb 2027;12:30:00;17:00:00;chat"
    )]
    public void A_roster_has_a_line_for_each_stretch_however_it_was_typed(string csv)
    {
        Input input = Centre().With("r.csv", csv);
        Problem problem = input.Read();
        using var stream = new MemoryStream();
        RosterWriter.Write(stream, problem, RosterFile.Read("r.csv", problem, input.Options));

        Assert.Equal(Written, Encoding.UTF8.GetString(stream.ToArray()));
    }

    [Theory]
    [InlineData(
        "ann,1,09:00,13:00,calls;ann,1,12:00,17:00,chat",
        "r.csv:3: 'ann' has 12:00-17:00 here and 09:00-13:00 on the same day (r.csv:2), which overlap."
    )]
    [InlineData("ann,1,9,5,calls", "r.csv:2: start: '9-5' does not say which of its times are in the morning.")]
    [InlineData("ann,1,09:00,late,calls", "r.csv:2: end: 'late' is not a time of day.")]
    [InlineData("ann,1,,,day", "r.csv:2: start: With designed shifts, each duty needs a start and an end.")]
    [InlineData(
        "ann,1,09:00,13:00,",
        "r.csv:2: task: These times name no task, and 'ann' can do 2. Name it, as in 09:00-13:00 calls."
    )]
    public void A_line_that_cannot_be_read_has_its_place_and_a_remedy(string lines, string error) =>
        Assert.StartsWith(
            error,
            Assert.Single(Assert.Throws<InputException>(() => Assess("", lines)).Errors).ToString(),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData("ann,1,07:00,11:00,calls", "shifts: works 07:00-11:00, which is no start and length of the shift day")]
    [InlineData(
        "ann,1,09:00,17:00,calls",
        "shifts: has no break in 09:00-17:00, and needs 30 minutes that start from 12:00 to 14:00"
    )]
    [InlineData(
        "ann,1,09:00,11:00,calls;ann,1,11:30,14:00,calls",
        "shifts: has 1 break in 09:00-14:00, and needs none"
    )]
    [InlineData(
        "ann,1,09:00,11:00,calls;ann,1,11:30,17:00,calls",
        "shifts: has a break 11:00-11:30, and needs 30 minutes that start from 12:00 to 14:00"
    )]
    [InlineData(
        "ann,1,09:00,12:00,calls;ann,1,13:00,17:00,calls",
        "shifts: has a break 12:00-13:00, and needs 30 minutes that start from 12:00 to 14:00"
    )]
    [InlineData(
        "ann,1,09:00,09:30,chat;ann,1,09:30,13:00,calls",
        "shifts: has chat for only 30 minutes (09:00-09:30), and needs 60"
    )]
    [InlineData(
        "ann,1,09:00,10:10,chat;ann,1,10:10,13:00,calls",
        "shifts: starts calls at 10:10, which is off the grid of 30 minutes"
    )]
    [InlineData("bo,1,09:00,13:00,calls", "tasks: has calls, which is not among their tasks")]
    [InlineData("bo,1,22:00,06:00,chat", "shifts: has night 22:00-06:00, and night is not for their contract")]
    public void A_shift_that_breaks_its_rules_is_told_in_plain_words(string lines, string breach) =>
        Assert.Equal([breach], Broken(Assess("", lines)));

    [Fact]
    public void Nobody_counts_or_is_paid_in_a_break_and_each_stretch_counts_for_its_task()
    {
        Cost cost = Assess(
            "demand: [{task: calls, days: 1, time: 09:00-17:00, every: 60, amount: 1, shortageCost: 8}]",
            AnnsDay
        ).Cost;

        Assert.Equal((75, 24), (cost.Hourly, cost.Shortage));
    }

    [Fact]
    public void An_excess_costs_its_square_in_each_interval() =>
        Assert.Equal(
            5 * (4 + 1),
            Assess(
                "demand: [{days: 1, time: 11:30-12:30, every: 30, amount: 0, max: 0, excessCost: 5}]",
                AnnsDay + ";bo,1,09:00,13:00,chat"
            ).Cost.Surplus
        );

    [Theory]
    [InlineData("requests: [{worker: ann, day: 1, task: day, kind: avoid, cost: 7}]", 7)]
    [InlineData("requests: [{worker: ann, day: 1, task: night, kind: avoid, cost: 7}]", 0)]
    [InlineData("requests: [{worker: ann, day: 1..2, task: day, kind: want, cost: 7}]", 7)]
    [InlineData("requests: [{worker: ann, day: 1, task: day 09:00-17:00, kind: want, cost: 7}]", 0)]
    [InlineData("requests: [{worker: ann, day: 1, time: after 16:00, kind: avoid, cost: 7}]", 7)]
    [InlineData("limits: [{count: hours, tasks: [day], max: 7, cost: 4}]", 2)]
    [InlineData("premiums: [{tasks: [day], factor: 2}, {tasks: [night], factor: 3}]", 75)]
    [InlineData("premiums: [{time: 15:00-20:00, factor: 2}]", 18.75)]
    public void Wishes_limits_and_premiums_name_shifts(string lines, double extra) =>
        Assert.Equal(75 + extra, Assess(lines, AnnsDay).Cost.Total, 9);

    [Theory]
    [InlineData("pins: [{worker: ann, day: 1, task: day}]")]
    [InlineData("pins: [{worker: ann, day: 1, task: day 09:00-17:00}]")]
    [InlineData("pins: [{worker: ann, day: 1, task: night}]", "pins[0]")]
    [InlineData("pins: [{worker: ann, day: 1..2, task: day}]", "pins[0]")]
    [InlineData("pins: [{worker: ann, day: 1, task: day 09:00-16:00}]", "pins")]
    [InlineData("pins: [{worker: ann, day: mon..tue, task: day}]\nworkers: [{name: ann, contract: full, leave: [2]}]")]
    [InlineData("workers: [{name: ann, contract: full, rules: {maxPeriods: {Day: 0}}}]", "maxPeriods")]
    [InlineData("workers: [{name: ann, contract: full, available: [mon 09:00-16:30]}]", "available")]
    public void Pins_and_rules_hold_for_whole_shifts(string lines, params string[] rules) =>
        Assert.Equal(rules, Assess(lines, AnnsDay).Broken.Select(breach => breach.Rule));

    [Fact]
    public void Last_night_counts_for_cover_and_rest_as_it_was_worked_even_if_no_shift_offers_it()
    {
        Assessment assessment = Assess(
            """
            workers: [{name: ann, contract: full, rules: {minRestHours: 4}}]
            demand: [{task: chat, days: 1, time: 04:00-06:00, every: 30, amount: 1, shortageCost: 9}]
            previous: {roster: old.csv}
            """,
            AnnsDay,
            previous: "ann,2027-01-31,21:10,04:30,calls;ann,2027-01-31,04:30,05:40,chat"
        );

        Assert.Equal(18, assessment.Cost.Shortage);
        Assert.Equal(
            ["minRestHours: rests 3.33 h between night 21:10-05:40 and day 09:00-17:00, and needs 4"],
            Broken(assessment)
        );
    }

    [Theory]
    [InlineData(0, "ann,1,09:00,13:00,calls", 0)]
    [InlineData(0, "ann,1,09:00,13:00,chat", 5)]
    [InlineData(0, "ann,1,10:00,14:00,chat", 5)]
    [InlineData(
        1,
        "ann,1,09:00,13:00,chat",
        5,
        "frozen: has 09:00-13:00 chat on a day that is frozen with 09:00-13:00 calls"
    )]
    public void Another_time_or_content_is_one_change(int freezeDays, string lines, double cost, params string[] broken)
    {
        Assessment assessment = Assess(
            $"previous: {{roster: old.csv, changeCost: 5, freezeDays: {freezeDays}}}",
            lines,
            previous: "ann,2027-02-01,09:00,13:00,calls"
        );

        Assert.Equal(cost, assessment.Cost.Changes);
        Assert.Equal(broken, Broken(assessment));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(0, false)]
    public void A_frozen_day_excuses_an_odd_shift_and_demand_that_it_misses(int freezeDays, bool isLegal)
    {
        Assessment assessment = Assess(
            $"previous: {{roster: old.csv, freezeDays: {freezeDays}}}\ndemand: [{{days: 1, time: 16:30-17:00, amount: 1}}]",
            "ann,1,07:45,16:45,calls",
            previous: "ann,2027-02-01,07:45,16:45,calls"
        );

        Assert.Equal(isLegal, assessment.IsLegal);
        Assert.Equal(
            ["shifts", "shifts", "demand"],
            (isLegal ? assessment.Excused : assessment.Broken).Select(breach => breach.Rule)
        );
    }

    [Fact]
    public void Leave_is_credited_only_on_days_on_which_the_workers_tasks_are_asked_for() =>
        Assert.Equal(
            [0],
            Centre(
                    """
                    workers: [{name: bo, contract: part, tasks: [chat], leave: [1, 2], rules: {hoursPerLeaveDay: 6}}]
                    demand: [{task: chat, days: mon, time: 09:00-12:00, amount: 1}, {task: calls, time: 09:00-12:00, amount: 1}]
                    """
                )
                .Read()
                .Workers[0]
                .LeaveCredit.Keys
        );

    private static IEnumerable<string> Broken(Assessment assessment) =>
        assessment.Broken.Select(breach => $"{breach.Rule}: {breach.Reason}");

    /// <summary>A semicolon parts the lines of a roster.</summary>
    private static Assessment Assess(string more, string lines, string previous = "")
    {
        Input input = Centre(more)
            .With("r.csv", $"{Header};{lines}".Replace(';', '\n'))
            .With("old.csv", $"worker,date,start,end,task;{previous}".Replace(';', '\n'));
        Problem problem = input.Read();
        return Checker.Assess(problem, RosterFile.Read("r.csv", problem, input.Options));
    }
}
