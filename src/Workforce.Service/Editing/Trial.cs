using System.ComponentModel;
using Workforce.Core;
using Workforce.Core.Building;
using Workforce.Core.Errors;
using Workforce.Core.Text;
using Workforce.Formats.Dates;
using Workforce.Formats.Rosters;
using Workforce.Service.Errors;
using Workforce.Service.Plans;
using Workforce.Service.Store;

namespace Workforce.Service.Editing;

/// <summary>What a worker is to do in one period. A null task is no duty.</summary>
internal sealed record CellEdit(
    string Worker,
    DateOnly Date,
    [property: Description(
        "With designed shifts, its times and tasks, such as day 09:00-17:00; 09:00 calls; 12:00 break; 12:30 chat."
    )]
        string? Task = null
)
{
    [Description("Needed where the problem has several.")]
    public string? Period { get; init; }

    [Description("Needed where the problem has several.")]
    public string? Season { get; init; }

    [Description("False lets the next run change it again. The default is true.")]
    public bool Pin { get; init; } = true;
}

/// <summary>What edits would do.</summary>
internal sealed record EditCheck(
    string Currency,
    [property: Description("By how much the expected cost rises, without the price of changing published shifts.")]
        double CostChange,
    [property: Description("The rules that the edits newly break.")] IReadOnlyList<BrokenRule> Broken
);

internal sealed record BrokenRule(string Rule, string? Worker, DateOnly? Date, string Reason)
{
    public static BrokenRule Of(Problem problem, Breach breach) =>
        new(breach.Rule, breach.Worker, breach.Day is { } day ? problem.Calendar.DateOf(day) : null, breach.Reason);
}

/// <summary>The published roster with some cells edited, and what the checker finds in it.</summary>
internal sealed class Trial
{
    private readonly Baseline _baseline;
    private readonly Problem _problem;
    private readonly Staff _staff;
    private readonly Dictionary<
        (DateOnly Date, (string, string, string) Cell),
        (StandingEdit Edit, Duty Duty, bool Pin)
    > _cells = [];

    /// <exception cref="RefusalException">A cell names what the plan does not have.</exception>
    public Trial(Baseline baseline, IEnumerable<CellEdit> cells)
    {
        (_baseline, _problem, _staff) = (baseline, baseline.Posed.Problem, baseline.Posed.Staff);
        foreach (CellEdit cell in cells)
        {
            Duty duty = Resolve(cell);
            var edit = new StandingEdit(
                _problem.Workers[duty.Worker].Name,
                cell.Date,
                _problem.Calendar.Periods[duty.Period].Name,
                _problem.Seasons[duty.Season].Name,
                duty.Task == Roster.Idle ? null : Publications.DutyOf(_problem, duty).Task
            );
            _cells[(edit.Date, edit.Cell)] = (edit, duty, cell.Pin);
        }

        Roster roster = baseline.With(_cells.Values.Select(cell => cell.Duty));
        After = Checker.Assess(_problem, roster);
        Caused = baseline.Caused(roster, After.Broken);
        ChangesRoster = !roster.Duties.SequenceEqual(baseline.Roster.Duties);
    }

    public Assessment After { get; }

    public Breach[] Caused { get; }

    public bool ChangesRoster { get; }

    public IReadOnlyList<StandingEdit> Edits => [.. _cells.Values.Select(cell => cell.Edit)];

    public EditCheck Check =>
        new(
            _problem.Currency,
            _baseline.CostChange(After),
            [.. Caused.Select(breach => BrokenRule.Of(_problem, breach))]
        );

    public bool Pins(StandingEdit edit) => _cells[(edit.Date, edit.Cell)].Pin;

    public PublishedDay Apply(PublishedDay day) =>
        day with
        {
            Duties =
            [
                .. day.Duties.Where(duty => !_cells.ContainsKey((day.Date, duty.Cell))),
                .. _cells
                    .Values.Where(cell => cell.Edit.Date == day.Date && cell.Edit.Task is not null)
                    .Select(cell => Publications.DutyOf(_problem, cell.Duty)),
            ],
        };

    private static int PlaceOf(string noun, string? name, IEnumerable<string> listed)
    {
        string[] names = [.. listed];
        return name is null && names.Length == 1 ? 0
            : name is null ? throw RefusalException.Unfit($"Each cell needs its {noun}: {Message.Some(names)}.")
            : Staff.Index(names).PlaceOf(name)
                ?? throw RefusalException.Unfit($"The plan has no {noun} {name:q}. {Spelling.Suggest(name, names)}");
    }

    private Duty Designed(Duty place, string text)
    {
        var findings = new Findings();
        NameIndex tasks = Staff.Index(_baseline.Posed.Spec.Tasks.Select(task => task.Name));
        try
        {
            List<DutySpec> lines = ShiftCell.Read(
                text,
                new DutySpec(_problem.Workers[place.Worker].Name, ""),
                tasks.Knows
            );
            return _staff.Designed(place, lines, findings)
                ?? throw RefusalException.Unfit($"{findings.Errors[0].Message} {findings.Errors[0].Remedy}");
        }
        catch (DayException fault)
        {
            throw RefusalException.Unfit($"{fault.Message} {fault.Remedy}");
        }
    }

    private Duty Resolve(CellEdit cell)
    {
        PlanProblem posed = _baseline.Posed;
        if (!posed.Published.Any(day => day.Date == cell.Date) || !_problem.Calendar.Holds(cell.Date))
        {
            throw RefusalException.Unfit($"{cell.Date} is not a published day, so it cannot be edited.");
        }

        var duty = new Duty(
            PlaceOf("season", cell.Season, _problem.Seasons.Select(season => season.Name)),
            PlaceOf("worker", cell.Worker, _problem.Workers.Select(worker => worker.Name)),
            cell.Date.DayNumber - posed.Start.DayNumber,
            PlaceOf("period", cell.Period, _problem.Calendar.Periods.Select(period => period.Name)),
            Roster.Idle
        );
        if (cell.Task is { } text)
        {
            duty = _problem.Design is null
                ? duty with
                {
                    Task = PlaceOf("task", text, _problem.Tasks.Select(task => task.Name)),
                }
                : Designed(duty, text);
        }

        Worker worker = _problem.Workers[duty.Worker];
        return duty.Task != Roster.Idle && _staff.Loses(worker.Name, cell.Date)
            ? throw RefusalException.Unfit(
                $"{worker.FullName} cannot work on {cell.Date}, as they are away or the day is closed. Withdraw that first."
            )
            : duty;
    }
}
