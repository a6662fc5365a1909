using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Exact.Linear;

namespace Workforce.Exact.Modelling;

/// <summary>
/// Collects the duties of the workers whom a limit keeps apart or together, and ties them. With designed shifts, a step of
/// the grid since the first midnight takes the place of a slot, and the task of the stretch that spans it that of a duty.
/// </summary>
internal sealed class PairModel(LinearModel model, Problem problem)
{
    private readonly HashSet<int> _members = [.. problem.Pairs.SelectMany(limit => limit.Workers)];

    /// <summary>The variable of each duty of those workers.</summary>
    public Dictionary<(int Season, int Worker, int Slot, int Task), int> Duties { get; } = [];

    private int SlotsADay =>
        problem.Design is { } design ? Calendar.MinutesPerDay / design.GridMinutes : problem.Calendar.Periods.Length;

    public void Measure(WorkerModel worker)
    {
        foreach (ScheduleVariables schedule in worker.Rows.Where(schedule => _members.Contains(schedule.Index)))
        {
            if (schedule.Content is { } content)
            {
                MeasureSteps(schedule, content);
                continue;
            }

            foreach (Choice choice in schedule.Planned)
            {
                Duties[(schedule.Season, schedule.Index, choice.Slot, choice.Task)] = choice.Variable;
            }
        }
    }

    public void Add()
    {
        foreach (PairLimit limit in problem.Pairs)
        {
            var cause = new Cause(limit.Key, null, limit.Source);
            for (int season = 0; season < problem.Seasons.Length; season++)
            {
                foreach ((int slot, int task) in Cells(limit, season))
                {
                    if (limit.Binds(slot / SlotsADay, task))
                    {
                        Tie(limit, cause, season, slot, task);
                    }
                }
            }
        }
    }

    private void MeasureSteps(ScheduleVariables schedule, ShiftContent content)
    {
        foreach (
            IGrouping<DutyCell, int> pieces in content
                .Pieces.SelectMany(piece => Steps(piece.Day, piece.Stretch), (piece, cell) => (piece, cell))
                .GroupBy(each => each.cell, each => each.piece.Variable)
        )
        {
            Duties[(schedule.Season, schedule.Index, pieces.Key.Slot, pieces.Key.Task)] = schedule.Any(
                "does",
                [.. pieces]
            );
        }
    }

    private IEnumerable<DutyCell> Steps(int day, Stretch stretch) =>
        StretchStaffing.Steps(problem.Design!, day, stretch).Select(step => new DutyCell(step, stretch.Task));

    private IEnumerable<DutyCell> SettledSteps(int season, int worker, int day) =>
        day >= -problem.Published.PastDays && day < problem.Calendar.Days
            ? problem.Published.SettledStretches(season, worker, day)?.SelectMany(stretch => Steps(day, stretch)) ?? []
            : [];

    /// <summary>Where one of a limit's workers may be at work.</summary>
    private IEnumerable<DutyCell> Cells(PairLimit limit, int season) =>
        Duties
            .Keys.Where(duty => duty.Season == season && limit.Workers.Contains(duty.Worker))
            .Select(duty => new DutyCell(duty.Slot, duty.Task))
            .Union(limit.Workers.SelectMany(worker => SettledSteps(season, worker, -1)).Where(cell => cell.Slot >= 0))
            .OrderBy(cell => cell.Slot)
            .ThenBy(cell => cell.Task);

    private void Tie(PairLimit limit, Cause cause, int season, int slot, int task)
    {
        int day = slot / SlotsADay;
        bool StaysFrom(int worker, int start) => SettledSteps(season, worker, start).Contains(new DutyCell(slot, task));

        // Of two published shifts of one worker that overlap, the later alone counts.
        bool IsOvertaken(int worker) =>
            problem.Design is not null
            && StaysFrom(worker, day - 1)
            && SettledSteps(season, worker, day).Any(cell => cell.Slot == slot && cell.Task != task);
        Sum Does(int worker) =>
            IsOvertaken(worker) ? new Sum()
            : day == 0 && StaysFrom(worker, -1) ? new Sum { Constant = 1 }
            : new Sum().Add(Duties.GetValueOrDefault((season, worker, slot, task), LinearModel.Zero));
        bool IsSettled(int worker) =>
            limit.IsHard
            && (
                problem.Design is null
                    ? problem.Published.Settled(season, worker, slot) == task
                    : StaysFrom(worker, day) || (StaysFrom(worker, day - 1) && !IsOvertaken(worker))
            );

        // What the frozen days already break is allowed.
        var excess = new Sum();
        if (limit.Together)
        {
            excess.Add(Does(limit.Workers[0])).Add(Does(limit.Workers[1]), -1);
            excess.Constant -= IsSettled(limit.Workers[0]) && !IsSettled(limit.Workers[1]) ? 1 : 0;
        }
        else
        {
            excess = limit.Workers.Aggregate(excess, (sum, worker) => sum.Add(Does(worker)));
            excess.Constant -= Math.Max(1, limit.Workers.Count(IsSettled));
        }

        if (model.Range(excess) is not { High: > 0 } range)
        {
            return;
        }

        if (limit.Cost is { } price)
        {
            int bent = model.Add("bent", 0, range.High, range.Start);
            double units = problem.Design is { } design ? (double)design.GridMinutes / Calendar.MinutesPerHour : 1;
            model.Costs.Limits.Add(bent, problem.Seasons[season].Weight * price * units);
            model.AtMost(excess.Add(bent, -1), 0);
        }
        else
        {
            model.AtMost(excess, 0, cause);
        }
    }
}
