using Workforce.Core;
using Workforce.Search.Columns;
using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.LocalSearch;
using Workforce.Search.Model;
using Workforce.Search.Pricing;
using Workforce.Search.Schedules;
using Workforce.Testing;

namespace Workforce.Search.Tests;

public class NegotiationTests
{
    [Fact]
    public void A_splice_keeps_the_limits_and_saves_what_it_says()
    {
        int partial = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            (Problem problem, var random) = (RandomProblems.Weeks(seed), new Random(seed));
            ThreadContext context = TestSearch.For(new SearchModel(problem), seed);
            if (!Construction.Run(context, null, out _) || !context.Roster.Staff.Employs(0))
            {
                continue;
            }

            (ScheduleModel model, SchedulePrices prices) = (context.Model.Schedules[0], context.Prices);
            ushort[] legal = context.Roster.Schedules[0].ToArray(),
                path = new ushort[legal.Length];
            int[] before = context.Roster.Schedules.Totals(0).ToArray(),
                after = new int[before.Length];
            for (int cell = 0; cell < prices.Cells.Length; cell++)
            {
                prices.Cells[cell] = random.Next(-20, 20);
            }

            var plain = new SchedulePrices(model.Time);
            prices.Cells.CopyTo(plain.Cells, 0);
            Array.Clear(prices.Weekends);
            double[] multipliers = [.. model.Resources.Most.Select(_ => random.NextDouble() - 0.5)];
            prices.AddTotalPrices(model, model.Allowed, multipliers);
            context.Pricing.SolveRelaxed(model.Space, prices, path, double.PositiveInfinity);
            ushort[] splice = [.. path];

            double saving = new Splicing(context.Model).Run(model, prices, multipliers, legal, before, splice);

            model.Follow(splice, after);
            Assert.True(model.Resources.WithinLimits(after), $"seed {seed}");
            Assert.Equal(plain.PathCost(model, legal, before) - plain.PathCost(model, splice, after), saving, 6);
            partial += splice.SequenceEqual(legal) || splice.SequenceEqual(path) ? 0 : 1;
        }

        Assert.True(partial > 5, $"only {partial} splices took from both schedules");
    }

    [Fact]
    public void A_negotiation_ends_with_legal_schedules_at_their_true_cost_and_often_improves_the_first_roster()
    {
        (int built, int improved) = (0, 0);
        for (int seed = 0; seed < 60; seed++)
        {
            Problem problem = RandomProblems.Small(seed);
            ThreadContext context = TestSearch.For(new SearchModel(problem), seed);
            if (!Construction.Run(context, null, out _))
            {
                continue;
            }

            Solution first = context.Roster.Snapshot();
            var relaxation = new Relaxation(context.Model, dualisesResources: true, seconds: 0);
            var negotiation = new Negotiation(context, relaxation.DutyWorth);
            if (seed % 2 == 0)
            {
                Neighbourhood[] groups = [.. context.Model.Groups.Select(group => new Neighbourhood(group.Members))];
                var master = new Master(context, relaxation, first, groups);
                master.Solve(5, 0, double.PositiveInfinity, context.Clock.Unlimited);
                negotiation.LoadDuals(relaxation, master.Constraints.SaveDuals());
            }

            Solution best = negotiation.Run(new Incumbent(), rounds: 30, context.Clock.Unlimited);

            Assessment assessment = Checker.Assess(problem, context.Model.ToRoster(best.Cells));
            Assert.True(TestSearch.SchedulesAreLegal(assessment), $"seed {seed}");
            Assert.Equal(assessment.IsLegal, best.IsLegal);
            if (best.IsLegal)
            {
                TestSearch.AssertSameCost(assessment.Cost.Total, best.Cost, $"seed {seed}");
            }

            (built, improved) = (built + 1, improved + (best.Beats(first) ? 1 : 0));
        }

        Assert.True(improved > built / 3, $"only {improved} of {built} rosters improved");
    }
}
