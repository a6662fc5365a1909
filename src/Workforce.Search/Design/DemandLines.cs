using System.Runtime.InteropServices;
using Workforce.Core.Model;
using Workforce.Search.Recourse;

namespace Workforce.Search.Design;

/// <summary>
/// The demand of a designed problem as lines through time. The windows of one season, skill and set of tasks make a
/// line, which has a counter for each step of the grid: line × steps + step.
/// </summary>
internal sealed class DemandLines
{
    private readonly Problem _problem;

    /// <summary>The first window of each line.</summary>
    private readonly List<Window> _lines = [];

    public DemandLines(Problem problem, ShiftMenu menu)
    {
        _problem = problem;
        long lastEnd = problem.Windows.IsEmpty ? 0 : problem.Windows.Max(window => window.Interval!.Value.End);
        int reach = (problem.Calendar.Days * menu.StepsPerDay) + menu.EndStep + Vector<float>.Count;
        Steps = Math.Max(reach, (int)(lastEnd / menu.GridSeconds));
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
    }

    /// <summary>In each line. They reach past the last shift by more than a vector.</summary>
    public int Steps { get; }

    public int Counters => _lines.Count * Steps;

    /// <summary>By window.</summary>
    public int[] CounterOf { get; }

    /// <summary>By task, the first counter of each line on which the worker counts while doing it.</summary>
    public int[][] LinesOf(int season, Worker worker)
    {
        int[][] lines = new int[_problem.Design!.Activities][];
        Array.Fill(lines, []);
        for (int line = 0; line < _lines.Count; line++)
        {
            foreach (int task in _lines[line].Season == season && _lines[line].Counts(worker) ? _lines[line].Tasks : [])
            {
                lines[task] = [.. lines[task], line * Steps];
            }
        }

        return lines;
    }

    /// <summary>By counter, from the windows' tables. Counters with one and the same table share their curve.</summary>
    public CoverCurve[] Curves(CostTable[] tables)
    {
        var gathered = new List<CostTable>?[Counters];
        for (int w = 0; w < CounterOf.Length; w++)
        {
            (gathered[CounterOf[w]] ??= new List<CostTable>(1)).Add(tables[w]);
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
}
