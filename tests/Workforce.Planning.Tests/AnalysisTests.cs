using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Planning.Analysing;
using Workforce.Testing;

namespace Workforce.Planning.Tests;

public sealed class AnalysisTests(Planner planner) : IClassFixture<Planner>
{
    // With a count of moves, OR-Tools proves what the search cannot at once, and need not wait for its turn.
    private static readonly SolveOptions Patient = new() { TimeLimit = TimeSpan.FromMinutes(10), Iterations = 5_000 };

    [Fact]
    public void Every_figure_agrees_with_enumerating_each_scenario()
    {
        Problem[] problems =
        [
            .. Enumerable
                .Range(0, 60)
                .Select(RandomProblems.Tiny)
                .Where(problem => problem.ScenarioCount is 3 or 5 && Enumeration.Optimum(problem) is not null)
                .Take(14),
        ];
        Assert.Contains(problems, problem => problem.Risk is { Cvar: > 0 });
        Assert.Contains(problems, problem => problem.Probabilities.Distinct().Count() > 1);
        foreach (Problem problem in problems)
        {
            Analysis analysis = Analyze(problem);
            double best = Enumeration.Optimum(problem).Value.Cost;
            double[] optima =
            [
                .. Enumerable
                    .Range(0, problem.ScenarioCount)
                    .Select(k => Enumeration.Optimum(Certain(problem, series => series[k])).Value.Cost),
            ];
            double Mean(Func<int, double> value) => problem.Probabilities.Select((p, k) => p * value(k)).Sum();
            double tail = optima.Min(threshold =>
                threshold + (Mean(k => Math.Max(0, optima[k] - threshold)) / (1 - (problem.Risk?.Cvar ?? 0)))
            );
            double foresight = Mean(k => optima[k]) + ((problem.Risk?.Weight ?? 0) * (tail - Mean(k => optima[k])));

            AssertProven(best, analysis.Stochastic);
            AssertProven(foresight, analysis.WaitAndSee.Cost);
            AssertProven(best - foresight, analysis.Evpi);
            AssertProven(
                Enumeration.Optimum(Certain(problem, series => Mean(k => series[k]))).Value.Cost,
                analysis.MeanValue.Cost
            );
            Assessment average = Checker.Assess(problem, analysis.MeanValue.Roster);
            Assert.Equal(
                average.IsLegal ? Math.Round(average.Cost.Total - best, 4) : null,
                analysis.Vss is { } vss ? Math.Round(vss.Value, 4) : (double?)null
            );
            Assert.All(analysis.Tools, value =>
                AssertProven(
                    best
                        - Enumeration
                            .Optimum(
                                problem with
                                {
                                    Tools =
                                    [
                                        .. problem.Tools.Select(tool =>
                                            tool.Name == value.Tool
                                                ? tool with
                                                {
                                                    Available = tool.Available + 1,
                                                }
                                                : tool
                                        ),
                                    ],
                                }
                            )
                            .Value.Cost,
                    value.Replanned
                )
            );
        }
    }

    [Fact]
    public void The_newsvendor_has_its_textbook_figures()
    {
        // Demand is 1 or 5 at odds of 3 to 1. A worker costs 10 and a casual 50, so all five are hired.
        Analysis analysis = Analyze(
            Yard(new DemandSpec("dig", Quantity.Column("need")) { ShortageCost = 50 }, Table([1, 5], [3, 1]))
        );

        AssertProven(50, analysis.Stochastic);
        AssertProven(20, analysis.MeanValue.Cost);
        AssertProven(20 + (0.25 * 3 * 50) - 50, analysis.Vss);
        AssertProven(50 - 20, analysis.Evpi);
        HeadCountCurve curve = Assert.Single(analysis.HeadCounts);
        Assert.Equal(
            [(2, 57.5), (3, 55), (4, 52.5), (5, 50), (6, 60), (7, 70), (8, 80)],
            curve.Points.Select(point => (point.HeadCount, point.Cost.Value))
        );
    }

    [Fact]
    public void Hard_demand_that_the_average_misses_leaves_no_finite_value()
    {
        Analysis analysis = Analyze(Yard(new DemandSpec("dig", Quantity.Column("need")), Table([1, 5], [3, 1])));

        Assert.Null(analysis.Vss);
        Assert.Null(analysis.MeanValue.ExpectedCost);
        Assert.Equal(0.25, analysis.MeanValue.BreachProbability);
        Assert.Equal(
            [2, 3, 4],
            analysis.HeadCounts[0].Points.Where(point => point.ProvenInfeasible).Select(point => point.HeadCount)
        );
    }

    [Fact]
    public void Fresh_scenarios_find_the_true_cost_where_the_planned_ones_flatter_it()
    {
        // The two planned scenarios are 1 and 3, so three are hired and nothing is short. In truth 1/8 of a casual is.
        Analysis analysis = Analyze(
            Yard(new DemandSpec("dig", Quantity.Uniform(0, 4)) { ShortageCost = 50 }, new ScenarioSpec { Count = 2 })
        );

        AssertProven(30, analysis.Stochastic);
        (UnseenScore ours, SampleFigure saving) = (analysis.Fresh.Stochastic, analysis.Fresh.Saving);
        Assert.InRange(
            30 + (50 / 8.0),
            ours.Cost.Value - (1.5 * ours.Cost.Margin.Value),
            ours.Cost.Value + (1.5 * ours.Cost.Margin.Value)
        );
        Assert.Equal(
            1.96 * 50 * Math.Sqrt((1 / 12.0) - (1 / 64.0)) / Math.Sqrt(analysis.Fresh.Scenarios),
            ours.Cost.Margin.Value,
            0.02
        );
        Assert.Equal(20 + (50 / 2.0) - 30 - (50 / 8.0), saving.Value, 1.5 * saving.Margin.Value);
    }

    [Fact]
    public void A_held_out_plan_sees_nothing_of_the_days_that_it_is_scored_on()
    {
        // Eleven weeks give ten fortnights. The first seven end with week 8, after which the need jumps from 1 to 3.
        var monday = new DateOnly(2027, 2, 1);
        double[] need = [.. Enumerable.Range(0, 77).Select(day => day < 56 ? 1.0 : 3)];
        Problem problem = (
            Yard(new DemandSpec("dig", 0), new ScenarioSpec()).Spec with
            {
                Calendar = new CalendarSpec(14),
                Demand = [new DemandSpec("dig", Quantity.History("need")) { ShortageCost = 50 }],
                History = new HistorySpec(
                    [.. need.Select((_, day) => monday.AddDays(day))],
                    new Dictionary<string, double[]> { ["need"] = need }
                ),
            }
        ).Build();

        HeldOut heldOut = Analyze(problem).HeldOut;

        Assert.Equal((7, monday.AddDays(55)), (heldOut.PlannedOn, heldOut.PlannedUntil));
        Assert.Equal([monday.AddDays(56), monday.AddDays(63)], heldOut.ScoredDates.AsEnumerable());
        Assert.Equal(new SampleFigure(10 + (14 * 2 * 50), null), heldOut.Trial.Stochastic.Cost);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_sample_of_scenarios_is_unbiased_and_its_interval_mostly_holds_the_truth(bool unequal)
    {
        double[] need = [.. Enumerable.Range(0, 200).Select(k => k / 40.0)];
        Problem problem = Yard(
            new DemandSpec("dig", Quantity.Column("need")) { ShortageCost = 50 },
            Table(need, Array.ConvertAll(need, value => unequal ? 0.1 + (value * value) : 1))
        );
        Roster roster = Roster.Of(problem, Enumerable.Range(0, 4).Select(w => new Duty(0, w, 0, 0, 0)));
        var plan = new Plan(problem, roster, Checker.Assess(problem, roster));
        double Optimum(int k) =>
            Math.Min(10 * Math.Ceiling(need[k]), (10 * Math.Floor(need[k])) + (50 * (need[k] % 1)));
        double truth = problem.Probabilities.Select((p, k) => p * Optimum(k)).Sum();

        WaitAndSee[] samples =
        [
            .. Enumerable
                .Range(0, 400)
                .Select(seed => new Foresight(plan, seed))
                .Select(foresight =>
                    foresight.Estimate([.. foresight.Order.Take(50).Select(k => Bracket.Exactly(Optimum(k)))])
                ),
        ];

        Assert.All(samples, sample => Assert.True(sample.IsSampled));
        Assert.Equal(truth, samples.Average(sample => sample.Cost.Value), 0.2);
        Assert.InRange(
            samples.Count(sample => Math.Abs(sample.Cost.Value - truth) <= sample.Margin) / 400.0,
            0.9,
            0.99
        );
    }

    [Fact]
    public void An_unproven_plan_that_loses_to_the_average_gives_a_negative_value_inside_a_true_bracket()
    {
        Problem problem = Yard(
            new DemandSpec("dig", Quantity.Column("need")) { ShortageCost = 50 },
            Table([1, 5], [3, 1])
        );
        Analysis exact = Analyze(problem);
        Roster nobody = Roster.Of(problem, []);

        Analysis poor = exact with { Plan = new Plan(problem, nobody, Checker.Assess(problem, nobody)) { Bound = 40 } };

        Assert.Equal(new Bracket(57.5 - 100, 57.5 - 100, 57.5 - 40), poor.Vss);
        Assert.InRange(exact.Evpi.Value, poor.Evpi.Low, poor.Evpi.High);
    }

    private Analysis Analyze(Problem problem) => Assert.IsType<Analysis>(planner.Analyze(problem, Patient));

    private static void AssertProven(double expected, Bracket figure)
    {
        Assert.True(figure.IsProven, $"{figure}");
        Assert.Equal(expected, figure.Value, 1e-6 * Math.Max(100, expected));
    }

    private static Problem Certain(Problem problem, Func<Series, double> value) =>
        problem with
        {
            Probabilities = [1],
            Windows =
            [
                .. problem.Windows.Select(window =>
                    window with
                    {
                        Amount = value(window.Amount),
                        Attendance = value(window.Attendance),
                    }
                ),
            ],
            Tools =
            [
                .. problem.Tools.Select(tool =>
                    tool with
                    {
                        Usage = [.. tool.Usage.Select(use => use with { Share = value(use.Share) })],
                    }
                ),
            ],
        };

    private static ScenarioSpec Table(double[] need, double[] odds) =>
        new()
        {
            Table = new ScenarioTable(need.Length, new Dictionary<string, double[]> { ["need"] = need })
            {
                Probabilities = odds,
            },
        };

    private static Problem Yard(DemandSpec demand, ScenarioSpec scenarios) =>
        new ProblemSpec
        {
            Calendar = new CalendarSpec(1),
            Tasks = [new TaskSpec("dig")],
            Contracts = [new ContractSpec("crew") { Pool = 6, FixedCost = 10 }],
            Demand = [demand],
            Scenarios = scenarios,
        }.Build();
}
