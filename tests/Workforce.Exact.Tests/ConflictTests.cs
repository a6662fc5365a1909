using Workforce.Core;
using Workforce.Core.Checking;
using Workforce.Core.Model;
using Workforce.Exact.Conflicts;
using Workforce.Exact.Isolation;
using Workforce.Testing;

namespace Workforce.Exact.Tests;

public sealed class ConflictTests(SharedSolver shared) : IClassFixture<SharedSolver>
{
    [Fact]
    public void A_conflict_is_impossible_and_each_member_is_needed()
    {
        string[] expected =
        [
            "demand",
            "tools",
            "staff",
            "skills",
            "pins",
            "frozen",
            "unavailable",
            "days",
            "tasks",
            "minHours",
            "maxHours",
            "minRestHours",
            "count",
            "pattern",
        ];
        var seen = new HashSet<string>();
        for (int seed = 0, found = 0; found < 120; seed++)
        {
            Problem problem = Tightened(seed);
            if (problem is null || Enumeration.Optimum(problem) is not null)
            {
                continue;
            }

            found++;
            ConflictSearch search = shared.Solver.Conflicts(problem);
            Deadline deadline = Deadline.After(SharedSolver.Patience);
            _ = seed % 3 == 0 ? search.TryWorker(0, deadline) : seed % 3 == 1 && search.TryCounting(deadline);
            Conflict conflict = search.Explain(deadline);
            string told = $"seed {seed}:\n{string.Join('\n', conflict.Items)}";

            Assert.True(conflict.IsMinimal, told);
            Assert.False(CanKeep(problem, search.Clash), told);
            Assert.All(search.Clash, member =>
                Assert.True(
                    CanKeep(problem, [.. search.Clash.Where(other => other != member)]),
                    $"{member.Rule} is a bystander in {told}"
                )
            );
            seen.UnionWith(conflict.Items.Select(item => RandomLimits.KindOf(item.Rule)));
        }

        Assert.Empty(expected.Except(seen));
    }

    [Fact]
    public void No_part_of_a_possible_problem_is_called_impossible()
    {
        foreach (int seed in Enumerable.Range(0, 25))
        {
            (Problem problem, Roster planted) = RandomProblems.SmallWithRoster(seed);
            if (Checker.Assess(problem, planted).IsLegal)
            {
                ConflictSearch search = shared.Solver.Conflicts(problem);
                Deadline deadline = Deadline.After(SharedSolver.Patience);
                Assert.False(search.TryCounting(deadline) || search.TryWorker(0, deadline), $"seed {seed}");
                Assert.Throws<InternalFaultException>(() => search.Explain(deadline));
            }
        }
    }

    [Fact]
    public void A_conflict_that_time_cuts_short_is_true_but_not_called_minimal()
    {
        Problem problem = new ProblemSpec
        {
            Calendar = new CalendarSpec(2),
            Tasks = [new TaskSpec("dig")],
            Contracts =
            [
                new ContractSpec("crew")
                {
                    Pool = 2,
                    Rules = new Rules { MaxWeekends = 1 },
                },
            ],
            Demand = [new DemandSpec("dig", 3) { Per = Per.Horizon, Days = [1] }, new DemandSpec("dig", 1)],
        }.Build();
        ConflictSearch search = shared.Solver.Conflicts(problem);
        Deadline passed = Deadline.After(TimeSpan.Zero);

        Assert.Null(search.Explain(passed));
        Assert.True(search.TryCounting(Deadline.After(SharedSolver.Patience)));
        Conflict early = search.Explain(passed);
        Assert.False(early.IsMinimal);
        Assert.False(CanKeep(problem, search.Clash));
        Assert.Equal(
            ["demand[0]", "contracts[0].pool"],
            search.Explain(Deadline.After(SharedSolver.Patience)).Items.Select(item => item.Source.Key)
        );
    }

    /// <summary>A tiny problem with one more demand, pin, pattern or minimum. Null where it has too many rosters, legal or not.</summary>
    private static Problem Tightened(int seed)
    {
        (Problem problem, Random random) = (RandomProblems.Tiny(seed), new Random(seed));
        if (Math.Pow(problem.Tasks.Length + 1, Roster.Of(problem, []).Cells.Length) > 1100)
        {
            return null;
        }

        (int w, int slot, int task) = (
            random.Next(problem.Workers.Length),
            random.Next(problem.Calendar.Slots),
            random.Next(problem.Tasks.Length)
        );
        Worker worker = problem.Workers[w];
        bool settled = problem.Published.IsSettled(problem.Calendar.DayOf(slot));
        Window demand = new(
            0,
            [task],
            [.. Enumerable.Range(slot, random.Between(1, problem.Calendar.Slots - slot))],
            random.Between(1, 4)
        )
        {
            Skill = random.Pick(null, null, "senior"),
        };
        var neverOff = new PatternLimit([new PatternDay(TaskSet.None, Off: true)], null)
        {
            Key = "pattern[99]",
            Words = "is never off",
        };
        return random.Next(4) switch
        {
            1 when seed % 4 == 0 => problem with
            {
                Workers = problem.Workers.SetItem(w, worker with { Limits = worker.Limits.Add(neverOff) }),
            },
            0 when !settled && worker.Pins.All(pin => pin.Slot != slot) => problem with
            {
                Workers = problem.Workers.SetItem(
                    w,
                    worker with
                    {
                        Pins = worker.Pins.Add(new Pin(0, slot, task, new Source("added", 1, null))),
                    }
                ),
            },
            1 => problem with
            {
                Workers = problem.Workers.SetItem(
                    w,
                    worker with
                    {
                        OwedHours = [.. worker.OwedHours.Select(owed => owed + 12)],
                    }
                ),
            },
            _ => problem with { Windows = problem.Windows.Add(demand) },
        };
    }

    /// <summary>Tries every roster, with the checker as the judge of each statement.</summary>
    private static bool CanKeep(Problem problem, List<Statement> statements)
    {
        IEnumerable<Target> Targets(string rule) =>
            statements.Where(statement => statement.Rule == rule).SelectMany(statement => statement.Targets);
        bool Binds(string rule, int w) => Targets(rule).Contains(new Target(w));
        Problem part = problem with
        {
            Pairs = [.. statements.Select(statement => statement.Pair).OfType<PairLimit>()],
            Tasks =
            [
                .. problem.Tasks.Select(
                    (task, t) => Binds("notFollowedBy", t) ? task : task with { NotFollowedBy = [] }
                ),
            ],
            Workers =
            [
                .. problem.Workers.Select(
                    (worker, w) =>
                        worker with
                        {
                            Limits = [.. worker.Limits.Where(limit => Binds(limit.Key, w))],
                            Pins =
                            [
                                .. worker.Pins.Where(pin =>
                                    statements.Any(each =>
                                        each.Rule == "pins" && each.Source == pin.Source && each.Targets[0].Index == w
                                    )
                                ),
                            ],
                        }
                ),
            ],
            Windows =
            [
                .. Targets("demand")
                    .Select(target => problem.Windows[target.Index])
                    .Select(window =>
                        statements.Any(statement => statement.Skill == window.Skill)
                            ? window
                            : window with
                            {
                                Skill = null,
                            }
                    ),
            ],
            Reserves = [],
            Tools =
            [
                .. Targets("tools")
                    .Select(target =>
                        problem.Tools[target.Index] with
                        {
                            ExcusedSlots = [.. Enumerable.Range(0, problem.Calendar.Slots).Except([target.Slot])],
                        }
                    ),
            ],
        };

        bool Counts(Breach breach)
        {
            int w = part.Workers.Select(worker => worker.Name).ToList().IndexOf(breach.Worker);
            return RandomLimits.KindOf(breach.Rule) switch
            {
                "days" => (Binds("days", w) && !part.Workers[w].Days[breach.Day.Value])
                    || (
                        part.Workers[w].Unavailable.Contains(breach.Day.Value)
                        && Binds(part.Workers[w].Leave.Contains(breach.Day.Value) ? "leave" : "unavailable", w)
                    ),
                "count" or "run" or "pattern" or "rest" or "apart" or "together" => true,
                "overlap" => statements.Any(statement => statement.Rule == "overlap"),
                "pins" or "notFollowedBy" or "tools" => true,
                "demand" => statements.Any(statement => statement.Rule == "staff"),
                _ => Binds(breach.Rule, w),
            };
        }

        // Outsiders meet any demand, unless tools stand in their way.
        bool outsiders = statements.All(statement => statement.Rule != "staff");
        int cells = Roster.Of(part, []).Cells.Length,
            choices = part.Tasks.Length + 1;
        return Enumerable
            .Range(0, (int)Math.Pow(choices, cells))
            .Select(code => new Roster(
                part,
                [
                    .. Enumerable
                        .Range(0, cells)
                        .Select(cell => (short)((code / (int)Math.Pow(choices, cell) % choices) - 1)),
                ]
            ))
            .Any(roster =>
                !Checker.Assess(part, roster).Broken.Any(Counts)
                && (!outsiders || part.Tools.IsEmpty || OutsidersFit(part, roster))
            );
    }

    /// <summary>Adds one outsider at a time to a window that is short, in every way that the tools allow.</summary>
    private static bool OutsidersFit(Problem part, Roster roster, HashSet<string> tried = null)
    {
        List<Breach> Broken(Problem posed) =>
            new RecourseChecker(posed, roster).Breaches.FindAll(breach => !breach.IsExcused);
        tried ??= [];
        if (
            !tried.Add(
                string.Join(
                    ' ',
                    roster.Duties.Select(duty => duty with { Worker = 0 }).Select(duty => duty.ToString()).Order()
                )
            )
            || Broken(part with { Windows = [] }).Count > 0
        )
        {
            return false;
        }

        if (
            part.Windows.FirstOrDefault(each => Broken(part with { Windows = [each], Tools = [] }).Count > 0)
            is not { } window
        )
        {
            return true;
        }

        Problem larger = part with { Workers = part.Workers.Add(new Worker("outsider", "") { Skills = ["senior"] }) };
        return window
            .Cells.Select(cell => new Duty(
                window.Season,
                part.Workers.Length,
                part.Calendar.DayOf(cell.Slot),
                part.Calendar.PeriodOf(cell.Slot),
                cell.Task
            ))
            .Any(duty => OutsidersFit(larger, Roster.Of(larger, roster.Duties.Append(duty)), tried));
    }
}
