using Workforce.Core;
using Workforce.Core.Text;
using Workforce.Planning.Analysing;

namespace Workforce.Planning.Backtesting;

/// <summary>A past period, as a problem with the workload that came.</summary>
internal sealed record PastPeriod(DateOnly First, Problem Actual);

/// <summary>Which periods a backtest plans, and what they add up to, wherever they were planned.</summary>
internal sealed class BacktestPeriods
{
    /// <summary>From so many periods on, neighbours are paired for the interval, as a wrong level lasts into the next.</summary>
    private const int PairedFrom = 12;

    private readonly Problem _problem;
    private readonly BacktestOptions _options;
    private readonly List<string> _notes = [];

    /// <exception cref="InputException">No demand comes from a history, or that is too short.</exception>
    public BacktestPeriods(Problem problem, BacktestOptions options)
    {
        (Past, _options) = (new PastProblems(problem, options.LeadDays), options);
        _problem = WithoutDatesNote(problem);
        DateOnly[] starts = Past.Starts(options.Periods);
        Whole =
        [
            .. from first in starts
            let actual = Past.Actual(first)
            where actual is not null
            select new PastPeriod(first, actual),
        ];
        NoteLeftOut(_notes, starts.Except(Whole.Select(period => period.First)), "the history has a gap in them");
        if (starts.Length < options.Periods)
        {
            _notes.Add(
                Message.Of(
                    $"The history is long enough for only {starts.Length} of the {options.Periods} periods asked for."
                )
            );
        }
    }

    public PastProblems Past { get; }

    /// <summary>Those in which the history has no gap, from the earliest.</summary>
    public ImmutableArray<PastPeriod> Whole { get; }

    /// <param name="ended">The periods whose solves have ended, by their first date. Null where they gave no roster.</param>
    public Backtest Sum(IReadOnlyDictionary<DateOnly, BacktestPeriod?> ended)
    {
        List<string> notes = [.. _notes];
        DateOnly[] starts = [.. Whole.Select(period => period.First)],
            undone = Array.FindAll(starts, first => !ended.ContainsKey(first));
        if (undone is [var earliest, ..] && starts.AsSpan().EndsWith(undone))
        {
            notes.Add(
                Message.Of(
                    $"The backtest ran out of time or was stopped, so the periods from {earliest} on are left out."
                )
            );
        }
        else
        {
            NoteLeftOut(notes, undone, "the backtest was stopped before they were done");
        }

        NoteLeftOut(
            notes,
            starts.Except(undone).Where(first => ended[first] is null),
            "no roster was found that keeps every rule and hard demand"
        );
        BacktestPeriod[] periods = [.. starts.Select(ended.GetValueOrDefault).OfType<BacktestPeriod>()];
        return new Backtest(_problem, [.. periods], periods.Length == 0 ? [] : Scores(periods, notes))
        {
            LeadDays = _options.LeadDays,
            Notes = [.. notes],
        };
    }

    /// <summary>A backtest never forecasts the calendar's own dates, so what was noted of them would mislead.</summary>
    private static Problem WithoutDatesNote(Problem problem) =>
        problem.Spec!.History!.Prepared!.DatesNote is { } text
            ? problem with
            {
                Notes = problem.Notes.RemoveAll(note => note.EndsWith(text, StringComparison.Ordinal)),
            }
            : problem;

    private ImmutableArray<BacktestScore> Scores(BacktestPeriod[] periods, List<string> notes)
    {
        double[] Costs(PlanningBasis basis) => [.. periods.Select(period => period.Plans[basis].Cost)];
        BacktestScore Score(PlanningBasis basis)
        {
            (double cost, double foresight) = (Costs(basis).Sum(), Costs(PlanningBasis.Foresight).Sum());
            double[] savings = Statistics.Difference(Costs(basis), Costs(PlanningBasis.Forecast));
            double? margin = Statistics.OfSample(savings, batch: savings.Length < PairedFrom ? 1 : 2).Margin;
            return new BacktestScore(
                basis,
                cost,
                foresight > 0 ? (cost / foresight) - 1 : null,
                savings.Sum(),
                savings.Length * margin
            );
        }

        PlanningBasis[] scored =
        [
            .. Enum.GetValues<PlanningBasis>().Where(basis => periods.All(period => period.Plans.ContainsKey(basis))),
        ];
        if (scored.Length < PeriodReplay.Solves)
        {
            notes.Add("A way of planning that gave no roster for some period is left out.");
        }

        BacktestPlan[] plans = [.. periods.SelectMany(period => period.Plans.Values)];
        if (plans.Count(plan => !plan.IsProven) is > 0 and var unproven)
        {
            notes.Add(
                _options.Solve.Gap > 0
                    ? Message.Of(
                        $"{unproven} of the {plans.Length} rosters are not proven optimal. A smaller gap, or a longer time limit, makes the comparison sharper."
                    )
                    : Message.Of(
                        $"{unproven} of the {plans.Length} rosters are the best found in their share of the time, without a proof. A longer time limit makes the comparison sharper."
                    )
            );
        }

        if (plans.Count(plan => !plan.KeepsHardDemand) is > 0 and var broken)
        {
            notes.Add(
                Message.Of(
                    $"{broken} of the rosters fell short of a hard demand or tool on the days that came. That has no price, so their cost is too low. Give the demand a shortageCost."
                )
            );
        }

        return [.. scored.Select(Score)];
    }

    private static void NoteLeftOut(List<string> notes, IEnumerable<DateOnly> firsts, string reason)
    {
        if (firsts.Select(first => Message.Of($"{first}")).ToList() is [_, ..] dates)
        {
            notes.Add($"Periods are left out because {reason}: those from {Message.Some(dates)}.");
        }
    }
}
