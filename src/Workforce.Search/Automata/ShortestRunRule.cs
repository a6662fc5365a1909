using Workforce.Core.Model;
using Workforce.Search.Tables;

namespace Workforce.Search.Automata;

/// <summary>
/// A run's <c>min</c>. The state is the days that the run still lacks, so the run that starts with the known days is
/// long enough. A day lost to absence counts as worked.
/// </summary>
internal sealed class ShortestRunRule : RunRule
{
    private const int BetweenRuns = -1;

    private readonly int _least;
    private readonly HashSet<int> _lost = [];

    /// <summary>By day, what the settled run that has to end just before it lacks.</summary>
    private readonly Dictionary<int, int> _excused = [];

    private ShortestRunRule(ScheduleFacts facts, RunLimit limit, int least)
        : base(facts, limit)
    {
        _least = least;
        Published published = facts.Problem.Published;
        bool WasPresent(int day) =>
            day >= -published.PastDays && (_lost.Contains(day) || facts.HasSettledDuty(day, limit.Tasks));
        for (int day = -published.PastDays, settled = 0; published.Exists && day < facts.Time.Days; day++)
        {
            if (facts.HasLostDuty(day, limit.Tasks))
            {
                _lost.Add(day);
            }

            if (limit.IsHard && day >= 0 && settled > 0 && settled < least)
            {
                bool hasToEnd = OfWork
                    ? published.IsSettled(day) || !facts.Worker.MayWorkOn(day)
                    : published.IsSettled(day) && WasPresent(day) && WasPresent(day - settled - 1);
                if (hasToEnd)
                {
                    _excused[day] = least - settled;
                }
            }

            settled = published.IsSettled(day) && WasPresent(day) == OfWork ? settled + 1 : 0;
        }
    }

    public override string Signature =>
        $"shortest {OfWork} {_least} {Limit.Tasks.Key} {Price} {string.Join(',', _lost.Where(day => day >= 0))} {string.Join(',', _excused)}";

    public static ShortestRunRule? Of(ScheduleFacts facts, RunLimit limit) =>
        limit.Min is > 1 and var least ? new(facts, limit, least) : null;

    protected override double EndDay(int day, bool works, ref int run)
    {
        int lacking = run;
        if ((works || _lost.Contains(day)) == OfWork)
        {
            run = lacking == BetweenRuns ? _least - 1 : Math.Max(0, lacking - 1);
            return 0;
        }

        run = BetweenRuns;
        return lacking > 0 && _excused.GetValueOrDefault(day) != lacking ? Price * lacking : 0;
    }
}
