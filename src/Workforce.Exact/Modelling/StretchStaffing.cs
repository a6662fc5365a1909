using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Exact.Linear;

namespace Workforce.Exact.Modelling;

/// <summary>With designed shifts: who may be on each task through each step of the grid, counted from the first midnight.</summary>
internal sealed class StretchStaffing(LinearModel model, Problem problem)
{
    private readonly int _grid = problem.Design!.GridMinutes;
    private readonly Dictionary<long, List<Supply>> _supplies = [];

    /// <summary>The steps that a stretch spans in a shift of this day. A published one may start or end inside a step.</summary>
    public static IEnumerable<int> Steps(ShiftDesign design, int day, Stretch stretch)
    {
        int grid = design.GridMinutes,
            first = (stretch.Start + grid - 1) / grid;
        return Enumerable.Range(
            (day * (Calendar.MinutesPerDay / grid)) + first,
            Math.Max(0, (stretch.End / grid) - first)
        );
    }

    /// <param name="shift">A variable that the pieces of one shift never add up to more than, at any time.</param>
    public void Add(int season, Piece piece, Worker worker, int shift)
    {
        var supply = new Supply(piece.Variable, worker, shift);
        foreach (int step in Steps(problem.Design!, piece.Day, piece.Stretch))
        {
            SuppliesAt(Key(season, piece.Stretch.Task, step)).Add(supply);
        }
    }

    /// <summary>Adds people on one of a window's tasks, through its interval alone.</summary>
    public void Add(Window window, int variable, Worker worker) =>
        SuppliesAt(Key(window, window.Tasks[0])).Add(new Supply(variable, worker, variable));

    public Sum Rostered(Window window)
    {
        var rostered = new Sum();
        HashSet<int>? shifts = null;
        foreach (int task in window.Tasks)
        {
            foreach (Supply supply in _supplies.GetValueOrDefault(Key(window, task)) ?? [])
            {
                if (window.Counts(supply.Worker))
                {
                    rostered.Add(supply.Variable);
                    if (model[supply.Variable].Low < model[supply.Variable].High)
                    {
                        (shifts ??= []).Add(supply.Shift);
                    }
                }
            }
        }

        // Many pieces of one shift span the step and one at most is worked, which keeps the window's table short.
        return shifts is null
            ? rostered
            : new Sum().Add(
                model.Define("heads", rostered, model.Range(rostered).Low + shifts.Sum(shift => model[shift].High))
            );
    }

    private List<Supply> SuppliesAt(long key) =>
        _supplies.TryGetValue(key, out List<Supply>? supplies) ? supplies : _supplies[key] = [];

    private long Key(Window window, int task) =>
        Key(window.Season, task, window.Interval!.Value.Start / TimeSpan.SecondsPerMinute / _grid);

    private long Key(int season, int task, long step) =>
        (((step * problem.Seasons.Length) + season) * problem.Tasks.Length) + task;

    private sealed record Supply(int Variable, Worker Worker, int Shift);
}
