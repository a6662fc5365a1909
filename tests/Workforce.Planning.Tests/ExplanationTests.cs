using Workforce.Core;
using Workforce.Planning.Explaining;
using Workforce.Testing;

namespace Workforce.Planning.Tests;

public sealed class ExplanationTests(Planner planner) : IClassFixture<Planner>
{
    private static readonly SolveOptions Patient = new() { TimeLimit = TimeSpan.FromMinutes(10) };

    [Fact]
    public void A_pin_after_a_published_night_names_the_pin_the_rest_and_that_night()
    {
        Problem problem = Examples.Ward(
            3,
            3,
            "previous: {roster: previous.csv}\npins: [{worker: n2, day: 2, task: early}, {worker: n1, day: 1, task: early}]",
            "n1,2027-01-31,night\n",
            new() { ["tasks.night.hours"] = "10" }
        );

        Failure failure = Explain(problem);

        Assert.Equal(
            [
                "ward.yaml:9: pins[1]: n1 is pinned to early on Mon 2027-02-01.",
                "ward.yaml:3: contracts[0].rules.minRestHours: n1 must rest for 11 h between working days.",
                "ward.yaml:8: previous: Just before the calendar, n1 had night on Sun 2027-01-31, and published days count.",
            ],
            failure.Conflict.Items.Select(item => item.ToString())
        );
        Assert.All(failure.Conflict.Items, item =>
            Assert.Contains(item.ToString(), failure.Reason, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void One_short_day_among_many_workers_is_proven_and_named_without_bystanders()
    {
        // Each has leave of their own, so no two are alike. Only w0 and w1 are leads, and w1 is away on day 9.
        Problem problem = new ProblemSpec
        {
            Calendar = new CalendarSpec(14),
            Tasks = [new TaskSpec("early"), new TaskSpec("late")],
            Contracts =
            [
                new ContractSpec("staff")
                {
                    HourlyCost = 1,
                    Rules = new Rules { MaxHours = 100 },
                },
                new ContractSpec("agency") { Pool = 5 },
            ],
            Workers =
            [
                .. Enumerable
                    .Range(0, 300)
                    .Select(w => new WorkerSpec($"w{w}", "staff")
                    {
                        Skills = w < 2 ? ["lead"] : [],
                        Unavailable = [1 + ((w + 7) % 14), 1 + (w / 14 % 14)],
                    }),
            ],
            Demand = [new DemandSpec("early", 20), new DemandSpec("late", 2) { Skill = "lead", Days = [3, 9, 12] }],
        }.Build();

        Conflict conflict = Explain(problem).Conflict;

        Assert.Equal(
            ["demand[1]", "workers[1].unavailable", "workers[0].skills", "workers"],
            conflict.Items.Select(item => item.Source.Key)
        );
        Assert.Equal([8], conflict.Items[0].Days.AsEnumerable());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Substitutes_and_their_costs_are_those_of_checking_each_whole_roster(bool isDesigned)
    {
        (int able, int unable) = (0, 0);
        foreach (int seed in Enumerable.Range(0, isDesigned ? 120 : 250))
        {
            (Problem problem, Roster roster) = isDesigned
                ? RandomShifts.SmallWithRoster(seed)
                : RandomProblems.SmallWithRoster(seed);
            if (!Checker.Assess(problem, roster).IsLegal || roster.Duties.ToArray() is not [_, ..] duties)
            {
                continue;
            }

            Duty duty = new Random(seed).Pick(duties);
            int slot = problem.Calendar.SlotOf(duty.Day, duty.Period);
            Problem absent = problem with
            {
                Published = problem.Published with
                {
                    Vacancies = problem.Published.Vacancies.Add((duty.Season, slot, duty.Task)),
                },
            };
            Cover cover = Substitution.Rank(problem, roster, duty);

            Assert.Equal(
                Checker.Assess(problem, Roster.Of(problem, duties.Except([duty]))).Cost.Total,
                cover.LeftOpen,
                6
            );
            Assert.Equal(problem.Workers.Length - 1, cover.Able.Length + cover.Unable.Length);
            Assert.All(cover.Able.Zip(cover.Able.Skip(1)), pair =>
                Assert.True(pair.First.Total <= pair.Second.Total + 1e-6)
            );
            foreach (
                (int w, Worker worker) in problem
                    .Workers.Index()
                    .Where(worker => roster[duty.Season, worker.Index, slot] == Roster.Idle)
            )
            {
                Assessment whole = Checker.Assess(
                    absent,
                    Roster.Of(problem, duties.Select(each => each == duty ? duty with { Worker = w } : each))
                );
                Breach[] broken = [.. whole.Broken.Where(breach => breach.Worker != problem.Workers[duty.Worker].Name)];
                if (broken.Length == 0)
                {
                    able++;
                    Assert.Equal(whole.Cost.Total, cover.Able.Single(each => each.Worker == worker).Total, 1e-6);
                }
                else
                {
                    unable++;
                    Assert.Equal(broken, cover.Unable.Single(each => each.Worker == worker).Breaches.AsEnumerable());
                }
            }
        }

        Assert.True(able > 15 && unable > 15, $"{able} could and {unable} could not.");
    }

    private Failure Explain(Problem problem)
    {
        Failure failure = Assert.IsType<Failure>(planner.Solve(problem, Patient));
        Assert.True(failure is { ProvenInfeasible: true, Conflict.IsMinimal: true }, failure.Reason);
        return failure;
    }
}
