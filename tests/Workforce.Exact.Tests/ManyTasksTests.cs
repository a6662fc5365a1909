using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Exact.Conflicts;
using Workforce.Exact.Isolation;
using Workforce.Exact.Solving;
using Workforce.Testing;

namespace Workforce.Exact.Tests;

public sealed class ManyTasksTests(SharedSolver shared) : IClassFixture<SharedSolver>
{
    [Fact]
    public void The_checker_and_the_verifier_judge_a_roster_the_same_among_hundreds_of_tasks()
    {
        int legal = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            (Problem problem, Roster planted) = RandomProblems.SmallWithRoster(seed);
            var spread = new SpreadTasks(problem, seed);
            Roster roster = RandomProblems.Mutate(problem, planted, new Random(seed), changes: seed % 3);
            Assessment expected = Checker.Assess(problem, roster),
                actual = Checker.Assess(spread.Problem, spread.Of(roster));
            Verification verification = shared.Solver.Verify(
                spread.Problem,
                spread.Of(roster),
                expected.Cost,
                SharedSolver.Patience
            );

            Assert.Equal(expected.Broken.Select(breach => breach.Rule), actual.Broken.Select(breach => breach.Rule));
            Assert.Equal(expected.Cost, actual.Cost);
            Assert.True(
                verification.Verdict == (expected.IsLegal ? Verdict.Agreed : Verdict.Disagreed),
                $"Seed {seed}: {verification}"
            );
            legal += expected.IsLegal ? 1 : 0;
        }

        Assert.InRange(legal, 15, 50);
    }

    [Fact]
    public void The_direct_model_has_the_enumerated_optimum_among_hundreds_of_tasks()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            double? optimum = Enumeration.Optimum(RandomProblems.Tiny(seed))?.Cost;
            Problem problem = new SpreadTasks(RandomProblems.Tiny(seed), seed).Problem;
            DirectResult result = shared.Solver.Solve(
                problem,
                new DirectOptions { Threads = 1 },
                SharedSolver.Patience
            );

            Assert.Equal(optimum is null ? SolverStatus.Infeasible : SolverStatus.Optimal, result.Status);
            Assert.Equal(optimum ?? 0, result.Assessment?.Cost.Total ?? 0, Cost.Tolerance(optimum ?? 0));
        }
    }

    [Fact]
    public void A_conflict_tells_tasks_apart_that_are_256_places_from_each_other()
    {
        var worker = new Worker("ann", "staff")
        {
            Days = [true],
            Tasks = [.. Enumerable.Range(0, 300).Select(task => task != 290)],
            OwedHours = [0],
        };
        var problem = new Problem(
            new Calendar(1, [new Period("day", null, 8)]),
            [.. Enumerable.Range(0, 300).Select(task => new WorkTask($"post{task}"))],
            [worker]
        );
        ConflictSearch Needing(int task) =>
            shared.Solver.Conflicts(problem with { Windows = [new Window(0, [task], [0], 1)] });
        Deadline deadline = Deadline.After(SharedSolver.Patience);

        Assert.Equal(
            ["demand", "staff", "tasks"],
            Needing(290).Explain(deadline).Items.Select(item => item.Rule).Order()
        );
        Assert.Throws<InternalFaultException>(() => Needing(290 - 256).Explain(deadline));
    }
}
