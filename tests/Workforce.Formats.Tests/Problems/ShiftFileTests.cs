using Workforce.Core;
using Workforce.Core.Model;

namespace Workforce.Formats.Tests;

/// <summary>What <c>shifts</c> becomes, and what is wrong with it.</summary>
public sealed class ShiftFileTests
{
    private const string Day =
        "{name: day, start: 08:00..10:00, hours: 4..8, breaks: [{minutes: 30, afterHours: 3..5, fromHours: 6}]}";

    /// <summary>A sound problem with more lines from line 6 on. A section that they give again is blanked out.</summary>
    internal static Input Centre(string lines = "") =>
        Input.Of(
            lines,
            $$"""
            calendar: {start: 2027-02-01, days: 7}
            tasks: [{name: calls}, {name: chat}]
            shifts: [{{Day}}, {name: night, start: "22:00", hours: 8, contracts: [full]}]
            contracts: [{name: full, hourlyCost: 10}, {name: part, hourlyCost: 10}]
            workers: [{name: ann, contract: full}, {name: bo, contract: part, tasks: [chat]}]
            """
        );

    [Fact]
    public void Each_start_and_length_is_a_task_with_its_paid_hours()
    {
        Problem problem = Centre().Read();

        Assert.Equal(2 + (5 * 9) + 1, problem.Tasks.Length);
        Assert.Equal(
            [("day 08:00-13:30", 5.5), ("day 08:00-14:00", 5.5), ("night 22:00-06:00", 8)],
            new[] { problem.Tasks[5], problem.Tasks[6], problem.Tasks[^1] }.Select(task =>
                (task.Name, task.PaidHours.Value)
            )
        );
        Assert.Equal([46, 45], problem.Workers.Select(worker => worker.Tasks.Count(may => may)));
        Assert.Equal([false, true], problem.Workers[1].Activities.ToArray());
    }

    [Theory]
    [InlineData("start: \"23:00..01:00\", step: 60, hours: 2", "00:00-02:00 01:00-03:00 23:00-01:00")]
    [InlineData("start: [9am, 1pm to 1:30pm], hours: 4", "09:00-13:00 13:00-17:00 13:30-17:30")]
    [InlineData("start: 00:00..24:00, step: 480, hours: 8", "00:00-08:00 08:00-16:00 16:00-24:00")]
    [InlineData("start: 09:00..09:00, hours: 4", "09:00-13:00")]
    [InlineData("start: 9, hours: 7.5 - 8", "09:00-16:30 09:00-17:00")]
    [InlineData("start: 9:20, step: 20, hours: 7.3333", "09:20-16:40")]
    [InlineData("start: 09.30-10.00, hours: 24", "09:30-09:30 10:00-10:00")]
    public void Starts_and_hours_are_read_as_people_write_them(string keys, string shapes) =>
        Assert.Equal(
            shapes,
            string.Join(
                ' ',
                Centre($"shifts: [{{name: s, {keys}}}]").Read().Tasks.Skip(2).Select(task => task.Name[2..])
            )
        );

    [Theory]
    [InlineData("hours: 8", 60)]
    [InlineData("hours: 0.5..2", 30)]
    [InlineData("hours: 4, breaks: [{minutes: 30, afterHours: 3}]", 30)]
    [InlineData("hours: 8, minTaskMinutes: 0", 30)]
    public void The_usual_hour_on_a_task_gives_way_where_it_does_not_fit(string keys, int minutes) =>
        Assert.Equal(
            minutes,
            Centre($"shifts: [{{name: s, start: 08:00, {keys}}}]").Read().Design.Types[0].LeastTaskMinutes
        );

    [Fact]
    public void An_interval_is_cut_into_steps_that_share_its_need_and_split_its_prices()
    {
        Window[] steps =
        [
            .. Centre(
                    "demand: [{days: mon, time: 09:00-10:00, every: 60, amount: 200, shortageCost: 12, max: 3, excessCost: 4, queue: {handleSeconds: 180, answer: 0.8, withinSeconds: 20}}]"
                )
                .Read()
                .Windows,
        ];

        Assert.Equal(["09:00-09:30", "09:30-10:00"], steps.Select(step => step.Interval.ToString()));
        Assert.All(steps, step =>
            Assert.Equal(
                (14, 100, 10, 6, 2),
                (
                    step.Amount[0],
                    step.Queue.Arrivals[0],
                    step.Queue.Model.LoadOf(100),
                    step.Shortage[0].Cost,
                    step.ExcessCost
                )
            )
        );
    }

    [Fact]
    public void Hours_that_only_the_next_calendar_could_cover_are_left_to_it()
    {
        Problem problem = Centre(
                "shifts: [{name: s, start: [00:00, 20:00], hours: 5, step: 60}]\ndemand: [{days: sun, time: 23:00-03:00, amount: 1}]"
            )
            .Read();

        Assert.Equal(["23:00-24:00", "00:00-01:00"], problem.Windows.Select(step => step.Interval.ToString()));
    }

    [Theory]
    [InlineData(
        "start: 07:15, hours: 8",
        "start: 07:15 is off the grid of 30 minutes",
        "Write 07:00 or 07:30, or give a shift step: 15."
    )]
    [InlineData("start: 07:00, hours: 7.2", "hours: 7.2 h is off the grid", "Write 7 h or 7.5 h")]
    [InlineData("start: 07:00, hours: 8..4", "hours: The range 8..4 is reversed", "Write 4..8.")]
    [InlineData("start: 07:00, hours: 25", "hours: 25 is too large", "to 24.")]
    [InlineData("start: 07:00, hours: long", "hours: 'long' does not fit", "as in 4..8")]
    [InlineData(
        "start: 7..2, hours: 8",
        "start: '7-2' does not say which of its times are in the morning",
        "24-hour clock"
    )]
    [InlineData("start: [], hours: 8", "start: The list of starts is empty", "07:00..14:00")]
    [InlineData(
        "start: 07:00, hours: 8, step: 7",
        "step: With 7 minutes here, shifts and demand only fit a grid of 1 minute",
        "such as 15 or 30"
    )]
    [InlineData("start: 07:00, hours: 8, minTaskMinutes: 45", "minTaskMinutes: 45 minutes is off the grid", "step: 15")]
    [InlineData(
        "start: 07:00, hours: 2..8, minTaskMinutes: 180",
        "minTaskMinutes: 180 minutes on one task do not fit in a shift of 2 h",
        "at most 120"
    )]
    [InlineData("start: 07:00, hours: 8, contracts: [ful]", "contracts: There is no contract 'ful'", "'full'")]
    [InlineData(
        "start: 07:00, hours: 8, breaks: [{minutes: 20, afterHours: 4}]",
        "breaks[0].minutes: 20 minutes is off the grid",
        "Write 30 minutes, or give a shift step: 10."
    )]
    [InlineData(
        "start: 07:00, hours: 4..5, breaks: [{minutes: 30, afterHours: 2, fromHours: 6}]",
        "breaks[0].fromHours: This break is for shifts of 6 h or more, and the longest lasts 5",
        "Lower fromHours"
    )]
    [InlineData(
        "start: 07:00, hours: 4..8, breaks: [{minutes: 30, afterHours: 4..5}]",
        "breaks: A shift of 4 h has no room for its 1 break",
        "fromHours: 5,"
    )]
    [InlineData(
        "start: 07:00, hours: 8, breaks: [{minutes: 30, afterHours: 4}, {minutes: 30, afterHours: 4.5}]",
        "breaks: A shift of 8 h has no room for its 2 breaks",
        "Change afterHours"
    )]
    public void A_fault_in_a_shift_has_its_line_and_a_remedy(string keys, string error, string remedy) =>
        Assert.Contains(
            remedy,
            Centre($"shifts: [{{name: s, {keys}}}]").Fails("p.yaml:6: shifts[0]." + error),
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(
        "shifts: [{name: s, start: 00:00..23:55, step: 5, hours: 4..8}]",
        "shifts[0]: 288 starts x 49 lengths here bring tasks and shifts past the limit of 4,000 in all. Write a longer step"
    )]
    [InlineData("demand: [{time: 09:10-10:10, amount: 1}]", "demand[0].time: 09:10 is off the grid of 30 minutes")]
    [InlineData("demand: [{time: 06:00-09:00, amount: 1}]", "demand[0].time: No shift can span 06:00-08:00.")]
    [InlineData("demand: [{task: chat, amount: 1}]", "demand[0].time: With designed shifts, demand needs a time.")]
    [InlineData(
        "demand: [{time: 09:00-10:00, amount: 1, max: 2}]",
        "demand[0].max: 'max' and 'excessCost' go together"
    )]
    [InlineData(
        "limits: [{count: duties, tasks: [chat], max: 2}]",
        "limits[0].tasks: 'chat' is a task, and with designed shifts this names a whole shift. Name a shift: day, night."
    )]
    [InlineData(
        "tasks: [{name: calls, hours: 8}, {name: chat}]",
        "tasks[0].hours: 'hours' cannot be used with designed shifts."
    )]
    [InlineData(
        "pins: [{worker: ann, day: 1, task: day 07:00-15:00}]",
        "pins[0].task: There is no shift 'day 07:00-15:00'. Write 'day', or a start and end that it allows"
    )]
    public void A_fault_beside_shifts_has_its_line_and_a_remedy(string lines, string error) =>
        Centre(lines).Fails("p.yaml:6: " + error);
}
