using Workforce.Core;
using Workforce.Core.Model;

namespace Workforce.Testing;

/// <summary>Random rosters of designed shifts.</summary>
internal static class ShiftRosters
{
    /// <summary>Each shift is one that its worker may work, with legal content. No rule across days is looked at.</summary>
    public static Roster Draw(Problem problem, Random random, double share = 0.6) =>
        Roster.Of(
            problem,
            from season in Enumerable.Range(0, problem.Seasons.Length)
            from worker in Enumerable.Range(0, problem.Workers.Length)
            from day in Enumerable.Range(0, problem.Calendar.Days)
            where random.Chance(share)
            from duty in Shift(problem, random, new Duty(season, worker, day, 0, Roster.Idle))
            select duty
        );

    /// <summary>The roster with a few days redrawn, so that it often breaks a rule across days.</summary>
    public static Roster Mutate(Problem problem, Roster roster, Random random, int changes = 1)
    {
        List<Duty> duties = [.. roster.Duties];
        for (int i = 0; i < changes; i++)
        {
            var day = new Duty(
                random.Next(problem.Seasons.Length),
                random.Next(problem.Workers.Length),
                random.Next(problem.Calendar.Days),
                0,
                Roster.Idle
            );
            duties.RemoveAll(duty => (duty.Season, duty.Worker, duty.Day) == (day.Season, day.Worker, day.Day));
            duties.AddRange(random.Chance(0.75) ? Shift(problem, random, day) : []);
        }

        return Roster.Of(problem, duties);
    }

    /// <summary>The roster with one step of one shift given to any task or to a break, so that its content is often illegal.</summary>
    public static Roster Spoil(Problem problem, Roster roster, Random random)
    {
        Duty[] duties = [.. roster.Duties];
        if (duties.Length == 0)
        {
            return roster;
        }

        ref Duty duty = ref duties[random.Next(duties.Length)];
        int grid = problem.Design.GridMinutes,
            start = duty.Stretches.Start + (grid * random.Next((duty.Stretches.End - duty.Stretches.Start) / grid));
        var step = new Stretch(random.Next(-1, problem.Design.Activities), start, start + grid);
        IEnumerable<Stretch> rest = duty.Stretches.SelectMany(each =>
            new[]
            {
                each with
                {
                    End = Math.Min(each.End, step.Start),
                },
                each with
                {
                    Start = Math.Max(each.Start, step.End),
                },
            }
        );
        Stretch[] spoilt =
        [
            .. rest.Append(step).Where(each => each.Task >= 0 && each.Start < each.End).OrderBy(each => each.Start),
        ];
        duty = spoilt.Length > 0 ? duty with { Stretches = new Stretches(spoilt) } : duty;
        return Roster.Of(problem, duties);
    }

    /// <summary>A legal content of an offered shape, on some of these tasks.</summary>
    public static Stretches Content(Problem problem, int task, ImmutableArray<bool> activities, Random random)
    {
        ShiftShape shape = problem.Tasks[task].Shape;
        ShiftType type = problem.Design.Types[shape.Type];
        (int grid, int least) = (problem.Design.GridMinutes, type.LeastTaskMinutes);
        int[] able = [.. Enumerable.Range(0, activities.Length).Where(each => activities[each])];
        int Between(int first, int last) => grid * random.Between(first / grid, last / grid);

        // The latest start of each break that leaves room for all that follows it.
        ShiftBreak[] breaks = [.. type.BreaksIn(shape.Minutes)];
        int[] latest = [.. breaks.Select(_ => 0), shape.Minutes];
        for (int at = breaks.Length - 1; at >= 0; at--)
        {
            latest[at] = Math.Min(breaks[at].Latest, latest[at + 1] - least - breaks[at].Minutes);
        }

        var stretches = new List<Stretch>();
        for (int at = 0, now = 0; at <= breaks.Length; at++)
        {
            int stop =
                at < breaks.Length ? Between(Math.Max(breaks[at].Earliest, now + least), latest[at]) : shape.Minutes;
            while (now < stop)
            {
                int end = stop - now >= 2 * least && random.Chance(0.4) ? Between(now + least, stop - least) : stop;
                stretches.Add(new Stretch(random.Pick(able), shape.Start + now, shape.Start + end));
                now = end;
            }

            now += at < breaks.Length ? breaks[at].Minutes : 0;
        }

        return new Stretches(stretches);
    }

    /// <summary>The roster as the lines of its file.</summary>
    public static IEnumerable<DutySpec> Lines(Problem problem, IEnumerable<Duty> duties)
    {
        static TimeOnly Time(int minutes) => TimeOnly.MinValue.AddMinutes(minutes);
        return from duty in duties
            from stretch in duty.Stretches
            select new DutySpec(problem.Workers[duty.Worker].Name, problem.Tasks[stretch.Task].Name)
            {
                Date = problem.Calendar.DateOf(duty.Day),
                Season = problem.Seasons[duty.Season].Name,
                Start = Time(stretch.Start),
                End = Time(stretch.End),
                Shift = problem.Tasks[duty.Task].Kind,
            };
    }

    /// <summary>One shift on this day, or none where the worker can work none.</summary>
    private static Duty[] Shift(Problem problem, Random random, Duty day)
    {
        Worker worker = problem.Workers[day.Worker];
        int[] open = [.. problem.DutyTasks().Where(task => worker.Tasks[task])];
        if (open.Length == 0)
        {
            return [];
        }

        int shape = random.Pick(open);
        return [day with { Task = shape, Stretches = Content(problem, shape, worker.Activities, random) }];
    }
}
