using System.Text;
using Workforce.Core;
using Workforce.Core.Scenarios;
using Workforce.Formats;
using Workforce.Testing;

namespace Workforce.Planning.Tests;

/// <summary>What is built on a solve, where shifts are designed: conflicts, cover for an absence, and the analysis.</summary>
public sealed class DesignedPlanningTests(Planner planner) : IClassFixture<Planner>
{
    private const string Desk = """
        calendar: {start: 2027-02-01, days: 1}
        tasks: [{name: calls}, {name: chat}]
        shifts:
          - {name: day, start: "08:00..10:00", step: 60, hours: 4..8, minTaskMinutes: 120, breaks: [{minutes: 60, afterHours: 3, fromHours: 6}]}
          - {name: late, start: "14:00", step: 60, hours: 6, contracts: [full]}
        contracts: [{name: part, hourlyCost: 10}, {name: full, hourlyCost: 12}]

        """;

    private static readonly SolveOptions Patient = new() { TimeLimit = TimeSpan.FromMinutes(10), Threads = 1 };

    [Theory]
    [InlineData(
        """{task: calls, time: "09:00-16:00", every: 60, amount: 1}""",
        "desk.yaml:4: shifts[0].breaks: The shift day has a break of 60 minutes after 3 h if it lasts 6 h or more. Nobody counts during a break."
    )]
    [InlineData(
        """{task: calls, time: "08:00-09:00", amount: 1}, {task: chat, time: "09:00-10:00", amount: 1}""",
        "desk.yaml:4: shifts[0].minTaskMinutes: In the shift day, each stretch on a task lasts at least 120 minutes."
    )]
    [InlineData(
        """{task: calls, time: "18:00-20:00", every: 60, amount: 1}""",
        "desk.yaml:5: shifts[1].contracts: ann may not work the shift late."
    )]
    public void A_conflict_names_the_key_of_the_shift_that_is_in_the_way(string demand, string line)
    {
        Problem problem = Read($"workers: [{{name: ann, contract: part}}]\ndemand: [{demand}]");

        Conflict conflict = Assert.IsType<Failure>(planner.Solve(problem, Patient)).Conflict;

        Assert.True(conflict.IsMinimal);
        Assert.Equal(
            [line],
            conflict.Items.Where(item => item.Rule is not ("demand" or "staff")).Select(item => item.ToString())
        );
    }

    [Fact]
    public void Hours_that_no_shift_can_give_one_worker_are_a_conflict()
    {
        Problem problem = Read("workers: [{name: ann, contract: part, rules: {minHours: 8}}]");

        Failure failure = Assert.IsType<Failure>(planner.Solve(problem, Patient));

        Assert.True(failure.ProvenInfeasible);
        Assert.Contains(failure.Conflict.Items, item => item.Rule == "minHours");
    }

    [Fact]
    public void A_colleague_takes_up_a_frozen_shift_that_hard_demand_has_lost()
    {
        Problem problem = Read(
            """
            workers: [{name: ann, contract: part, unavailable: [1]}, {name: bo, contract: part, tasks: [chat]}, {name: cy, contract: full}]
            demand: [{task: calls, time: "09:00-13:00", every: 60, amount: 1}]
            previous: {roster: previous.csv, freezeDays: 1}
            """,
            "worker,date,task,start,end\nann,2027-02-01,calls,09:00,13:00\n"
        );

        Plan plan = Assert.IsType<Plan>(planner.Solve(problem, Patient));

        Duty duty = Assert.Single(plan.Roster.Duties);
        Assert.Equal("cy", problem.Workers[duty.Worker].Name);
        Assert.Equal([new Stretch(0, 9 * 60, 13 * 60)], duty.Stretches);
    }

    [Fact]
    public void The_analysis_agrees_with_enumerating_each_scenario()
    {
        Problem problem = Read(
            """
            workers: [{name: ann, contract: part, tasks: [calls]}, {name: bo, contract: part, tasks: [calls]}]
            scenarios: {count: 3}
            demand: [{task: calls, time: "08:00-16:00", every: 120, amount: {uniform: [0, 2]}, shortageCost: 70}]
            """
        );
        double Optimum(Problem posed) => ShiftEnumeration.Optimum(posed).Value.Cost;

        Analysis analysis = Assert.IsType<Analysis>(planner.Analyze(problem, Patient with { Iterations = 2_000 }));

        Assert.Equal(Optimum(problem), analysis.Stochastic.Value, 1e-6);
        Assert.Equal(Optimum(problem.Averaged()), analysis.MeanValue.Cost.Value, 1e-6);
        Assert.Equal(
            Enumerable.Range(0, 3).Average(k => Optimum(problem.InScenarios([k]))),
            analysis.WaitAndSee.Cost.Value,
            1e-6
        );
        Assert.True(analysis.Evpi.Value > 0);
    }

    [Fact]
    public void One_more_on_a_contract_can_work_the_shifts_that_are_kept_for_it()
    {
        Problem problem = Read(
            """
            workers: [{name: cy, contract: full}]
            demand: [{task: calls, time: "19:00-20:00", amount: 2, shortageCost: 100}]
            """
        );

        Analysis analysis = Assert.IsType<Analysis>(planner.Analyze(problem, Patient with { Iterations = 2_000 }));

        Assert.Equal(
            [(1, 72 + 100), (2, 72 + 72)],
            analysis.HeadCounts.Single().Points.Take(2).Select(point => (point.HeadCount, (int)point.Cost.Value))
        );
    }

    private static Problem Read(string more, string previous = "") =>
        ProblemFile.Read(
            "desk.yaml",
            new ReadOptions
            {
                Files = new Dictionary<string, ReadOnlyMemory<byte>>
                {
                    ["desk.yaml"] = Encoding.UTF8.GetBytes(Desk + more),
                    ["previous.csv"] = Encoding.UTF8.GetBytes(previous),
                },
            }
        );
}
