using Workforce.Core;
using Workforce.Formats.Calendars;
using Workforce.Formats.Output;
using Workforce.Formats.Report;
using Workforce.Formats.Workbooks;

namespace Workforce.Formats;

/// <summary>The files that a solve leaves behind.</summary>
public static class OutcomeFiles
{
    internal const string Roster = "roster.csv";
    internal const string Published = "published.csv";
    internal const string Result = "result.json";
    internal const string Report = "report.html";
    internal const string Workbook = "roster.xlsx";
    internal const string Calendars = "calendars";
    internal const string Failure = "failure.json";

    /// <summary>
    /// Writes what <c>workforce solve</c> does: a plan's roster, result, report, workbook and calendars, or else <c>failure.json</c>.
    /// An <see cref="Analysis"/> adds <c>analysis.json</c>, and its charts to the report.
    /// </summary>
    /// <returns>Warnings, of files that were held open or could not be written.</returns>
    /// <exception cref="InputException">The folder cannot take the roster.</exception>
    public static IReadOnlyList<string> Write(string folder, Outcome outcome) => Write(OpenFolder(folder), outcome);

    /// <summary>What writing a plan's files takes, with room to spare. Reading and replacing an earlier plan's calendars is the dearest part.</summary>
    internal static TimeSpan TimeToWrite(Problem problem, OutputFolder folder)
    {
        const double FixedSeconds = 0.1;
        const double SecondsPerCell = 3e-6;
        const double SecondsPerDesignedCell = 3e-5;
        const double SecondsPerInterval = 1e-5;
        const double SecondsPerEarlierCalendar = 3e-4;

        double perWorker = (problem.Design is null ? SecondsPerCell : SecondsPerDesignedCell) * problem.Calendar.Slots;
        perWorker += Directory.Exists(folder.PathOf(Calendars)) ? SecondsPerEarlierCalendar : 0;
        double demand = SecondsPerInterval * problem.Windows.Count(window => window.Interval is not null);
        return TimeSpan.FromSeconds(
            FixedSeconds + demand + (problem.Seasons.Length * problem.Workers.Length * perWorker)
        );
    }

    /// <summary>The problem says how many days to publish, so those get a file of their own.</summary>
    internal static bool HasPublished(Problem problem) => problem.Spec?.Calendar.PublishDays is not null;

    /// <inheritdoc cref="OutputFolder.Open"/>
    internal static OutputFolder OpenFolder(string location) =>
        OutputFolder.Open(location, Roster, Result, Report, Workbook, Failure);

    /// <summary>
    /// Names are flat, so the calendars are not among them. An <see cref="Analysis"/> gives its plan's files, with its charts in the
    /// report. Nothing is rendered until a file is written.
    /// </summary>
    internal static IReadOnlyList<OutputFile> Of(Outcome outcome) =>
        PlanOf(outcome) is { } plan
            ? [.. Records(plan, stream => ResultJson.Write(stream, plan)), .. Views(plan, outcome as Analysis)]
            : [new(Failure, stream => ResultJson.Write(stream, (Failure)outcome))];

    /// <summary>
    /// Writes those files and the calendars. A failure leaves the last good plan in place, and a plan removes the last failure.
    /// Once the roster is safe, nothing is an error.
    /// </summary>
    /// <returns>Warnings for the user, of files that were held open or could not be written.</returns>
    /// <exception cref="InputException">The disk refused the roster.</exception>
    internal static List<string> Write(OutputFolder folder, Outcome outcome)
    {
        var warnings = new List<string>();
        if (PlanOf(outcome) is not { } plan)
        {
            folder.Write(Of(outcome), warn: warnings.Add);
            return warnings;
        }

        List<OutputFile> records = Records(plan, stream => ResultJson.Write(stream, plan));
        if (outcome is Analysis analysis)
        {
            records.Add(new OutputFile(AnalysisJson.Name, stream => AnalysisJson.Write(stream, analysis)));
        }

        folder.Write(records, obsolete: Failure, warnings.Add);
        return [.. warnings, .. WriteForPeople(folder, plan, Views(plan, outcome as Analysis))];
    }

    /// <summary>
    /// Writes the files of a roster that somebody made or edited. One that breaks a rule gets only its report and workbook,
    /// so that nothing is published from it.
    /// </summary>
    /// <param name="source">The roster's own file, which is never replaced, since it may hold notes and formats.</param>
    /// <returns>The names written, and warnings for the user.</returns>
    /// <exception cref="InputException">The disk refused.</exception>
    internal static (List<string> Names, List<string> Warnings) WriteChecked(
        OutputFolder folder,
        Plan plan,
        string source
    )
    {
        bool IsSource(OutputFile file) => folder.Holds(file.Name, source);

        var warnings = new List<string>();
        List<OutputFile> views = Views(plan);
        views.RemoveAll(IsSource);
        if (!plan.Assessment.IsLegal)
        {
            folder.Write(views, warn: warnings.Add);
            return (views.ConvertAll(file => file.Name), warnings);
        }

        List<OutputFile> records = Records(plan, stream => ResultJson.Write(stream, plan.Problem, plan.Assessment));
        records.RemoveAll(IsSource);
        folder.Write(records, obsolete: Failure, warnings.Add);
        warnings.AddRange(WriteForPeople(folder, plan, views));
        List<string> names = [.. views.Concat(records).Select(file => file.Name)];
        return (plan.Problem.Calendar.StartDate is null ? names : [.. names, $"{Calendars}/"], warnings);
    }

    private static List<string> WriteForPeople(OutputFolder folder, Plan plan, List<OutputFile> views)
    {
        // The solve is over, so every core is free.
        List<Task<List<string>>> writing = views.ConvertAll(file =>
            Task.Run(() => WriteView(file.Name, warn => folder.Write([file], warn: warn)))
        );
        List<string> warnings = WriteView(Calendars, _ =>
            CalendarFolder.Update(folder.Below(Calendars), plan.Problem, plan.Roster, DateTimeOffset.UtcNow)
        );
        writing.ForEach(view => warnings.AddRange(view.GetAwaiter().GetResult()));
        if (!HasPublished(plan.Problem) && File.Exists(folder.PathOf(Published)))
        {
            // It stays, since it may be somebody's previous roster.
            warnings.Add(
                $"{folder.PathOf(Published)} is not from this plan, which has no calendar.publishDays. All its days are in {Roster}."
            );
        }

        return warnings;
    }

    private static Plan? PlanOf(Outcome outcome) => (outcome as Analysis)?.Plan ?? outcome as Plan;

    private static List<OutputFile> Records(Plan plan, Action<Stream> writeResult)
    {
        Problem problem = plan.Problem;
        List<OutputFile> files =
        [
            new(Roster, stream => RosterWriter.Write(stream, problem, plan.Roster)),
            new(Result, writeResult),
        ];
        if (HasPublished(problem))
        {
            files.Add(
                new(Published, stream => RosterWriter.Write(stream, problem, plan.Roster, problem.Calendar.PublishDays))
            );
        }

        return files;
    }

    /// <summary>The report and the workbook. Where the roster breaks rules, both say which.</summary>
    internal static List<OutputFile> Views(Plan plan, Analysis? analysis = null) =>
        [
            new(Report, stream => ReportPage.Write(stream, plan, analysis)),
            new(Workbook, stream => RosterWorkbook.Write(stream, plan.Problem, plan.Roster, plan.Assessment)),
        ];

    private static List<string> WriteView(string name, Action<Action<string>> write)
    {
        var warnings = new List<string>();
        try
        {
            write(warnings.Add);
        }
        catch (InputException error)
        {
            warnings.Add($"The roster is saved, but not its {name}: any that is there is out of date. {error.Message}");
        }

        return warnings;
    }
}
