using System.Text.Json.Nodes;

namespace Workforce.Cli.Tests;

public sealed class TimeOfDayTests : IDisposable
{
    private const string Desk = """
        calendar: {start: 2027-02-01, days: 2}
        tasks: [{name: early, start: "06:00"}, {name: late, start: "14:00"}, {name: night, start: "22:00"}]
        contracts: [{name: c, hourlyCost: 10}]

        """;

    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Fact]
    public void Two_busy_hours_are_covered_by_one_block()
    {
        JsonNode result = Solve(
            """
            calendar: {start: 2027-02-01, days: 1}
            tasks: [{name: first, start: "08:00", hours: 1}, {name: last, start: "11:00", hours: 1}, {name: block, start: "08:00", hours: 4}]
            contracts: [{name: c, hourlyCost: 10}]
            workers: [{name: w1, contract: c}]
            demand: [{time: 08:00-09:00, amount: 1}, {time: 11:00-12:00, amount: 1}]
            """
        );

        Assert.Equal(40, (double)result["cost"]["total"]);
        Assert.Contains("<title>block 08:00-12:00: w1</title>", _box.Read("out/report.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void Two_busy_hours_are_covered_by_one_designed_shift_whose_roster_checks()
    {
        JsonNode result = Solve(
            """
            calendar: {start: 2027-02-01, days: 1}
            tasks: [{name: phone}]
            shifts: [{name: day, start: 08:00..11:00, step: 60, hours: 1..4}]
            contracts: [{name: c, hourlyCost: 10}]
            workers: [{name: w1, contract: c}]
            demand: [{time: 08:00-09:00, amount: 1}, {time: 11:00-12:00, amount: 1}]
            """
        );

        Assert.Equal(40, (double)result["cost"]["total"]);
        Assert.EndsWith(
            "\nall,w1,1,2027-02-01,day,phone,08:00,12:00,day\n",
            _box.Read("out/roster.csv"),
            StringComparison.Ordinal
        );
        _box.Run("check", "p.yaml", "out/roster.csv").Expect(0);
    }

    [Fact]
    public void Cover_lists_only_the_first_intervals_that_an_open_shift_leaves_short()
    {
        Solve(
            Desk
                + """
                workers: [{name: w1, contract: c}]
                demand: [{time: 06:00-14:00, every: 30, amount: 1, days: 1}]
                """
        );

        string output = _box.Run("cover", "p.yaml", "out/roster.csv", "--worker", "w1", "--day", "1", "--top", "3")
            .Expect(0)
            .Output;

        Assert.Equal(3, output.Split('\n').Count(line => line.Contains("Left open,", StringComparison.Ordinal)));
        Assert.Contains(
            "That makes 16 breaches in all; --top shows more than these 3.",
            output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_wish_for_a_day_off_gives_the_night_before_to_a_colleague()
    {
        JsonNode result = Solve(
            Desk
                + """
                workers: [{name: w1, contract: c}, {name: w2, contract: c, hourlyCost: 11}]
                demand: [{task: night, amount: 1, days: 1}]
                requests: [{worker: w1, day: 2, time: all day, kind: avoid, cost: 1000}]
                """
        );

        Assert.Equal(88, (double)result["cost"]["total"]);
    }

    [Fact]
    public void A_queue_s_service_level_is_in_the_result_the_report_and_the_check_of_the_workbook()
    {
        JsonNode result = Solve(
            Desk.Replace("10}", "10, pool: 20}", StringComparison.Ordinal)
                + """
                demand: [{time: 08:00-09:00, every: 30, days: 1, amount: 100, queue: {handleSeconds: 180, answer: 0.8, withinSeconds: 20}}]
                """
        );

        JsonNode interval = result["queues"][0]["intervals"][1];
        Assert.Equal(
            ("08:30-09:00", 14, 0.888),
            ((string)interval["time"], (int)interval["rostered"], Math.Round((double)interval["serviceLevel"], 3))
        );
        Assert.Contains("08:30-09:00</th><td>88", _box.Read("out/report.html"), StringComparison.Ordinal);
        Assert.Contains(
            "88.8% answered within 20 s",
            _box.Run("check", "p.yaml", "out/roster.xlsx").Expect(0).Output,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_conflict_names_the_times_that_clash()
    {
        _box.Write(
            "p.yaml",
            Desk
                + """
                workers:
                  - {name: w1, contract: c, unavailable: mon 09:00-12:00}
                  - {name: w2, contract: c, available: mon..fri 12:00-23:00}
                demand: [{time: 07:00-08:00, every: 60, days: mon, amount: 1}]
                """
        );

        Reply reply = _box.Run("solve", "p.yaml", "--out", "out").Expect(3);

        Assert.All(
            [
                "needs 1 worker at 07:00-08:00 on Mon 2027-02-01",
                "w1 is unavailable on Mon 2027-02-01 at 09:00-12:00",
                "w2 is available only on Mon 2027-02-01 to Tue 2027-02-02 at 12:00-23:00",
            ],
            words => Assert.Contains(words, reply.Output + reply.Errors, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Some_hours_away_open_a_frozen_duty_to_a_colleague_who_is_free_then()
    {
        _box.Write("r.csv", "worker,date,task\nw1,2027-02-01,early\n");
        JsonNode result = Solve(
            Desk
                + """
                workers:
                  - {name: w1, contract: c, unavailable: 2027-02-01 09:00-12:00, rules: {minHours: 8}}
                  - {name: w2, contract: c, available: mon from 12:00}
                  - {name: w3, contract: c, hourlyCost: 12}
                demand: [{time: 07:00-09:00, every: 60, days: mon, amount: 1}]
                previous: {roster: r.csv, freezeDays: 1}
                """
        );

        Assert.Equal(96, (double)result["cost"]["total"]);
        Assert.Contains(
            "outside the times at which they are available",
            _box.Run("cover", "p.yaml", "out/roster.csv", "--worker", "w3", "--day", "1").Output,
            StringComparison.Ordinal
        );
    }

    private JsonNode Solve(string problem)
    {
        _box.Write("p.yaml", problem);
        _box.Run("solve", "p.yaml", "--out", "out").Expect(0);
        JsonNode result = _box.Json("out/result.json");
        Assert.Equal(("optimal", true), ((string)result["status"], (bool)result["verified"]));
        return result;
    }
}
