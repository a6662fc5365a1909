using Workforce.Core;
using Workforce.Core.Building;
using Workforce.Core.Errors;
using Workforce.Formats.Dates;
using Workforce.Formats.Tables;

namespace Workforce.Formats.Rosters;

/// <summary>What is known of the problem when its roster is read. It tells days, duties and totals apart.</summary>
internal sealed record RosterContext(DateContext Dates)
{
    public static RosterContext None => new(DateContext.None);

    /// <summary>The roster may lie before the calendar.</summary>
    public bool IsPrevious { get; private init; }

    /// <summary>The first date that the roster is said to cover.</summary>
    public DateOnly? From { get; init; }

    public EntryBudget Budget { get; init; } = new();

    public bool KnowsNames => Tasks is not null;

    /// <summary>The problem designs its shifts.</summary>
    public bool HasShifts { get; private init; }

    public bool HasOnePeriod => Periods?.Count == 1;

    private NameIndex? Tasks { get; init; }

    private NameIndex? Workers { get; init; }

    private NameIndex? Periods { get; init; }

    /// <summary>The contracts whose pools are not among <see cref="Workers"/>.</summary>
    private NameIndex? Pools { get; init; }

    private RosterCodes? Codes { get; init; }

    public static RosterContext Of(Problem problem)
    {
        Scope scope = Scope.Of(problem, new Findings());
        DateOrder? order = Enum.TryParse(problem.Spec?.DateOrder, out DateOrder stated) ? stated : null;
        return new RosterContext(DateContext.Of(problem.Calendar) with { Order = order })
        {
            HasShifts = problem.Design is not null,
            Tasks = scope.Tasks,
            Workers = scope.Workers,
            Periods = scope.Periods,
            Codes = scope.Codes,
        };
    }

    /// <summary>For a problem that is still being read. What is wrong with its names is reported when it is built.</summary>
    public static RosterContext OfPrevious(ProblemSpec spec, DateContext dates)
    {
        var unreported = new Findings();
        var tasks = NameIndex.Of("task", spec.Tasks, unreported);
        return new RosterContext(dates)
        {
            IsPrevious = true,
            HasShifts = spec.Shifts.Count > 0,
            Tasks = tasks,
            Workers = NameIndex.Of("worker", spec.Workers, unreported),
            Periods = NameIndex.Of("period", spec.Calendar.Periods, unreported),
            Pools = NameIndex.Of("contract", spec.Contracts, unreported),
            Codes = new RosterCodes(spec.Codes, tasks, unreported),
        };
    }

    /// <summary>A count, a sum of hours, or a formula for one.</summary>
    public static bool IsFigure(string cell) =>
        cell is ['=' or '#', ..] || (cell.Any(char.IsAsciiDigit) && !cell.TrimEnd('h').Any(char.IsLetter));

    public bool IsTask(string cell) => Tasks?.Knows(cell) == true;

    /// <summary>The cell holds a designed shift. Without a problem, only its several lines can tell.</summary>
    public bool IsShift(string cell) =>
        (KnowsNames ? HasShifts : cell.Contains('\n', StringComparison.Ordinal))
        && !IsNoDuty(cell)
        && ShiftCell.HasTimes(cell);

    public bool IsDuty(string cell) => IsTask(cell) || IsShift(cell);

    public bool IsPeriod(string cell) => Periods?.Knows(cell) == true;

    public bool IsWorker(string cell) =>
        Workers?.Knows(cell) == true
        || (
            cell.LastIndexOf('-') is > 0 and var dash
            && cell[(dash + 1)..].All(char.IsAsciiDigit)
            && Pools?.Knows(cell[..dash]) == true
        );

    public bool IsNoDuty(string cell) => Codes?.MeaningOf(cell) is not null;

    /// <summary>Whether a duty would be lost if this cell were passed over.</summary>
    public bool MayBeDuty(string cell) => KnowsNames ? IsDuty(cell) : cell.Length > 0 && !IsFigure(cell);

    /// <summary>The workers that a cell lists. A name may hold a comma itself.</summary>
    public IEnumerable<string> WorkersIn(string cell)
    {
        const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        return cell.Split([';', '|', '\n'], Tidy)
            .SelectMany(part => IsWorker(part) ? [part] : part.Split([",", "/", "&", "+", " and "], Tidy))
            .Where(name => name is not ("-" or "\u2013" or "\u2014"));
    }
}
