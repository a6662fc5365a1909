using Workforce.Core.Model;
using Workforce.Exact.Linear;

namespace Workforce.Exact.Modelling;

/// <summary>Writes a rule's whole-number inequalities as they hold for each hired worker of a schedule.</summary>
internal sealed class LimitConstraints(LinearModel model, ScheduleVariables schedule)
{
    private Cause? _cause;

    /// <summary>Takes over <paramref name="sum"/>.</summary>
    public void AtMost(string rule, Sum sum, long most)
    {
        _cause = _cause?.Rule == rule ? _cause : CellRules.CauseOf(rule, schedule.Worker);
        AtMost(_cause, sum, most);
    }

    /// <summary>Keeps a limit's sum at most so high, or pays for what is above. Takes over <paramref name="sum"/>.</summary>
    /// <param name="unit">How much of the sum makes one of the units that the limit prices.</param>
    public void AtMost(Limit limit, Sum sum, long most, int unit = 1)
    {
        if (limit.Cost is not { } price)
        {
            _cause = _cause?.Rule == limit.Key ? _cause : new Cause(limit.Key, schedule.Worker, limit.Source);
            AtMost(_cause, sum, most);
            return;
        }

        long divisor = Math.Max(
            1,
            sum.Terms.Aggregate(Math.Abs(most), (common, term) => Divisors.Greatest(common, (long)term.Coefficient))
        );
        Sum above = Divided(sum.Add(schedule.Hired, -most), divisor);
        if (model.Range(above) is { High: > 0 } range)
        {
            int excess = model.Add("bent", 0, range.High, range.Start);
            model.AtMost(above.Add(excess, -1), 0);
            Charge(excess, price * divisor / unit);
        }
    }

    public void Charge(int variable, double price) =>
        model.Costs.Limits.Add(variable, schedule.Problem.Seasons[schedule.Season].Weight * price);

    private void AtMost(Cause cause, Sum sum, long most)
    {
        // Rounding the limit down to what one worker can reach tightens the relaxation of a whole group.
        long divisor = 0;
        foreach (Term term in sum.Terms)
        {
            divisor = Divisors.Greatest(divisor, (long)term.Coefficient);
        }

        model.AtMost(
            Divided(sum, divisor).Add(schedule.Hired, -Math.Floor(most / (double)Math.Max(1, divisor))),
            0,
            cause
        );
    }

    private static Sum Divided(Sum sum, long divisor)
    {
        Sum reduced = divisor > 1 ? new Sum() : sum;
        for (int i = 0; divisor > 1 && i < sum.Terms.Count; i++)
        {
            reduced.Add(sum.Terms[i].Variable, sum.Terms[i].Coefficient / divisor);
        }

        return reduced;
    }

    public void AtLeast(string rule, Sum sum, long least) => AtMost(rule, new Sum().Add(sum, -1), -least);

    /// <summary>Limits a total of duties. Where the settled ones alone exceed the limit, nothing may be added to them.</summary>
    public void Total(string rule, ReadOnlySpan<Choice> choices, Func<Choice, long> size, long most)
    {
        var sum = new Sum();
        long settled = 0;
        foreach (Choice choice in choices)
        {
            long amount = size(choice);
            sum.Add(choice.Variable, amount);
            settled += choice.IsSettled ? amount : 0;
        }

        if (sum.Terms.Count > 0)
        {
            AtMost(rule, sum, Math.Max(most, settled));
        }
    }

    /// <summary>Bars each pair of duties in two slots that clash, unless both are settled, in as few constraints as cliques allow.</summary>
    public void Apart(
        string rule,
        ReadOnlySpan<Choice> earlier,
        ReadOnlySpan<Choice> later,
        Func<Choice, Choice, bool> clash
    )
    {
        if (earlier.IsEmpty || later.IsEmpty)
        {
            return;
        }

        var barred = new TaskSet[earlier.Length];
        var clashing = new List<int>();
        for (int i = 0; i < earlier.Length; i++)
        {
            clashing.Clear();
            foreach (Choice next in later)
            {
                if (!(earlier[i].IsSettled && next.IsSettled) && clash(earlier[i], next))
                {
                    clashing.Add(next.Task);
                }
            }

            barred[i] = clashing.Count == 0 ? TaskSet.None : TaskSet.Of(clashing);
        }

        for (int i = 0; i < earlier.Length; i++)
        {
            if (barred[i].IsEmpty || Array.IndexOf(barred, barred[i]) < i)
            {
                continue;
            }

            var clique = new Sum();
            for (int other = 0; other < earlier.Length; other++)
            {
                clique.Add(earlier[other].Variable, barred[i].IsSubsetOf(barred[other]) ? 1 : 0);
            }

            foreach (Choice next in later)
            {
                clique.Add(next.Variable, barred[i].Contains(next.Task) ? 1 : 0);
            }

            AtMost(rule, clique, 1);
        }
    }
}
