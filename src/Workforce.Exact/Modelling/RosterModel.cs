using Workforce.Core;
using Workforce.Exact.Linear;

namespace Workforce.Exact.Modelling;

/// <summary>A whole problem as one linear model: its workers, fairness among them, and the recourse on their head counts.</summary>
internal sealed class RosterModel
{
    private readonly Problem _problem;

    private RosterModel(
        Problem problem,
        IEnumerable<(int Worker, int Copies)> members,
        Roster? start,
        Tables tables,
        Deadline deadline
    )
    {
        (_problem, Model) = (problem, new LinearModel(deadline));
        var (times, staffing, fairness) = (
            new DutyTimes(problem),
            new Staffing(Model, problem),
            new FairnessModel(Model, problem)
        );
        var duties = new Duties(start);
        var pairs = new PairModel(Model, problem);
        foreach ((int index, int copies) in members)
        {
            var worker = new WorkerModel(Model, problem, times, index, duties, copies);
            Workers.Add(worker);
            staffing.Add(worker);
            fairness.Measure(worker);
            pairs.Measure(worker);
        }

        fairness.Price();
        pairs.Add();
        PeakModel.Add(Model, problem, staffing);
        RecourseModel.Add(Model, problem, staffing, tables);
    }

    public LinearModel Model { get; }

    /// <summary>By worker in the direct model, and by group in the count model.</summary>
    public List<WorkerModel> Workers { get; } = [];

    /// <summary>A 0-1 variable for each duty that a worker may do. With a legal start, every variable has its start value.</summary>
    /// <param name="inOrder">Hires interchangeable workers in a fixed order, which is safe only while no added constraint tells them apart.</param>
    public static RosterModel Direct(
        Problem problem,
        Roster? start,
        Deadline deadline,
        bool inOrder = true,
        Tables tables = Tables.Exact
    )
    {
        var direct = new RosterModel(
            problem,
            Enumerable.Range(0, problem.Workers.Length).Select(w => (w, 1)),
            start,
            tables,
            deadline
        );
        if (inOrder)
        {
            direct.HireInOrder();
        }

        return direct;
    }

    /// <summary>A relaxation, in which each variable counts the members of a group for whom it is 1.</summary>
    public static RosterModel Counts(Problem problem, List<List<int>> groups, Deadline deadline) =>
        new(problem, groups.Select(group => (group[0], group.Count)), null, Tables.Relaxed, deadline);

    /// <summary>The roster in a solution of the direct model.</summary>
    public Roster ReadRoster(double[] values)
    {
        var duties = new List<Duty>();
        foreach (ScheduleVariables schedule in Workers.SelectMany(worker => worker.Rows))
        {
            Dictionary<int, Stretches>? stretches = schedule.Content?.Read(values);
            foreach (Choice choice in schedule.Planned)
            {
                if (values[choice.Variable] > 0.5)
                {
                    duties.Add(
                        new Duty(
                            schedule.Season,
                            schedule.Index,
                            _problem.Calendar.DayOf(choice.Slot),
                            _problem.Calendar.PeriodOf(choice.Slot),
                            choice.Task
                        )
                        {
                            Stretches = stretches?[choice.Slot],
                        }
                    );
                }
            }
        }

        return Roster.Of(_problem, duties);
    }

    // Any fixed order breaks the symmetry. Putting those whom the start hires first keeps the start feasible as it is.
    private void HireInOrder()
    {
        foreach (List<int> group in WorkerGroups.Of(_problem).Where(group => _problem.Workers[group[0]].IsOptional))
        {
            int[] hired = [.. group.Select(w => Workers[w].Hired).OrderByDescending(variable => Model[variable].Start)];
            for (int i = 1; i < hired.Length; i++)
            {
                Model.AtMost(new Sum().Add(hired[i]).Add(hired[i - 1], -1), 0);
            }
        }
    }
}
