using Workforce.Search.Evaluation;
using Workforce.Search.Model;
using Workforce.Search.Pricing;
using Workforce.Search.Primitives;
using Workforce.Search.Schedules;

namespace Workforce.Search.Context;

/// <summary>What one thread works with: its roster, pricing solver, random source and clock.</summary>
internal sealed class ThreadContext : IWorkCount
{
    private const int MostFailedDraws = 200_000;

    private readonly ChoiceSet[] _narrowed;

    public ThreadContext(SearchModel model, ulong seed, Budget budget)
    {
        (Model, Random, Slots) = (model, new Rng(seed), model.Time.Slots);
        (Roster, Pricing, Prices) = (new Evaluator(model), new PricingSolver(model), new SchedulePrices(model.Time));
        Clock = new Clock(this, budget);
        _narrowed = new ChoiceSet[Slots];
    }

    public SearchModel Model { get; }

    public int Slots { get; }

    public Rng Random { get; }

    public Evaluator Roster { get; }

    public PricingSolver Pricing { get; }

    public GreedyPricing Greedy => field ??= new GreedyPricing(Model);

    public SchedulePrices Prices { get; }

    /// <summary>
    /// The pricing steps that large moves may still take. Each draw earns some, and each large move spends them.
    /// </summary>
    public long PricingCredit { get; set; }

    /// <summary>The draws running that gave no move.</summary>
    public long FailedDraws { get; set; }

    public long Evaluations => Roster.Evaluations;

    public long PricingSteps => Pricing.Work;

    public bool HasNoMoves => FailedDraws > MostFailedDraws;

    public Clock Clock { get; }

    /// <summary>
    /// The groups for which no legal schedule could be found, and whether it is proven that there is none.
    /// </summary>
    public Dictionary<int, bool> Unschedulable { get; } = [];

    /// <summary>
    /// The size of the random part of schedule prices. It breaks ties, and is a large move's temperature.
    /// </summary>
    public double Noise { get; set; } = 1e-3;

    /// <summary>Somebody must be employed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RandomWorker() => Roster.Staff[Random.Next(Roster.Staff.Count)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Season, int Worker, int Schedule) RandomSchedule()
    {
        int season = Model.Seasons == 1 ? 0 : Random.Next(Model.Seasons),
            worker = RandomWorker();
        return (season, worker, (season * Model.Workers) + worker);
    }

    /// <summary>Sets <see cref="Prices"/> to the marginal prices of a worker's schedule, with noise.</summary>
    public void PriceSchedule(int worker, ScheduleModel schedule, ReadOnlySpan<ChoiceSet> allowed, int leaver = -1)
    {
        Roster.PriceSchedule(worker, schedule, allowed, Prices, leaver);
        for (int slot = 0; slot < Slots; slot++)
        {
            foreach (int choice in allowed[slot])
            {
                Prices.Cells[(slot * Model.Time.Choices) + choice] += Noise * Random.NextDouble();
            }
        }
    }

    /// <summary>
    /// The schedules that differ from this one only from <paramref name="first"/> up to <paramref name="end"/>. Valid
    /// until the next call.
    /// </summary>
    public ScheduleSpace Narrowed(ScheduleModel model, ReadOnlySpan<ushort> schedule, int first, int end) =>
        Pricing.Narrow(model, model.FixOutside(schedule, first, end, _narrowed));
}
