using System.Collections.Concurrent;
using Workforce.Core;
using Workforce.Core.Model;

namespace Workforce.Testing;

/// <summary>
/// Seeded synthetic problems that use, between them, every rule and cost. Each is fitted around a planted roster,
/// which is legal except in about one problem in ten, whose hard limits are drawn blindly.
/// </summary>
internal static class RandomProblems
{
    private const double TinyRosters = 1500;

    // Drawing takes many runs of the checker, and most tests ask for the same seeds.
    private static readonly ConcurrentDictionary<int, Problem> TinyBySeed = [];
    private static readonly ConcurrentDictionary<int, (Problem, Roster)> SmallBySeed = [];

    /// <summary>Two to four workers, and few enough rosters for <see cref="Enumeration.Optimum"/>.</summary>
    public static Problem Tiny(int seed) => TinyBySeed.GetOrAdd(seed, DrawTiny);

    private static Problem DrawTiny(int seed)
    {
        var random = new Random(seed);
        while (true)
        {
            (Problem problem, Roster planted) = Draw(
                random,
                random.Pick<Shape>(
                    new(2, 7, 1, 1),
                    new(2, 5, 1, 2),
                    new(2, 4, 1, 2),
                    new(2, 3, 1, 3),
                    new(2, 2, 2, 2),
                    new(2, 3, 2, 1),
                    new(2, 1, 3, 3),
                    new(3, 5, 1, 1),
                    new(3, 3, 1, 2),
                    new(3, 2, 1, 3),
                    new(3, 1, 2, 2),
                    new(4, 3, 1, 1),
                    new(4, 2, 1, 2),
                    new(2, 3, 1, 1, Seasons: 2),
                    new(2, 2, 1, 2, Seasons: 2),
                    new(3, 2, 1, 1, Seasons: 2),
                    new(2, 1, 2, 2, Seasons: 2)
                )
            );
            if (Enumeration.Candidates(problem).Aggregate(1.0, (count, rows) => count * rows.Count) <= TinyRosters)
            {
                return WithLimits(seed, (problem, planted)).Problem;
            }
        }
    }

    /// <summary>Up to 8 workers, 16 days, 3 periods, 4 tasks and 2 seasons.</summary>
    public static Problem Small(int seed) => SmallWithRoster(seed).Problem;

    /// <summary><see cref="Small"/> and its planted roster.</summary>
    public static (Problem Problem, Roster Roster) SmallWithRoster(int seed) => SmallBySeed.GetOrAdd(seed, DrawSmall);

    private static (Problem Problem, Roster Roster) DrawSmall(int seed)
    {
        var random = new Random(seed);
        return WithLimits(
            seed,
            Draw(
                random,
                new Shape(
                    random.Between(2, 8),
                    random.Between(3, 16),
                    random.Pick(1, 1, 2, 3),
                    random.Between(1, 4),
                    random.Pick(1, 1, 2)
                )
            )
        );
    }

    /// <summary>A few workers and days with 70 or 270 tasks, and the planted roster.</summary>
    public static (Problem Problem, Roster Roster) Wide(int seed)
    {
        var random = new Random(seed);
        var shape = new Shape(
            random.Between(2, 3),
            random.Between(3, 5),
            random.Pick(1, 1, 2, 3),
            random.Pick(70, 70, 270)
        );
        return WithLimits(seed, Draw(random, shape));
    }

    /// <summary>A few workers over two to four weeks, which the exact solver can still prove.</summary>
    public static Problem Weeks(int seed)
    {
        var random = new Random(seed);
        var shape = new Shape(random.Between(2, 4), random.Between(14, 28), 1, random.Between(1, 2));
        return WithLimits(seed, Draw(random, shape)).Problem;
    }

    /// <summary>One worker and one season, with few enough rows for <see cref="Enumeration.LegalSchedules"/>.</summary>
    public static Problem OneWorker(int seed)
    {
        var random = new Random(seed);
        return WithLimits(
            seed,
            Draw(
                random,
                random.Pick<Shape>(
                    new(1, 15, 1, 1),
                    new(1, 13, 1, 1),
                    new(1, 10, 1, 1),
                    new(1, 9, 1, 2),
                    new(1, 8, 1, 2),
                    new(1, 7, 1, 3),
                    new(1, 5, 1, 4),
                    new(1, 6, 2, 1),
                    new(1, 4, 2, 2),
                    new(1, 3, 2, 3),
                    new(1, 4, 3, 1),
                    new(1, 3, 3, 2)
                )
            )
        ).Problem;
    }

    /// <summary>The roster with a few cells redrawn blindly, so that it often breaks a rule.</summary>
    public static Roster Mutate(Problem problem, Roster roster, Random random, int changes = 1)
    {
        short[] cells = roster.Cells.ToArray();
        for (int i = 0; i < changes; i++)
        {
            cells[random.Next(cells.Length)] = (short)random.Next(Roster.Idle, problem.Tasks.Length);
        }

        return new Roster(problem, cells);
    }

    /// <summary>Every third seed also gets times of day, reserves, peaks and sites, and even seeds get limits, leave and shares.</summary>
    private static (Problem Problem, Roster Roster) WithLimits(int seed, (Problem Problem, Roster Roster) drawn)
    {
        if (seed % 3 == 1)
        {
            drawn = (
                new RandomClock(new Random((int.MaxValue / 2) - seed), drawn.Problem, drawn.Roster).Draw(),
                drawn.Roster
            );
            drawn.Problem = new RandomReserves(new Random((int.MaxValue / 3) - seed), drawn.Problem).Draw();
        }

        if (seed % 2 != 0)
        {
            return drawn;
        }

        Problem problem = new RandomLimits(new Random(int.MaxValue - seed), drawn.Problem, drawn.Roster).Draw();
        return (problem, new Roster(problem, drawn.Roster.Cells.ToArray()));
    }

    private static (Problem Problem, Roster Roster) Draw(Random random, Shape shape)
    {
        bool blind = random.Chance(0.1),
            timed = random.Chance(0.6),
            shifts = shape.Periods == 1 || random.Chance(0.2);
        Calendar calendar = DrawCalendar(random, shape, timed);
        int pastDays = random.Chance(0.35) ? random.Between(1, 8) : 0;
        double[] odds = [.. Enumerable.Range(0, random.Pick(1, 3, 5, 11, 20)).Select(_ => 1.0)];
        odds = random.Chance(0.4) ? [.. odds.Select(_ => (double)random.Between(1, 7))] : odds;

        var frame = new Problem(
            calendar,
            [.. Enumerable.Range(0, shape.Tasks).Select(t => DrawTask(random, shape, t, timed, shifts))],
            []
        )
        {
            Name = "synthetic",
            Seasons =
                shape.Seasons == 1
                    ? [new Season("all", random.Pick(1, 1, 1, 0.5))]
                    : [new Season("summer", random.Pick(1, 0.6)), new Season("winter", random.Pick(1, 0.4))],
            Probabilities = [.. odds.Select(odd => odd / odds.Sum())],
            Risk = random.Chance(0.25) ? new Risk(random.Pick(0, 0.5, 0.7, 0.9), random.Pick(0.3, 0.5, 1)) : null,
            Accounts = DrawAccounts(random, shape.Days, pastDays),
            Premiums = random.Chance(0.25)
                ? [.. Enumerable.Range(0, calendar.Slots * shape.Tasks).Select(_ => random.Pick(1, 1, 1.25, 2))]
                : [],
            Published =
                pastDays > 0 || random.Chance(0.15) ? DrawPublication(random, shape, pastDays) : Published.Nothing,
        };

        (Problem staffed, Roster planted) = new RandomStaff(random, frame, shape.Workers, blind).Draw();
        return (new RandomRecourse(random, staffed, planted, blind).Draw(), planted);
    }

    private static Calendar DrawCalendar(Random random, Shape shape, bool timed)
    {
        var calendar = new Calendar(
            shape.Days,
            [
                .. Enumerable
                    .Range(0, shape.Periods)
                    .Select(p => new Period(
                        $"p{p}",
                        timed ? new TimeOnly(6 + (7 * p), 0) : null,
                        shape.Periods == 1 ? 8 : random.Pick(4, 4, 3.75, 7, 8)
                    )),
            ]
        )
        {
            FirstWeekday = random.Chance(0.5)
                ? random.Pick(DayOfWeek.Friday, DayOfWeek.Saturday, DayOfWeek.Sunday)
                : (DayOfWeek)random.Next(7),
        };
        if (!timed || random.Chance(0.7))
        {
            return calendar;
        }

        DateOnly start = random
            .Pick(new DateOnly(2027, 3, 28), new DateOnly(2027, 10, 31))
            .AddDays(-random.Next(shape.Days));
        return calendar with
        {
            StartDate = start,
            FirstWeekday = start.DayOfWeek,
            TimeZone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin"),
        };
    }

    private static WorkTask DrawTask(Random random, Shape shape, int index, bool timed, bool shifts)
    {
        double? hours = shifts && random.Chance(0.7) ? random.Pick(4, 7.5, 8, 9, 12, 14) : null;
        return new WorkTask($"t{index}")
        {
            Start =
                shifts && random.Chance(timed ? 0.8 : 0.1)
                    ? random.Pick<TimeOnly>(new(6, 0), new(9, 0), new(14, 30), new(19, 0), new(22, 0))
                    : null,
            Hours = hours,
            PaidHours = random.Chance(0.25) ? hours - 0.75 : null,
            NotFollowedBy = random.Chance(shape.Tasks == 1 ? 0.05 : 0.25) ? random.Subset(shape.Tasks, 0.2) : [],
        };
    }

    private static ImmutableArray<Account> DrawAccounts(Random random, int days, int pastDays)
    {
        if (random.Chance(0.65))
        {
            return [new Account(0, days)];
        }

        int first = -random.Between(0, pastDays),
            cut = random.Between(1, days);
        return cut < days ? [new Account(first, cut), new Account(cut, days)] : [new Account(first, days)];
    }

    private static Published DrawPublication(Random random, Shape shape, int pastDays)
    {
        ImmutableHashSet<int> covered =
        [
            .. Enumerable
                .Range(0, random.Between(pastDays > 0 ? 0 : 1, shape.Days))
                .Where(day => day == 0 || random.Chance(0.9)),
        ];
        int frozen = random.Chance(0.05) ? shape.Days : random.Between(0, (shape.Days + 1) / 2);
        return new Published
        {
            PastDays = pastDays,
            PastSlots = pastDays * shape.Periods,
            CoveredDays = covered,
            FrozenDays = [.. covered.Where(day => day < frozen)],
            ChangeCost = random.Pick(0, 7, 40),
        };
    }

    private sealed record Shape(int Workers, int Days, int Periods, int Tasks, int Seasons = 1);
}
