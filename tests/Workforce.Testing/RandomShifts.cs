using System.Collections.Concurrent;
using Workforce.Core;

namespace Workforce.Testing;

/// <summary>
/// Seeded synthetic problems with designed shifts that use, between them, every rule and cost that those support. Each is
/// built from a spec and fitted around a planted roster, which is legal except in about one problem in ten.
/// </summary>
internal static class RandomShifts
{
    private const double TinyRosters = 1500;

    private static readonly ConcurrentDictionary<int, Problem> TinyBySeed = [];
    private static readonly ConcurrentDictionary<int, (Problem, Roster)> SmallBySeed = [];

    /// <summary>Up to 3 workers and 4 days, and few enough rosters for <see cref="ShiftEnumeration.Optimum"/>.</summary>
    public static Problem Tiny(int seed) => TinyBySeed.GetOrAdd(seed, DrawTiny);

    /// <summary>Up to 6 workers, 9 days, 3 tasks, 3 shifts and 2 seasons.</summary>
    public static Problem Small(int seed) => SmallWithRoster(seed).Problem;

    /// <summary><see cref="Small"/> and its planted roster.</summary>
    public static (Problem Problem, Roster Roster) SmallWithRoster(int seed) =>
        SmallBySeed.GetOrAdd(seed, _ => DrawSmall(new Random(seed)));

    private static Problem DrawTiny(int seed)
    {
        var random = new Random(seed);
        while (true)
        {
            (int workers, int days, int seasons) = random.Pick(
                (1, 3, 1),
                (1, 4, 1),
                (2, 2, 1),
                (2, 2, 1),
                (2, 3, 1),
                (3, 1, 1),
                (3, 2, 1),
                (2, 1, 2)
            );
            var size = new ShiftsSize(workers, days, seasons, random.Pick(1, 2, 2), IsTiny: true);
            ProblemSpec frame = Frame(random, size);
            if (ShiftEnumeration.Count(frame.Build()) <= TinyRosters)
            {
                return new RandomShiftTerms(random, frame).Draw().Problem;
            }
        }
    }

    private static (Problem, Roster) DrawSmall(Random random)
    {
        var size = new ShiftsSize(
            random.Between(2, 6),
            random.Between(2, 9),
            random.Pick(1, 1, 1, 2),
            random.Between(1, 3),
            IsTiny: false
        );
        return new RandomShiftTerms(random, Frame(random, size)).Draw();
    }

    /// <summary>The calendar, shifts and staff, without any rule or demand.</summary>
    private static ProblemSpec Frame(Random random, ShiftsSize size)
    {
        while (true)
        {
            string[] tasks = [.. Enumerable.Range(0, size.Tasks).Select(task => $"t{task}")];
            string[] SomeTasks() =>
                random.Chance(0.35) ? [.. random.Subset(tasks.Length, 0.4).Select(t => tasks[t])] : null;
            string[] Skills() => random.Chance(0.3) ? ["senior"] : null;

            (int grid, int pool) = (
                size.IsTiny ? random.Pick(60, 120) : random.Pick(30, 60, 60),
                random.Chance(0.5) ? random.Between(1, size.Workers - 1) : 0
            );
            int shifts = size.IsTiny ? random.Pick(1, 1, 2) : random.Between(1, 3);
            var spec = new ProblemSpec
            {
                Name = "synthetic",
                Calendar = DrawCalendar(random, size.Days),
                Seasons =
                    size.Seasons == 1 ? [new("all", random.Pick(1, 1, 0.5))] : [new("summer", 0.6), new("winter", 0.4)],
                Tasks = [.. tasks.Select(task => new TaskSpec(task))],
                Shifts = [.. Enumerable.Range(0, shifts).Select(index => DrawShift(random, index, grid, size.IsTiny))],
                Contracts =
                [
                    new("staff") { HourlyCost = random.Pick(0, 4, 9.5), FixedCost = random.Pick(0, 50) },
                    new("extra")
                    {
                        Pool = pool,
                        HourlyCost = random.Pick(3, 11),
                        FixedCost = random.Pick(0, 15, 60),
                        Tasks = SomeTasks(),
                        Skills = Skills(),
                    },
                ],
                Workers =
                [
                    .. Enumerable
                        .Range(0, size.Workers - pool)
                        .Select(w => new WorkerSpec($"w{w}", "staff") { Tasks = SomeTasks(), Skills = Skills() }),
                ],

                // This sets the grid, which may be finer than the shifts' step.
                Demand =
                [
                    new DemandSpec([], 0)
                    {
                        Time = new(new(12, 0), new(14, 0)),
                        Every = grid,
                        Days = [1],
                        ShortageCost = 0,
                    },
                ],
                Scenarios = new ScenarioSpec { Count = random.Pick(1, 3, 5, 11), Seed = random.Next(100) },
                Risk = random.Chance(0.2) ? new Risk(random.Pick(0, 0.5, 0.8), random.Pick(0.3, 1)) : null,
            };
            if (RandomShiftTerms.TryBuild(spec) is not null)
            {
                return spec;
            }
        }
    }

    private static CalendarSpec DrawCalendar(Random random, int days)
    {
        bool changesClock = random.Chance(0.2);
        return new CalendarSpec(days)
        {
            Start = changesClock
                ? random.Pick(new DateOnly(2027, 3, 28), new DateOnly(2027, 10, 31)).AddDays(-random.Next(days))
                : new DateOnly(2027, 2, 1).AddDays(random.Next(7)),
            TimeZone = changesClock ? TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin") : null,
        };
    }

    private static ShiftSpec DrawShift(Random random, int index, int grid, bool isTiny)
    {
        double HoursOf(int steps) => steps * grid / 60.0;
        int step = random.Pick(1, 1, 2),
            shortest = isTiny ? random.Between(2, 4) : random.Between(3, 420 / grid),
            longest = shortest + (step * random.Between(0, isTiny ? 1 : 3));
        var first = new TimeOnly(random.Pick(0, 6, 6, 8, 14, 20, 22), 0);
        BreakSpec Break(int after) =>
            new(grid * random.Pick(1, 1, 1, 2), HoursOf(after), HoursOf(after + random.Between(0, 2)))
            {
                FromHours = random.Chance(0.5) ? HoursOf(random.Between(shortest, longest)) : 0,
                Paid = random.Chance(0.3),
            };

        int breaks = random.Pick(0, 1, 1, isTiny ? 1 : 2);
        return new ShiftSpec(
            $"s{index}",
            [new ShiftStarts(first, first.AddMinutes(step * grid * random.Between(0, isTiny ? 1 : 4)))],
            HoursOf(shortest),
            HoursOf(longest)
        )
        {
            Step = step * grid,
            MinTaskMinutes = random.Chance(0.7) ? grid * random.Pick(1, 2, 2, 3) : null,
            Breaks = [.. Enumerable.Range(0, breaks).Select(at => Break(random.Between(1, 3) + (3 * at)))],
            Contracts = index > 0 && random.Chance(0.3) ? [random.Pick("staff", "extra")] : null,
        };
    }

    private sealed record ShiftsSize(int Workers, int Days, int Seasons, int Tasks, bool IsTiny);
}
