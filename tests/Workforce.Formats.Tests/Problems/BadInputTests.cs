namespace Workforce.Formats.Tests;

public sealed class BadInputTests
{
    [Theory]
    [InlineData("demnd: []", "demnd: 'demnd' is not a key here. Did you mean 'demand'?")]
    [InlineData("version: 2\nrobots: 1", "version: This release reads version 1 of the format, not 2.")]
    [InlineData("calendar: {days: 0}", "calendar.days: 0 is too small.")]
    [InlineData("calendar: {days: 733}", "calendar.days: 733 is too large.")]
    [InlineData("calendar: {days: 1e30}", "calendar.days: 1E+30 is too large.")]
    [InlineData("calendar: {days: 7.5}", "calendar.days: '7.5' does not fit here. Write a whole number.")]
    [InlineData("calendar: {start: monday}", "calendar.days: 'days' is missing.")]
    [InlineData("calendar: 7", "calendar: '7' does not fit here. Write a map")]
    [InlineData(
        "calendar: {days: 7, start: 2027-02-30}",
        "calendar.start: '2027-02-30' names a date that does not exist."
    )]
    [InlineData("calendar: {days: 7, start: 9999-12-31}", "calendar.start: 9999-12-31 is too far off.")]
    [InlineData("calendar: {days: 7, timeZone: Mars/Olympus}", "calendar.timeZone: 'Mars/Olympus' does not fit here.")]
    [InlineData(
        "calendar: {days: 7, holidays: [2027-02-01]}",
        "calendar.holidays: 2027-02-01 is a date, but the calendar has no dates."
    )]
    [InlineData("calendar: {days: 7, days: 8}", "calendar.days: The key 'days' is already given on line 5.")]
    [InlineData("tasks: []", "tasks: The list is empty.")]
    [InlineData(
        "tasks: [{name: a}, {name: a}]",
        "tasks[1].name: The task 'a' is already defined (p.yaml:5: tasks[0])."
    )]
    [InlineData("tasks: [{name: a, start: \"25:00\"}]", "tasks[0].start: '25:00' does not fit here.")]
    [InlineData("tasks: [{name: a, hours: 8, paidHours: 9}]", "tasks[0].paidHours: 9 is too large.")]
    [InlineData("tasks: [{hours: 8}]", "tasks[0].name: 'name' is missing.")]
    [InlineData("contracts: [{name: full, fixedCost: -1}]", "contracts[0].fixedCost: -1 is negative.")]
    [InlineData("contracts: [{name: full, fixedCost: .nan}]", "contracts[0].fixedCost: '.nan' does not fit here.")]
    [InlineData("contracts: [{name: full, fixedCost: NaN}]", "contracts[0].fixedCost: 'NaN' does not fit here.")]
    [InlineData("contracts: [{name: full, fixedCost: 1e300}]", "contracts[0].fixedCost: 1E+300 is too large.")]
    [InlineData("contracts: [{name: full, pool: 2000000000}]", "contracts[0].pool: 2000000000 is too large.")]
    [InlineData("contracts: [{name: full, pool: 20000}]", "contracts: Staff and pools come to 20,001 workers")]
    [InlineData(
        "contracts: [{name: full, rules: {minHours: 40, maxHours: 30}}]",
        "contracts[0].rules.minHours: 40 is more than the maxHours of 30"
    )]
    [InlineData(
        "contracts: [{name: full, rules: {maxPeriods: {erly: 1}}}]",
        "contracts[0].rules.maxPeriods: There is no task 'erly'. Did you mean 'early'?"
    )]
    [InlineData(
        "contracts: [{name: full, rules: {maxSameTask: {times: 1, within: 0}}}]",
        "contracts[0].rules.maxSameTask.within: 0 is too small."
    )]
    [InlineData(
        "contracts: [{name: full, rules: {minRestHours: 11}}]\ntasks: [{name: a}]",
        "contracts[0].rules.minRestHours: minRestHours needs start times"
    )]
    [InlineData(
        "contracts: [{name: full, pool: 1}]\nworkers: [{name: full-1, contract: full}]",
        "contracts[0].pool: The worker 'full-1' is already defined"
    )]
    [InlineData("contracts: [{name: full}]\nworkers: []", "contracts: There is nobody to roster.")]
    [InlineData(
        "workers: [{name: ann, contract: ful}]",
        "workers[0].contract: There is no contract 'ful'. Did you mean 'full'?"
    )]
    [InlineData(
        "workers: [{name: ann, contract: full, unavailable: [8]}]",
        "workers[0].unavailable: Day 8 lies outside the calendar."
    )]
    [InlineData(
        "workers: [{name: ann, contract: full, unavailable: [someday]}]",
        "workers[0].unavailable[0]: 'someday' cannot be read as days."
    )]
    [InlineData(
        "workers: [{name: ann, contract: full, days: [2027-02-05..2027-02-01]}]",
        "workers[0].days: The range 2027-02-05..2027-02-01 is reversed."
    )]
    [InlineData(
        "workers: [{name: ann, contract: full, from: 2027-02-05, until: 2027-02-01}]",
        "workers[0].until: 2027-02-01 lies before"
    )]
    [InlineData(
        "requests: [{worker: ann, day: 1, kind: wnat, cost: 1}]",
        "requests[0].kind: 'wnat' is not a choice here. Did you mean 'want'?"
    )]
    [InlineData("pins: [{worker: ann, day: 1}]", "pins[0]: A pin needs either a task or idle: true.")]
    [InlineData(
        "pins: [{worker: ann, day: 1, task: late}, {worker: ann, day: mon, idle: true}]",
        "pins[1]: 'ann' is already pinned"
    )]
    [InlineData("attendance: 95", "attendance: 95 is too large.")]
    [InlineData("demand: [{task: early}]", "demand[0].amount: 'amount' is missing.")]
    [InlineData(
        "demand: [{task: early, amount: {uniform: [5, 4]}}]",
        "demand[0].amount.uniform: The range [5, 4] is reversed."
    )]
    [InlineData(
        "demand: [{task: early, amount: {uniform: [1,5, 2,5]}}]",
        "demand[0].amount.uniform: This needs 2 numbers, and has 4."
    )]
    [InlineData(
        "demand: [{task: early, amount: {unifrom: [4, 5]}}]",
        "demand[0].amount.unifrom: 'unifrom' is not a key here. Did you mean 'uniform'?"
    )]
    [InlineData(
        "demand: [{task: early, amount: {poisson: 3}}]",
        "demand[0].amount.poisson: A poisson distribution has no upper end"
    )]
    [InlineData(
        "demand: [{task: early, amount: {lognormal: {mean: 0, sd: 1}}, shortageCost: 1}]",
        "demand[0].amount.lognormal: A mean of 0"
    )]
    [InlineData("demand: [{task: early, amount: {column: x}}]", "demand[0].amount.column: There is no table")]
    [InlineData(
        "demand: [{task: early, amount: 1, skill: boss}]",
        "demand[0].skill: No contract or worker has the skill 'boss'."
    )]
    [InlineData(
        "demand: [{task: early, amount: 1, shortageCost: [{name: a, upTo: 1, cost: 5}, {name: b, cost: 4}]}]",
        "demand[0].shortageCost[1].cost: 4 is less than the 5"
    )]
    [InlineData(
        "demand: [{task: early, amount: 1, shortageCost: [{name: a, upTo: 1, cost: 5}]}]",
        "demand[0].shortageCost[0].upTo: Nothing covers a shortage beyond 1."
    )]
    [InlineData(
        "tools: [{name: van, available: 1, usage: [{task: late, share: 1}, {task: late, season: all, share: 2}]}]",
        "tools[0].usage[1].task: 'late' uses 'van' twice"
    )]
    [InlineData(
        "tools: [{name: van, available: 1, usage: [{task: late, share: {normal: {mean: 1, sd: 1}}}]}]",
        "tools[0].usage[0].share.normal: A normal distribution has no upper end"
    )]
    [InlineData("scenarios: {count: 100001}", "scenarios.count: 100001 is too large.")]
    [InlineData(
        "scenarios: {count: 100000}\ncalendar: {days: 700}\ndemand: [{task: late, amount: {uniform: [0, 1]}}]",
        "scenarios.count: 700 windows and tool shares x 100,000"
    )]
    [InlineData(
        "calendar: {days: 700}\ncontracts: [{name: full, pool: 19000}]\nseasons: [{name: a}, {name: b}]",
        "calendar: 19,001 workers x 2 seasons"
    )]
    [InlineData(
        "scenarios: {file: gone.csv}\nattendance: {column: x}",
        "scenarios.file: The file 'gone.csv' is not among those supplied."
    )]
    [InlineData("risk: {cvar: 1, weight: 1}", "risk.cvar: 1 is not a level of CVaR.")]
    [InlineData("fairness: [{measure: hours, tasks: [late], cost: 1}]", "fairness[0].tasks: Only the measure 'duties'")]
    public void One_fault_gives_one_error_with_its_place_and_value(string lines, string error) =>
        Input.Of(lines).Fails($"p.yaml:5: {error}");

    [Fact]
    public void Faults_of_form_and_of_meaning_come_together_in_the_order_of_their_lines()
    {
        string[] errors = Input
            .Of(
                """
                demand:
                  - task: erly
                    amount: many
                    shortageCost: -5
                    surplusCots: 1
                """
            )
            .Errors();

        Assert.Equal(
            [
                "p.yaml:6: demand[0].task",
                "p.yaml:7: demand[0].amount",
                "p.yaml:8: demand[0].shortageCost",
                "p.yaml:9: demand[0].surplusCots",
            ],
            errors.Select(error => string.Join(": ", error.Split(": ")[..2]))
        );
    }

    [Theory]
    [InlineData("a,b\n1,2\n3\n", "s.csv:3: The row has 1 cell, and the header on line 1 has 2.")]
    [InlineData("a,b\n1,2\n3,4,5\n", "s.csv:3: The row has 3 cells")]
    [InlineData("a,b\n1,2\n,4\n", "s.csv:3: a: The cell is empty.")]
    [InlineData("a,b\n1,2\nNaN,4\n", "s.csv:3: a: 'NaN' is not a number.")]
    [InlineData("a,b\n1,2\n-3,4\n", "s.csv:3: a: -3 is negative.")]
    [InlineData("a,b\n1,2\n3,\"4\n5,6\n", "s.csv:3: The quotes in")]
    [InlineData("a,a\n1,2\n", "s.csv:1: a: Columns 1 and 2 are both headed 'a'.")]
    [InlineData("a,probability\n1,0\n", "s.csv: Every scenario has a probability of 0.")]
    [InlineData("a,b\n", "s.csv: The table has 0 scenarios.")]
    [InlineData("\n", "s.csv: The table is empty.")]
    [InlineData(
        "aa,bb\n1,2\n",
        "p.yaml:6: demand[0].amount.column: s.csv has no column 'a'. Its columns are: 'aa', 'bb'."
    )]
    public void A_faulty_scenario_file_is_refused_at_its_line(string table, string error) =>
        Input
            .Of("scenarios: {file: s.csv}\ndemand: [{task: early, amount: {column: a}}]")
            .With("s.csv", table)
            .Fails(error);

    [Fact]
    public void No_damage_to_a_problem_file_ends_in_anything_but_an_input_error()
    {
        // A short history and few scenarios keep each round quick.
        string sound = File.ReadAllText(Path.Join(AppContext.BaseDirectory, "records", "problem.yaml"))
            .Replace(
                "forecast: auto}",
                "forecast: auto, lookback: 70}\nscenarios: {count: 20}",
                StringComparison.Ordinal
            );
        string[] pieces =
        [
            "",
            "-1",
            "0",
            "1e9",
            "[",
            "]",
            "{",
            "}",
            ":",
            "- ",
            "\n",
            "  ",
            "null",
            "*cover",
            "&a ",
            "\"",
            "..",
            "!x ",
            "? ",
            "\t",
            "holiday",
            "\\U",
            "%",
            "---\n",
        ];
        var random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 300; round++)
        {
            int at = random.Next(sound.Length - 12);
            var input = new Input(sound[..at] + pieces[random.Next(pieces.Length)] + sound[(at + random.Next(12))..]);
            foreach (string table in Directory.GetFiles(Path.Join(AppContext.BaseDirectory, "records"), "*.csv"))
            {
                input.With(Path.GetFileName(table), File.ReadAllBytes(table));
            }

            Exception? thrown = Record.Exception(() => input.Read());
            Assert.True(thrown is null or Core.InputException, $"Round {round}: {thrown}");
            refused += thrown is null ? 0 : 1;
        }

        Assert.InRange(refused, 100, 290);
    }
}
