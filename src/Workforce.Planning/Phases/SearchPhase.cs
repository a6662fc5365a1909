using System.Diagnostics;
using Workforce.Core;
using Workforce.Search.Context;
using Workforce.Search.Design;
using Workforce.Search.Evaluation;
using Workforce.Search.Model;
using Workforce.Search.Running;

namespace Workforce.Planning.Phases;

/// <summary>
/// Builds the cost tables and runs the search, lending OR-Tools one of its threads for the steps that suit the problem.
/// </summary>
internal sealed class SearchPhase(
    Problem problem,
    SolveOptions options,
    Scoreboard board,
    ExactSteps exact,
    Func<TimeSpan> timeLeft,
    CancellationToken stop
)
{
    private const string BoundSource = "column generation";
    private const string OneSearchForDesigns =
        "Annealing and tabu search cannot design shifts, so the usual search was used.";

    public SearchSummary? Summary { get; private set; }

    /// <summary>
    /// The roster of a run that reached its iteration limit with nothing else at work. It is the same on every run.
    /// </summary>
    public Roster? Repeatable { get; private set; }

    /// <summary>A worker for whom no legal schedule was found.</summary>
    public int? Unschedulable { get; private set; }

    public bool ProvedInfeasible { get; private set; }

    /// <summary>There was time for more than building a first roster.</summary>
    public bool HasSearched { get; private set; }

    /// <summary>The problem's tables, once they are built.</summary>
    public SearchModel? Model { get; private set; }

    /// <summary>With designed shifts, the rest of them.</summary>
    public DesignModel? Design { get; private set; }

    public void Run()
    {
        var incumbent = new Incumbent();
        using ThreadedSearch search = NewSearch(incumbent);
        board.Phase = "searching";
        using Activity? span = Telemetry.Source.StartActivity("search");
        incumbent.Improved += () => Post(search, incumbent);
        board.Evaluations = () => search.Evaluations;
        Task running = search.Start();
        exact.Improved += search.Adopt;

        // In lockstep nothing may reach the search from outside, so OR-Tools waits until it ends.
        if (options is { UseExact: true, Iterations: null })
        {
            exact.RunBeside(running, search.Borrow);
        }

        running.GetAwaiter().GetResult();
        Conclude(search, incumbent);
    }

    private ThreadedSearch NewSearch(Incumbent incumbent)
    {
        using (Telemetry.Source.StartActivity("tables"))
        {
            Model = new SearchModel(problem, options.Threads);
            Design = problem.Design is null ? null : new DesignModel(Model, options.Threads);
        }

        Strategy strategy = options.Algorithm switch
        {
            Algorithm.Annealing => Strategy.Annealing,
            Algorithm.Tabu => Strategy.Tabu,
            _ => Strategy.Hybrid,
        };
        var settings = new SearchSettings(strategy, options.Threads, options.Seed, options.UseExact);
        var budget = new Budget(timeLeft(), options.Iterations, stop)
        {
            ExtraTime = options.TimeLimit - board.Elapsed - timeLeft(),
        };
        if (Design is null)
        {
            ushort[]? first = options.StartFrom is { } start ? Model.ToCells(start) : Model.PublishedCells();
            return new ParallelSearch(Model, settings with { Start = first }, budget, incumbent);
        }

        board.Warn(strategy == Strategy.Hybrid ? [] : [OneSearchForDesigns]);
        return new DesignSearch(Design, settings, budget, incumbent, options.StartFrom);
    }

    private void Post(ThreadedSearch search, Incumbent incumbent)
    {
        if (incumbent.Best is { } best)
        {
            board.Offer(best.Cost, () => search.ToRoster(best), incumbent.Finder);
        }

        // An infinite bound says that no roster exists, which only OR-Tools or the pricing solver is trusted to say.
        // Beside a roster it is plainly false, and the scoreboard must see that.
        if (double.IsFinite(incumbent.Bound) || incumbent.Best is not null)
        {
            board.Prove(BoundSource, incumbent.Bound);
        }
    }

    private void Conclude(ThreadedSearch search, Incumbent incumbent)
    {
        bool cutShort = search.Budget.IsOver;
        HasSearched = search.HasSearched;
        Dictionary<string, double> spent = search.Spent;
        Summary = new SearchSummary(incumbent.Best?.Cost, search.Evaluations, search.Budget.Elapsed)
        {
            Methods = [.. spent.Keys.Select(method => board.RecordOf(method) with { Seconds = spent[method] })],
        };
        Repeatable =
            options is { Iterations: not null, UseExact: false } && !cutShort && search.Best is { IsLegal: true } best
                ? search.ToRoster(best)
                : null;
        Unschedulable = incumbent.Best is null ? search.Unschedulable?.Worker : null;
        ProvedInfeasible = Unschedulable is not null && search.Unschedulable!.Value.IsProven;
        if (ProvedInfeasible)
        {
            exact.Cancel();
        }
    }
}
