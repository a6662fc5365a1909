using Workforce.Core;
using Workforce.Core.Errors;
using Workforce.Core.Model;

namespace Workforce.Formats.Importing;

/// <summary>An instance of Qu and Curtois's multi-activity benchmark (2020).</summary>
/// <param name="Days">Of 24 hours each, from 06:00 on the first.</param>
/// <param name="Cover">By task and quarter hour since the first midnight. Null where the file states none.</param>
internal sealed record MultiActivityInstance(int Days, IReadOnlyList<MultiActivityWorker> Staff, InrcRange?[][] Cover)
{
    public const string TasksHeading = "SECTION_TASKS";
    public const int StepMinutes = 15;
    public const int StepsPerDay = Calendar.MinutesPerDay / StepMinutes;

    /// <summary>The quarter hour at which the horizon starts.</summary>
    public const int FirstStep = 6 * Calendar.MinutesPerHour / StepMinutes;

    private const int MostTasks = 1000;

    /// <summary>The quarter hour before which the horizon ends.</summary>
    public int EndStep => FirstStep + (Days * StepsPerDay);

    /// <exception cref="InputException">The file is malformed.</exception>
    public static MultiActivityInstance Read(InrcFile file)
    {
        file.Heading("SECTION_HORIZON");
        int days = file.Line("DAYS").Expect(1, "DAYS").Number(0, 1, ProblemLimits.Days - 1);
        file.Heading(TasksHeading);
        InrcLine count = file.Line("TASKS").Expect(1, "TASKS");
        int tasks = count.Number(0, 1, Math.Min(MostTasks, ProblemLimits.Windows / (days * StepsPerDay)));
        InrcLine heading = file.Heading("SECTION_STAFF");
        List<MultiActivityWorker> staff = ReadStaff(file.Until("SECTION_COVER"));
        if (staff.Count == 0)
        {
            throw heading.Fault("There are no staff.", "List them below this line.");
        }

        file.Heading("SECTION_COVER");
        InrcRange?[][] cover = [.. Enumerable.Range(0, tasks).Select(_ => new InrcRange?[(days + 1) * StepsPerDay])];
        var instance = new MultiActivityInstance(days, staff, cover);
        file.Until(null).ForEach(instance.ReadCover);
        return instance;
    }

    /// <summary>"06:15-07:00", for quarter hours of one day.</summary>
    public static string Times(int first, int end) =>
        ClockSpan.OfMinutes(first * StepMinutes, end * StepMinutes).ToString();

    private static List<MultiActivityWorker> ReadStaff(List<InrcLine> lines)
    {
        const int MostMinutes = ProblemLimits.Days * Calendar.MinutesPerDay;
        var names = new HashSet<int>();
        var staff = new List<MultiActivityWorker>();
        foreach (InrcLine line in lines)
        {
            int id = line.Expect(3, "ID,MinTotalMinutes,MaxTotalMinutes").Number(0, 0, int.MaxValue);
            staff.Add(
                names.Add(id)
                    ? new MultiActivityWorker(line[0], line.Range(1, MostMinutes))
                    : throw line.Fault($"The worker {line[0]:q} is listed twice.", "Keep one of the two lines.")
            );
        }

        return staff;
    }

    private static int? StepOf(ReadOnlySpan<char> time) =>
        time.IndexOf(':') is > 0 and var colon
        && byte.TryParse(time[..colon], out byte hour)
        && byte.TryParse(time[(colon + 1)..], out byte minute)
        && minute < Calendar.MinutesPerHour
        && minute % StepMinutes == 0
        && ((hour * Calendar.MinutesPerHour) + minute) / StepMinutes is <= StepsPerDay and var step
            ? step % StepsPerDay
            : null;

    private void ReadCover(InrcLine line)
    {
        int day = line.Expect(5, "Day,HH:MM-HH:MM,TaskID,Min,Max").Number(0, 1, Days + 1);
        if (
            line[1].Split('-') is not [var start, var end]
            || StepOf(start) is not { } first
            || StepOf(end) != (first + 1) % StepsPerDay
        )
        {
            throw line.Fault($"{line[1]:q} is not a quarter of an hour.", "Write one such as 06:15-06:30.");
        }

        int step = ((day - 1) * StepsPerDay) + first;
        if (step < FirstStep || step >= EndStep)
        {
            throw line.Fault(
                $"{line[1]} on day {day} lies outside the horizon.",
                $"It runs from 06:00 on day 1 to 06:00 on day {Days + 1}."
            );
        }

        ref InrcRange? cover = ref Cover[line.Number(2, 1, Cover.Length) - 1][step];
        cover = cover is null
            ? line.Range(3, ProblemLimits.Workers)
            : throw line.Fault("An earlier line states the cover of this task and time.", "Keep one of the two.");
    }
}

internal sealed record MultiActivityWorker(string Name, InrcRange Minutes);
