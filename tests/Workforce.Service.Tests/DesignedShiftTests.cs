using Browser = Workforce.Testing.Browser;

namespace Workforce.Service.Tests;

public sealed class DesignedShiftTests
{
    /// <summary>One person covers each day, best with a break at noon. The cheapest is a, and the next b.</summary>
    private const string Problem = """
        calendar: {start: tomorrow, days: 2, timeZone: UTC}
        tasks: [{name: till}, {name: floor}]
        shifts:
          - {name: day, start: "09:00", step: 60, hours: 6..7, breaks: [{minutes: 60, afterHours: 3..4}]}
          - {name: night, start: "22:00", step: 60, hours: 4}
        contracts: [{name: c}]
        workers: {file: staff.csv}
        demand:
          - {task: till, time: "09:00-12:00", every: 60, amount: 1, shortageCost: 500}
          - {task: floor, time: "13:00-15:00", every: 60, amount: 1, shortageCost: 500}
          - {task: floor, time: "01:00-02:00", every: 60, days: tue, amount: 1, shortageCost: 1}
        """;

    private const string Staff = "a,c,,,10\nb,c,,,20\nz,c,,,30",
        Planned = "day 09:00-15:00: till 09-12, floor 13-15";

    [Fact]
    public async Task A_designed_shift_is_published_edited_lost_and_replanned_with_its_tasks_and_breaks()
    {
        await using Ward ward = await Ward.StartAsync(Problem, Staff);
        Assert.Equal([$"a {Planned}"], await ShiftsAsync(ward, 1));

        // Only the break moves, and a frozen day keeps it there.
        (await ward.EditAsync("a", 1, "day 09:00-15:00; 09:00 till; 13:00 break; 14:00 floor")).Expect(200);
        JsonNode change = (
            await ward.Service.GetAsync($"/api/runs/{(await ward.GetAsync(""))["roster"]["runId"]}/changes.json")
        )["items"]
            .AsArray()
            .Single();
        Assert.Equal(
            ("till 09-12, floor 13-15", "till 09-13, floor 14-15"),
            (Text(change["stretches"]["before"]), Text(change["stretches"]["after"]))
        );
        (await ward.EditAsync("z", 1, "22:00-02:00 floor")).Expect(200);
        await ward.RestartAsync();
        Assert.Equal(0, (int)(await ward.RunAsync())["result"]["changes"]);
        Assert.Equal(
            ["a day 09:00-15:00: till 09-13, floor 14-15", "z night 22:00-02:00: floor 22-02"],
            await ShiftsAsync(ward, 1)
        );
        Assert.Equal("09=1 10=1 11=1 13=0 14=1", await CoverAsync(ward, 1));
        Assert.Equal("09=1 10=1 11=1 13=1 14=1 01=1", await CoverAsync(ward, 2));

        string feed = (string)(await ward.SendAsync("POST", "/feeds", new { worker = "a" })).Json["path"];
        Assert.Contains(
            @"DESCRIPTION:09:00–13:00 till\n13:00–14:00 break\n",
            await ward.Service.TextAsync(feed),
            StringComparison.Ordinal
        );

        string absence = await ward.MarkAbsentAsync("a", 2);
        JsonNode open = (await ward.GetAsync($"/absences/{absence}/cover"))["items"].AsArray().Single();
        Assert.Equal(
            ("till 09-12, floor 13-15", "b"),
            (Text(open["stretches"]), (string)open["candidates"][0]["worker"])
        );
        (await ward.SendAsync("DELETE", $"/absences/{absence}")).Expect(204);
        Assert.Equal([$"a {Planned}"], await ShiftsAsync(ward, 2));

        await ward.MarkAbsentAsync("a", 2);
        ward.PassDays(1);
        await ward.RunAsync();
        Assert.Equal([$"b {Planned}"], await ShiftsAsync(ward, 2));
        Assert.Equal([$"a {Planned}"], await ShiftsAsync(ward, 3));
    }

    [Fact]
    public async Task Times_that_no_shift_has_are_refused_unless_forced_and_then_outlast_a_new_name()
    {
        await using Ward ward = await Ward.StartAsync(Problem, Staff);
        var typed = new
        {
            cells = new[]
            {
                new
                {
                    worker = "b",
                    date = Ward.Day(1),
                    task = "09:00-11:00 till",
                },
            },
        };

        Assert.Contains(
            "no task 'tull'",
            (await ward.EditAsync("b", 1, "22:00-02:00 tull")).Expect(422).Json["detail"].ToString(),
            StringComparison.Ordinal
        );
        Assert.Equal("shifts", (string)(await ward.SendAsync("POST", "/edits/check", typed)).Json["broken"][0]["rule"]);
        (await ward.SendAsync("POST", "/edits", typed, "If-Match: *")).Expect(422);
        (await ward.SendAsync("POST", "/edits?force=true", typed, "If-Match: *")).Expect(200);
        ward.Change("name: day", "name: main");
        await ward.RunAsync();

        Assert.Equal(
            ["a main 09:00-15:00: till 09-12, floor 13-15", "b main 09:00-11:00: till 09-11"],
            await ShiftsAsync(ward, 1)
        );
    }

    [Fact]
    public async Task A_pin_by_name_outlasts_edits_and_a_run_says_when_it_moves_an_edited_break()
    {
        await using Ward ward = await Ward.StartAsync(
            Problem + "\npins: [{worker: z, day: mon, task: night}]",
            Staff,
            "freezeDays: 0"
        );
        (await ward.EditAsync("a", 1, "09:00-13:00 till; 14:00-15:00 floor")).Expect(200);

        JsonNode warnings = (await ward.RunAsync())["result"]["warnings"];

        Assert.Equal(
            [$"a {Planned}", "z night 22:00-02:00"],
            (await ShiftsAsync(ward, 1)).Select(shift => shift[0] == 'z' ? shift.Split(": ")[0] : shift)
        );
        Assert.EndsWith(
            "its tasks or breaks have moved.",
            (string)warnings.AsArray().Single(),
            StringComparison.Ordinal
        );
    }

    [SkippableFact]
    public async Task A_planner_sees_the_day_by_the_clock_types_a_shift_and_gives_one_away()
    {
        await using Browser browser = await Browser.StartAsync();
        await using Ward ward = await Ward.StartAsync(Problem, Staff);
        Tab tab = await Tab.OpenAsync(browser, $"{ward.Service.Url}/#/plans/shop", ward.Site);

        await tab.SeeAsync(Tab.Cell("a", 1), "09:00\n15:00");
        await tab.SeeAsync("#day", "floor");
        await tab.ClickAsync(Tab.Cell("z", 1));
        await tab.FillAsync("#cell textarea", "night 22:00-02:00\n22:00 till\n00:00 floor");
        await tab.ClickAsync("#cell .apply");
        await tab.ClickAsync(Tab.Cell("a", 2));
        await tab.ClickAsync("#cell .swap");
        await tab.ClickAsync(Tab.Cell("b", 2));
        await tab.SeeAsync("#edits", "3 edits · cost +");
        await tab.ClickAsync("#edits .save");
        await tab.SeeAsync("#edits", "Published as version 2");

        Assert.Equal([$"a {Planned}", "z night 22:00-02:00: till 22-00, floor 00-02"], await ShiftsAsync(ward, 1));
        Assert.Equal([$"b {Planned}"], await ShiftsAsync(ward, 2));
        Assert.Empty(browser.Errors);
    }

    private static string Text(JsonNode stretches) =>
        string.Join(
            ", ",
            stretches
                .AsArray()
                .Select(each => $"{each["task"]} {((string)each["start"])[..2]}-{((string)each["end"])[..2]}")
        );

    private static async Task<IEnumerable<string>> ShiftsAsync(Ward ward, int day) =>
        (await ward.GetAsync($"/days?from={Ward.Day(day)}"))["items"]
            [0]["duties"]
            .AsArray()
            .Select(duty => $"{duty["worker"]} {duty["task"]}: {Text(duty["stretches"])}");

    private static async Task<string> CoverAsync(Ward ward, int day) =>
        string.Join(
            ' ',
            (await ward.GetAsync($"/week?from={Ward.Day(day)}&days=1"))["cover"]
                .AsArray()
                .Select(each => $"{((string)each["need"]["time"])[..2]}={each["rostered"]}")
        );
}
