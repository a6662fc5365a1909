using Workforce.Core.Model;
using Workforce.Search.Model;
using Workforce.Search.Pricing;
using Workforce.Search.Primitives;
using Workforce.Search.Schedules;
using Workforce.Search.Tables;

namespace Workforce.Search.Evaluation;

/// <summary>Keeps the <see cref="LoadMoments"/> of every fairness group as schedules change.</summary>
internal sealed class FairnessTracker
{
    private readonly SearchModel _model;

    /// <summary>At [(group × seasons + season) × accounts + account].</summary>
    private readonly LoadMoments[] _moments;

    /// <summary>By worker, their place in each of their groups.</summary>
    private readonly int[][] _members;

    public FairnessTracker(SearchModel model)
    {
        _model = model;
        ImmutableArray<FairnessGroup> groups = model.Problem.Fairness;
        _moments =
        [
            .. from fairness in groups
            from season in model.Problem.Seasons
            from account in Enumerable.Range(0, model.Time.Accounts)
            select new LoadMoments(fairness, account, season.Weight),
        ];
        _members =
        [
            .. model.FairnessOf.Select(
                (own, worker) => Array.ConvertAll(own, index => groups[index].Workers.IndexOf(worker))
            ),
        ];
    }

    public double Cost => _moments.Sum(moments => moments.Cost);

    /// <summary>Moves a schedule from one set of totals to another, and returns the change in cost.</summary>
    public double Shift(int worker, int schedule, ReadOnlySpan<int> before, ReadOnlySpan<int> after)
    {
        ScheduleModel terms = _model.Schedules[schedule];
        Resources resources = terms.Resources;
        double delta = 0;
        for (int i = 0; i < resources.FairnessResources.Length; i++)
        {
            for (int account = 0; account < _model.Time.Accounts; account++)
            {
                long from = resources.Load(before, account, resources.FairnessResources[i]),
                    to = resources.Load(after, account, resources.FairnessResources[i]);
                if (from != to)
                {
                    LoadMoments moments = MomentsOf(worker, i, terms.Season, account);
                    delta -= moments.Cost;
                    moments.Change(_members[worker][i], from, to);
                    delta += moments.Cost;
                }
            }
        }

        return delta;
    }

    /// <summary>Returns the cost computed afresh from the schedules.</summary>
    public double Recount(ScheduleStates schedules)
    {
        Array.ForEach(_moments, moments => moments.Clear());
        for (int schedule = 0; schedule < _model.Schedules.Length; schedule++)
        {
            Include(schedule % _model.Workers, _model.Schedules[schedule], schedules.Totals(schedule));
        }

        return Cost;
    }

    /// <summary>Counts a schedule that is not counted yet.</summary>
    public void Include(int worker, ScheduleModel terms, ReadOnlySpan<int> totals)
    {
        Resources resources = terms.Resources;
        for (int i = 0; i < resources.FairnessResources.Length; i++)
        {
            for (int account = 0; account < _model.Time.Accounts; account++)
            {
                long load = resources.Load(totals, account, resources.FairnessResources[i]);
                MomentsOf(worker, i, terms.Season, account).Change(_members[worker][i], 0, load);
            }
        }
    }

    /// <summary>
    /// Adds the slope of each of a worker's fairness costs, at their present load, to the prices of their schedule.
    /// </summary>
    public void AddSlopes(
        int worker,
        ScheduleModel terms,
        ReadOnlySpan<ChoiceSet> allowed,
        ReadOnlySpan<int> totals,
        SchedulePrices prices
    )
    {
        Span<double> slopes = stackalloc double[terms.Resources.Most.Length];
        AddSlopes(worker, terms, totals, slopes);
        prices.AddTotalPrices(terms, allowed, slopes);
    }

    /// <summary>Adds them for each unit of each total, at [account × resources + resource].</summary>
    public void AddSlopes(int worker, ScheduleModel terms, ReadOnlySpan<int> totals, Span<double> slopes)
    {
        Resources resources = terms.Resources;
        for (int i = 0; i < resources.FairnessResources.Length; i++)
        {
            int resource = resources.FairnessResources[i];
            for (int account = 0; account < _model.Time.Accounts; account++)
            {
                double slope = MomentsOf(worker, i, terms.Season, account)
                    .Slope(_members[worker][i], resources.Load(totals, account, resource));
                slopes[(account * resources.Count) + resource] += slope * resources.LoadOfUnit(resource);
            }
        }
    }

    private LoadMoments MomentsOf(int worker, int ownGroup, int season, int account) =>
        _moments[(((_model.FairnessOf[worker][ownGroup] * _model.Seasons) + season) * _model.Time.Accounts) + account];
}
