using Workforce.Core;
using Workforce.Search.Context;
using Workforce.Search.Evaluation;
using Workforce.Search.LocalSearch;
using Workforce.Search.Model;
using Workforce.Search.Moves;
using Workforce.Testing;

namespace Workforce.Search.Tests;

public class EvaluatorTests
{
    private delegate bool Proposal(ThreadContext context, Move move);

    private static readonly Dictionary<string, Proposal> Moves = new()
    {
        ["change a duty"] = ChangeDuty.Propose,
        ["swap duties"] = SwapDuties.Propose,
        ["rewrite a block"] = RewriteBlock.Propose,
        ["swap a block"] = SwapBlock.Propose,
        ["hire"] = (context, move) => Hire.Propose(context, move),
        ["release"] = Release.Propose,
        ["change contract"] = ChangeContract.Propose,
        ["rebuild a row"] = RebuildSchedule.Propose,
    };

    public static TheoryData<string, bool> Cases =>
        Moves.Keys.Aggregate(
            new TheoryData<string, bool> { { "swap a block", false }, { "change a duty", false } },
            (cases, move) =>
            {
                cases.Add(move, true);
                return cases;
            }
        );

    /// <summary>
    /// Without <paramref name="compiled"/>, graphs get no room, so every rule is stepped through instead.
    /// </summary>
    [Theory]
    [MemberData(nameof(Cases))]
    public void A_move_is_legal_and_priced_as_the_checker_says_and_its_undo_restores_the_roster(
        string kind,
        bool compiled
    )
    {
        int applied = 0;
        for (int seed = 0; seed < 120; seed++)
        {
            (Problem problem, Roster planted) = RandomProblems.SmallWithRoster(seed);
            SearchModel model = compiled ? new SearchModel(problem) : new SearchModel(problem, arcBudget: 0);
            ThreadContext context = TestSearch.For(model, seed);
            var move = new Move(model);
            if (!Construction.Run(context, model.ToCells(planted), out _))
            {
                continue;
            }

            for (int step = 0; step < 25 && context.Roster.Staff.Count > 0; step++)
            {
                move.Clear();
                applied += Moves[kind](context, move) && Check(context, move, $"seed {seed}, step {step}") ? 1 : 0;
            }
        }

        Assert.True(applied >= 30, $"only {applied} moves were legal, too few to show anything");
    }

    [Fact]
    public void Moves_among_hundreds_of_tasks_are_legal_and_priced_as_the_checker_says()
    {
        int applied = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            (Problem problem, Roster planted) =
                seed % 5 == 0 ? RandomProblems.Wide(seed / 5) : SpreadTasks.SmallWithRoster(seed);
            var model = new SearchModel(problem);
            ThreadContext context = TestSearch.For(model, seed);
            var move = new Move(model);
            Proposal[] proposals = Construction.Run(context, model.ToCells(planted), out _) ? [.. Moves.Values] : [];
            for (int step = 0; step < 3 * proposals.Length && context.Roster.Staff.Count > 0; step++)
            {
                move.Clear();
                applied +=
                    proposals[step % proposals.Length](context, move)
                    && Check(context, move, $"seed {seed}, step {step}")
                        ? 1
                        : 0;
            }
        }

        Assert.True(applied >= 100, $"only {applied} moves were legal, too few to show anything");
    }

    [Fact]
    public void Loading_leaves_out_exactly_the_workers_whose_schedules_the_checker_refuses()
    {
        int refused = 0;
        for (int seed = 0; seed < 600; seed++)
        {
            (Problem problem, Roster planted) = RandomProblems.SmallWithRoster(seed / 2);
            Roster roster = RandomProblems.Mutate(problem, planted, new Random(seed), changes: 1 + (seed % 3));
            var model = new SearchModel(problem);
            var evaluator = new Evaluator(model);
            evaluator.Load(model.ToCells(roster));

            string[] expected =
            [
                .. Checker
                    .Assess(problem, roster)
                    .Broken.Where(TestSearch.IsOfOneSchedule)
                    .Select(breach => breach.Worker)
                    .OfType<string>()
                    .Distinct()
                    .Order(),
            ];
            bool Wanted(int worker) => !model.GroupOf[worker].IsOptional || Checker.IsEmployed(problem, roster, worker);
            string[] actual =
            [
                .. Enumerable
                    .Range(0, model.Workers)
                    .Where(w => Wanted(w) && !evaluator.Staff.Employs(w))
                    .Select(w => problem.Workers[w].Name)
                    .Order(),
            ];
            Assert.True(
                expected.SequenceEqual(actual),
                $"seed {seed}: the checker refuses [{string.Join(' ', expected)}], the search [{string.Join(' ', actual)}]"
            );
            refused += expected.Length;
        }

        Assert.True(refused > 100);
    }

    [Fact]
    public void Evaluating_and_applying_small_moves_allocates_nothing()
    {
        // A collection that another test sets off can count this thread's unused buffer. A real allocation recurs in
        // every replay.
        long?[] allocated =
        [
            .. Enumerable.Range(0, 30).Select(seed => Enumerable.Range(0, 3).Min(_ => AllocatedByMoves(seed))),
        ];

        Assert.All(allocated, bytes => Assert.Equal(0, bytes ?? 0));
        Assert.True(allocated.Count(bytes => bytes is not null) > 15);
    }

    /// <summary>Over 2,000 moves, after as many to warm up. Null where there is no roster to move in.</summary>
    private static long? AllocatedByMoves(int seed)
    {
        ThreadContext context = TestSearch.For(new SearchModel(RandomProblems.Small(seed)), seed);
        var move = new Move(context.Model);
        if (!Construction.Run(context, null, out _))
        {
            return null;
        }

        long? before = null;
        for (int step = 0; step < 4000 && context.Roster.Staff.Count > 0; step++)
        {
            before = step == 2000 ? GC.GetAllocatedBytesForCurrentThread() : before;
            move.Clear();
            if (MoveSelector.ProposeSmall(context, move) && double.IsFinite(context.Roster.Evaluate(move)))
            {
                context.Roster.Apply(move);
            }
        }

        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static bool Check(ThreadContext context, Move move, string label)
    {
        Evaluator roster = context.Roster;
        roster.Refresh();
        (ushort[] cells, double cost) = ([.. roster.Schedules.Cells], roster.Cost);
        ushort[] edited = [.. cells];
        foreach (Edit edit in move.Edits)
        {
            move.Choices(edit).CopyTo(edited.AsSpan((edit.Schedule * context.Slots) + edit.First));
        }

        Assessment expected = Checker.Assess(context.Model.Problem, context.Model.ToRoster(edited));
        double delta = roster.Evaluate(move);
        Assert.True(
            TestSearch.SchedulesAreLegal(expected) == double.IsFinite(delta),
            $"{label}: delta {delta}, broken: {string.Join(' ', expected.Broken)}"
        );
        if (double.IsInfinity(delta))
        {
            return false;
        }

        roster.Apply(move);
        Assert.Equal(edited, roster.Schedules.Cells);
        Assert.True(
            expected.IsLegal == (roster.Violation == 0),
            $"{label}: violation {roster.Violation}, broken: {string.Join(' ', expected.Broken)}"
        );

        // With CVaR's threshold held a delta may only overstate the cost, which is true again after a refresh.
        double total = expected.Cost.Total + (roster.Violation * context.Model.Recourse.Penalty);
        if (context.Model.Recourse.Risk is null)
        {
            TestSearch.AssertSameCost(total, cost + delta, label);
        }

        Assert.True(cost + delta >= total - Cost.Tolerance(total), label);
        roster.Refresh();
        TestSearch.AssertSameCost(total, roster.Cost, label);

        if (context.Random.Next(2) == 0)
        {
            Assert.True(double.IsFinite(roster.Evaluate(move)), $"{label}: the undo was refused");
            roster.Apply(move);
            roster.Refresh();
            Assert.Equal(cells, roster.Schedules.Cells);
            TestSearch.AssertSameCost(cost, roster.Cost, $"{label}, undone");
        }

        return true;
    }
}
