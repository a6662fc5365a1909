using Workforce.Core;
using Workforce.Core.Checking;
using Workforce.Core.Model;

namespace Workforce.Testing;

/// <summary><see cref="Enumeration"/> for designed shifts: it tries everything, with the checker as the only judge.</summary>
internal static class ShiftEnumeration
{
    private const int Break = -1;

    /// <summary>Every legal content of a shape on these tasks, by trying each task or a break in each step of the grid.</summary>
    public static List<Stretches> Contents(Problem problem, int task, ImmutableArray<bool> activities)
    {
        (ShiftDesign design, ShiftShape shape) = (problem.Design, problem.Tasks[task].Shape);
        int[] choices = [Break, .. Enumerable.Range(0, design.Activities).Where(each => activities[each])];
        int[] steps = new int[shape.IsOffered ? shape.Minutes / design.GridMinutes : 0];
        int TimeOf(int step) => shape.Start + (step * design.GridMinutes);
        Stretches Content() =>
            new(
                from step in steps.Index()
                where step.Item != Break
                select new Stretch(step.Item, TimeOf(step.Index), TimeOf(step.Index + 1))
            );

        return
        [
            .. Enumeration
                .Combinations([.. steps.Select(_ => choices)], (int step, int choice) => steps[step] = choice)
                .Where(_ => steps is [not Break, ..])
                .Select(_ => Content())
                .Where(content => !ShiftChecker.Faults(design, shape, content, _ => "").Any()),
        ];
    }

    /// <summary>How many rosters there are whose shifts are legal each on its own.</summary>
    public static double Count(Problem problem) =>
        Choices(problem).SelectMany(days => days).Aggregate(1.0, (count, choices) => count * choices.Length);

    /// <summary>By season and worker, every row of duties that is legal for them, and the empty row of one who need not be hired.</summary>
    public static List<Duty[]>[] Candidates(Problem problem) =>
        [.. Choices(problem).Select(days => LegalRows(problem, days))];

    /// <summary>The cheapest legal roster and its total, or null if there is none.</summary>
    public static (Roster Roster, double Cost)? Optimum(Problem problem)
    {
        List<Duty[]>[] candidates = Candidates(problem);
        var rows = new Duty[candidates.Length][];
        (Roster Roster, double Cost)? best = null;
        foreach (int _ in Enumeration.Combinations(candidates, (int index, Duty[] row) => rows[index] = row))
        {
            Roster roster = Roster.Of(problem, rows.SelectMany(row => row));
            Assessment assessment = Checker.Assess(problem, roster);
            if (assessment.IsLegal && !(assessment.Cost.Total >= best?.Cost))
            {
                best = (roster, assessment.Cost.Total);
            }
        }

        return best;
    }

    private static List<Duty[]> LegalRows(Problem problem, Duty[][] days)
    {
        (int season, int worker) = (days[0][0].Season, days[0][0].Worker);
        var row = new Duty[days.Length];
        List<Duty[]> legal =
        [
            .. Enumeration
                .Combinations(days, (int day, Duty duty) => row[day] = duty)
                .Select(_ => Array.FindAll(row, duty => duty.Task != Roster.Idle))
                .Where(duties =>
                    Enumeration.Assess(problem, Roster.Of(problem, duties), season, worker).Broken.Count == 0
                ),
        ];
        if (problem.Workers[worker].IsOptional && legal.TrueForAll(duties => duties.Length > 0))
        {
            legal.Add([]);
        }

        return legal;
    }

    /// <summary>By season and worker, then by day.</summary>
    private static IEnumerable<Duty[][]> Choices(Problem problem)
    {
        ImmutableArray<bool> all = [.. Enumerable.Repeat(true, problem.Design.Activities)];
        List<Stretches>[] contents =
        [
            .. problem.Tasks.Select((task, t) => task.Shape is null ? [] : Contents(problem, t, all)),
        ];
        return from season in Enumerable.Range(0, problem.Seasons.Length)
            from worker in Enumerable.Range(0, problem.Workers.Length)
            select Enumerable
                .Range(0, problem.Calendar.Days)
                .Select(day => Choices(problem, contents, season, worker, day))
                .ToArray();
    }

    private static Duty[] Choices(Problem problem, List<Stretches>[] contents, int season, int worker, int day)
    {
        Worker terms = problem.Workers[worker];
        var off = new Duty(season, worker, day, 0, Roster.Idle);
        int settled = problem.Published.Settled(season, worker, day);
        if (problem.Published.SettledStretches(season, worker, day) is { } frozen)
        {
            return [off with { Task = settled, Stretches = frozen }];
        }

        bool IsOpen(int task) =>
            task == settled || (terms.Tasks[task] && terms.MayWorkOn(day) && terms.IsFreeFor(problem, day, task));
        return
        [
            off,
            .. from task in problem.DutyTasks().Where(IsOpen)
            from content in contents[task]
            where content.All(stretch => terms.Activities[stretch.Task])
            select off with
            {
                Task = task,
                Stretches = content,
            },
        ];
    }
}
