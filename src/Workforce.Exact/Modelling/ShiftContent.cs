using System.Runtime.InteropServices;
using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Exact.Linear;

namespace Workforce.Exact.Modelling;

/// <summary>
/// The variables for what one worker does within the designed shifts of one season. Pieces on one task that touch make
/// one stretch, so those from the shortest stretch to just under twice as long are enough to make every legal one.
/// </summary>
internal sealed class ShiftContent
{
    private readonly LinearModel _model;
    private readonly ScheduleVariables _schedule;
    private readonly Duties _duties;
    private readonly Problem _problem;
    private readonly ShiftDesign _design;
    private readonly List<Piece> _pieces = [];
    private readonly int[] _unchanged;

    public ShiftContent(LinearModel model, ScheduleVariables schedule, Duties duties)
    {
        (_model, _schedule, _duties) = (model, schedule, duties);
        (_problem, _design) = (schedule.Problem, schedule.Problem.Design!);
        _unchanged = new int[_problem.Calendar.Days];
        for (int day = 0; day < _unchanged.Length; day++)
        {
            _unchanged[day] = LinearModel.Zero;
            AddDay(day);
        }
    }

    /// <summary>In order of day. The pieces of a frozen shift share one variable.</summary>
    public IReadOnlyList<Piece> Pieces => _pieces;

    /// <summary>Where changes have a price: a variable that can be 1 only if the day's shift and all within it are as published.</summary>
    public int Unchanged(int day) => _unchanged[day];

    /// <summary>By day, in a solution.</summary>
    public Dictionary<int, Stretches> Read(double[] values) =>
        _pieces
            .Where(piece => values[piece.Variable] > 0.5)
            .GroupBy(piece => piece.Day, piece => piece.Stretch)
            .ToDictionary(day => day.Key, day => new Stretches(day.OrderBy(stretch => stretch.Start)));

    private void AddDay(int day)
    {
        Dictionary<int, List<(ShiftShape Shape, int Variable)>> byType = [];
        foreach (Choice choice in _schedule.In(day))
        {
            int free =
                choice.IsSettled && choice.Task == PublishedDuty(day) ? Freeze(day, choice.Variable) : choice.Variable;
            if (free != LinearModel.Zero)
            {
                ShiftShape shape = _problem.Tasks[choice.Task].Shape!;
                byType.TryAdd(shape.Type, []);
                byType[shape.Type].Add((shape, free));
            }
        }

        foreach ((int type, List<(ShiftShape Shape, int Variable)> shapes) in byType)
        {
            AddShift(day, type, shapes);
        }
    }

    /// <summary>Holds a frozen shift to its published stretches, legal or not. Returns the variable for working it otherwise.</summary>
    private int Freeze(int day, int duty)
    {
        Stretches published = PublishedStretches(day)!;
        Cause cause = CellRules.CauseOf("frozen", _schedule.Worker);
        (int kept, int free) = (duty, LinearModel.Zero);
        if (_model.Enforces?.Invoke(cause) == false)
        {
            (kept, free) = (_model.Add("kept", 0, _schedule.Size, 0), _model.Add("redesigned", 0, _schedule.Size, 0));
            _model.Equal(new Sum().Add(kept).Add(free).Add(duty, -1), 0);
        }
        else if (_duties.AreFixed && !StartStretches(day)!.SequenceEqual(published))
        {
            _model.AtMost(new Sum().Add(duty), 0, cause);
        }

        _pieces.AddRange(published.Select(stretch => new Piece(day, stretch, kept)));
        _unchanged[day] = kept;
        return free;
    }

    private void AddShift(int day, int type, List<(ShiftShape Shape, int Variable)> shapes)
    {
        Stretches? start = shapes.Exists(each => _model[each.Variable].Start > 0) ? StartStretches(day) : null;
        bool pricesChange =
            _problem.Published.ChangeCost > 0
            && _model.Enforces is null
            && _unchanged[day] == LinearModel.Zero
            && PublishedDuty(day) != Roster.Idle
            && _problem.Tasks[PublishedDuty(day)].Shape!.Type == type;
        Stretches? published = pricesChange ? PublishedStretches(day) : null;

        int first = _pieces.Count;
        if (_duties.AreFixed)
        {
            _pieces.AddRange(start!.Select(stretch => new Piece(day, stretch, _model.Add("stretch", 1, 1, 1))));
        }
        else
        {
            // Published stretches are offered whole, so that keeping them is a matter of their own variables.
            int least = _design.Types[type].LeastTaskMinutes;
            HashSet<Stretch> worked =
            [
                .. start?.SelectMany(stretch => published?.Contains(stretch) == true ? [stretch] : Cut(stretch, least))
                    ?? [],
            ];
            foreach (Stretch stretch in Offered(shapes, least).Union(published ?? Enumerable.Empty<Stretch>()))
            {
                int variable = _model.Add("stretch", 0, _schedule.Size, worked.Contains(stretch) ? 1 : 0);
                _pieces.Add(new Piece(day, stretch, variable));
            }
        }

        ReadOnlySpan<Piece> pieces = CollectionsMarshal.AsSpan(_pieces)[first..];
        new ShiftPath(_model, _schedule, _design.Types[type], shapes).Add(pieces, start);
        if (published is not null)
        {
            _unchanged[day] = AsPublished(_schedule.Does(day, PublishedDuty(day)), pieces, published);
        }
    }

    private IEnumerable<Stretch> Offered(List<(ShiftShape Shape, int Variable)> shapes, int least)
    {
        int grid = _design.GridMinutes,
            opens = shapes.Min(each => each.Shape.Start) / grid * grid,
            closes = shapes.Max(each => each.Shape.End),
            longest = Math.Min((2 * least) - grid, shapes.Max(each => each.Shape.Minutes));
        foreach (int task in _duties.ActivitiesOf(_schedule.Worker))
        {
            for (int from = opens; from + least <= closes; from += grid)
            {
                for (int to = from + least; to <= Math.Min(closes, from + longest); to += grid)
                {
                    yield return new Stretch(task, from, to);
                }
            }
        }
    }

    /// <summary>Pieces of the least length, of which the last also takes what is left.</summary>
    private static IEnumerable<Stretch> Cut(Stretch stretch, int least)
    {
        for (; stretch.End - stretch.Start >= 2 * least; stretch = stretch with { Start = stretch.Start + least })
        {
            yield return stretch with
            {
                End = stretch.Start + least,
            };
        }

        yield return stretch;
    }

    private int AsPublished(int duty, ReadOnlySpan<Piece> pieces, Stretches published)
    {
        Sum kept = new Sum().Add(duty),
            others = new();
        foreach (Piece piece in pieces)
        {
            (published.Contains(piece.Stretch) ? kept : others).Add(piece.Variable);
        }

        if (kept.Terms.Count <= published.Count)
        {
            return LinearModel.Zero;
        }

        bool startsSame = _model.Range(kept).Start == kept.Terms.Count && _model.Range(others).Start == 0;
        int same = _model.Add("unchanged", 0, 1, startsSame ? 1 : 0);
        kept.Terms.ForEach(term => _model.AtMost(new Sum().Add(same).Add(term.Variable, -1), 0));
        int most = others.Terms.Count;
        _model.AtMost(others.Add(same, most), most);
        return same;
    }

    private int PublishedDuty(int day) => _problem.Published.Duty(_schedule.Season, _schedule.Index, day);

    private Stretches? PublishedStretches(int day) =>
        _problem.Published.StretchesOf(_schedule.Season, _schedule.Index, day);

    private Stretches? StartStretches(int day) => _duties.Start?.StretchesOf(_schedule.Season, _schedule.Index, day);
}
