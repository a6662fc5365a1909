using Workforce.Core.Model;

namespace Workforce.Core.Checking;

/// <summary>The limits that keep people apart or together, in one season.</summary>
internal sealed class PairChecker(Problem problem, Roster roster, int season, LimitFindings findings)
{
    public static void Check(Problem problem, Roster roster, LimitFindings findings)
    {
        foreach (PairLimit limit in problem.Pairs)
        {
            for (int season = 0; season < problem.Seasons.Length; season++)
            {
                var checker = new PairChecker(problem, roster, season, findings);
                foreach (Moment moment in problem.Design is null ? checker.Slots(limit) : checker.Times(limit))
                {
                    checker.Check(limit, moment);
                }
            }
        }
    }

    private IEnumerable<Moment> Slots(PairLimit limit)
    {
        for (int slot = 0; slot < problem.Calendar.Slots; slot++)
        {
            Post[] posts =
            [
                .. limit.Workers.Select(w => new Post(
                    w,
                    roster[season, w, slot],
                    problem.Published.Settled(season, w, slot)
                )),
            ];
            yield return new Moment(problem.Calendar.DayOf(slot), posts, Units: 1, When: "");
        }
    }

    /// <summary>With designed shifts: each run of steps of the grid, within a day, in which nothing changes.</summary>
    private IEnumerable<Moment> Times(PairLimit limit)
    {
        long step = problem.Design!.GridMinutes * TimeSpan.SecondsPerMinute;
        Post[] PostsAt(long time) => [.. limit.Workers.Select(w => PostOf(w, new ClockSpan(time, time + step)))];
        for (
            long from = 0, to;
            from < (problem.Calendar.Days + Timetable.LongestReach) * (long)Calendar.SecondsPerDay;
            from = to
        )
        {
            Post[] posts = PostsAt(from);
            to = from + step;
            while (to % Calendar.SecondsPerDay != 0 && PostsAt(to).SequenceEqual(posts))
            {
                to += step;
            }

            var span = new ClockSpan(from, to);
            yield return new Moment(span.Day, posts, (double)span.Seconds / Calendar.SecondsPerHour, $" at {span}");
        }
    }

    private Post PostOf(int worker, ClockSpan step)
    {
        var post = new Post(worker, Roster.Idle, Roster.Idle);
        for (
            int day = Math.Max(-problem.Published.PastDays, step.Day - Timetable.LongestReach);
            day <= step.Day && day < problem.Calendar.Days;
            day++
        )
        {
            int? TaskIn(Stretches? stretches) =>
                stretches?.FirstOrDefault(stretch => stretch.On(day).Contains(step))?.Task;
            Stretches? settled = problem.Published.SettledStretches(season, worker, day);
            post = new Post(
                worker,
                TaskIn(day < 0 ? settled : roster.StretchesOf(season, worker, day)) ?? post.Task,
                TaskIn(settled) ?? post.Settled
            );
        }

        return post;
    }

    private void Check(PairLimit limit, Moment moment)
    {
        if (limit.Together)
        {
            (Post first, Post second) = (moment.Posts[0], moment.Posts[1]);
            if (limit.Binds(moment.Day, first.Task) && second.Task != first.Task)
            {
                findings.Add(
                    limit,
                    season,
                    problem.Workers[first.Worker],
                    moment.Day,
                    $"has {problem.Tasks[first.Task].Name} without {problem.Workers[second.Worker].FullName}{moment.When}",
                    moment.Units,
                    excused: first.IsSettled && second.Settled != first.Task
                );
            }

            return;
        }

        foreach (
            IGrouping<int, Post> same in moment
                .Posts.GroupBy(post => post.Task)
                .Where(same => limit.Binds(moment.Day, same.Key) && same.Count() > 1)
        )
        {
            string others = string.Join(" and ", same.Skip(1).Select(post => problem.Workers[post.Worker].FullName));
            findings.Add(
                limit,
                season,
                problem.Workers[same.First().Worker],
                moment.Day,
                $"has {problem.Tasks[same.Key].Name} with {others}{moment.When}",
                (same.Count() - 1) * moment.Units,
                excused: same.All(post => post.IsSettled)
            );
        }
    }

    /// <summary>What a worker does at some moment, and what the past and frozen days have them do.</summary>
    private sealed record Post(int Worker, int Task, int Settled)
    {
        public bool IsSettled => Task == Settled;
    }

    /// <param name="Units">What a breach by one person counts for: a period, or its hours.</param>
    private sealed record Moment(int Day, Post[] Posts, double Units, string When);
}
