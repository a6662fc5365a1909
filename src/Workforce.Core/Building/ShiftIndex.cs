using Workforce.Core.Errors;
using Workforce.Core.Model;
using Workforce.Core.Text;

namespace Workforce.Core.Building;

/// <summary>The designed shifts and their shapes, by name and by time, as places among a problem's tasks.</summary>
internal sealed class ShiftIndex
{
    private readonly ImmutableArray<ShiftShape> _shapes;
    private readonly Dictionary<(int Type, int Start, int Minutes), int> _places = [];
    private readonly NameIndex _tasks;
    private readonly Findings _findings;

    /// <param name="tasks">The file's own tasks, which the shapes follow.</param>
    public ShiftIndex(ShiftDesign design, ImmutableArray<ShiftShape> shapes, NameIndex tasks, Findings findings)
    {
        (Design, _shapes, _tasks, _findings) = (design, shapes, tasks, findings);
        Names = NameIndex.Of("shift", design.Types.Select(type => type.Name), findings);
        foreach ((int index, ShiftShape shape) in shapes.Index())
        {
            _places[(shape.Type, shape.Start, shape.Minutes)] = design.Activities + index;
        }
    }

    public ShiftDesign Design { get; }

    public NameIndex Names { get; }

    /// <summary>Tasks and shapes together.</summary>
    public int Count => Design.Activities + _shapes.Length;

    public IEnumerable<WorkTask> Tasks => _shapes.Select(TaskOf);

    public IEnumerable<ShiftShape> Offered => _shapes.Where(shape => shape.IsOffered);

    private NameIndex ShapeNames => field ??= NameShapes();

    /// <summary>Null where shifts are not designed.</summary>
    public static ShiftIndex? Of(Problem problem, NameIndex tasks, Findings findings) =>
        problem.Design is { } design
            ? new ShiftIndex(
                design,
                [.. problem.Tasks.Select(task => task.Shape).OfType<ShiftShape>()],
                tasks,
                findings
            )
            : null;

    /// <summary>With more shapes, which come last.</summary>
    public ShiftIndex With(IEnumerable<ShiftShape> shapes) => new(Design, [.. _shapes, .. shapes], _tasks, _findings);

    public int? PlaceOf(int type, int start, int minutes) =>
        _places.TryGetValue((type, start, minutes), out int place) ? place : null;

    public ShiftShape ShapeAt(int place) => _shapes[place - Design.Activities];

    /// <summary>The shapes of the named shifts in rising order, or all shapes for null.</summary>
    public int[] FindAll(IReadOnlyList<string>? names, Spec spec, string key)
    {
        (int Type, int? Shape)[]? named = names?.Select(name => Find(name, spec, key)).OfType<(int, int?)>().ToArray();
        bool IsNamed(int place) =>
            named is null
            || named.Contains((ShapeAt(place).Type, null))
            || named.Contains((ShapeAt(place).Type, place));

        return [.. Enumerable.Range(Design.Activities, _shapes.Length).Where(IsNamed)];
    }

    /// <summary>A shift such as "day", or one shape such as "day 09:00-17:00". Null, with an error, for anything else.</summary>
    public (int Type, int? Shape)? Find(string name, Spec spec, string key)
    {
        if (!Names.Knows(name) && ShapeNames.PlaceOf(name) is { } index)
        {
            return (_shapes[index].Type, Design.Activities + index);
        }

        return FindShift(name, spec, key) is { } type ? (type, null) : null;
    }

    /// <summary>Null, with an error, for anything but a shift's name.</summary>
    public int? FindShift(string name, Spec spec, string key)
    {
        if (Names.Knows(name))
        {
            return Names.Find(name, spec, key);
        }

        if (_tasks.Knows(name))
        {
            _findings.ErrorOnce(
                "task for shift " + NameIndex.Folded(name),
                spec.At(key),
                $"{name:q} is a task, and with designed shifts this names a whole shift.",
                () => $"Name a shift: {Message.Some(Names.Names)}. Who may do a task stands under a worker's tasks."
            );
            return null;
        }

        int? type = name.LastIndexOf(' ') is > 0 and var space ? Names.PlaceOf(name[..space]) : null;
        string Remedy() =>
            $"Write {Message.Quote(Names.NameOf(type.Value))}, or a start and end that it allows, as in {Message.Quote(NameOf(_shapes.First(shape => shape.Type == type)))}.";
        return Names.Find(name, spec, key, type is null ? null : Remedy);
    }

    private string NameOf(ShiftShape shape) =>
        $"{Design.Types[shape.Type].Name} {ClockSpan.OfMinutes(shape.Start, shape.End)}";

    private NameIndex NameShapes()
    {
        var names = NameIndex.Of("shift", _shapes.Select(NameOf), _findings);
        for (int index = 0; index < _shapes.Length; index++)
        {
            // A roster writes an end at midnight as 00:00.
            if (_shapes[index].End == Calendar.MinutesPerDay)
            {
                names.AddAlias(names.NameOf(index).Replace("-24:00", "-00:00", StringComparison.Ordinal), index);
            }
        }

        return names;
    }

    private WorkTask TaskOf(ShiftShape shape)
    {
        ShiftType type = Design.Types[shape.Type];
        int unpaid = type.BreaksIn(shape.Minutes).Where(each => !each.IsPaid).Sum(each => each.Minutes);
        return new WorkTask(NameOf(shape))
        {
            Shape = shape,
            Kind = type.Name,
            Start = new TimeOnly(shape.Start * TimeSpan.TicksPerMinute),
            Hours = (double)shape.Minutes / Calendar.MinutesPerHour,
            PaidHours = (double)Math.Max(0, shape.Minutes - unpaid) / Calendar.MinutesPerHour,
            Source = type.Source,
        };
    }
}
