using System.Runtime.InteropServices;
using Workforce.Core.Model;
using Workforce.Search.Recourse;

namespace Workforce.Search.Design;

/// <summary>By task, the first counter of each line that a worker adds to while doing it, and of each that they take from.</summary>
internal sealed record WorkerLines(int[][] Adds, int[][] Takes)
{
    public bool TakesAny { get; } = Array.Exists(Takes, lines => lines.Length > 0);
}

/// <summary>
/// The head counts of a designed problem as lines through time, with a counter for each step of the grid:
/// line × steps + step. The windows of one season, skill and set of tasks make a line. Each <see cref="PairLine"/>
/// follows those.
/// </summary>
internal sealed class CoverLines
{
    private readonly Problem _problem;
    private readonly ShiftMenu _menu;
    private readonly double _penalty;
    private readonly PairLine[] _pairs;

    /// <summary>The first window of each line.</summary>
    private readonly List<Window> _lines = [];

    public CoverLines(Problem problem, ShiftMenu menu, double penalty)
    {
        (_problem, _menu, _penalty, _pairs) = (problem, menu, penalty, PairLine.AllOf(problem));
        long lastEnd = problem.Windows.IsEmpty ? 0 : problem.Windows.Max(window => window.Interval!.Value.End);
        int reach = (problem.Calendar.Days * menu.StepsPerDay) + menu.EndStep + Vector<float>.Count;
        int pairsReach = _pairs.Length == 0 ? 0 : (problem.Calendar.Days + Timetable.LongestReach) * menu.StepsPerDay;
        Steps = Math.Max(Math.Max(reach, pairsReach), (int)(lastEnd / menu.GridSeconds));
        CounterOf = new int[problem.Windows.Length];
        var numbers = new Dictionary<string, int>();
        for (int w = 0, line = 0; w < CounterOf.Length; w++)
        {
            Window window = problem.Windows[w];
            if (w == 0 || !CountAlike(window, problem.Windows[w - 1]))
            {
                string key = $"{window.Season} {string.Join(',', window.Tasks)} {window.Skill}";
                if (!numbers.TryGetValue(key, out line))
                {
                    line = numbers[key] = _lines.Count;
                    _lines.Add(window);
                }
            }

            CounterOf[w] = (line * Steps) + (int)(window.Interval!.Value.Start / menu.GridSeconds);
        }

        FrozenCounts = new int[Counters];
        for (int pair = 0; pair < _pairs.Length; pair++)
        {
            FrozenCounts.AsSpan(FirstPairCounter + (pair * Steps), Steps).Fill(_pairs[pair].Idle);
        }

        for (
            int schedule = 0;
            problem.Published.Exists && schedule < problem.Seasons.Length * problem.Workers.Length;
            schedule++
        )
        {
            CountFrozen(schedule / problem.Workers.Length, schedule % problem.Workers.Length);
        }
    }

    /// <summary>In each line. They reach past the last shift by more than a vector.</summary>
    public int Steps { get; }

    public int FirstPairCounter => _lines.Count * Steps;

    public int Counters => (_lines.Count + _pairs.Length) * Steps;

    /// <summary>By counter, its count with the frozen shifts alone.</summary>
    public int[] FrozenCounts { get; }

    /// <summary>By window.</summary>
    public int[] CounterOf { get; }

    public WorkerLines Of(int season, int worker)
    {
        int[][] adds = [.. Enumerable.Repeat<int[]>([], _problem.Design!.Activities)],
            takes = [.. adds];
        for (int line = 0; line < _lines.Count; line++)
        {
            bool counts = _lines[line].Season == season && _lines[line].Counts(_problem.Workers[worker]);
            foreach (int task in counts ? _lines[line].Tasks : [])
            {
                adds[task] = [.. adds[task], line * Steps];
            }
        }

        foreach ((int pair, PairLine line) in _pairs.Index().Where(each => each.Item.SignOf(season, worker) != 0))
        {
            int[][] side = line.SignOf(season, worker) > 0 ? adds : takes;
            side[line.Task] = [.. side[line.Task], FirstPairCounter + (pair * Steps)];
        }

        return new WorkerLines(adds, takes);
    }

    /// <summary>By counter, from the windows' tables. Counters with one and the same table share their curve.</summary>
    public CoverCurve[] Curves(CostTable[] tables)
    {
        var gathered = new List<CostTable>?[Counters];
        for (int w = 0; w < CounterOf.Length; w++)
        {
            (gathered[CounterOf[w]] ??= new List<CostTable>(1)).Add(tables[w]);
        }

        for (int counter = FirstPairCounter; counter < Counters; counter++)
        {
            (int pair, int step) = Math.DivRem(counter - FirstPairCounter, Steps);
            gathered[counter] = _pairs[pair].Table(_problem, step / _menu.StepsPerDay, FrozenCounts[counter], _penalty)
                is { } table
                ? [table]
                : null;
        }

        var curves = new CoverCurve[Counters];
        var known = new Dictionary<int, (CostTable Table, CoverCurve Curve)>();
        for (int counter = 0; counter < curves.Length; counter++)
        {
            if (gathered[counter] is not [var only])
            {
                curves[counter] = gathered[counter] is { } several
                    ? new CoverCurve(several, _problem.Workers.Length)
                    : CoverCurve.Flat;
                continue;
            }

            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(only.Values));
            if (
                !known.TryGetValue(hash.ToHashCode(), out (CostTable Table, CoverCurve Curve) found)
                || !found.Table.IsSameAs(only)
            )
            {
                found = known[hash.ToHashCode()] = (only, new CoverCurve([only], _problem.Workers.Length));
            }

            curves[counter] = found.Curve;
        }

        return curves;
    }

    private static bool CountAlike(Window first, Window second) =>
        first.Season == second.Season
        && first.Skill == second.Skill
        && first.Tasks.AsSpan().SequenceEqual(second.Tasks.AsSpan());

    private void CountFrozen(int season, int worker)
    {
        WorkerLines lines = Of(season, worker);
        var busy = new HashSet<int>();
        for (
            int day = _problem.Calendar.Days - 1;
            day >= -Math.Min(Timetable.LongestReach, _problem.Published.PastDays);
            day--
        )
        {
            foreach ((int step, int task) in FrozenSteps(season, worker, day))
            {
                // Windows know the past already. Where frozen shifts overlap, a pair sees the later one.
                bool isLatest = busy.Add(step);
                foreach (int line in lines.Adds[task])
                {
                    FrozenCounts[line + step] += (line < FirstPairCounter ? day >= 0 : isLatest) ? 1 : 0;
                }

                foreach (int line in isLatest ? lines.Takes[task] : [])
                {
                    FrozenCounts[line + step]--;
                }
            }
        }
    }

    /// <summary>Published stretches may lie off the grid, and count in the steps that they span.</summary>
    private IEnumerable<(int Step, int Task)> FrozenSteps(int season, int worker, int day)
    {
        (int midnight, int grid) = (day * _menu.StepsPerDay, _menu.GridMinutes);
        foreach (
            Stretch stretch in _problem.Published.SettledStretches(season, worker, day) ?? Enumerable.Empty<Stretch>()
        )
        {
            int end = Math.Min(Steps, midnight + (stretch.End / grid));
            for (int step = Math.Max(0, midnight + ((stretch.Start + grid - 1) / grid)); step < end; step++)
            {
                yield return (step, stretch.Task);
            }
        }
    }
}
