using Workforce.Core;
using Workforce.Core.Errors;
using Workforce.Formats.Dates;
using Workforce.Formats.Tables;

namespace Workforce.Formats.Rosters;

/// <summary>A day of a grid, or one period of it. It has a date or a number from 1, or neither where it was reported.</summary>
internal sealed record GridDay(string Name, DateOnly? Date, int? Number)
{
    public string? Period { get; init; }

    public bool IsKnown => Date is not null || Number is not null;
}

/// <summary>Collects the duties of a file's grids, and the days that they have a place for.</summary>
internal sealed class GridDuties(Source file, RosterContext context, Findings findings)
{
    private readonly List<DutySpec> _duties = [];
    private readonly HashSet<(DateOnly? Date, int? Day)> _days = [];
    private readonly Words _words = new();

    /// <summary>Unlike a list of duties, a grid tells which dates it covers.</summary>
    public RosterSpec Roster =>
        new(_duties)
        {
            From = _days.Min(day => day.Date),
            To = _days.Max(day => day.Date),
            GridDays = [.. _days],
            Source = file,
        };

    public void Cover(GridDay day) => _days.Add((day.Date, day.Number));

    /// <param name="row">The worker, with the label, season and place of their row.</param>
    /// <param name="heading">That of the cell's column.</param>
    public void Add(DutySpec row, ReadOnlySpan<char> task, GridDay day, string heading)
    {
        if (day.IsKnown)
        {
            context.Budget.Spend(1, file.File!, row.Source.Line);
            Source cell = row.Source with { Key = heading };
            DutySpec duty = row with
            {
                Task = _words.Of(task) ?? "",
                Date = day.Date,
                Day = day.Number,
                Period = day.Period,
                Source = cell,
                Locate = key => key is "worker" or "season" ? row.Source : cell,
            };
            if (context.IsShift(duty.Task))
            {
                AddShift(duty);
            }
            else
            {
                _duties.Add(duty);
            }
        }
    }

    private void AddShift(DutySpec cell)
    {
        try
        {
            _duties.AddRange(ShiftCell.Read(cell.Task, cell, context.KnowsNames ? context.IsTask : null));
        }
        catch (DayException fault)
        {
            findings.Error(cell.Source, fault.Message, fault.Remedy);
        }
    }
}
