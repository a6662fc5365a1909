using Workforce.Core;
using Workforce.Core.Model;

namespace Workforce.Exact.Modelling;

/// <summary>About how many coefficients one type of designed shift adds to a day of one worker, beyond those of its duties.</summary>
internal sealed class ShiftSize
{
    private readonly int _firstTask;
    private readonly double _perActivity;
    private readonly double _breaks;
    private readonly double _rest;

    private ShiftSize(ShiftDesign design, (int Task, ShiftShape Shape)[] offered)
    {
        ShiftShape[] shapes = Array.ConvertAll(offered, each => each.Shape);
        ShiftType type = design.Types[shapes[0].Type];
        double grid = design.GridMinutes,
            steps = (shapes.Max(shape => shape.End) - shapes.Min(shape => shape.Start)) / grid,
            least = type.LeastTaskMinutes / grid;
        _firstTask = offered[0].Task;

        // A piece stands in the rows of its two ends, and in the count of each step that it spans.
        _perActivity = steps * least * (2 + (1.5 * least));

        // A shape stands in the rows of its two ends, and for each break in one row and that of each time that it allows.
        _breaks = shapes.Sum(shape =>
            2 + type.BreaksIn(shape.Minutes).Sum(rest => 2 + ((rest.Latest - rest.Earliest) / grid))
        );

        // Each late end bars a clique of early starts on the next day.
        _rest = steps * shapes.Length / 8;
    }

    public static ShiftSize[] AllOf(Problem problem) =>
        [
            .. problem
                .Tasks.Index()
                .Where(task => task.Item.Shape is { IsOffered: true })
                .Select(task => (Task: task.Index, Shape: task.Item.Shape!))
                .GroupBy(each => each.Shape.Type, (_, offered) => new ShiftSize(problem.Design!, [.. offered])),
        ];

    public double TermsADay(Worker worker) =>
        worker.Tasks[_firstTask]
            ? (_perActivity * worker.Activities.Count(able => able))
                + _breaks
                + (worker.Rules.MinRestHours is null ? 0 : _rest)
            : 0;
}
