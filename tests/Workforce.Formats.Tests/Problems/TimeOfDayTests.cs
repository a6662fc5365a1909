using System.Globalization;
using Workforce.Core;
using Workforce.Core.Scenarios;

namespace Workforce.Formats.Tests.Problems;

/// <summary>The base has a week from Monday 1 February 2027, with early from 06:00 to 14:00 and late from 14:00 to 22:00.</summary>
public sealed class TimeOfDayTests
{
    private const string Night = "tasks: [{name: early, start: \"06:00\"}, {name: night, start: \"22:00\"}]\n";
    private const string Queue = "queue: {handleSeconds: 180, answer: 0.8, withinSeconds: 20}";

    [Theory]
    [InlineData("mon 06:00-14:00", "monday 06:00-14:00")]
    [InlineData("Mon-Fri 9am to 3:30 PM", "monday..friday 09:00-15:30")]
    [InlineData("weekdays 9-17", "monday..friday 09:00-17:00")]
    [InlineData("Mon, Wed 9.30 – 12.00", "monday 09:30-12:00|wednesday 09:30-12:00")]
    [InlineData("mon 9-12, 13-17", "monday 09:00-12:00|monday 13:00-17:00")]
    [InlineData("mon 9-12, tue 13h-17h30; fri", "monday 09:00-12:00|tuesday 13:00-17:30|friday")]
    [InlineData("Sat: 2200-0600", "saturday 22:00-06:00")]
    [InlineData("tue until noon and thu after 3pm", "tuesday 00:00-12:00|thursday 15:00-24:00")]
    [InlineData("2027-02-02 09:00-12:00", "2027-02-02 09:00-12:00")]
    [InlineData("2027-02-02T09:00-12:00", "2027-02-02 09:00-12:00")]
    [InlineData("2-3 Feb (9-5pm)", "2027-02-02..2027-02-03 09:00-17:00")]
    [InlineData("2 Feb 13:00 - 4 Feb 12:00", "2027-02-02 13:00-24:00|2027-02-04 00:00-12:00|2027-02-03")]
    [InlineData("2027-02-02T08:00/2027-02-03T17:00", "2027-02-02 08:00-24:00|2027-02-03 00:00-17:00")]
    [InlineData("2027-02-02 00:00-23:59", "2027-02-02")]
    [InlineData("18:00-midnight", "monday..sunday 18:00-24:00")]
    [InlineData("Wed 3 Feb, 5-6 Feb", "2027-02-03|2027-02-05..2027-02-06")]
    public void Times_are_read_as_typed_in_a_table_and_in_the_file(string text, string expected)
    {
        Assert.All(
            [Staff(text), Input.Of($"workers: [{{name: ann, contract: full, unavailable: \"{text}\"}}]")],
            input => Assert.Equal(expected, string.Join('|', input.Spec().Workers[0].Unavailable))
        );
    }

    [Theory]
    [InlineData("mon 9-5", "in the morning")]
    [InlineData("mon 9:00-5:30", "in the morning")]
    [InlineData("mon 1-5pm", "in the morning")]
    [InlineData("mon 09:00-25:00", "not a time of day")]
    [InlineData("09:00-15:00 mon-fri", "which days")]
    [InlineData("3 Feb, 5 Feb 09:00-12:00", "which days")]
    [InlineData("mon morning", "clear start and end")]
    [InlineData("2027-02-02 09:00", "clear start and end")]
    public void Unclear_times_are_refused(string text, string why) =>
        Assert.Contains(why, Staff(text).Fails("s.csv:2: unavailable"), StringComparison.Ordinal);

    [Theory]
    [InlineData(
        "demand: [{amount: 1, time: 08:00-12:10, every: 30}]",
        "demand[0].time: 08:00-12:10 does not divide into intervals of 30 minutes. End it at 12:30, or write every: 10."
    )]
    [InlineData(
        "demand: [{amount: 1, time: 05:00-12:00, every: 30}]",
        "demand[0].time: No shift of this entry spans the intervals of 05:00-06:00."
    )]
    [InlineData(
        "demand: [{amount: 1, time: 08:00-20:00, shortageCost: 1}]",
        "demand[0].time: No shift of this entry spans all of 08:00-20:00. Cut"
    )]
    [InlineData("demand: [{task: early, amount: 1, every: 30}]", "demand[0].every: 'every' is for demand by the clock")]
    [InlineData("demand: [{amount: 1, time: 8-12, per: day}]", "demand[0].per: Demand by the clock")]
    [InlineData("demand: [{amount: 1, time: 8-12, exclusive: true}]", "demand[0].exclusive: Demand by the clock")]
    [InlineData(
        "demand: [{amount: 1, time: 8-12, queue: {handleSeconds: 9, answer: 1, withinSeconds: 9}}]",
        "demand[0].queue.answer: No number of people"
    )]
    [InlineData(
        "demand: [{amount: 1, time: 8-12, queue: {handleSeconds: 9, answer: 80, withinSeconds: 9}}]",
        "demand[0].queue.answer: 80 is not a share"
    )]
    [InlineData("demand: [{amount: 9999999, time: 8-9, " + Queue + "}]", "demand[0].queue: 9,999,999 arrivals")]
    [InlineData(
        "demand: [{amount: 1, time: 8-12}]\ntasks: [{name: a}]",
        "demand[0].time: Demand by the clock needs start times"
    )]
    [InlineData(
        "pins: [{worker: ann, day: mon 9-12, idle: true}]",
        "pins[0].day: monday 09:00-12:00 names a part of a day"
    )]
    public void A_fault_has_its_line_and_a_remedy(string lines, string error) =>
        Input.Of(lines).Fails("p.yaml:5: " + error);

    [Fact]
    public void A_shift_off_the_grid_counts_only_in_whole_intervals_and_gets_a_note()
    {
        Problem problem = Input
            .Of(
                "tasks: [{name: a, start: \"08:15\"}]\ndemand: [{amount: 1, time: 8-9, every: 30, days: 1, shortageCost: 7}]"
            )
            .Read();

        Assert.Equal(7, Assess(problem, (0, 0)).Cost.Shortage);
        Assert.Contains(problem.Notes, note =>
            note.Contains("'a' (08:15-16:15). Move its times, or write every: 15", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_night_covers_the_next_morning_and_so_does_a_published_one()
    {
        const string Demand = Night + "demand: [{amount: 1, time: 04:00-08:00, every: 60, days: 1..2}]";
        Problem unknown = Input.Of(Demand).Read();
        Problem known = Input
            .Of(Demand + "\nprevious: {roster: r.csv}")
            .With("r.csv", "worker,date,task\nfull-1,2027-01-31,night")
            .Read();
        Duty[] duties = [new(0, 0, 0, 0, 0), new(0, 0, 1, 0, 0), new(0, 1, 0, 0, 1)];

        Assert.Equal((true, 0), Verdict(known, duties));
        Assert.Equal((true, 2), Verdict(unknown, duties));
        Assert.Contains("no previous roster", Assert.Single(unknown.Notes), StringComparison.Ordinal);
        Assert.Equal(
            ["04:00-05:00 has 0 workers, 1 too few", "05:00-06:00 has 0 workers, 1 too few"],
            Checker.Assess(known, Roster.Of(known, duties[..2])).Broken.Select(breach => breach.Reason)
        );

        static (bool, int) Verdict(Problem problem, Duty[] duties) =>
            Checker.Assess(problem, Roster.Of(problem, duties)) is var found
                ? (found.IsLegal, found.Excused.Length)
                : default;
    }

    [Fact]
    public void A_table_of_demand_may_have_a_row_for_each_interval()
    {
        Problem problem = Input
            .Of("demand: {file: d.csv}")
            .With(
                "d.csv",
                """
                days,time,every,amount,shortageCost,queue.handleSeconds,queue.answer,queue.withinSeconds
                mon,8:00 AM,30,100,5,180,80%,20
                mon,13:30-14:30,30,2,5,,,
                """
            )
            .Read();

        Assert.Equal(
            ["08:00-08:30 14", "13:30-14:00 2", "14:00-14:30 2"],
            problem.Windows.Select(window => $"{window.Interval} {window.Amount[0]}")
        );
    }

    [Fact]
    public void Intervals_draw_apart_and_a_queue_is_sized_in_each_scenario_or_for_its_mean()
    {
        Problem drawn = Input
            .Of("demand: [{amount: {poisson: 5}, time: 8-9, every: 30, days: 1, shortageCost: 1}]")
            .Read();
        Problem listed = Input
            .Of($"demand: [{{amount: {{column: x}}, time: 8:00-8:30am, days: 1, {Queue}}}]\nscenarios: {{file: s.csv}}")
            .With("s.csv", "x\n0\n100\n200")
            .Read();

        Assert.NotEqual(Amounts(drawn, 0), Amounts(drawn, 1));
        Assert.Equal([0, 14, 24], Amounts(listed, 0));
        Assert.Equal([14], Amounts(listed.Averaged(), 0));
    }

    [Theory]
    [InlineData("none", 0)]
    [InlineData("auto", 0.1)]
    public void A_history_gives_each_interval_its_own_work(string forecast, double tolerance)
    {
        // Each hour has as many calls as its number, and Tuesdays have twice that.
        IEnumerable<string> rows =
            from hour in Enumerable.Range(0, 84 * 24)
            let time = new DateTime(2026, 11, 9).AddHours(hour)
            select string.Create(
                CultureInfo.InvariantCulture,
                $"{time:yyyy-MM-dd HH:mm},{time.Hour * (time.DayOfWeek == DayOfWeek.Tuesday ? 2 : 1)}"
            );
        Problem problem = Input
            .Of(
                Night
                    + $$$"""
                    history: {file: h.csv, forecast: {{{forecast}}}, country: none}
                    demand:
                      - {amount: {history: calls}, time: 22:00-02:00, every: 120, days: mon, shortageCost: 1}
                      - {amount: {history: calls}, time: 09:30-10:30, every: 30, days: tue, shortageCost: 1}
                    """
            )
            .With("h.csv", "time,calls\n" + string.Join('\n', rows))
            .Read();

        Assert.All(new double[] { 45, 2, 9, 10 }.Index(), expected =>
            Assert.Equal(expected.Item, Amounts(problem, expected.Index).Average(), 1e-9 + (tolerance * expected.Item))
        );
        Assert.Contains(problem.Notes, note => note.Contains("60 minutes apart", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("{days: sun, factor: 2}", 80)]
    [InlineData("{days: sun, time: all day, factor: 2}", 140)]
    [InlineData("{days: sun, time: all day, factor: 2}, {time: 23:00-01:00, factor: 1.5}", 145)]
    [InlineData("{days: sun, time: all day, factor: 2}, {tasks: night, factor: 1.25}", 145)]
    public void A_Saturday_night_earns_Sunday_s_rate_after_midnight(string premiums, double pay)
    {
        Problem problem = Input
            .Of($"{Night}contracts: [{{name: full, hourlyCost: 10}}]\npremiums: [{premiums}]")
            .Read();

        Assert.Equal(pay, Assess(problem, (5, 1)).Cost.Hourly, 9);
    }

    [Theory]
    [InlineData("unavailable: mon 06:00-14:00", 0, 0, "has early (06:00-14:00) while unavailable 06:00-14:00")]
    [InlineData("unavailable: mon 06:00-14:00", 0, 1, "")]
    [InlineData("unavailable: 2027-02-02 09:00-12:00", 1, 1, "")]
    [InlineData("leave: tue until 05:00", 0, 1, "has night (22:00-06:00) while on leave 00:00-05:00")]
    [InlineData("unavailable: sun 22:00-07:00", 0, 0, "has early (06:00-14:00) while unavailable 22:00-07:00")]
    [InlineData("available: [mon..fri 06:00-15:00]", 2, 0, "")]
    [InlineData(
        "available: [mon..fri 07:00-15:00, sun]",
        2,
        0,
        "has early (06:00-14:00) outside the times at which they are available"
    )]
    [InlineData("available: [mon..fri]", 4, 1, "")]
    [InlineData("available: [mon from 18:00, tue]", 0, 1, "")]
    public void A_duty_must_fit_the_worker_s_times(string terms, int day, int task, string reason)
    {
        Problem problem = Input.Of($"{Night}workers: [{{name: ann, contract: full, {terms}}}]").Read();

        Assert.Equal(reason, Assess(problem, (day, task)).Broken.SingleOrDefault()?.Reason ?? "");
    }

    [Theory]
    [InlineData("leave: tue 09:00-12:00", 37)]
    [InlineData("leave: tue 06:00-20:00", 32)]
    [InlineData("leave: tue 09:00-12:00, available: [wed..sun]", 40)]
    [InlineData("unavailable: tue 09:00-12:00", 40)]
    public void Some_hours_of_leave_count_for_at_most_a_day(string terms, double owed) =>
        Assert.Equal(
            owed,
            Input
                .Of($"workers: [{{name: ann, contract: full, rules: {{minHours: 40}}, {terms}}}]")
                .Read()
                .Workers[0]
                .OwedHours[0]
        );

    [Theory]
    [InlineData("day: 2, kind: avoid", 0, 1, 0)]
    [InlineData("day: 2, kind: avoid, time: all day", 0, 1, 9)]
    [InlineData("day: 2027-02-08, kind: avoid, time: all day", 6, 1, 9)]
    [InlineData("day: tue 14-18, kind: avoid", 1, 0, 0)]
    [InlineData("day: tue 9-12, kind: want", 1, 0, 0)]
    [InlineData("day: tue 9-12, kind: want", 1, 1, 9)]
    public void A_wish_by_the_clock_looks_at_when_a_duty_runs(string wish, int day, int task, double cost) =>
        Assert.Equal(
            cost,
            Assess(Input.Of($"{Night}requests: [{{worker: ann, cost: 9, {wish}}}]").Read(), (day, task)).Cost.Requests
        );

    private static Input Staff(string unavailable) =>
        Input.Of("workers: {file: s.csv}").With("s.csv", $"name,contract,unavailable\nann,full,\"{unavailable}\"");

    private static Assessment Assess(Problem problem, (int Day, int Task) duty) =>
        Checker.Assess(problem, Roster.Of(problem, [new Duty(0, 0, duty.Day, 0, duty.Task)]));

    private static double[] Amounts(Problem problem, int window) =>
        [.. Enumerable.Range(0, problem.ScenarioCount).Select(k => problem.Windows[window].Amount[k])];
}
