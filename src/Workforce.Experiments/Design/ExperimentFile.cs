using Workforce.Core;
using Workforce.Core.Errors;
using Workforce.Core.Text;
using Workforce.Formats.Documents;
using Workforce.Formats.Output;
using Workforce.Planning;

namespace Workforce.Experiments.Design;

/// <summary>Reads an experiment from YAML or JSON.</summary>
internal static class ExperimentFile
{
    private const int MostRuns = 100_000;

    private static readonly string[] Keys =
    [
        "name",
        "description",
        "problems",
        "optima",
        "targets",
        "targetGap",
        "solvers",
        "variants",
        "sweep",
        "seeds",
        "timeLimits",
        "freshProcess",
    ];

    private static readonly string[] SolverKeys =
    [
        "name",
        "algorithm",
        "exact",
        "threads",
        "iterations",
        "gap",
        "timeLimit",
        "startFrom",
    ];

    /// <param name="threads">For a solver that names none. The default is one for each core.</param>
    /// <exception cref="InputException">With every fault in the file. Faults in a problem are left to its runs.</exception>
    public static Experiment Read(string path, int? threads = null)
    {
        var defaults = new SolveOptions { Threads = threads ?? Environment.ProcessorCount };
        var findings = new Findings();
        Field root = Document.Open(path, findings);
        if (root["calendar"].Exists)
        {
            throw findings.Fatal(
                root["calendar"].Source,
                "This is a problem file, not an experiment.",
                "List it under problems in a file of its own, or give it to solve."
            );
        }

        if (!root.IsMap(Keys))
        {
            findings.ThrowIfAny();
        }

        var experiment = new Experiment
        {
            Name = root["name"].Text() ?? Path.GetFileNameWithoutExtension(path),
            Description = root["description"].Text() ?? "",
            Problems = ReadProblems(root, Path.GetDirectoryName(Path.GetFullPath(path))!),
            Variants = VariantReader.Read(root["variants"], root["sweep"], MostRuns),
            Solvers = root["solvers"].Exists
                ? ReadSolvers(root["solvers"], defaults)
                : [new Solver("hybrid", defaults)],
            Seeds = ReadList(root["seeds"], 1, seed => seed.Integer(0, int.MaxValue)),
            TimeLimits = ReadList(root["timeLimits"], SolveOptions.DefaultTimeLimit.TotalSeconds, Seconds),
            TargetGap = Share(root["targetGap"]),
            FreshProcess = root["freshProcess"].Boolean() ?? true,
        };
        double runs =
            (double)experiment.Problems.Length
            * experiment.Variants.Length
            * experiment.Solvers.Length
            * experiment.Seeds.Length
            * experiment.TimeLimits.Length;
        if (runs > MostRuns)
        {
            root.Fail(
                $"The experiment has {runs:N0} runs, and the limit is {MostRuns:N0}.",
                "Use fewer problems, variants, solvers, seeds or time limits."
            );
        }

        findings.ThrowIfAny();
        return experiment with { Warnings = [.. findings.Notes] };
    }

    /// <summary>The items of a list that may be left out, but not left empty.</summary>
    internal static Field[] Items(Field list)
    {
        if (list.Exists && list.Items() is [])
        {
            list.Fail("The list is empty.", "Give at least one entry.");
        }

        var items = new List<Field>();
        foreach (Field item in list.Items())
        {
            if (item.Exists)
            {
                items.Add(item);
            }
            else
            {
                item.Expect("a value, or remove the entry");
            }
        }

        return [.. items];
    }

    private static ImmutableArray<ProblemEntry> ReadProblems(Field root, string folder)
    {
        var files = new OrderedDictionary<string, string>();
        foreach (Field pattern in Items(root["problems"].Required()))
        {
            foreach (string file in ProblemPattern.Expand(pattern, folder))
            {
                string name = Path.GetFileNameWithoutExtension(file);
                if (!files.TryAdd(name, file) && files[name] != file)
                {
                    pattern.Fail(
                        $"Both {files[name]} and {file} would be called {name:q}.",
                        "Rename one of them, or narrow the pattern."
                    );
                }
            }
        }

        Dictionary<string, double?> optima = ReadCosts(root["optima"], files.Keys),
            targets = ReadCosts(root["targets"], files.Keys);
        return
        [
            .. files.Select(file => new ProblemEntry(
                file.Key,
                file.Value,
                optima.GetValueOrDefault(file.Key),
                targets.GetValueOrDefault(file.Key)
            )),
        ];
    }

    // An unknown name is no error: one table of optima can serve whichever instances a user has.
    private static Dictionary<string, double?> ReadCosts(Field costs, IReadOnlyCollection<string> problems)
    {
        Dictionary<string, double?> byName = costs
            .Entries()
            .ToDictionary(entry => entry.Key, entry => entry.Value.Number(0));
        if (byName.Keys.Except(problems).ToArray() is [_, ..] unused)
        {
            costs.Findings.Note(
                costs.Source,
                $"No problem here is called {Message.Some(unused)}, so those values are not used."
            );
        }

        return byName;
    }

    private static ImmutableArray<Solver> ReadSolvers(Field list, SolveOptions defaults)
    {
        var solvers = new OrderedDictionary<string, Solver>();
        foreach (Field item in Items(list).Where(item => item.IsMap(SolverKeys)))
        {
            SolveOptions options = ReadOptions(item, defaults);
            Solver? start = null;
            if (item["startFrom"].Text() is { } earlier && !solvers.TryGetValue(earlier, out start))
            {
                item["startFrom"]
                    .Fail($"No solver before this one is called {earlier:q}.", Spelling.Suggest(earlier, solvers.Keys));
            }

            string name = item["name"].Text() ?? options.Algorithm.ToString().ToLowerInvariant();
            if (!solvers.TryAdd(name, new Solver(name, options, Seconds(item["timeLimit"]), start)))
            {
                item["name"].Fail($"Two solvers are called {name:q}.", "Give each a name of its own.");
            }
        }

        return [.. solvers.Values];
    }

    private static SolveOptions ReadOptions(Field solver, SolveOptions defaults)
    {
        string[] algorithms = [.. Enum.GetNames<Algorithm>().Select(name => name.ToLowerInvariant())];
        SolveOptions options = defaults with
        {
            Algorithm = (Algorithm?)solver["algorithm"].Choice(algorithms) ?? defaults.Algorithm,
            UseExact = solver["exact"].Boolean() ?? defaults.UseExact,
            Threads = solver["threads"].Integer(1, SolveLimits.Threads) ?? defaults.Threads,
            Iterations = solver["iterations"].Whole(1, SolveLimits.Iterations),
            Gap = Share(solver["gap"]),
        };
        if (options is { UseExact: false } and ({ Algorithm: Algorithm.Exact } or { Gap: > 0 }))
        {
            solver["exact"]
                .Fail(
                    "The exact algorithm and a gap both need what 'exact: false' skips.",
                    "Remove one of the two keys."
                );
        }

        return options;
    }

    private static ImmutableArray<T> ReadList<T>(Field list, T otherwise, Func<Field, T?> read)
        where T : struct => list.Exists ? [.. Items(list).Select(read).OfType<T>().Distinct()] : [otherwise];

    private static double? Seconds(Field field) => field.Number(SolveLimits.LeastSeconds, SolveLimits.Seconds);

    private static double Share(Field field) => field.Parse(Percentage.Form, Percentage.Parse) ?? 0;
}
