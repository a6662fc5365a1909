using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Exact.Linear;

namespace Workforce.Exact.Modelling;

/// <summary>A variable that says a worker is on one task from one time to another, in the shift that starts on a day.</summary>
internal readonly record struct Piece(int Day, Stretch Stretch, int Variable);

/// <summary>
/// The rules on what is done within one day's shift of one type, as a path through time. It leaves the start of the shape
/// that is worked and reaches its end, and each of its arcs is a piece of work or a break. So it leaves no gap but a
/// break, and does nothing twice.
/// </summary>
/// <param name="shapes">Each shape that may be worked, with its variable.</param>
internal sealed class ShiftPath(
    LinearModel model,
    ScheduleVariables schedule,
    ShiftType type,
    List<(ShiftShape Shape, int Variable)> shapes
)
{
    public const string Rule = "shifts";

    private readonly Cause _cause = new(Rule, schedule.Worker, type.Source);
    private readonly int _grid = schedule.Problem.Design!.GridMinutes;

    /// <summary>By time: what arrives there, less what leaves.</summary>
    private readonly Dictionary<int, Sum> _balances = [];
    private readonly HashSet<int> _workStarts = [];
    private readonly HashSet<int> _workEnds = [];

    /// <param name="start">What the start roster does in a shift of this type, which gives the breaks their start values.</param>
    public void Add(ReadOnlySpan<Piece> pieces, Stretches? start)
    {
        foreach ((ShiftShape shape, int variable) in shapes)
        {
            Arc(shape.End, shape.Start, variable);
        }

        foreach (Piece piece in pieces)
        {
            AddPiece(piece.Stretch, piece.Variable);
        }

        AddBreaks(start);
        foreach (Sum balance in _balances.Values)
        {
            model.Equal(balance, 0, _cause);
        }
    }

    private void AddPiece(Stretch stretch, int variable)
    {
        Arc(stretch.Start, stretch.End, variable);
        _workStarts.Add(stretch.Start);
        _workEnds.Add(stretch.End);
        if (
            stretch.End - stretch.Start < type.LeastTaskMinutes
            || stretch.Start % _grid != 0
            || stretch.End % _grid != 0
        )
        {
            model.AtMost(new Sum().Add(variable), 0, _cause);
        }

        if (!schedule.Worker.Activities[stretch.Task])
        {
            model.AtMost(new Sum().Add(variable), 0, CellRules.CauseOf("tasks", schedule.Worker));
        }
    }

    private void AddBreaks(Stretches? start)
    {
        List<(ShiftBreak Break, List<(int Time, int Variable)> Starts)> earlier = [];
        int gapsTaken = 0;
        foreach (ShiftBreak rest in type.Breaks)
        {
            int? startsAt =
                start is not null && start.End - start.Start >= rest.FromMinutes ? Gap(start, gapsTaken++) : null;
            List<(int Time, int Variable)> starts = AddBreak(rest, startsAt);
            foreach ((ShiftBreak before, List<(int, int)> startsBefore) in earlier)
            {
                if (before.Latest + before.Minutes >= rest.Earliest)
                {
                    KeepOrder(before, startsBefore, starts);
                }
            }

            earlier.Add((rest, starts));
        }
    }

    /// <summary>Each shape that is long enough takes the break once, between two pieces, at a time that its start allows.</summary>
    private List<(int Time, int Variable)> AddBreak(ShiftBreak rest, int? startsAt)
    {
        List<(ShiftShape Shape, int Variable)> having = shapes.FindAll(each => each.Shape.Minutes >= rest.FromMinutes);
        List<(int Time, int Variable)> starts = [];
        var owed = new Sum();
        having.ForEach(each => owed.Add(each.Variable));
        foreach (int time in _workEnds)
        {
            if (!_workStarts.Contains(time + rest.Minutes))
            {
                continue;
            }

            var allowing = new Sum();
            foreach ((ShiftShape shape, int variable) in having)
            {
                bool isDue = time >= shape.Start + rest.Earliest && time <= shape.Start + rest.Latest;
                allowing.Add(variable, isDue && time > shape.Start && time + rest.Minutes < shape.End ? 1 : 0);
            }

            if (allowing.Terms.Count > 0)
            {
                int taken = model.Add("break", 0, schedule.Size, time == startsAt ? 1 : 0);
                model.AtLeast(allowing.Add(taken, -1), 0, _cause);
                Arc(time, time + rest.Minutes, taken);
                owed.Add(taken, -1);
                starts.Add((time, taken));
            }
        }

        if (having.Count > 0)
        {
            model.Equal(owed, 0, _cause);
        }

        return starts;
    }

    // The later break has not begun by a time at which the earlier is still to come, under way or just over.
    private void KeepOrder(
        ShiftBreak before,
        List<(int Time, int Variable)> earlier,
        List<(int Time, int Variable)> later
    )
    {
        foreach ((int time, _) in later)
        {
            var clash = new Sum();
            earlier.ForEach(start => clash.Add(start.Variable, start.Time + before.Minutes >= time ? 1 : 0));
            if (clash.Terms.Count > 0)
            {
                later.ForEach(start => clash.Add(start.Variable, start.Time <= time ? 1 : 0));
                model.AtMost(clash.Add(schedule.Hired, -1), 0, _cause);
            }
        }
    }

    private void Arc(int from, int to, int variable)
    {
        BalanceAt(from).Add(variable, -1);
        BalanceAt(to).Add(variable);
    }

    private Sum BalanceAt(int time) =>
        _balances.TryGetValue(time, out Sum? balance) ? balance : _balances[time] = new Sum();

    /// <summary>When the gap with this number begins, if there are so many.</summary>
    private static int? Gap(Stretches stretches, int number)
    {
        for (int i = 1; i < stretches.Count; i++)
        {
            if (stretches[i - 1].End < stretches[i].Start && number-- == 0)
            {
                return stretches[i - 1].End;
            }
        }

        return null;
    }
}
