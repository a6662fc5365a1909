using Workforce.Core;
using Workforce.Core.Scenarios;
using Workforce.Core.Specs;
using Workforce.Core.Text;

namespace Workforce.Planning.Backtesting;

/// <summary>
/// A problem as it would have been posed on a past date. Its calendar, staff and rules stay, and only the workload is
/// that of the past. A plan is handed a history that is cut off before its date, so nothing later can reach it.
/// </summary>
internal sealed class PastProblems
{
    private const int Week = 7;
    private const int YearDays = 364;

    /// <summary>The first period has at least so many days of history before it, and a week more than the calendar.</summary>
    private const int LeastHistory = 28;

    private readonly ProblemSpec _spec;
    private readonly Calendar _calendar;
    private readonly DailyHistory _history;
    private readonly int _lead;

    /// <exception cref="InputException">No demand comes from a history.</exception>
    public PastProblems(Problem problem, int lead)
    {
        if (problem.Spec is not { History.Prepared: { Reads.Length: > 0 } prepared } spec)
        {
            throw new InputException(
                problem.Spec?.Source ?? Source.None,
                "A backtest replays a history, and no demand of this problem comes from one.",
                "Name a table as history.file, and give demand an amount such as {history: calls, scale: 0.02}."
            );
        }

        (_spec, _calendar, _history, _lead) = (spec, problem.Calendar, prepared.Days, lead);
    }

    /// <summary>The first dates of the last periods, from the earliest. They start on the calendar's weekday, and do not overlap.</summary>
    /// <exception cref="InputException">The history is too short for one.</exception>
    public DateOnly[] Starts(int? count)
    {
        int step = (_calendar.Days + Week - 1) / Week * Week;
        int needed = Math.Max(LeastHistory, _calendar.Days + Week) + _lead;

        // The last period may end on weekdays that the history never has.
        List<DayOfWeek> absent = _history.AbsentWeekdays();
        int end =
            _history.Days
            + Enumerable
                .Range(_history.Days, Week)
                .TakeWhile(day => absent.Contains(_history.DateOf(day).DayOfWeek))
                .Count();
        int last = end - _calendar.Days;
        last -= (_history.DateOf(last).DayOfWeek - _calendar.FirstWeekday + Week) % Week;
        if (last < needed)
        {
            throw new InputException(
                _spec.History!.Source,
                Message.Of(
                    $"The history has {_history.Days} days, and a backtest of this calendar needs {_history.Days + needed - last}."
                ),
                "Add days to the history, or plan fewer."
            );
        }

        int periods = Math.Min(count ?? Math.Max(1, YearDays / step), ((last - needed) / step) + 1);
        return [.. Enumerable.Range(0, periods).Reverse().Select(back => _history.DateOf(last - (back * step)))];
    }

    /// <summary>With the workload that came. Null where the history lacks a day that demand reads.</summary>
    public Problem? Actual(DateOnly first)
    {
        Problem actual = Build(_history, PathKind.Actual, first) with { Risk = null };
        return new PastStretches(_history, _calendar, ReadsOf(actual)).IsWhole(_history.DayOf(first)) ? actual : null;
    }

    /// <summary>The period from a date that somebody else has chosen.</summary>
    /// <exception cref="InputException">None starts then, or the history has a gap in it.</exception>
    public PastPeriod Whole(DateOnly first) =>
        Starts(int.MaxValue).Contains(first) && Actual(first) is { } actual
            ? new PastPeriod(first, actual)
            : throw new InputException(
                _spec.History!.Source,
                Message.Of($"The history has no whole period from {first}."),
                "Name one that a backtest of this problem plans."
            );

    /// <summary>With the scenarios that the days before it give.</summary>
    /// <exception cref="InputException">They give none.</exception>
    public Problem Expected(DateOnly first, PathKind kind) =>
        Build(_history.Before(first.AddDays(-_lead)), kind, first);

    /// <summary>Each day of the forecast that demand reads, beside what came.</summary>
    public ImmutableArray<BacktestDay> Days(Problem forecast)
    {
        HashSet<(string, int)> reads = [.. ReadsOf(forecast)];
        return
        [
            .. from column in forecast.Forecast!.Columns
            from ahead in column.Days.Index()
            let values = _history.Columns[column.Name]
            let day = _history.DayOf(ahead.Item.Date)
            where reads.Contains((column.Name, ahead.Index)) && day < values.Length && !double.IsNaN(values[day])
            select new BacktestDay(column.Name, ahead.Item, values[day]),
        ];
    }

    private static (string Column, int Day)[] ReadsOf(Problem problem) => problem.Spec!.History!.Prepared!.Reads;

    private Problem Build(DailyHistory known, PathKind kind, DateOnly first)
    {
        // Closed days and holidays belong to their dates, so those of the past period move into the calendar.
        int shift = (_calendar.StartDate ?? first).DayNumber - first.DayNumber;
        DaySpec Moved(DaySpec day) =>
            day.Kind == DayKind.Date
                ? DaySpec.Range(DateOnly.FromDayNumber(day.First + shift), DateOnly.FromDayNumber(day.Last + shift))
                : day;

        return (
            _spec with
            {
                Calendar = _spec.Calendar with
                {
                    Closed = [.. _spec.Calendar.Closed.Select(Moved)],
                    Holidays = [.. _spec.Calendar.Holidays.Select(Moved)],
                },
                History = _spec.History! with { Prepared = new PreparedHistory(known, kind, first) },
                Scenarios = _spec.Scenarios with { Method = SamplingMethod.Stratified },
                Previous = null,
            }
        ).Build();
    }
}
