using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Exact.Linear;

namespace Workforce.Exact.Modelling;

/// <summary>One worker, or several identical ones counted together: hiring, a schedule for each season, its rules and its prices.</summary>
internal sealed class WorkerModel
{
    private readonly LinearModel _model;
    private readonly Problem _problem;
    private readonly Worker _worker;

    public WorkerModel(LinearModel model, Problem problem, DutyTimes times, int index, Duties duties, int copies = 1)
    {
        (_model, _problem, _worker) = (model, problem, problem.Workers[index]);
        bool starts = false;
        for (int season = 0; duties.Start is not null && season < problem.Seasons.Length; season++)
        {
            starts |= duties.Start.Row(season, index).ContainsAnyExcept((short)Roster.Idle);
        }

        Hired = model.Add("hired", _worker.IsOptional ? 0 : copies, copies, starts ? 1 : 0);
        model.Costs.Fixed.Add(Hired, _worker.FixedCost);

        Rows = new ScheduleVariables[problem.Seasons.Length];
        for (int season = 0; season < Rows.Length; season++)
        {
            ScheduleVariables schedule = Rows[season] = new ScheduleVariables(
                model,
                problem,
                season,
                index,
                Hired,
                duties
            );
            CellRules.Add(model, schedule);
            ScheduleRules.Add(model, schedule, times);
            Pay(schedule);
            Changes(schedule);
        }

        Hiring();
        Requests();
    }

    public int Hired { get; }

    /// <summary>By season.</summary>
    public ScheduleVariables[] Rows { get; }

    private void Hiring()
    {
        if (!_worker.IsOptional)
        {
            return;
        }

        // One day that is sure to be worked settles the matter.
        var days = new Sum();
        bool sure = false;
        foreach (ScheduleVariables schedule in Rows)
        {
            for (int day = 0; day < _problem.Calendar.Days && !sure; day++)
            {
                if (schedule.Works(day) is var works and not LinearModel.Zero)
                {
                    _model.AtMost(new Sum().Add(works).Add(Hired, -1), 0);
                    days.Add(works);
                    sure = schedule.IsSure(works);
                }
            }
        }

        _model.AtLeast(days.Add(Hired, -1), 0);
    }

    private void Pay(ScheduleVariables schedule)
    {
        double rate = _problem.Seasons[schedule.Season].Weight * _worker.HourlyCost;
        foreach (Choice choice in schedule.Planned)
        {
            _model.Costs.Hourly.Add(
                choice.Variable,
                rate * _problem.PaidHours(choice.Slot, choice.Task) * _problem.Premium(choice.Slot, choice.Task)
            );
        }
    }

    private void Changes(ScheduleVariables schedule)
    {
        Published published = _problem.Published;
        double price = _problem.Seasons[schedule.Season].Weight * published.ChangeCost;
        for (int slot = 0; price > 0 && slot < _problem.Calendar.Slots; slot++)
        {
            if (published.CoveredDays.Contains(_problem.Calendar.DayOf(slot)))
            {
                int task = published.Duty(schedule.Season, schedule.Index, slot);
                Charge(
                    _model.Costs.Changes,
                    price,
                    task == Roster.Idle
                        ? schedule.Busy(slot)
                        : schedule.Content?.Unchanged(slot) ?? schedule.Does(slot, task),
                    wanted: task != Roster.Idle
                );
            }
        }
    }

    private void Requests()
    {
        foreach (Request request in _worker.Requests)
        {
            ScheduleVariables schedule = Rows[request.Season];
            double price = _problem.Seasons[request.Season].Weight * request.Cost;
            if (request.CountsCells)
            {
                _model.Costs.Requests.Constant += request.Want ? price : 0;
                foreach ((int slot, int duty) in request.Cells)
                {
                    _model.Costs.Requests.Add(schedule.Does(slot, duty), request.Want ? -price : price);
                }

                continue;
            }

            int first = _problem.Calendar.SlotOf(request.Day, request.Period ?? 0);
            int[] ways = new int[request.Period is null ? _problem.Calendar.Periods.Length : 1];
            for (int i = 0; i < ways.Length; i++)
            {
                ways[i] = request.Task is { } task ? schedule.Does(first + i, task) : schedule.Busy(first + i);
            }

            int done = request is { Period: null, Task: null }
                ? schedule.Works(request.Day)
                : schedule.Any("requested", ways);
            Charge(_model.Costs.Requests, price, done, request.Want);
        }
    }

    /// <summary>The price is paid where a wanted variable is 0, or an unwanted one is 1.</summary>
    private static void Charge(Sum cost, double price, int variable, bool wanted) =>
        cost.Add(variable, wanted ? -price : price).Constant += wanted ? price : 0;
}
