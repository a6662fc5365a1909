using System.Text;
using Workforce.Core;
using Workforce.Core.Errors;
using Workforce.Core.Text;
using Workforce.Formats.Documents;
using Workforce.Formats.Importing;
using Workforce.Formats.Output;

namespace Workforce.Formats;

/// <summary>What an import wrote.</summary>
/// <param name="Path">The problem file.</param>
/// <param name="Problem">The problem that it states.</param>
/// <param name="Warnings">What was odd about the input, though it could be used.</param>
public sealed record ImportedProblem(string Path, Problem Problem, IReadOnlyList<string> Warnings);

/// <summary>/// Turns the files of the Second International Nurse Rostering Competition (INRC-II), or an instance of Qu and Curtois's
/// multi-activity benchmark, into an ordinary problem.
///</summary>
public static class BenchmarkImport
{
    private const string ProblemName = "problem.yaml";
    private const string Order =
        "Name the scenario (Sc-*.txt), then a history (H*.txt), then the weeks in order (WD-*.txt).";

    private static readonly (string Message, string Remedy) Alone = (
        "This is a multi-activity instance (Qu and Curtois), which is a whole problem.",
        "Import it alone, without other files or a previous roster."
    );

    /// <summary>Writes <c>problem.yaml</c> and its tables. Of what the folder holds, only an earlier import is replaced.</summary>
    /// <param name="files">One multi-activity instance, or a scenario, a history, then the weeks in order. Weeks left out are planned on scenarios drawn from those given.</param>
    /// <param name="folder">Is created if need be.</param>
    /// <param name="previous">A roster, as which all weeks before the last one given stay.</param>
    /// <exception cref="InputException">A file is missing or malformed, or the folder cannot be written to.</exception>
    public static ImportedProblem Write(IReadOnlyList<string> files, string folder, string? previous = null)
    {
        var findings = new Findings();
        var input = new InputFiles();
        InrcFile Open(string path) =>
            new(path, TextDecoder.Decode(input.Read(path, InrcFile.MostBytes), path, findings));

        InrcFile? first = files.Count > 0 ? Open(files[0]) : null;
        if (first?.Has(MultiActivityInstance.TasksHeading) == true)
        {
            return files.Count == 1 && previous is null
                ? WriteMultiActivity(first, folder, findings)
                : throw new InputException(first.Start, Alone.Message, Alone.Remedy);
        }

        InrcInstance instance = Read(files.Select((path, place) => place == 0 ? first! : Open(path)));
        var tables = new InrcTables(instance);
        Dictionary<string, ReadOnlyMemory<byte>> output = tables
            .Write()
            .ToDictionary(table => table.Key, table => Bytes(table.Value));
        Problem Pose(int keptWeeks)
        {
            output[ProblemName] = Bytes(InrcProblem.Write(instance, tables, keptWeeks));
            return ProblemFile.Read(ProblemName, new ReadOptions { Files = output });
        }

        Problem problem = Pose(keptWeeks: 0);
        if (previous is not null)
        {
            Roster roster = RosterFile.Read(previous, problem);
            int keptWeeks = instance.Weeks.Count - 1;
            CheckKept(problem, roster, keptWeeks, new Source(previous, 0, null), findings);
            if (keptWeeks > 0)
            {
                using var kept = new MemoryStream();
                RosterWriter.Write(kept, problem, roster, keptWeeks * Calendar.DaysPerWeek);
                output[InrcTables.Kept] = kept.ToArray();
                problem = Pose(keptWeeks);
            }
        }

        return new ImportedProblem(Save(output, folder), problem, findings.Notes);
    }

    private static ImportedProblem WriteMultiActivity(InrcFile file, string folder, Findings findings)
    {
        var instance = MultiActivityInstance.Read(file);
        Dictionary<string, ReadOnlyMemory<byte>> output = new()
        {
            [ProblemName] = Bytes(MultiActivityProblem.Write(instance, Path.GetFileNameWithoutExtension(file.Path))),
            [MultiActivityProblem.StaffFile] = Bytes(MultiActivityProblem.Staff(instance)),
            [MultiActivityProblem.DemandFile] = Bytes(
                MultiActivityProblem.Demand(instance, new Source(file.Path, 0, null), findings)
            ),
        };
        Problem problem = ProblemFile.Read(ProblemName, new ReadOptions { Files = output });
        return new ImportedProblem(Save(output, folder), problem, findings.Notes);
    }

    private static InrcInstance Read(IEnumerable<InrcFile> given)
    {
        var files = new List<InrcFile>();
        foreach (InrcFile file in given)
        {
            CheckKind(file, files.Count);
            files.Add(file);
        }

        return files is [var scenario, var history, _, ..]
            ? InrcReader.Read(scenario, history, files[2..])
            : throw new InputException(Source.None, $"The {KindAt(files.Count).Noun} is missing.", Order);
    }

    private static (string Heading, string Noun) KindAt(int place) =>
        place switch
        {
            0 => (InrcReader.ScenarioHeading, "scenario"),
            1 => (InrcReader.HistoryHeading, "history"),
            _ => (InrcReader.WeekHeading, "week"),
        };

    private static void CheckKind(InrcFile file, int place)
    {
        (string heading, string noun) = KindAt(place);
        if (file.StartsWith(heading))
        {
            return;
        }

        string? other = Enumerable
            .Range(0, 3)
            .Select(KindAt)
            .FirstOrDefault(kind => file.StartsWith(kind.Heading))
            .Noun;
        (string message, string remedy) = other switch
        {
            not null => ($"This is a {other}, and a {noun} is due in its place.", Order),
            _ when file.Has(MultiActivityInstance.TasksHeading) => Alone,
            _ when file.Has("SECTION_HORIZON") => (
                "This is a shift-scheduling instance (Curtois and Qu), which needs no import.",
                "Give it to 'workforce solve' as it is."
            ),
            _ => ($"This is not a {noun} in the text format of INRC-II, which starts with {heading}.", Order),
        };
        throw new InputException(file.Start, message, remedy);
    }

    /// <summary>Frozen days excuse whatever they break, so a wrong roster would otherwise pass unseen.</summary>
    private static void CheckKept(Problem problem, Roster roster, int weeks, Source source, Findings findings)
    {
        if (weeks == 0)
        {
            findings.Note(source, "Only one week is given, so no day stays as in this roster.");
        }

        ILookup<int, Duty> duties = roster.Duties.ToLookup(duty => duty.Day / Calendar.DaysPerWeek);
        ILookup<int?, Breach> broken = Checker
            .Assess(problem, roster)
            .Broken.Where(breach => breach.Day >= 0)
            .ToLookup(breach => breach.Day / Calendar.DaysPerWeek);
        foreach (int week in Enumerable.Range(0, weeks).Where(week => broken.Contains(week)))
        {
            if (!duties.Contains(week))
            {
                throw findings.Fatal(
                    source,
                    $"This roster has nobody on duty in week {week + 1}, which is to stay as it is.",
                    $"Name the roster.csv or published.csv that was planned with {Plural.Of(weeks, "week")} given."
                );
            }

            findings.Note(
                source,
                $"Week {week + 1} breaks {Plural.Of(broken[week].Count(), "hard rule")}, and stays so. Was this roster planned with that week given?"
            );
        }
    }

    private static string Save(Dictionary<string, ReadOnlyMemory<byte>> output, string location)
    {
        var folder = OutputFolder.Open(location, [.. output.Keys]);
        string path = folder.PathOf(ProblemName);
        bool isImport = false;
        folder.Attempt(() =>
            isImport =
                File.Exists(path)
                && File.ReadLines(path).FirstOrDefault()?.StartsWith(InrcProblem.Mark, StringComparison.Ordinal) == true
        );
        if (!isImport && output.Keys.Select(folder.PathOf).FirstOrDefault(File.Exists) is { } taken)
        {
            throw new InputException(
                new Source(taken, 0, null),
                "This exists already and is not from an import, so nothing was written.",
                "Name another folder, or move it away."
            );
        }

        folder.Write([.. output.Select(file => new OutputFile(file.Key, stream => stream.Write(file.Value.Span)))]);
        return path;
    }

    private static ReadOnlyMemory<byte> Bytes(string text) => Encoding.UTF8.GetBytes(text);
}
