using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Exact.Conflicts;
using Workforce.Exact.Isolation;
using Workforce.Exact.Linear;
using Workforce.Exact.Modelling;
using Workforce.Exact.Solving;
using Workforce.Testing;

namespace Workforce.Exact.Tests;

public sealed class DesignedShiftTests(SharedSolver shared) : IClassFixture<SharedSolver>
{
    [Fact]
    public void Verification_agrees_with_the_checker_and_refuses_each_fault_of_content_alone()
    {
        HashSet<string> refusedAlone = [],
            paid = [];
        foreach (int seed in Enumerable.Range(0, 50))
        {
            (Problem problem, Roster roster) = RandomShifts.SmallWithRoster(seed);
            var random = new Random(seed);
            for (int step = 0; step < 8; step++)
            {
                Roster tried =
                    step == 0 ? roster
                    : step % 4 == 0 ? ShiftRosters.Mutate(problem, roster, random)
                    : ShiftRosters.Spoil(problem, roster, random);
                Assessment assessment = Checker.Assess(problem, tried);
                Verification verification = Verify(problem, tried, assessment.Cost);

                string context = $"Seed {seed}, step {step}: {verification} {assessment.Broken.FirstOrDefault()}";
                Assert.True(verification.Verdict == (assessment.IsLegal ? Verdict.Agreed : Verdict.Disagreed), context);
                if (assessment.IsLegal)
                {
                    roster = tried;
                    paid.UnionWith(assessment.Cost.Parts.Where(part => part.Value > 0).Select(part => part.Name));
                }
                else if (assessment.Broken is [{ Rule: "shifts" or "tasks" or "frozen" or "demand" } breach])
                {
                    Assert.True(verification.Reason.Contains($"it breaks {breach.Rule}"), context);
                    refusedAlone.Add(breach.Rule);
                }
            }
        }

        Assert.Equal(["demand", "frozen", "shifts", "tasks"], refusedAlone.Order());
        Assert.Superset(new HashSet<string> { "changes", "shortage", "surplus", "requests" }, paid);
    }

    [Theory]
    [InlineData("aa-aa--aa", true)]
    [InlineData("aa-bb--bb", true)]
    [InlineData("aa--aa-aa", false)] // The breaks are in the wrong order.
    [InlineData("aaa---aaa", false)] // There is no work between them.
    [InlineData("aa-aaaaaa", false)]
    [InlineData("aa-ab--aa", false)]
    [InlineData("aa-aaa--a", false)]
    [InlineData("aa-aa--a-", false)]
    public void Verification_holds_breaks_to_their_order_and_stretches_to_their_least_length(string hours, bool isLegal)
    {
        Problem problem = Desk(
            new ShiftSpec("day", [new(new(8, 0), new(8, 0))], 9, 9)
            {
                Step = 60,
                MinTaskMinutes = 120,
                Breaks = [new BreakSpec(60, 2, 6), new BreakSpec(120, 2, 6)],
            }
        );
        Roster roster = Worked(problem, hours);

        Assert.Equal(isLegal, Checker.Assess(problem, roster).IsLegal);
        Assert.Equal(
            isLegal ? "" : "OR-Tools finds the roster infeasible: it breaks shifts for ann.",
            Verify(problem, roster, Checker.Assess(problem, roster).Cost).Reason
        );
    }

    [Theory]
    [InlineData(10 * 60, "")]
    [InlineData((10 * 60) + 15, "OR-Tools finds the roster infeasible: it breaks shifts for ann.")]
    public void Verification_holds_a_change_of_task_to_the_grid(int change, string reason)
    {
        Problem problem = Desk(new ShiftSpec("day", [new(new(8, 0), new(8, 0))], 4, 4));
        Duty duty = Worked(problem, "aaaa").Duties.Single();
        Stretches stretches = new([new Stretch(0, 8 * 60, change), new Stretch(1, change, 12 * 60)]);

        Assert.Equal(
            reason,
            Verify(problem, Roster.Of(problem, [duty with { Stretches = stretches }]), new Cost()).Reason
        );
    }

    [Fact]
    public void Verification_prices_the_excess_of_each_step_and_refuses_another_figure()
    {
        Problem problem = Desk(
            new ShiftSpec("day", [new(new(8, 0), new(8, 0))], 4, 4) { Step = 60 },
            new DemandSpec("a", 0)
            {
                Time = new(new(8, 0), new(12, 0)),
                Every = 60,
                Max = 0,
                ExcessCost = 7,
            }
        );
        Roster roster = Worked(problem, "aaab");

        Assert.Equal(Verdict.Agreed, Verify(problem, roster, new Cost { Surplus = 21 }).Verdict);
        Assert.Equal(
            "The surplus cost is 28 by the checker and 21 by OR-Tools.",
            Verify(problem, roster, new Cost { Surplus = 28 }).Reason
        );
    }

    [Fact]
    public void The_direct_model_proves_the_enumerated_optimum_and_conflicts_exist_just_where_there_is_none()
    {
        int infeasible = 0;
        foreach (int seed in Enumerable.Range(0, 40))
        {
            Problem problem = RandomShifts.Tiny(seed);
            DirectResult result = shared.Solver.Solve(problem, new DirectOptions(), SharedSolver.Patience);
            ConflictSearch search = shared.Solver.Conflicts(problem);
            Deadline deadline = Deadline.After(SharedSolver.Patience);
            Assert.Empty(result.Warnings);
            if (ShiftEnumeration.Optimum(problem) is not var (_, optimum))
            {
                infeasible++;
                Assert.True(result.Status == SolverStatus.Infeasible, $"Seed {seed}: {result}");
                Assert.True(search.Explain(deadline).IsMinimal, $"Seed {seed}");
                continue;
            }

            string context = $"Seed {seed}: optimum {optimum}, found {result.Assessment?.Cost.Total}, {result}";
            Assert.True(result.Status == SolverStatus.Optimal, context);
            Assert.True(Math.Abs(result.Assessment.Cost.Total - optimum) <= Cost.Tolerance(optimum), context);
            Assert.True(Math.Abs(result.Bound.Value - optimum) <= Cost.Tolerance(optimum), context);
            Assert.Throws<InternalFaultException>(() => search.Explain(deadline));
        }

        Assert.InRange(infeasible, 1, 20);
    }

    [Fact]
    public void A_legal_start_keeps_every_row_at_the_checkers_cost_and_no_part_of_its_problem_is_impossible()
    {
        using var process = new SolverProcess(long.MaxValue);
        foreach (int seed in Enumerable.Range(0, 25))
        {
            (Problem problem, Roster start) = RandomShifts.SmallWithRoster(seed);
            if (Checker.Assess(problem, start) is not { IsLegal: true, Cost.Total: var cost })
            {
                continue;
            }

            RosterModel model = RosterModel.Direct(problem, start, Deadline.Never);
            Matrix matrix = model.Model.ToMatrix(withStart: true);
            double[] values = [.. matrix.Variables.Select(variable => variable.Start)];
            Assert.All(matrix.Rows, row =>
            {
                double over = matrix.TermsOf(row).ToArray().Sum(t => t.Coefficient * values[t.Variable]) - row.Limit;
                Assert.True((row.IsEquation ? Math.Abs(over) : over) <= 1e-6, $"Seed {seed}");
            });
            Assert.Equal(cost, model.Model.Costs.Total().ValueAt(values), 1e-3 * Cost.Tolerance(cost));
            Assert.Equal(start.Duties, model.ReadRoster(values).Duties);

            var random = new Random(seed);
            List<Statement> some = Statement.AllOf(problem).FindAll(_ => random.Chance(0.7));
            Answer answer = new Feasibility(problem, process).Ask(some, true, Deadline.After(SharedSolver.Patience));
            Assert.True(answer == Answer.Possible, $"Seed {seed}: {answer}");
        }
    }

    [Theory]
    [InlineData(false, "aabb", 3 * 2)]
    [InlineData(true, "aabb", 3 * 2)]
    [InlineData(false, "aaaa", 3 * 4)]
    [InlineData(true, "aaaa", 0)]
    [InlineData(false, "bbbb", 0)]
    public void People_apart_or_together_are_held_to_each_step(bool together, string second, double price)
    {
        Problem desk = (
            DeskSpec(new ShiftSpec("day", [new(new(8, 0), new(8, 0))], 4, 4)) with
            {
                Workers = [new WorkerSpec("ann", "staff"), new WorkerSpec("bo", "staff")],
            }
        ).Build();
        var hard = new PairLimit([0, 1], together) { Key = "limits[0]" };
        Roster roster = Roster.Of(
            desk,
            [Worked(desk, "aaaa").Duties.Single(), Worked(desk, second).Duties.Single() with { Worker = 1 }]
        );

        Assert.Equal(
            "",
            Verify(desk with { Pairs = [hard with { Cost = 3 }] }, roster, new Cost { Limits = price }).Reason
        );
        Assert.Equal(
            price == 0 ? "" : "OR-Tools finds the roster infeasible: it breaks limits[0].",
            Verify(desk with { Pairs = [hard] }, roster, new Cost()).Reason
        );
    }

    [Fact]
    public void Moving_hires_to_the_front_keeps_their_stretches()
    {
        Problem problem = (
            DeskSpec(new ShiftSpec("day", [new(new(8, 0), new(8, 0))], 4, 4) { Step = 60 }) with
            {
                Contracts = [new ContractSpec("staff") { Pool = 2 }],
            }
        ).Build();
        Duty duty = Worked(problem, "aabb").Duties.Single();

        Roster moved = WorkerGroups.HiredFirst(problem, Roster.Of(problem, [duty with { Worker = 2 }]));

        Assert.Equal([duty with { Worker = 1 }], moved.Duties);
    }

    private static Problem Desk(ShiftSpec shift, params DemandSpec[] demand) =>
        (DeskSpec(shift) with { Demand = demand }).Build();

    private static ProblemSpec DeskSpec(ShiftSpec shift) =>
        new()
        {
            Calendar = new CalendarSpec(1),
            Tasks = [new TaskSpec("a"), new TaskSpec("b")],
            Shifts = [shift],
            Contracts = [new ContractSpec("staff")],
            Workers = [new WorkerSpec("ann", "staff")],
        };

    /// <summary>The only shape, with a task's letter or a dash for each hour from 08:00.</summary>
    private static Roster Worked(Problem problem, string hours)
    {
        IEnumerable<Stretch> stretches =
            from hour in hours.Index()
            where hour.Item != '-'
            select new Stretch(hour.Item - 'a', 60 * (8 + hour.Index), 60 * (9 + hour.Index));
        return Roster.Of(problem, [new Duty(0, 0, 0, 0, problem.DutyTasks()[0]) { Stretches = new(stretches) }]);
    }

    private Verification Verify(Problem problem, Roster roster, Cost cost) =>
        shared.Solver.Verify(problem, roster, cost, SharedSolver.Patience);
}
