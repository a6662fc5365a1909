using Workforce.Core;
using Workforce.Core.Errors;
using Workforce.Core.Text;

namespace Workforce.Formats.Importing;

/// <summary>Reads a scenario of INRC-II, and the history and weeks that refer to it.</summary>
internal sealed class InrcReader
{
    public const string ScenarioHeading = "SCENARIO";
    public const string HistoryHeading = "HISTORY";
    public const string WeekHeading = "WEEK_DATA";

    private const int MostWeeks = ProblemLimits.Days / Calendar.DaysPerWeek;
    private const int MostTasks = Problem.MaxTasks;
    private const string NoShift = "None";
    private const string AnyShift = "Any";

    private static readonly string[] Weekdays = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

    private readonly InrcNames<string> _skills = new("skill");
    private readonly InrcNames<string> _shifts = new("shift type");
    private readonly InrcNames<InrcContract> _contracts = new("contract");
    private readonly InrcNames<InrcNurse> _nurses = new("nurse");
    private readonly InrcScenario _scenario;

    private InrcReader(InrcFile file)
    {
        string name = file.Heading(ScenarioHeading, "NAME")[1];
        int weeks = file.Heading("WEEKS", "COUNT").Number(1, 1, MostWeeks);
        foreach (InrcLine line in file.Counted("SKILLS", "SHIFT_TYPES", 1, MostTasks))
        {
            _skills.Add(line.Expect(1, "SKILL"), line[0]);
        }

        InrcShift[] shifts = ReadShifts(file);
        file.Counted("CONTRACTS", "NURSES", 1, ProblemLimits.Workers).ForEach(ReadContract);
        file.Counted("NURSES", null, 1, ProblemLimits.Workers).ForEach(ReadNurse);
        _scenario = new InrcScenario(name, weeks, _skills.All, shifts, _contracts.All, _nurses.All);
    }

    /// <exception cref="InputException">A file is malformed, or the files do not belong together.</exception>
    public static InrcInstance Read(InrcFile scenario, InrcFile history, IReadOnlyList<InrcFile> weeks)
    {
        var reader = new InrcReader(scenario);
        var instance = new InrcInstance(
            reader._scenario,
            reader.ReadHistory(history),
            [.. weeks.Select(reader.ReadWeek)]
        );
        return weeks.Count <= instance.WeeksToPlan
            ? instance
            : throw new InputException(
                weeks[instance.WeeksToPlan].Start,
                Message.Of(
                    $"This is week {instance.WeeksToPlan + 1}, and the scenario has {Plural.Of(instance.WeeksToPlan, "week")} after its history."
                ),
                "Name fewer weeks, or raise WEEKS in the scenario."
            );
    }

    private InrcShift[] ReadShifts(InrcFile file)
    {
        const string Successions = "FORBIDDEN_SHIFT_TYPES_SUCCESSIONS";
        var runs = new Dictionary<string, InrcRange>();

        // Each pair of a shift type and a skill becomes a task.
        foreach (InrcLine line in file.Counted("SHIFT_TYPES", Successions, 1, MostTasks / _skills.All.Count))
        {
            if (line.Is(0, NoShift) || line.Is(0, AnyShift))
            {
                throw line.Fault($"{line[0]:q} has a meaning of its own in this format.", "Rename the shift type.");
            }

            _shifts.Add(line.Expect(3, "SHIFT (MIN,MAX)"), line[0]);
            runs[line[0]] = line.Range(1, ProblemLimits.Days);
        }

        file.Heading(Successions);
        var barred = new Dictionary<string, string[]>();
        foreach (InrcLine line in file.Until("CONTRACTS"))
        {
            string[] next =
            [
                .. line.ListAfter(1, 0, "SHIFT COUNT SHIFT...").Select(i => _shifts.Find(line, i)).Distinct(),
            ];
            AddOnce(barred, _shifts.Find(line, 0), next, line);
        }

        return [.. _shifts.All.Select(shift => new InrcShift(shift, runs[shift], barred.GetValueOrDefault(shift, [])))];
    }

    private void ReadContract(InrcLine line)
    {
        line.Expect(9, "CONTRACT (MIN,MAX shifts) (MIN,MAX days in a row) (MIN,MAX days off) WEEKENDS COMPLETE");
        _contracts.Add(
            line,
            new InrcContract(
                line[0],
                Shifts: line.Range(1, ProblemLimits.RuleCount),
                DaysInARow: line.Range(3, ProblemLimits.Days),
                DaysOffInARow: line.Range(5, ProblemLimits.Days),
                MaxWeekends: line.Number(7, 0, ProblemLimits.RuleCount),
                HasCompleteWeekends: line.Number(8, 0, 1) == 1
            )
        );
    }

    private void ReadNurse(InrcLine line)
    {
        string[] skills =
        [
            .. line.ListAfter(2, 1, "NURSE CONTRACT COUNT SKILL...").Select(i => _skills.Find(line, i)).Distinct(),
        ];
        _nurses.Add(line, new InrcNurse(line[0], _contracts.Find(line, 1), skills));
    }

    private InrcHistory ReadHistory(InrcFile file)
    {
        const string Layout = "WEEKS_DONE SCENARIO";
        file.Heading(HistoryHeading);
        InrcLine head = file.Line(Layout).Expect(2, Layout);
        CheckScenario(head, 1);
        int weeksDone = head.Number(0, 0, _scenario.Weeks - 1);

        InrcLine list = file.Heading("NURSE_HISTORY");
        var pasts = new Dictionary<string, InrcPast>();
        foreach (InrcLine line in file.Until(null))
        {
            InrcPast past = ReadPast(line);
            AddOnce(pasts, past.Nurse.Name, past, line);
        }

        return _nurses.All.FirstOrDefault(nurse => !pasts.ContainsKey(nurse.Name)) is { } missing
            ? throw list.Fault($"The nurse {missing.Name:q} has no line.", "Add one for every nurse of the scenario.")
            : new InrcHistory(weeksDone, [.. _nurses.All.Select(nurse => pasts[nurse.Name])]);
    }

    private InrcPast ReadPast(InrcLine line)
    {
        line.Expect(7, "NURSE SHIFTS WEEKENDS LAST_SHIFT DAYS_ON_IT DAYS_WORKED DAYS_OFF");
        string? last = line.Is(3, NoShift) ? null : _shifts.Find(line, 3);
        var past = new InrcPast(
            _nurses.Find(line, 0),
            Shifts: line.Number(1, 0, ProblemLimits.Days),
            Weekends: line.Number(2, 0, MostWeeks),
            LastShift: _scenario.Shifts.FirstOrDefault(shift => shift.Name == last),
            DaysOnLastShift: line.Number(4, 0, ProblemLimits.Days),
            DaysWorked: line.Number(5, 0, ProblemLimits.Days),
            DaysOff: line.Number(6, 0, ProblemLimits.Days)
        );
        bool isPossible = past switch
        {
            { LastShift: null } => past is { DaysOnLastShift: 0, DaysWorked: 0, DaysOff: > 0 },
            { DaysOff: > 0 } or { DaysOnLastShift: 0 } => false,
            _ when _shifts.All.Count == 1 => past.DaysOnLastShift == past.DaysWorked,
            _ => past.DaysOnLastShift <= past.DaysWorked,
        };
        return isPossible
            ? past
            : throw line.Fault(
                "No roster ends with these runs.",
                $"After a day off write '{NoShift} 0 0' and the days off. After a shift write its name, the days on it, the days on any shift, and 0."
            );
    }

    private InrcWeek ReadWeek(InrcFile file)
    {
        const string Requests = "SHIFT_OFF_REQUESTS";
        file.Heading(WeekHeading);
        CheckScenario(file.Line("SCENARIO").Expect(1, "SCENARIO"), 0);

        InrcLine list = file.Heading("REQUIREMENTS");
        var cover = new Dictionary<(string Shift, string Skill), InrcCover[]>();
        foreach (InrcLine line in file.Until(Requests))
        {
            line.Expect(2 + (2 * Weekdays.Length), "SHIFT SKILL, then (MINIMUM,OPTIMAL) for each of seven days");
            InrcCover[] days =
            [
                .. Enumerable
                    .Range(0, Weekdays.Length)
                    .Select(day => line.Range(2 + (2 * day), ProblemLimits.Workers))
                    .Select(range => new InrcCover(range.Min, range.Max)),
            ];
            AddOnce(cover, (_shifts.Find(line, 0), _skills.Find(line, 1)), days, line);
        }

        foreach (string shift in _shifts.All)
        {
            if (_skills.All.FirstOrDefault(skill => !cover.ContainsKey((shift, skill))) is { } skill)
            {
                throw list.Fault($"'{shift} {skill}' has no line.", "Add one, with (0,0) on days that need nobody.");
            }
        }

        return new InrcWeek(cover, file.Counted(Requests, null, 0, ProblemLimits.Wishes).ConvertAll(ReadRequest));
    }

    private InrcRequest ReadRequest(InrcLine line)
    {
        line.Expect(3, $"NURSE SHIFT DAY, with {AnyShift} for all shifts");
        int day = Array.FindIndex(Weekdays, weekday => line.Is(2, weekday));
        return day >= 0
            ? new InrcRequest(_nurses.Find(line, 0), line.Is(1, AnyShift) ? null : _shifts.Find(line, 1), day)
            : throw line.Fault($"{line[2]:q} is not a day.", $"Write one of {string.Join(", ", Weekdays)}.");
    }

    private void CheckScenario(InrcLine line, int place)
    {
        if (!line.Is(place, _scenario.Name))
        {
            throw line.Fault(
                $"This file belongs to the scenario {line[place]:q}, not to {_scenario.Name:q}.",
                "Name files of one scenario."
            );
        }
    }

    private static void AddOnce<TKey, TValue>(Dictionary<TKey, TValue> seen, TKey key, TValue value, InrcLine line)
        where TKey : notnull
    {
        if (!seen.TryAdd(key, value))
        {
            throw line.Fault($"An earlier line is for {key} too.", "Remove one of the two.");
        }
    }
}
