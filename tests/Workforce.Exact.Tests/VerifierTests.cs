using System.Text.RegularExpressions;
using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Exact.Solving;
using Workforce.Testing;

namespace Workforce.Exact.Tests;

public class VerifierTests(SharedSolver shared) : IClassFixture<SharedSolver>
{
    [Fact]
    public void Agrees_with_the_checker_on_legality_and_cost_and_refuses_each_rule_broken_alone()
    {
        HashSet<string> refusedAlone = [];
        // A rest or a time of day is seldom broken alone, so more seeds are drawn for them.
        IEnumerable<int> withRests = Enumerable
            .Range(250, 3000)
            .TakeWhile(_ => !refusedAlone.Contains("rest"))
            .Where(seed =>
                seed % 2 == 0
                && RandomProblems
                    .Small(seed)
                    .Workers.Any(worker => worker.Limits.Any(limit => limit is RestLimit { IsHard: true }))
            );
        IEnumerable<int> withTimes = Enumerable
            .Range(200, 3000)
            .TakeWhile(_ => !refusedAlone.IsSupersetOf([ClockRule.Available, ClockRule.Unavailable, ClockRule.Leave]))
            .Where(seed =>
                seed % 3 == 1
                && RandomProblems
                    .Small(seed)
                    .Workers.Any(worker => worker.ClockRules.Any(rule => !refusedAlone.Contains(rule.Key)))
            );
        foreach (int seed in Enumerable.Range(0, 200).Concat(withRests).Concat(withTimes))
        {
            (Problem problem, Roster roster) = RandomProblems.SmallWithRoster(seed);
            var random = new Random(seed);
            for (int step = 0; step < 10; step++)
            {
                Roster tried = RandomProblems.Mutate(problem, roster, random, step == 0 ? 0 : random.Between(1, 2));
                Assessment assessment = Checker.Assess(problem, tried);
                Verification verification = Verify(problem, tried, assessment.Cost);

                string context = $"Seed {seed}, step {step}: {verification} {assessment.Broken.FirstOrDefault()}";
                Assert.True(verification.Verdict == (assessment.IsLegal ? Verdict.Agreed : Verdict.Disagreed), context);
                if (assessment.IsLegal)
                {
                    roster = tried;
                }
                else if (assessment.Broken.DistinctBy(breach => breach.Rule).ToList() is [{ Rule: var rule }])
                {
                    Assert.Matches(
                        $"infeasible: it breaks ({Regex.Escape(rule)}{(rule == "days" ? "|unavailable|leave" : "")})\\W",
                        verification.Reason
                    );
                    refusedAlone.Add(RandomLimits.KindOf(rule));
                }
            }
        }

        Assert.Empty(RuleNames.All.Except(refusedAlone));
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(1, false)]
    public void Follows_the_days_of_a_built_worker_that_were_changed_since(int day, bool legal)
    {
        Problem built = new ProblemSpec
        {
            Calendar = new CalendarSpec(2),
            Tasks = [new TaskSpec("dig")],
            Contracts = [new ContractSpec("crew") { Days = [2] }],
            Workers = [new WorkerSpec("w1", "crew")],
        }.Build();
        Problem problem = built with { Workers = [built.Workers[0] with { Days = [true, false] }] };
        Roster roster = Roster.Of(problem, [new Duty(0, 0, day, 0, 0)]);

        Assert.Equal(
            legal ? Verdict.Agreed : Verdict.Disagreed,
            Verify(problem, roster, Checker.Assess(problem, roster).Cost).Verdict
        );
    }

    [Fact]
    public void Names_the_cost_term_that_is_wrong()
    {
        (Problem problem, Roster roster) = RandomProblems.SmallWithRoster(1);
        Cost cost = Checker.Assess(problem, roster).Cost;
        double error = 3 * Cost.Tolerance(cost.Total);
        Cost[] wrong =
        [
            cost with
            {
                Fixed = cost.Fixed + error,
            },
            cost with
            {
                Hourly = cost.Hourly - error,
            },
            cost with
            {
                Requests = cost.Requests + error,
            },
            cost with
            {
                Shortage = cost.Shortage + error,
                Surplus = cost.Surplus - error,
            },
            cost with
            {
                Surplus = cost.Surplus + error,
            },
            cost with
            {
                Rental = cost.Rental + error,
            },
            cost with
            {
                Risk = double.NaN,
            },
            cost with
            {
                Changes = cost.Changes + error,
            },
            cost with
            {
                Fairness = cost.Fairness + error,
            },
            cost with
            {
                Limits = cost.Limits + error,
            },
        ];

        Assert.Equal(Verdict.Agreed, Verify(problem, roster, cost).Verdict);
        Assert.All(cost.Parts.Zip(wrong), pair =>
        {
            Verification verification = Verify(problem, roster, pair.Second);
            Assert.Equal(Verdict.Disagreed, verification.Verdict);
            Assert.StartsWith($"The {pair.First.Name} cost is", verification.Reason);
        });
    }

    [Fact]
    public void Adds_up_a_roster_that_takes_several_pieces_and_finds_a_breach_in_the_last()
    {
        Problem problem = Examples.Ward(workers: 900, days: 56);
        problem = problem with
        {
            Fairness = [new FairnessGroup(FairnessMeasure.Hours, [], [.. Enumerable.Range(0, 900)], 0.5)],
        };
        Duty[] duties =
        [
            .. Enumerable
                .Range(0, 900)
                .SelectMany(w =>
                    Enumerable
                        .Range(0, 56 - (w % 3 * 7))
                        .Where(day => day % 7 < 5)
                        .Select(day => new Duty(0, w, day, 0, w % 3))
                ),
        ];
        Roster legal = Roster.Of(problem, duties),
            illegal = Roster.Of(problem, [.. duties, new Duty(0, 899, 5, 0, 2)]);

        Assert.Equal(new Verification(Verdict.Agreed), Verify(problem, legal, Checker.Assess(problem, legal).Cost));
        Assert.Contains(
            "maxConsecutiveDays for nurse-899",
            Verify(problem, illegal, Checker.Assess(problem, illegal).Cost).Reason
        );
    }

    private Verification Verify(Problem problem, Roster roster, Cost cost) =>
        shared.Solver.Verify(problem, roster, cost, SharedSolver.Patience);
}
