using Workforce.Core;
using Workforce.Core.Model;
using Workforce.Formats.Html;
using Workforce.Formats.Summaries;
using Workforce.Formats.Wording;

namespace Workforce.Formats.Report;

/// <summary>What the roster's grids show of designed shifts: their times, and the hours that go to each task.</summary>
internal sealed class DesignedGrids(RosterIndex index)
{
    private readonly Problem _problem = index.Problem;
    private readonly ShiftDesign _design = index.Problem.Design!;
    private readonly string[] _codes = RosterSections.Codes([.. index.Problem.Design!.Types.Select(type => type.Name)]);

    public void WriteKey(Markup body)
    {
        for (int type = 0; type < _codes.Length && _codes.Length > 1; type++)
        {
            body.Add(
                $"<span><i class=\"t{Tints.IndexOfShift(type)}\">{_codes[type]}</i>{_design.Types[type].Name}</span>"
            );
        }
    }

    /// <summary>Its tasks and breaks show when it is pointed at.</summary>
    public void WriteCell(Markup body, int task, Stretches stretches, string marks)
    {
        int type = _problem.Tasks[task].Shape!.Type;
        string lines = string.Join('\n', DesignWords.Lines(_problem, task, stretches));
        body.Add($"<td class=\"t{Tints.IndexOfShift(type)}{marks}\" title=\"{lines}\">");
        // A week has room for both times on one line. Elsewhere the cell wraps between them.
        bool isWeek = _problem.Calendar.Days <= Calendar.DaysPerWeek;
        if (_codes.Length > 1)
        {
            body.Add($"{_codes[type]} ");
        }

        body.Add($"{DesignWords.Clock(stretches.Start)}{(isWeek ? "–" : " ")}{DesignWords.Clock(stretches.End)}");
    }

    public void WriteByTask(Page page)
    {
        page.Table([], ShiftUse.AllOf(_problem, index.Roster).ConvertAll(use => use.Row(_problem)), 4, "narrow");
        page.Paragraph("The shifts that start on each day, and the hours that they spend on each task.", "muted");
        DayGrid.ForEach(page, _problem, columnsADay: 1, grid =>
        {
            List<double[]> days = [];
            for (int day = grid.FirstDay; day < grid.EndDay; day++)
            {
                days.Add(FiguresOf(grid.Season, day));
            }

            IEnumerable<string> names = _design
                .Types.Select(type => $"Shifts: {type.Name}")
                .Concat(_problem.Tasks.Take(_design.Activities).Select(task => $"Hours: {task.Name}"));
            grid.Open(page.Body, "", byPeriod: false, "figures");
            foreach ((int row, string name) in names.Index())
            {
                DayGrid.StartRow(page.Body, name, row < _codes.Length ? "" : $" t{Tints.IndexOf(row - _codes.Length)}");
                days.ForEach(day => page.Body.Add($"<td>{(day[row] > 0 ? Figures.Rough(day[row]) : "")}"));
            }

            DayGrid.Close(page.Body);
        });
    }

    /// <summary>The count of each shift, and then the hours of each task.</summary>
    private double[] FiguresOf(int season, int day)
    {
        double[] figures = new double[_codes.Length + _design.Activities];
        foreach (int w in index.Employed)
        {
            if (index.Roster.StretchesOf(season, w, day) is not { } stretches)
            {
                continue;
            }

            figures[_problem.Tasks[index.Roster[season, w, day]].Shape!.Type]++;
            foreach ((int task, int start, int end) in stretches)
            {
                figures[_codes.Length + task] += TimeSpan.FromMinutes(end - start).TotalHours;
            }
        }

        return figures;
    }
}
