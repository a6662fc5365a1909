using Workforce.Core;
using Workforce.Core.Checking;
using Workforce.Core.Model;
using Workforce.Core.Scenarios;
using Workforce.Core.Text;

namespace Workforce.Planning.Analysing;

/// <summary>Everything that follows the plan, in order of importance. Each part takes a share of the time that is left.</summary>
internal sealed class AnalysisRun(Plan plan, SideSolves solves, int seed, IProgress<string>? progress)
{
    /// <summary>The part of the whole time limit that the plan itself may take.</summary>
    public const double PlanShare = 0.35;

    private const double MeanValueShare = 0.15;
    private const double HeldOutShare = 0.1;
    private const double ForesightShare = 0.5;

    /// <summary>What-if solves leave the rest to the scenarios, unless those are done.</summary>
    private const double WhatIfShare = 0.7;

    private readonly Problem _problem = plan.Problem;
    private readonly List<string> _notes = [];

    public Analysis Run()
    {
        var analysis = new Analysis(plan) { Warnings = plan.Warnings };
        if (_problem.ScenarioCount == 1)
        {
            _notes.Add(
                "Nothing in this problem is uncertain, so planning for the average and with perfect information both give this plan."
            );
            Bracket cost = analysis.Stochastic;
            analysis = analysis with
            {
                MeanValue = new(cost, plan.Roster, plan.Assessment),
                WaitAndSee = new(cost, 1, 1) { Proven = cost.IsProven ? 1 : 0 },
            };
            return WhatIf(analysis, share: 1) with { Notes = [.. _notes] };
        }

        analysis = Unseen(analysis with { MeanValue = MeanValue() });
        progress?.Report("solving each scenario by itself");
        var foresight = new Foresight(plan, seed);
        foresight.Extend(solves, solves.Left * ForesightShare);
        analysis = WhatIf(
            analysis,
            foresight.Conclude() is { IsSampled: false, Cost.IsProven: true } ? 1 : WhatIfShare
        );
        foresight.Extend(solves, solves.Left);
        foresight.Tighten(solves);
        return analysis with { WaitAndSee = Noted(foresight.Conclude()), Notes = [.. _notes] };
    }

    // It starts cold: among the many optima for the average, a start from the plan would favour those that resemble it.
    private MeanValuePlan? MeanValue()
    {
        progress?.Report("planning for the average");
        if (solves.Solve(_problem.Averaged(), solves.Left * MeanValueShare) is not Plan average)
        {
            _notes.Add("No roster for average inputs was found in time.");
            return null;
        }

        Assessment assessment = Checker.Assess(_problem, average.Roster);
        if (!average.IsOptimal)
        {
            _notes.Add(
                "The roster for average inputs is not proven optimal for them, so the comparison is with the best that was found."
            );
        }

        if (!assessment.IsLegal)
        {
            _notes.Add(
                "The roster for average inputs breaks a hard demand or tool in some scenarios. That has no price, so the stochastic solution has no finite value."
            );
        }

        return new MeanValuePlan(Bracket.Of(average), average.Roster, assessment)
        {
            BreachProbability = assessment.IsLegal ? 0 : Scoring.BreachProbability(_problem, average.Roster),
        };
    }

    private Analysis Unseen(Analysis analysis)
    {
        progress?.Report("scoring on unseen scenarios");
        if (solves.Left <= TimeSpan.Zero)
        {
            _notes.Add("No time was left to score the plan on unseen scenarios.");
            return analysis;
        }

        if (UnseenScenarios.Fresh(_problem) is { } fresh)
        {
            return analysis with { Fresh = Scoring.Compare(fresh, plan.Roster, analysis.MeanValue?.Roster, batch: 1) };
        }

        if (UnseenScenarios.Split(_problem) is not var (planned, scored))
        {
            _notes.Add("The scenarios are too few, or not equally likely, so none were held out to score the plan on.");
            return analysis;
        }

        return analysis with
        {
            HeldOut = HoldOut(planned, scored),
        };
    }

    // Neither solve starts from the plan, which has seen the later scenarios.
    private HeldOut? HoldOut(int[] planned, int[] scored)
    {
        (Problem earlier, TimeSpan time, ImmutableArray<DateOnly> dates) = (
            _problem.InScenarios(planned),
            solves.Left * HeldOutShare,
            _problem.ScenarioDates
        );
        if (
            solves.Solve(earlier, time) is not Plan stochastic
            || solves.Solve(earlier.Averaged(), time) is not Plan average
        )
        {
            _notes.Add("No time was left to plan on the earlier scenarios and score on the later.");
            return null;
        }

        if (!stochastic.IsOptimal || !average.IsOptimal)
        {
            _notes.Add("The two plans made from the earlier scenarios are not both proven optimal.");
        }

        return new HeldOut(
            planned.Length,
            Scoring.Compare(
                _problem.InScenarios(scored),
                stochastic.Roster,
                average.Roster,
                UnseenScenarios.Batch(_problem, scored.Length)
            )
        )
        {
            PlannedUntil = dates.IsEmpty ? null : dates[planned[^1]].AddDays(_problem.Calendar.Days - 1),
            ScoredDates = dates.IsEmpty ? [] : [.. scored.Select(k => dates[k])],
            IsProven = stochastic.IsOptimal && average.IsOptimal,
        };
    }

    private Analysis WhatIf(Analysis analysis, double share)
    {
        progress?.Report("trying other head counts and more tools");
        TimeSpan rest = solves.Left * (1 - share);
        HeadCountStudy[] studies = solves.Left > TimeSpan.Zero ? HeadCountStudy.Of(plan) : [];
        Tool[] kinds = [.. _problem.Tools.DistinctBy(tool => tool.Name)];
        int waiting = kinds.Length + _problem.Reserves.Length + studies.Sum(study => study.Hires.Length);
        TimeSpan Next() => (solves.Left - rest) / waiting--;

        ImmutableArray<ToolValue> tools = [.. kinds.Select(tool => OneMore(tool, Next()))];
        ImmutableArray<ReserveValue> reserves = [.. _problem.Reserves.Select(reserve => OneMore(reserve, Next()))];
        bool complete =
            studies.Length > 0
            && tools.All(tool => tool.Replanned is not null)
            && reserves.All(reserve => reserve.Replanned is not null);
        foreach (
            (HeadCountStudy study, int place) in studies
                .SelectMany(study => study.Hires.Select((_, place) => (study, place)))
                .OrderBy(trial => trial.place)
        )
        {
            complete &= study.Try(study.Hires[place], solves, Next());
        }

        if (!complete)
        {
            _notes.Add("Time ended before every head count and tool was tried.");
        }

        return analysis with
        {
            Tools = tools,
            Reserves = reserves,
            HeadCounts = [.. studies.Select(study => study.Curve).OfType<HeadCountCurve>()],
        };
    }

    private ToolValue OneMore(Tool kind, TimeSpan time)
    {
        Problem stocked = _problem with
        {
            Tools =
            [
                .. _problem.Tools.Select(tool =>
                    tool.Name == kind.Name ? tool with { Available = tool.Available + 1 } : tool
                ),
            ],
        };
        return new ToolValue(kind.Name, kind.Available, SavingWithSameRoster(stocked), SavingReplanned(stocked, time));
    }

    private ReserveValue OneMore(Reserve reserve, TimeSpan time)
    {
        Problem larger = _problem with
        {
            Reserves = _problem.Reserves.Replace(reserve, reserve with { UpTo = reserve.UpTo + 1 }),
        };
        return new ReserveValue(reserve.Name, SavingWithSameRoster(larger), SavingReplanned(larger, time));
    }

    private double SavingWithSameRoster(Problem eased) =>
        plan.Cost.Shortage
        + plan.Cost.Surplus
        + plan.Cost.Rental
        + plan.Cost.Risk
        - new RecourseChecker(eased, plan.Roster).Cost.Total;

    private Bracket? SavingReplanned(Problem eased, TimeSpan time) =>
        solves.Solve(eased, time, plan.Roster) is Plan better ? Bracket.Of(plan) - Bracket.Of(better) : null;

    private WaitAndSee? Noted(WaitAndSee? foresight)
    {
        if (foresight is null)
        {
            _notes.Add("No time was left to solve the scenarios one by one.");
            return null;
        }

        if (foresight.IsSampled)
        {
            _notes.Add(
                Message.Of(
                    $"The cost with perfect information is estimated from a random sample of {foresight.Solved:N0} of the {foresight.Scenarios:N0} scenarios."
                )
            );
        }

        if (foresight.Proven < foresight.Solved)
        {
            _notes.Add(
                Message.Of(
                    $"{foresight.Solved - foresight.Proven:N0} of the {foresight.Solved:N0} single-scenario solves ended without a proof, which widens the range for perfect information."
                )
            );
        }

        return foresight;
    }
}
