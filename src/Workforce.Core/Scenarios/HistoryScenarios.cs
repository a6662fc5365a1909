using Workforce.Core.Errors;
using Workforce.Core.Model;
using Workforce.Core.Specs;
using Workforce.Core.Text;

namespace Workforce.Core.Scenarios;

/// <summary>The scenarios that a history gives: past stretches or a forecast, and for a backtest what it sets beside those.</summary>
internal sealed class HistoryScenarios
{
    private const int Week = 7;

    private readonly ProblemSpec _problem;
    private readonly HistorySpec _spec;
    private readonly Calendar _calendar;
    private readonly Findings _findings;
    private readonly WorkloadPaths? _paths;
    private readonly PeriodShares? _shares;
    private readonly DailyHistory? _known;
    private readonly Dictionary<string, IntervalShares> _intervalShares = [];
    private readonly Dictionary<int, double[]> _picks = [];

    /// <param name="reads">Each column and day of the calendar that demand reads.</param>
    /// <param name="draws">How many scenarios a forecast is to have.</param>
    public HistoryScenarios(
        ProblemSpec problem,
        Calendar calendar,
        (string Column, int Day)[] reads,
        int draws,
        Findings findings
    )
    {
        (_problem, _spec, _calendar, _findings) = (problem, problem.History!, calendar, findings);
        if ((_spec.Prepared ?? Prepare()) is not { } prepared)
        {
            return;
        }

        Prepared = prepared with { Reads = reads };
        DailyHistory known = (
            prepared.Kind == PathKind.Forecast ? prepared.Days.Before(prepared.First) : prepared.Days
        ).Latest(prepared.Kind is PathKind.Forecast or PathKind.PastStretches ? _spec.Lookback : null);
        (_known, _shares) = (known, new PeriodShares(known, calendar));
        var stretches = new PastStretches(known, calendar, reads);
        if (!CheckWeekdays(known, reads))
        {
            return;
        }

        _paths = prepared.Kind switch
        {
            PathKind.Forecast => Forecast(known, draws),
            PathKind.LastEightWeeks => stretches.LastEightWeeks(),
            PathKind.Actual => stretches.Paths([known.DayOf(prepared.First)]),
            _ => Stretches(known, stretches),
        };
    }

    public int Count => _paths?.Count ?? 0;

    /// <summary>Null where the history has faults.</summary>
    public PreparedHistory? Prepared { get; private set; }

    /// <summary>Where the scenarios are past stretches, the first date of each.</summary>
    public ImmutableArray<DateOnly> FirstDates { get; private set; } = [];

    /// <summary>In each scenario, the workload that falls in these slots.</summary>
    public double[] Sum(string column, ImmutableArray<int> slots)
    {
        double[] sums = new double[Count];
        foreach (IGrouping<int, int> day in slots.GroupBy(_calendar.DayOf))
        {
            int[] periods = [.. day.Select(_calendar.PeriodOf)];
            double[] values = _paths!.Values(column, day.Key);
            double usual = _shares!.Usual(column, _calendar.WeekdayOf(day.Key), periods);
            for (int k = 0; k < sums.Length; k++)
            {
                sums[k] +=
                    values[k] * (_paths.PastDay is { } past ? _shares.Past(column, past(day.Key, k), periods) : usual);
            }
        }

        return sums;
    }

    /// <summary>In each scenario, the workload that falls in an interval.</summary>
    public double[] Sum(string column, ClockSpan interval)
    {
        if (!_intervalShares.TryGetValue(column, out IntervalShares? shares))
        {
            _intervalShares[column] = shares = new IntervalShares(_known!, column);
        }

        if (shares.RowSeconds > interval.Seconds)
        {
            _findings.NoteSome(
                "coarse history",
                _spec.Source,
                $"The history's rows are {shares.RowSeconds / TimeSpan.SecondsPerMinute} minutes apart, so each is spread evenly over the shorter intervals of demand."
            );
        }

        int day = IntervalShares.DayOf(interval, _calendar);
        ClockSpan span = interval.Since(day);
        double[] values = _paths!.Values(column, day);
        double[] sums = _paths.PastDay is { } past
            ? [.. Enumerable.Range(0, Count).Select(k => shares.Past(past(day, k), span))]
            : shares.Ahead(_calendar.WeekdayOf(day), span, PicksOf(day));
        for (int k = 0; k < sums.Length; k++)
        {
            sums[k] *= values[k];
        }

        return sums;
    }

    private double[] PicksOf(int day) =>
        _picks.GetValueOrDefault(day)
        ?? (_picks[day] = IntervalShares.Picks(_problem.Scenarios.Seed, Prepared!.First.AddDays(day), Count));

    private PreparedHistory? Prepare()
    {
        if (HistoryRows.ToDays(_spec, _findings) is not { } days)
        {
            return null;
        }

        // A calendar without dates follows the history.
        DateOnly next = days.Last.AddDays(1);
        DateOnly first = _calendar.StartDate ?? next.AddDays((_calendar.FirstWeekday - next.DayOfWeek + Week) % Week);
        if (_spec.Forecast == ForecastMethod.None)
        {
            if (_spec.Country is not null)
            {
                _findings.Note(_spec.At("country"), "This has no effect without forecast: auto.");
            }

            return new PreparedHistory(days, PathKind.PastStretches, first);
        }

        string? note = null;
        if (_calendar.StartDate is null)
        {
            note = Message.Of(
                $"The calendar has no dates, so the forecast is for the days from {first}, which follow the history."
            );
        }
        else if (days.Last >= first && days.First < first)
        {
            note = Message.Of($"The history runs to {days.Last}. The forecast uses only its days before the calendar.");
        }

        if (note is not null)
        {
            _findings.Note(_spec.Source, note);
        }

        return new PreparedHistory(days, PathKind.Forecast, first) { DatesNote = note };
    }

    /// <summary>A weekday without rows has no work, unless the rows are so sparse that each must stand for a week or a month.</summary>
    private bool CheckWeekdays(DailyHistory history, (string Column, int Day)[] reads)
    {
        const int FewestRows = 3;
        DayOfWeek[] read = [.. reads.Select(each => _calendar.WeekdayOf(each.Day)).Distinct()];
        DayOfWeek[] lacking = [.. read.Intersect(history.AbsentWeekdays())];
        int[] known = [.. Enumerable.Range(0, history.Days).Where(history.IsKnown)];
        bool isSparse =
            known.Length >= FewestRows && known.Zip(known.Skip(1)).All(pair => pair.Second - pair.First >= Week);
        if ((isSparse && read.Length > 1) || (lacking.Length > 0 && lacking.Length == read.Length))
        {
            _findings.Error(
                _spec.Source,
                isSparse
                    ? "The history's rows are a week or more apart, and demand needs single days."
                    : "The history has no rows for any weekday on which demand reads it.",
                "Give it a row for each day, or limit the demand with 'days'."
            );
            return false;
        }

        if (lacking.Length > 0)
        {
            _findings.Note(
                _spec.Source,
                $"The history has no rows for {string.Join(" or ", lacking)}, so no work is expected then."
            );
        }

        return true;
    }

    private WorkloadPaths? Forecast(DailyHistory known, int draws)
    {
        PreparedHistory prepared = Prepared!;
        int shift = prepared.First.DayNumber - (_calendar.StartDate ?? prepared.First).DayNumber;
        DateOnly[] Dates(IReadOnlyList<DaySpec> days) =>
            [
                .. from day in days
                where day.Kind == DayKind.Date
                let first = Math.Max(day.First + shift, known.First.DayNumber)
                let last = Math.Min(day.Last + shift, prepared.First.DayNumber + _calendar.Days)
                from number in Enumerable.Range(first, Math.Max(0, last - first + 1))
                select DateOnly.FromDayNumber(number),
            ];

        ForecastScenarios? forecast = prepared.Forecast
            ?? ForecastScenarios.Fit(
                known,
                prepared.First,
                _calendar.Days,
                Dates(_problem.Calendar.Holidays),
                Dates(_problem.Calendar.Closed),
                _findings
            );
        Prepared = prepared with { Forecast = forecast };
        return forecast?.Paths(draws, _problem.Scenarios.Seed, _problem.Scenarios.Method == SamplingMethod.Stratified);
    }

    private WorkloadPaths? Stretches(DailyHistory history, PastStretches stretches)
    {
        stretches.NoteGaps(_findings);
        int[] starts = stretches.Starts();
        if (starts.Length == 0)
        {
            _findings.Error(
                _spec.Source,
                $"The history has {Plural.Of(Enumerable.Range(0, history.Days).Count(history.IsKnown), "usable date")}, and no stretch of {Plural.Of(_calendar.Days, "day")} that starts on a {_calendar.FirstWeekday} and has no gap.",
                "Write forecast: auto, which needs none. Or add dates, fill the gaps, raise lookback or plan fewer days."
            );
            return null;
        }

        if (starts.Length > ProblemLimits.Scenarios)
        {
            _findings.Error(
                _spec.Source,
                $"The history gives {starts.Length:N0} scenarios, and the limit is {ProblemLimits.Scenarios:N0}.",
                "Set lookback."
            );
            return null;
        }

        foreach (string column in Prepared!.Reads.Select(read => read.Column).Distinct())
        {
            if (Drift.Of(history.Columns[column]) is { } share)
            {
                _findings.Note(
                    _spec.Source,
                    $"In the last {Drift.RecentWeeks} weeks, {column:q} was {100 * Math.Abs(share):0}% {(share > 0 ? "above" : "below")} the mean of the past stretches that this plan is made for. Write forecast: auto under history to follow it."
                );
                break;
            }
        }

        FirstDates = [.. starts.Select(history.DateOf)];
        return stretches.Paths(starts);
    }
}
