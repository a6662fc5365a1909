using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Exact.Linear;

namespace Workforce.Exact.Modelling;

/// <summary>A duty that a schedule may hold. A settled one is past or frozen, so every legal roster holds it.</summary>
internal readonly record struct Choice(int Slot, int Task, int Variable, bool IsSettled);

/// <summary>
/// The variables of one worker in one season, from the first known day of the past to the end of the calendar.
/// <see cref="Hired"/> plays the part of the constant 1: a past duty is that variable, and limits are multiples of it.
/// So a worker who is not hired keeps every rule, and the same constraints, summed, hold for a group of identical workers.
/// </summary>
internal sealed class ScheduleVariables
{
    private readonly LinearModel _model;
    private readonly int _periods;
    private readonly int _pastDays;
    private readonly Choice[] _choices;
    private readonly int[] _firstChoice;
    private readonly int[] _busy;
    private readonly int[] _works;
    private Dictionary<(int Day, TaskSet Tasks), int>? _worksOnTasks;

    public ScheduleVariables(LinearModel model, Problem problem, int season, int worker, int hired, Duties duties)
    {
        (_model, Problem, Season, Index, Hired) = (model, problem, season, worker, hired);
        (_periods, _pastDays) = (problem.Calendar.Periods.Length, problem.Published.PastDays);
        _works = new int[_pastDays + problem.Calendar.Days];

        _busy = new int[_works.Length * _periods];
        _firstChoice = new int[_busy.Length + 1];

        var choices = new List<Choice>();
        var open = new List<int>();
        for (int i = 0; i < _busy.Length; i++)
        {
            int slot = i - (_pastDays * _periods),
                settled = problem.Published.Settled(season, worker, slot);

            if (slot < 0 && settled != Roster.Idle)
            {
                choices.Add(new Choice(slot, settled, hired, IsSettled: true));
            }

            open.Clear();
            if (slot >= 0)
            {
                duties.AddOpen(problem, season, worker, slot, open);
            }

            foreach (int task in open)
            {
                int variable = model.Add(
                    "duty",
                    duties.AreFixed ? 1 : 0,
                    Size,
                    duties.Start?[season, worker, slot] == task ? 1 : 0
                );
                choices.Add(new Choice(slot, task, variable, task == settled));
            }

            _firstChoice[i + 1] = choices.Count;
        }

        _choices = [.. choices];
        for (int i = 0; i < _busy.Length; i++)
        {
            ReadOnlySpan<Choice> here = _choices.AsSpan(_firstChoice[i].._firstChoice[i + 1]);
            _busy[i] = here.Length switch
            {
                0 => LinearModel.Zero,
                1 => here[0].Variable,
                _ => model.Define("busy", Count(here), Size),
            };
        }

        for (int i = 0; i < _works.Length; i++)
        {
            _works[i] = Any("works", _busy.AsSpan(i * _periods, _periods));
        }

        Content = problem.Design is null ? null : new ShiftContent(model, this, duties);
    }

    public Problem Problem { get; }

    public int Season { get; }

    public int Index { get; }

    public Worker Worker => Problem.Workers[Index];

    public int Hired { get; }

    /// <summary>Null unless shifts are designed.</summary>
    public ShiftContent? Content { get; }

    /// <summary>In order of slot, past ones included.</summary>
    public ReadOnlySpan<Choice> All => _choices;

    public ReadOnlySpan<Choice> Planned => InDays(0, Problem.Calendar.Days);

    /// <summary>How many workers the schedule stands for.</summary>
    public double Size => _model[Hired].High;

    public static Sum Count(ReadOnlySpan<Choice> choices)
    {
        var sum = new Sum();
        foreach (Choice choice in choices)
        {
            sum.Add(choice.Variable);
        }

        return sum;
    }

    public ReadOnlySpan<Choice> In(int slot) => InSlots(slot, slot + 1);

    public ReadOnlySpan<Choice> InDays(int first, int end) =>
        InSlots(Math.Max(first, -_pastDays) * _periods, Math.Min(end, Problem.Calendar.Days) * _periods);

    public int Does(int slot, int task)
    {
        foreach (Choice choice in In(slot))
        {
            if (choice.Task == task)
            {
                return choice.Variable;
            }
        }

        return LinearModel.Zero;
    }

    public int Busy(int slot) => _busy[slot + (_pastDays * _periods)];

    public int Works(int day) => _works[day + _pastDays];

    /// <summary>It is 1 exactly when the day has a duty on one of the tasks.</summary>
    public int Works(int day, TaskSet tasks)
    {
        if (tasks == TaskSet.All)
        {
            return Works(day);
        }

        if (!(_worksOnTasks ??= []).TryGetValue((day, tasks), out int works))
        {
            int[] periods = new int[_periods];
            for (int period = 0; period < _periods; period++)
            {
                Choice[] choices = Array.FindAll(In((day * _periods) + period).ToArray(), choice =>
                    tasks.Contains(choice.Task)
                );
                periods[period] = _model.Define("busy", Count(choices), Size);
            }

            _worksOnTasks[(day, tasks)] = works = Any("works", periods);
        }

        return works;
    }

    /// <summary>It is 1 whenever the worker is hired.</summary>
    public bool IsSure(int variable) => variable == Hired || _model[variable].Low == Size;

    public bool HasSettledDuty(int day, TaskSet tasks) => Problem.HasSettledDuty(Season, Index, day, tasks);

    public Sum PaidSeconds(ReadOnlySpan<Choice> choices)
    {
        var sum = new Sum();
        foreach (Choice choice in choices)
        {
            sum.Add(choice.Variable, Problem.PaidSeconds(choice.Slot, choice.Task));
        }

        return sum;
    }

    /// <summary>The weekends among these days that are worked, given a variable that says so of each day.</summary>
    public Sum Weekends(int firstDay, int endDay, Func<int, int> works)
    {
        var worked = new Sum();
        for (int day = firstDay; day < endDay; day++)
        {
            if (Problem.Calendar.IsWeekend(day))
            {
                bool isWhole = day + 1 < endDay && Problem.Calendar.IsWeekend(day + 1);
                worked.Add(isWhole ? Any("weekend", [works(day), works(++day)]) : works(day));
            }
        }

        return worked;
    }

    /// <summary>A variable that is 1 exactly when one of these is.</summary>
    public int Any(string kind, ReadOnlySpan<int> variables)
    {
        int first = variables.IndexOfAnyExcept(LinearModel.Zero);
        if (first == variables.LastIndexOfAnyExcept(LinearModel.Zero))
        {
            return first < 0 ? LinearModel.Zero : variables[first];
        }

        var sum = new Sum();
        foreach (int variable in variables)
        {
            if (IsSure(variable))
            {
                return variable;
            }

            sum.Add(variable);
        }

        int any = _model.Add(kind, 0, Size, _model.Range(sum).Start);
        foreach (Term term in sum.Terms)
        {
            _model.AtMost(new Sum().Add(term.Variable).Add(any, -1), 0);
        }

        _model.AtLeast(sum.Add(any, -1), 0);
        return any;
    }

    private ReadOnlySpan<Choice> InSlots(int first, int end) =>
        _choices.AsSpan(_firstChoice[first + (_pastDays * _periods)].._firstChoice[end + (_pastDays * _periods)]);
}
