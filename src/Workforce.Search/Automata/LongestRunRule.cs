using Workforce.Core.Model;
using Workforce.Search.Tables;

namespace Workforce.Search.Automata;

/// <summary>A run's <c>max</c>. The state is the run's length so far, up to that. Each day beyond is one breach.</summary>
internal sealed class LongestRunRule : RunRule
{
    private readonly int _most;

    /// <summary>Days of leave or absence, which end a run of days off.</summary>
    private readonly HashSet<int> _away = [];

    /// <summary>Days by which settled days alone have made a run too long.</summary>
    private readonly HashSet<int> _excused = [];

    private LongestRunRule(ScheduleFacts facts, RunLimit limit, int most)
        : base(facts, limit)
    {
        _most = most;
        Published published = facts.Problem.Published;
        for (int day = -published.PastDays, settled = 0; day < facts.Time.Days; day++)
        {
            if (!OfWork && (facts.Worker.IsAwayOn(day) || facts.HasLostDuty(day, limit.Tasks)))
            {
                _away.Add(day);
            }

            bool belongs = published.IsSettled(day) && Belongs(day, facts.HasSettledDuty(day, limit.Tasks));
            settled = belongs ? settled + 1 : 0;
            if (limit.IsHard && day >= 0 && settled > most)
            {
                _excused.Add(day);
            }
        }
    }

    public override string Signature =>
        $"longest {OfWork} {_most} {Limit.Tasks.Key} {Price} {string.Join(',', _away.Where(day => day >= 0))} {string.Join(',', _excused)}";

    public static LongestRunRule? Of(ScheduleFacts facts, RunLimit limit) =>
        limit.Max is { } most && most < facts.Problem.Published.PastDays + facts.Time.Days
            ? new(facts, limit, most)
            : null;

    protected override double EndDay(int day, bool works, ref int run)
    {
        bool belongs = Belongs(day, works),
            isTooLong = belongs && run == _most;
        run = belongs ? Math.Min(run + 1, _most) : 0;
        return isTooLong && !_excused.Contains(day) ? Price : 0;
    }

    private bool Belongs(int day, bool works) => OfWork ? works : !works && !_away.Contains(day);
}
