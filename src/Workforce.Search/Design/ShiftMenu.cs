using Workforce.Core.Model;

namespace Workforce.Search.Design;

/// <summary>A break in steps of the grid, which starts so many after its shift does.</summary>
internal sealed record GridBreak(int Length, int Earliest, int Latest);

/// <summary>
/// The shifts of one type and length. They are the options from <paramref name="FirstOption"/> on, one for each of the
/// layout's starts.
/// </summary>
/// <param name="Choice">One of them, which stands for all in a rule that does not look at the clock.</param>
/// <param name="Hours">In units of <see cref="ShiftMenu.SecondsPerUnit"/>.</param>
internal sealed record ShiftLength(
    int Index,
    int Layout,
    int FirstOption,
    int Options,
    int Steps,
    int Choice,
    int Hours
);

/// <summary>The lengths of one type of shift that have the same breaks and that no rule tells apart by name, in rising order.</summary>
/// <param name="Runs">The first of each run of starts that one vector holds.</param>
internal sealed record ShiftLayout(int LeastStretch, GridBreak[] Breaks, int[] Runs, ShiftLength[] Lengths);

/// <summary>
/// The shifts that can be designed on any day, laid out as options so that neighbouring starts fill a vector. A place
/// in a vector at which no shift starts is an option without a choice. Times are steps of the grid since midnight.
/// </summary>
internal sealed class ShiftMenu
{
    private readonly List<ShiftLength> _lengths = [];
    private readonly List<ShiftLayout> _layouts = [];
    private readonly List<int> _choices = [];
    private readonly List<int> _starts = [];

    public ShiftMenu(Problem problem)
    {
        ShiftDesign design = problem.Design!;
        (GridMinutes, StepsPerDay) = (design.GridMinutes, (int)TimeSpan.MinutesPerDay / design.GridMinutes);
        int[] offered =
        [
            .. Enumerable
                .Range(0, problem.Tasks.Length)
                .Where(task => problem.Tasks[task].Shape is { IsOffered: true }),
        ];
        SecondsPerUnit = (int)
            Math.Max(1, offered.Aggregate(0L, (unit, task) => Divisors.Greatest(unit, problem.PaidSeconds(0, task))));
        HashSet<TaskSet> named = NamedSets(problem);
        foreach (IGrouping<int, int> type in offered.GroupBy(task => problem.Tasks[task].Shape!.Type))
        {
            ShiftType rules = design.Types[type.Key];

            // A longer shift has all the breaks of a shorter one, so their number tells which they are.
            string Kind(int task) =>
                $"{rules.BreaksIn(problem.Tasks[task].Shape!.Minutes).Count()} {string.Join(',', named.Select(set => set.Contains(task)))}";
            foreach (IGrouping<string, int> tasks in type.GroupBy(Kind))
            {
                AddLayout(problem, rules, [.. tasks]);
            }
        }

        (Layouts, Lengths, ChoiceOf, StartOf) = ([.. _layouts], [.. _lengths], [.. _choices], [.. _starts]);
        LengthOf = [.. Lengths.SelectMany(length => Enumerable.Repeat(length, length.Options))];
        OptionOf = new int[problem.Tasks.Length + 1];
        for (int option = 0; option < Options; option++)
        {
            OptionOf[ChoiceOf[option]] = option;
        }

        Longest = Lengths.Max(length => length.Steps);
        FirstStep = StartOf.Min();
        EndStep = Layouts.Max(layout => layout.Runs[^1] + Vector<float>.Count + layout.Lengths[^1].Steps);
    }

    public int GridMinutes { get; }

    public int GridSeconds => GridMinutes * (int)TimeSpan.SecondsPerMinute;

    public int StepsPerDay { get; }

    /// <summary>The longest time that divides the paid time of every shift.</summary>
    public int SecondsPerUnit { get; }

    public ShiftLayout[] Layouts { get; }

    public ShiftLength[] Lengths { get; }

    public int Options => ChoiceOf.Length;

    /// <summary>By option, or 0.</summary>
    public int[] ChoiceOf { get; }

    /// <summary>By option.</summary>
    public int[] StartOf { get; }

    /// <summary>By option.</summary>
    public ShiftLength[] LengthOf { get; }

    /// <summary>By choice of a shift that is offered.</summary>
    public int[] OptionOf { get; }

    public int Longest { get; }

    /// <summary>The steps that a day's options reach over.</summary>
    public int FirstStep { get; }

    /// <inheritdoc cref="FirstStep"/>
    public int EndStep { get; }

    public int EndOf(int option) => StartOf[option] + LengthOf[option].Steps;

    /// <summary>The sets of shifts that limits and fairness count.</summary>
    private static HashSet<TaskSet> NamedSets(Problem problem)
    {
        HashSet<TaskSet> sets = [.. problem.Fairness.Select(group => TaskSet.Of(group.Tasks))];
        foreach (Limit limit in problem.Workers.SelectMany(worker => worker.Limits))
        {
            sets.UnionWith(
                limit switch
                {
                    CountLimit count => [count.Tasks],
                    RunLimit run => [run.Tasks],
                    PatternLimit pattern => pattern.Days.Select(day => day.Tasks),
                    _ => [],
                }
            );
        }

        return sets;
    }

    private void AddLayout(Problem problem, ShiftType rules, int[] tasks)
    {
        ShiftShape ShapeOf(int task) => problem.Tasks[task].Shape!;
        List<int> runs = [];
        foreach (int start in tasks.Select(task => ShapeOf(task).Start / GridMinutes).Order())
        {
            if (runs.Count == 0 || start >= runs[^1] + Vector<float>.Count)
            {
                runs.Add(start);
            }
        }

        int[] starts = [.. runs.SelectMany(run => Enumerable.Range(run, Vector<float>.Count))];
        int first = _lengths.Count;
        foreach (IGrouping<int, int> alike in tasks.GroupBy(task => ShapeOf(task).Minutes).OrderBy(alike => alike.Key))
        {
            int hours = (int)(problem.PaidSeconds(0, alike.First()) / SecondsPerUnit);
            _lengths.Add(
                new ShiftLength(
                    _lengths.Count,
                    _layouts.Count,
                    _choices.Count,
                    starts.Length,
                    alike.Key / GridMinutes,
                    alike.First() + 1,
                    hours
                )
            );
            int[] choices = new int[starts.Length];
            foreach (int task in alike)
            {
                choices[Array.IndexOf(starts, ShapeOf(task).Start / GridMinutes)] = task + 1;
            }

            _choices.AddRange(choices);
            _starts.AddRange(starts);
        }

        GridBreak[] breaks =
        [
            .. rules
                .BreaksIn(ShapeOf(tasks[0]).Minutes)
                .Select(each => new GridBreak(
                    each.Minutes / GridMinutes,
                    each.Earliest / GridMinutes,
                    each.Latest / GridMinutes
                )),
        ];
        _layouts.Add(new ShiftLayout(rules.LeastTaskMinutes / GridMinutes, breaks, [.. runs], [.. _lengths[first..]]));
    }
}
