using Workforce.Core.Model;
using Workforce.Search.Model;
using Workforce.Search.Tables;

namespace Workforce.Search.Columns;

/// <summary>
/// One worker's load in a fairness group. <paramref name="Share"/> is in sixtieths, and <paramref name="Past"/> is the
/// load before the calendar. <paramref name="LosesFraction"/> says that it is rounded down from hours that are not whole.
/// </summary>
internal sealed record FairnessLoad(
    int Worker,
    int Schedule,
    int Resource,
    int Constraint,
    int Share,
    double Past,
    bool LosesFraction
)
{
    public double Fraction => (double)Share / FairnessGroup.FullShare;

    public int TargetAt(int level) => ((2 * level * Share) + FairnessGroup.FullShare) / (2 * FairnessGroup.FullShare);
}

/// <summary>
/// A fairness group in one season and account: the loads whose targets follow from one level, which is at most
/// <paramref name="Most"/>, and the price of a squared deviation.
/// </summary>
internal sealed record FairnessLevel(int Season, int Account, double Price, double Most, FairnessLoad[] Loads)
{
    public static IEnumerable<FairnessLevel> AllOf(SearchModel model, Relaxation relaxation)
    {
        for (int index = 0; index < model.Problem.Fairness.Length; index++)
        {
            FairnessGroup group = model.Problem.Fairness[index];
            for (int seasonAccount = 0; seasonAccount < model.Seasons * model.Time.Accounts; seasonAccount++)
            {
                (int season, int account) = Math.DivRem(seasonAccount, model.Time.Accounts);
                FairnessLoad[] loads = [.. LoadsOf(model, relaxation, index, season, account)];
                if (loads.Length > 0)
                {
                    double most = relaxation.MostLoad(group) * loads.Length / loads.Sum(load => load.Fraction),
                        price = model.Problem.Seasons[season].Weight * group.Cost;
                    yield return new FairnessLevel(season, account, price, Math.Ceiling(most), loads);
                }
            }
        }
    }

    /// <summary>The level at which the calendar adds so much to each load.</summary>
    public int At(Func<FairnessLoad, int> count) =>
        (int)
            Math.Round(
                FairnessGroup.FullShare * Loads.Sum(load => load.Past + count(load)) / Loads.Sum(load => load.Share),
                MidpointRounding.AwayFromZero
            );

    /// <summary>What a schedule adds to a load, in the units of its resource.</summary>
    public int Count(SearchModel model, FairnessLoad load, ReadOnlySpan<ushort> schedule)
    {
        Span<int> totals = stackalloc int[model.MostTotals];
        model.Schedules[load.Schedule].Follow(schedule, totals);
        return totals[(Account * model.Schedules[load.Schedule].Resources.Count) + load.Resource];
    }

    private static IEnumerable<FairnessLoad> LoadsOf(
        SearchModel model,
        Relaxation relaxation,
        int index,
        int season,
        int account
    )
    {
        FairnessGroup group = model.Problem.Fairness[index];
        for (int member = 0; member < group.Workers.Length; member++)
        {
            if (group.ShareOf(account, member) == 0)
            {
                continue;
            }

            int worker = group.Workers[member],
                schedule = (season * model.Workers) + worker;
            Resources resources = model.Schedules[schedule].Resources;
            int resource = resources.FairnessResources[Array.IndexOf(model.FairnessOf[worker], index)];
            long past = resources.Past[(account * resources.Count) + resource];
            int unit = resource == Resources.Hours ? Calendar.SecondsPerHour : 1;
            yield return new FairnessLoad(
                worker,
                schedule,
                resource,
                relaxation.FairnessConstraint(index, season, account, member),
                group.ShareOf(account, member),
                (double)past / unit,
                LosesFraction: past % unit != 0 || resources.SecondsPerUnit % unit != 0
            );
        }
    }
}
