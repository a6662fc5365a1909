using Workforce.Core.Model;

namespace Workforce.Core.Building;

/// <summary>The steps of the grid that some offered shift spans.</summary>
internal sealed class ShiftReach
{
    private readonly long _step;

    /// <summary>By step since the midnight that starts a shift's day, for two days.</summary>
    private readonly bool[] _isSpanned;

    public ShiftReach(Problem problem)
    {
        int grid = problem.Design!.GridMinutes;
        _step = grid * TimeSpan.SecondsPerMinute;
        _isSpanned = new bool[2 * Calendar.MinutesPerDay / grid];
        foreach (WorkTask task in problem.Tasks)
        {
            if (task.Shape is { IsOffered: true } shape)
            {
                _isSpanned.AsSpan(shape.Start / grid, shape.Minutes / grid).Fill(true);
            }
        }
    }

    /// <summary>Whether a shift that starts on this day can span a step of that day or the next.</summary>
    public bool Reaches(int day, ClockSpan step) => _isSpanned[step.Since(day).Start / _step];

    public bool IsBare(ClockSpan step) => !Reaches(step.Day, step) && !Reaches(step.Day - 1, step);
}
