using Workforce.Core;
using Workforce.Planning.Backtesting;
using static Workforce.Testing.Workloads;

namespace Workforce.Planning.Tests;

public sealed class BacktestTests(Planner planner) : IClassFixture<Planner>
{
    private static readonly BacktestOptions Options = new()
    {
        Periods = 3,
        Solve = new SolveOptions { Threads = 1, TimeLimit = TimeSpan.FromMinutes(10) },
    };

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    public void Changing_the_future_changes_no_plan_but_that_with_foresight(int lead)
    {
        Backtest Run(double future) =>
            planner.Backtest(Week(day => day >= -7 - lead ? future : 1), Options with { Periods = 2, LeadDays = lead });
        static string Staffing(BacktestPlan plan) =>
            string.Join(' ', plan.Roster.Duties.CountBy(duty => duty.Day).OrderBy(day => day.Key));
        (Backtest calm, Backtest storm) = (Run(1), Run(2));

        Assert.Equal([Monday.AddDays(-14), Monday.AddDays(-7)], storm.Periods.Select(period => period.First));
        foreach ((BacktestPeriod one, BacktestPeriod other) in calm.Periods.Zip(storm.Periods))
        {
            Assert.Equal(one.Days.Select(day => day.Forecast), other.Days.Select(day => day.Forecast));
            Assert.All(Enum.GetValues<PlanningBasis>().Except([PlanningBasis.Foresight]), basis =>
                Assert.Equal(Staffing(one.Plans[basis]), Staffing(other.Plans[basis]))
            );
        }

        Assert.NotEqual(
            Staffing(calm.Periods[1].Plans[PlanningBasis.Foresight]),
            Staffing(storm.Periods[1].Plans[PlanningBasis.Foresight])
        );
    }

    [Fact]
    public void Each_roster_is_priced_on_the_days_that_came()
    {
        Backtest backtest = planner.Backtest(Week(day => day >= -56 ? 1.5 : 1), Options);
        double Cost(PlanningBasis basis) => backtest.Scores.Single(score => score.Basis == basis).Cost;

        foreach (BacktestPeriod period in backtest.Periods)
        {
            Assert.All(period.Plans.Values, plan =>
            {
                double ByHand(BacktestDay day, int index)
                {
                    int rostered = plan.Roster.Duties.Count(duty => duty.Day == index);
                    return (100 * rostered) + (300 * Math.Max(0, (day.Actual / 10) - rostered));
                }

                Assert.Equal(period.Days.Select(ByHand).Sum(), plan.Cost, 6);
                Assert.True(plan.IsProven && plan.Cost >= period.Plans[PlanningBasis.Foresight].Cost - 1e-6);
            });
        }

        BacktestScore stretches = backtest.Scores.Single(score => score.Basis == PlanningBasis.PastStretches);
        Assert.Equal(Cost(PlanningBasis.PastStretches) - Cost(PlanningBasis.Forecast), stretches.Saving, 6);
        Assert.True(stretches.Saving > stretches.SavingMargin);
        Assert.Empty(backtest.Notes);
    }

    [Fact]
    public void A_past_closure_that_the_calendar_lists_is_known_to_its_own_period()
    {
        ProblemSpec spec = Crew(History(70, Weekly), days: 7);
        spec = spec with { Calendar = spec.Calendar with { Closed = [Monday.AddDays(-5), Monday] } };

        Problem past = new PastProblems(spec.Build(), lead: 0).Actual(Monday.AddDays(-7));

        Assert.Equal([0, 1, 3, 4, 5, 6], past.Windows.Select(window => window.Slots[0]));
    }

    [Fact]
    public void A_period_with_a_gap_is_left_out_and_named()
    {
        Backtest backtest = planner.Backtest(Week(day => day == -10 ? double.NaN : 1), Options with { Periods = 2 });

        Assert.Equal(Monday.AddDays(-7), Assert.Single(backtest.Periods).First);
        Assert.EndsWith("2027-01-18.", Assert.Single(backtest.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Cancelling_keeps_the_periods_that_are_done()
    {
        using var stop = new CancellationTokenSource();
        Backtest backtest = planner.Backtest(Week(_ => 1), Options, new StopAt(7, stop), stop.Token);

        Assert.Equal(Monday.AddDays(-21), Assert.Single(backtest.Periods).First);
        Assert.Contains("from 2027-01-18 on are left out", Assert.Single(backtest.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void A_period_for_which_nobody_is_worth_rostering_counts_too()
    {
        Backtest backtest = planner.Backtest(Week(day => day >= -7 ? 0.01 : 1), Options with { Periods = 1 });

        Assert.Empty(Assert.Single(backtest.Periods).Plans[PlanningBasis.Foresight].Roster.Duties);
    }

    [Fact]
    public void Periods_that_are_planned_apart_add_up_to_the_backtest_and_those_missing_are_named()
    {
        Problem problem = Week(_ => 1);
        var periods = new BacktestPeriods(problem, Options);
        BacktestPeriod Replay(DateOnly first) => planner.Replay(problem, first, 0, Options.Solve, default);
        Dictionary<DateOnly, BacktestPeriod> ended = periods.Whole.ToDictionary(
            period => period.First,
            period => Replay(period.First)
        );

        Assert.Equal<BacktestScore>(planner.Backtest(problem, Options).Scores, periods.Sum(ended).Scores);
        ended.Remove(Monday.AddDays(-14));
        Assert.EndsWith("those from 2027-01-18.", Assert.Single(periods.Sum(ended).Notes), StringComparison.Ordinal);
        Assert.Throws<InputException>(() => Replay(Monday));
    }

    [Fact]
    public void What_was_noted_of_the_calendars_own_forecast_is_left_out()
    {
        ProblemSpec dated = Week(_ => 1).Spec;
        Problem problem = (
            dated with
            {
                Calendar = new CalendarSpec(7),
                History = dated.History with { Prepared = null },
            }
        ).Build();

        Assert.Contains("The calendar has no dates", Assert.Single(problem.Notes), StringComparison.Ordinal);
        Assert.Empty(planner.Backtest(problem, Options with { Periods = 1 }).Problem.Notes);
    }

    [Fact]
    public void A_short_history_or_none_is_refused()
    {
        string Refusal(Problem problem) =>
            Assert.Throws<InputException>(() => planner.Backtest(problem, Options)).Errors[0].Message;

        Assert.EndsWith("needs 35.", Refusal(Crew(History(30, Weekly), days: 7).Build()), StringComparison.Ordinal);
        Assert.StartsWith("A backtest replays a history", Refusal(Examples.Ward(2, 2)), StringComparison.Ordinal);
    }

    private static Problem Week(Func<int, double> factor)
    {
        Func<double> noise = Noise(0.08);
        ProblemSpec spec = Crew(
            History(210, day => Weekly(day) * noise() * factor(day)) with
            {
                Country = "none",
            },
            days: 7
        );
        return (spec with { Scenarios = new ScenarioSpec { Count = 100 } }).Build();
    }

    private sealed class StopAt(int solves, CancellationTokenSource stop) : IProgress<BacktestProgress>
    {
        public void Report(BacktestProgress value)
        {
            if (value.Done == solves)
            {
                stop.Cancel();
            }
        }
    }
}
