using Workforce.Core.Model;
using Workforce.Search.Tables;

namespace Workforce.Search.Design;

/// <summary>
/// Tells the programs what a schedule's totals make of shifts on some free days. A limit on hours that counts all
/// those days alike is a cost of their total. Any other is a surcharge on each day, as if the rest stayed as they are.
/// Fairness is taken as a parabola around the present load.
/// </summary>
internal sealed class TotalCharges(DesignModel model, WorkingRoster roster)
{
    private readonly ShiftMenu _menu = model.Menu;
    private readonly Timeline _time = model.Shifts.Time;
    private readonly HourCosts _hours = new(model.Menu.SecondsPerUnit);

    /// <summary>
    /// Sets the surcharges, which are 0 for the present shifts. Returns the cost of the hours, or null if they do not
    /// matter, and what they cost now. Limits are scaled down to the days before <paramref name="horizon"/>.
    /// </summary>
    public HourCosts? Apply(int schedule, FreeDays free, int horizon, out double present)
    {
        ushort[] choices = roster.Paths[schedule].Choices;
        int hours = 0;
        for (int i = 0; i < free.Count; i++)
        {
            hours += _time.PaidSeconds(0, choices[free[i].Day]) / _menu.SecondsPerUnit;
        }

        _hours.Reset(hours, free.Count * _time.MostPaidSecondsADay / _menu.SecondsPerUnit);
        (int first, int last) = (free[0].Day, free[free.Count - 1].Day);
        foreach (HourBound whole in model.Terms[schedule].Hours)
        {
            if (whole.FirstDay > last || whole.EndDay <= first)
            {
                continue;
            }

            HourBound bound = whole.Until(horizon);
            int total = bound.TotalOf(choices, _time);
            if (bound.CountsAll && bound.Holds(first) && bound.Holds(last))
            {
                _hours.Add(bound, total);
                continue;
            }

            for (int i = 0; i < free.Count; i++)
            {
                Surcharge(free[i], choices[free[i].Day], bound, total);
            }
        }

        if (horizon == model.Days && model.Shifts.FairnessOf[schedule % model.Shifts.Workers].Length > 0)
        {
            AddFairness(schedule, free);
        }

        (long violation, double cost) = _hours.At(hours);
        present = violation > 0 ? double.PositiveInfinity : cost;
        return _hours.Matters ? _hours : null;
    }

    private void Surcharge(ShiftProgram day, int present, HourBound bound, int total)
    {
        if (!bound.Holds(day.Day))
        {
            return;
        }

        (int elsewhere, int before) = (total - bound.SecondsOf(day.Day, present, _time), bound.Beyond(total));
        float Charge(int choice)
        {
            int rise = bound.Beyond(elsewhere + bound.SecondsOf(day.Day, choice, _time)) - before;
            if (!bound.IsHard)
            {
                return (float)(bound.Price * rise);
            }

            return rise > 0
                ? float.PositiveInfinity
                : DesignParameters.MendingReward * model.Scale * rise / _menu.GridSeconds;
        }

        day.OffCost += Charge(0);
        foreach (ShiftLength length in _menu.Lengths)
        {
            day.Surcharges[length.Index] += Charge(length.Choice);
        }
    }

    private void AddFairness(int schedule, FreeDays free)
    {
        (int worker, Resources resources) = (schedule % model.Shifts.Workers, model.Terms[schedule].Model.Resources);
        ushort[] choices = roster.Paths[schedule].Choices;
        Span<double> slopes = stackalloc double[resources.Most.Length];
        roster.Fairness.AddSlopes(worker, model.Terms[schedule].Model, roster.TotalsOf(schedule), slopes);
        double weight = model.Problem.Seasons[schedule / model.Shifts.Workers].Weight,
            hoursPerUnit = (double)_menu.SecondsPerUnit / Calendar.SecondsPerHour;
        for (int own = 0; own < resources.FairnessResources.Length; own++)
        {
            FairnessGroup group = model.Problem.Fairness[model.Shifts.FairnessOf[worker][own]];
            int resource = resources.FairnessResources[own];
            _hours.Curvature += resource == Resources.Hours ? weight * group.Cost * hoursPerUnit * hoursPerUnit : 0;

            // On several days, one duty may well take the place of another.
            double curvature = resource != Resources.Hours && free.Count == 1 ? weight * group.Cost : 0;
            for (int i = 0; i < free.Count; i++)
            {
                ShiftProgram day = free[i];
                double slope = slopes[(_time.AccountOf[day.Day] * resources.Count) + resource];
                int before = Amount(resources, resource, choices, day.Day, choices[day.Day]);
                float Charge(int choice)
                {
                    int change = Amount(resources, resource, choices, day.Day, choice) - before;
                    return (float)(change * (slope + (curvature * change)));
                }

                day.OffCost += Charge(0);
                foreach (ShiftLength length in _menu.Lengths)
                {
                    day.Surcharges[length.Index] += Charge(length.Choice);
                }
            }
        }
    }

    private int Amount(Resources resources, int resource, ushort[] choices, int day, int choice)
    {
        if (resource == Resources.Hours)
        {
            return _time.PaidSeconds(0, choice) / resources.SecondsPerUnit;
        }

        if (resource != Resources.Weekends)
        {
            return resources.ChoicesOf(resource).Has(choice) ? 1 : 0;
        }

        int other = _time.EndsWeekend(day) ? day - 1 : day + 1;
        return choice != 0 && _time.IsWeekend(day) && !((uint)other < choices.Length && choices[other] != 0) ? 1 : 0;
    }
}
