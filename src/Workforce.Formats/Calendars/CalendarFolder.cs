using System.Text;
using Workforce.Core;
using Workforce.Core.Building;
using Workforce.Formats.Output;

namespace Workforce.Formats.Calendars;

/// <summary>
/// Keeps a folder of one calendar for each worker up to date. Importing a file never removes an event, so whatever the folder or the
/// previous roster had on the days now published, and this plan has not, is written as cancelled. A file with no news is left alone.
/// </summary>
internal sealed class CalendarFolder
{
    private const int LongestName = 48;

    private readonly Problem _problem;
    private readonly Dictionary<string, Entry> _before = [];
    private readonly List<Entry> _after = [];

    private CalendarFolder(Problem problem) => _problem = problem;

    /// <summary>A calendar without dates gives no files, and removes those of an earlier plan. Other people's files are never removed.</summary>
    /// <exception cref="InputException">The disk refused.</exception>
    public static void Update(OutputFolder folder, Problem problem, Roster roster, DateTimeOffset now)
    {
        var update = new CalendarFolder(problem);
        List<Entry> found = Read(folder);
        found.ForEach(entry => update._before[entry.Text.Id] = entry);
        if (problem.Calendar.StartDate is { } start)
        {
            update.AddWorkers(roster, start, now);
            update.AddLeavers(now);
        }

        var names = new HashSet<string>(update._after.ConvertAll(entry => entry.File));
        folder.Remove(found.ConvertAll(entry => entry.File).FindAll(name => !names.Contains(name)));
        List<OutputFile> changed = update
            ._after.FindAll(update.IsNews)
            .ConvertAll(entry => new OutputFile(entry.File, entry.Text.Write) { IsDurable = false });
        if (changed.Count > 0)
        {
            folder.Write(changed);
        }
    }

    private static List<Entry> Read(OutputFolder folder)
    {
        var entries = new List<Entry>();
        folder.Attempt(() =>
        {
            foreach (
                string path in Directory.Exists(folder.Location) ? Directory.GetFiles(folder.Location, "*.ics") : []
            )
            {
                if (CalendarText.Parse(Encoding.UTF8.GetString(File.ReadAllBytes(path))) is { } text)
                {
                    entries.Add(new Entry(Path.GetFileName(path), text));
                }
            }
        });
        return entries;
    }

    /// <summary>The name itself where every file system takes it and tells it from the others, and otherwise what is left of it with a hash.</summary>
    private static string FileName(string name, bool hasTwin)
    {
        var safe = new StringBuilder();
        foreach (char c in NameIndex.Canonical(name))
        {
            safe.Append(char.IsLetterOrDigit(c) || (c is '-' or ' ' && safe.Length > 0) ? c : '_');
        }

        string stem = safe.ToString(0, Math.Min(safe.Length, LongestName));
        bool isDevice =
            stem.ToUpperInvariant()
            is "CON"
                or "PRN"
                or "AUX"
                or "NUL"
                or ['C', 'O', 'M', <= '9']
                or ['L', 'P', 'T', <= '9'];
        return stem == name && !hasTwin && !isDevice ? $"{stem}.ics" : $"{stem}~{WorkerCalendar.Hash(name)}.ics";
    }

    // Seasons are alternatives for the same dates, so each is a plan of its own.
    private string PlanName(int season) =>
        _problem.Seasons.Length > 1 ? $"{_problem.Name} ({_problem.Seasons[season].Name})" : _problem.Name;

    private void AddWorkers(Roster roster, DateOnly start, DateTimeOffset now)
    {
        var named = new List<Entry>();
        for (int season = 0; season < _problem.Seasons.Length; season++)
        {
            for (int w = 0; w < _problem.Workers.Length; w++)
            {
                Worker worker = _problem.Workers[w];
                var calendar = new WorkerCalendar(PlanName(season), worker.Name, Duties(roster, season, w, start), now)
                {
                    Label = worker.Label,
                    TimeZone = _problem.Calendar.TimeZone,
                };
                if (Revise(calendar.ToText()) is var text && (text.Events.Count > 0 || !worker.IsOptional))
                {
                    string name =
                        _problem.Seasons.Length > 1 ? $"{worker.Name} - {_problem.Seasons[season].Name}" : worker.Name;
                    named.Add(new Entry(name, text));
                }
            }
        }

        HashSet<string> seen = new(StringComparer.OrdinalIgnoreCase),
            twins = new(StringComparer.OrdinalIgnoreCase);
        twins.UnionWith(named.ConvertAll(entry => entry.File).FindAll(name => !seen.Add(name)));
        _after.AddRange(
            named.ConvertAll(entry => entry with { File = FileName(entry.File, twins.Contains(entry.File)) })
        );
    }

    private List<DatedDuty> Duties(Roster roster, int season, int worker, DateOnly start)
    {
        var duties = new List<DatedDuty>();
        Calendar calendar = _problem.Calendar;
        for (int slot = 0; slot < calendar.SlotOf(calendar.PublishDays, 0); slot++)
        {
            int planned = roster[season, worker, slot],
                task = planned == Roster.Idle ? _problem.Published.Duty(season, worker, slot) : planned;
            if (task != Roster.Idle)
            {
                Stretches? stretches = roster.StretchesOf(season, worker, slot)
                    ?? _problem.Published.StretchesOf(season, worker, slot);
                duties.Add(
                    DatedDuty.Of(
                        _problem,
                        start.AddDays(calendar.DayOf(slot)),
                        calendar.PeriodOf(slot),
                        task,
                        stretches
                    ) with
                    {
                        IsCancelled = planned == Roster.Idle,
                    }
                );
            }
        }

        return duties;
    }

    // Workers whom the problem no longer lists.
    private void AddLeavers(DateTimeOffset now)
    {
        var ids = new HashSet<string>(_after.ConvertAll(entry => entry.Text.Id));
        var names = new HashSet<string>(_after.ConvertAll(entry => entry.File), StringComparer.OrdinalIgnoreCase);
        for (int season = 0; season < _problem.Seasons.Length; season++)
        {
            string domain = WorkerCalendar.DomainOf(PlanName(season));
            foreach ((string file, CalendarText text) in _before.Values)
            {
                if (ids.Contains(text.Id) || !text.Id.EndsWith(domain, StringComparison.Ordinal))
                {
                    continue;
                }

                CalendarText cancelled = Revise(text with { Events = [], Revision = CalendarText.RevisionAt(now) });
                if (cancelled.Events.Count > 0)
                {
                    string standIn = $"{Path.GetFileNameWithoutExtension(file)}~{WorkerCalendar.Hash(text.Id)}.ics";
                    _after.Add(new Entry(names.Add(file) ? file : standIn, cancelled));
                }
            }
        }
    }

    private CalendarText Revise(CalendarText text)
    {
        if (_before.GetValueOrDefault(text.Id)?.Text is not { } earlier)
        {
            return text;
        }

        Calendar calendar = _problem.Calendar;
        string first = CalendarText.Digits(calendar.DateOf(0)!.Value),
            end = CalendarText.Digits(calendar.DateOf(calendar.PublishDays)!.Value);
        var ids = new HashSet<string>(text.Events.ConvertAll(each => each.Id));
        List<CalendarEvent> gone = earlier.Events.FindAll(each =>
            string.CompareOrdinal(each.Id, first) > 0 && string.CompareOrdinal(each.Id, end) < 0 && ids.Add(each.Id)
        );

        // The revision rises even if two plans share a second, or the clock was set back.
        return text with
        {
            Events = [.. text.Events, .. gone.ConvertAll(each => each with { IsCancelled = true })],
            Revision = Math.Max(text.Revision, earlier.Revision + 1),
        };
    }

    private bool IsNews(Entry entry) =>
        _before.GetValueOrDefault(entry.Text.Id) is not { } earlier
        || earlier.File != entry.File
        || earlier.Text.Title != entry.Text.Title
        || !earlier.Text.Events.SequenceEqual(entry.Text.Events);

    private sealed record Entry(string File, CalendarText Text);
}
