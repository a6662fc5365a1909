using Workforce.Core;
using Workforce.Core.Text;
using Workforce.Formats.Dates;
using Workforce.Formats.Documents;
using Workforce.Formats.Tables;

namespace Workforce.Formats.Problems;

/// <summary>Reads the sections of a problem document. It checks form only: meaning is for <see cref="ProblemSpec.Build"/>.</summary>
internal sealed class ProblemReader
{
    private const int Version = 1;
    private const string CodesExample = "{E: early, RDO: off, STUDY: leave}";

    private static readonly string[] Keys =
    [
        "version",
        "name",
        "currency",
        "calendar",
        "seasons",
        "tasks",
        "shifts",
        "contracts",
        "workers",
        "limits",
        "requests",
        "pins",
        "demand",
        "attendance",
        "tools",
        "reserves",
        "scenarios",
        "risk",
        "history",
        "previous",
        "premiums",
        "fairness",
        "codes",
        "tables",
        "$schema",
    ];

    private readonly Field _root;
    private readonly string _path;
    private readonly TableFiles _tables;
    private readonly QuantityReader _quantities = new();

    public ProblemReader(Field root, string path, InputFiles files) =>
        (_root, _path, _tables) = (root, path, new TableFiles(files, path, root["tables"]));

    public ProblemSpec Read(PreviousSpec? previous, TimeProvider clock)
    {
        // A later version's keys would only raise errors that hide this one.
        if (_root["version"].Integer() is { } version and not Version)
        {
            throw _root.Findings.Fatal(
                _root["version"].Source,
                $"This release reads version {Version} of the format, not {version}.",
                $"Use a later release of Workforce, or write version: {Version}."
            );
        }

        _root.IsMap(Keys, KeyHints.OfProblem);
        _root.Dates = new DateContext { Order = _tables.DateOrder };
        var spec = new ProblemSpec
        {
            Name = _root["name"].Text() ?? Path.GetFileNameWithoutExtension(_path),
            Currency = _root["currency"].Text() ?? "",
            Calendar = CalendarReader.Read(_root["calendar"].Required(), _root, clock),
            Tasks = _root["tasks"]
                .Required()
                .Specs(["name", "start", "hours", "paidHours", "notFollowedBy", "site"], ReadTask)
                ?? [],
            Shifts = _root["shifts"].Specs(ShiftReader.Keys, ShiftReader.Read) ?? [],
            Contracts = _root["contracts"]
                .Required()
                .Specs(StaffReader.ContractKeys, StaffReader.Contract, KeyHints.OfStaff)
                ?? [],
            Workers = List(_root["workers"], ListLayout.Workers, worker => new[] { StaffReader.Worker(worker) })
                ?? throw _root.Findings.ToException(),
            Limits = _root["limits"].Specs(LimitReader.Keys, LimitReader.Read) ?? [],
            Requests = List(_root["requests"], ListLayout.Requests, StaffReader.Requests) ?? [],
            Pins = List(_root["pins"], ListLayout.Pins, StaffReader.Pins) ?? [],
            Demand = List(_root["demand"], ListLayout.Demand, demand => new[] { ReadDemand(demand) }) ?? [],
            Attendance = _quantities.Read(_root["attendance"]) ?? 1,
            Tools = _root["tools"].Specs(["name", "available", "rentalCost", "moveCost", "usage"], ReadTool) ?? [],
            Reserves = _root["reserves"].Specs(["name", "covers", "upTo", "task", "skills", "cost"], ReadReserve) ?? [],
            Risk = ReadRisk(_root["risk"]),
            Premiums = _root["premiums"].Specs(["days", "time", "periods", "tasks", "factor"], ReadPremium) ?? [],
            Fairness = _root["fairness"].Specs(["measure", "tasks", "contracts", "cost"], ReadFairness) ?? [],
            Codes = [.. _root["codes"].Entries(CodesExample).Select(ReadCode).OfType<CodeSpec>()],
            DateOrder = _tables.DateOrder?.ToString(),
        };

        // These come last, as the quantities have now told which columns are wanted.
        return _root.Place(
            spec with
            {
                Previous = previous ?? PreviousReader.Read(_root["previous"], _tables, spec),
                Seasons = _root["seasons"]
                    .Specs(["name", "weight"], season => new SeasonSpec(
                        season["name"].Name(),
                        season["weight"].Number() ?? 1
                    )) ?? spec.Seasons,
                Scenarios = ScenarioReader.Scenarios(_root["scenarios"], _tables, _quantities.ScenarioColumns),
                History = HistoryReader.Read(
                    _root["history"],
                    _tables,
                    _quantities.HistoryColumns,
                    spec.Calendar.TimeZone
                ),
                Notes = _root.Findings.Notes,
            }
        );
    }

    private static TaskSpec ReadTask(Field task) =>
        new(task["name"].Name())
        {
            Start = task["start"].Time(),
            Hours = task["hours"].Number(),
            PaidHours = task["paidHours"].Number(),
            Site = task["site"].Text(),
            NotFollowedBy = task["notFollowedBy"].Names() ?? [],
        };

    private static ReserveSpec ReadReserve(Field reserve) =>
        new(
            reserve["name"].Name(),
            reserve["covers"].Required().Names() ?? [],
            reserve["cost"].Required().Number() ?? 0
        )
        {
            UpTo = reserve["upTo"].Number(),
            Task = reserve["task"].Text(),
            Skills = reserve["skills"].Names(),
        };

    private static CodeSpec? ReadCode((string Code, Field Meaning) entry) =>
        entry.Meaning.Required().Parse($"each code before its meaning, as in {CodesExample}", text => text)
            is { } meaning
            ? new CodeSpec(entry.Code, meaning) { Source = entry.Meaning.Source }
            : null;

    private static Risk? ReadRisk(Field risk) =>
        risk.IsMap("cvar", "weight")
            ? new Risk(risk["cvar"].Required().Number() ?? 0, risk["weight"].Required().Number() ?? 0)
            : null;

    private static PremiumSpec ReadPremium(Field premium) =>
        new(premium["factor"].Required().Number() ?? 1)
        {
            Days = premium["days"].Days(),
            Time = premium["time"].Times(),
            Periods = premium["periods"].Names(),
            Tasks = premium["tasks"].Names(),
        };

    private static FairnessSpec ReadFairness(Field fairness) =>
        new(
            (FairnessMeasure?)fairness["measure"].Required().Choice("hours", "weekends", "duties")
                ?? FairnessMeasure.Duties,
            fairness["cost"].Required().Number() ?? 0
        )
        {
            Tasks = fairness["tasks"].Names(),
            Contracts = fairness["contracts"].Names(),
        };

    private static QueueSpec? ReadQueue(Field queue) =>
        !queue.IsMap("handleSeconds", "answer", "withinSeconds", "patienceSeconds", "shrinkage")
            ? null
            : queue.Place(
                new QueueSpec(
                    queue["handleSeconds"].Required().Number() ?? 1,
                    queue["answer"].Required().Number() ?? 0.5,
                    queue["withinSeconds"].Required().Number() ?? 0
                )
                {
                    PatienceSeconds = queue["patienceSeconds"].Number(),
                    Shrinkage = queue["shrinkage"].Number() ?? 0,
                }
            );

    private static ShortageStepSpec ReadStep(Field step) =>
        new(step["name"].Name(), step["cost"].Required().Number() ?? 0, step["upTo"].Number());

    // A list that is written out or kept in a table. Null where that table cannot be read.
    private List<T>? List<T>(Field list, ListLayout layout, Func<Field, IEnumerable<T>> read)
        where T : Spec
    {
        if (!NamesTable(list))
        {
            return
            [
                .. list.Maps(layout.Keys, item => read(item).Select(item.Place), layout.Advice, layout.MostRows)
                    ?.SelectMany(specs => specs)
                    ?? [],
            ];
        }

        // A row's keys all stand on its line, so its entry need not keep the row to find them.
        List<T>? FromTable(Table table) =>
            ListTable
                .Rows(table, layout, list, _tables.Budget)
                ?.SelectMany(read, (row, spec) => (T)((Spec)spec with { Source = row.Source }))
                .ToList();

        list.IsMap([.. TableFiles.Keys, "ignore"]);
        return _tables.Read(
            list,
            layout.Headers,
            new TableLimits(layout.MostRows) { Columns = FileLimits.Columns },
            FromTable
        );
    }

    private static bool NamesTable(Field list) =>
        list.Node?.Entries.Any(entry => Spelling.Nearest(entry.Key, ["file"]) is not null) == true;

    private DemandSpec ReadDemand(Field demand)
    {
        Field shortage = demand["shortageCost"];
        bool inSteps = shortage.Node?.Kind is NodeKind.List or NodeKind.Map;
        int? every = demand["every"].Integer();
        return new DemandSpec(
            demand["task"].Names() ?? (demand["time"].Exists ? [] : [demand["task"].Name()]),
            _quantities.Read(demand["amount"].Required()) ?? 0
        )
        {
            Season = demand["season"].Text(),
            Per = (Per?)demand["per"].Choice("period", "day", "week", "horizon") ?? Per.Period,
            Days = demand["days"].Days(),
            Periods = demand["periods"].Names(),
            Time = demand["time"].Times(every),
            Every = every,
            Queue = ReadQueue(demand["queue"]),
            Skill = demand["skill"].Text(),
            Exclusive = demand["exclusive"].Boolean() ?? false,
            Except = demand["except"].Days() ?? [],
            ShortageCost = shortage.Exists && !inSteps ? shortage.Number() ?? 0 : null,
            ShortageSteps = inSteps ? shortage.Specs(["name", "upTo", "cost"], ReadStep) : null,
            SurplusCost = demand["surplusCost"].Number() ?? 0,
            Max = demand["max"].Integer(),
            ExcessCost = demand["excessCost"].Number(),
            Attendance = _quantities.Read(demand["attendance"]),
        };
    }

    private ToolSpec ReadTool(Field tool) =>
        new(tool["name"].Name(), tool["available"].Required().Number() ?? 0)
        {
            RentalCost = tool["rentalCost"].Exists ? tool["rentalCost"].Number() ?? 0 : null,
            MoveCost = tool["moveCost"].Number(),
            Usage = tool["usage"].Required().Specs(["task", "season", "share"], ReadUse) ?? [],
        };

    private ToolUseSpec ReadUse(Field use) =>
        new(use["task"].Name(), _quantities.Read(use["share"].Required()) ?? 0) { Season = use["season"].Text() };
}
