using Workforce.Core.Model;
using Workforce.Core.Text;
using static System.FormattableString;

namespace Workforce.Core.Checking;

/// <summary>Plays a roster through every scenario: shortage, surplus, rental and their tail.</summary>
internal sealed class RecourseChecker
{
    /// <summary>A need within this of what there is counts as met.</summary>
    public const double Slack = 1e-9;

    private readonly Problem _problem;
    private readonly ILookup<(int Season, int Slot, int Task), Worker> _staffed;
    private readonly Dictionary<(int Season, int Day, int Task), List<(ClockSpan Time, Worker Worker)>> _stretches = [];
    private readonly double[] _byScenario;
    private readonly OrderedDictionary<string, Recourse> _shortages = [];
    private readonly OrderedDictionary<string, Recourse> _rentals = [];
    private double _surplus;

    public RecourseChecker(Problem problem, Roster roster)
    {
        _problem = problem;
        _staffed = roster.Duties.ToLookup(
            d => (d.Season, problem.Calendar.SlotOf(d.Day, d.Period), d.Task),
            d => problem.Workers[d.Worker]
        );
        foreach (Duty duty in problem.Design is null ? [] : roster.Duties)
        {
            foreach (Stretch stretch in duty.Stretches!)
            {
                _stretches.TryAdd((duty.Season, duty.Day, stretch.Task), []);
                _stretches[(duty.Season, duty.Day, stretch.Task)]
                    .Add((stretch.On(duty.Day), problem.Workers[duty.Worker]));
            }
        }

        _byScenario = new double[problem.ScenarioCount];
        var reserves = new ReserveChecker(problem, _staffed, HeadCount);
        Reserves = reserves.Uses;
        foreach ((int index, Reserve reserve) in problem.Reserves.Index())
        {
            Note(
                _shortages,
                reserve.Name,
                Charge(weight: 1, reserve.Cost, k => reserves.Called(index, k)),
                reserve.Cost
            );
        }

        foreach ((int index, Window window) in problem.Windows.Index())
        {
            Cover(window, reserves.Filled(index));
        }

        foreach (Tool tool in problem.Tools)
        {
            if (tool.MoveCost is { } moveCost)
            {
                Carry(tool, moveCost);
                continue;
            }

            for (int slot = 0; slot < problem.Calendar.Slots; slot++)
            {
                Equip(tool, slot);
            }
        }

        var mean = new Cost
        {
            Shortage = Shortages.Sum(s => s.Cost),
            Surplus = _surplus,
            Rental = Rentals.Sum(r => r.Cost) + Placements.Sum(placement => placement.Cost),
        };
        Cost = problem.Risk is { } risk
            ? mean with
            {
                Risk = risk.Weight * Math.Max(0, TailMean(risk.Cvar) - mean.Total),
            }
            : mean;
    }

    public Cost Cost { get; }

    public List<Breach> Breaches { get; } = [];

    /// <summary>By window, with the duties before the calendar.</summary>
    public List<int> Rostered { get; } = [];

    public ImmutableArray<Recourse> Shortages => [.. _shortages.Values];

    public ImmutableArray<Recourse> Rentals => [.. _rentals.Values];

    public ImmutableArray<ReserveUse> Reserves { get; }

    public List<ToolPlacement> Placements { get; } = [];

    public ImmutableArray<double> ByScenario => [.. _byScenario];

    private int HeadCount(Window window) =>
        window.CountsStretches
            ? HeadCount(window, window.Interval!.Value.Day) + HeadCount(window, window.Interval.Value.Day - 1)
            : window.Cells.Sum(cell => _staffed[(window.Season, cell.Slot, cell.Task)].Count(window.Counts));

    /// <summary>In the designed shifts that start on one day.</summary>
    private int HeadCount(Window window, int day)
    {
        (ClockSpan step, int heads) = (window.Interval!.Value, 0);
        foreach (int task in window.Tasks)
        {
            foreach ((ClockSpan time, Worker worker) in _stretches.GetValueOrDefault((window.Season, day, task)) ?? [])
            {
                heads += time.Contains(step) && window.Counts(worker) ? 1 : 0;
            }
        }

        return heads;
    }

    private void Cover(Window window, double[]? filled)
    {
        int rostered = HeadCount(window);
        Rostered.Add(rostered + window.AlreadyWorked);
        double Missing(int k) =>
            window.Amount[k] - (window.Attendance[k] * (rostered + window.AlreadyWorked)) - (filled?[k] ?? 0);

        double from = 0;
        foreach (ShortageStep step in window.Shortage)
        {
            double start = from;
            Note(
                _shortages,
                step.Name,
                Charge(WeightOf(window.Season), step.Cost, k => Math.Max(0, Math.Min(Missing(k), step.UpTo) - start)),
                step.Cost
            );
            from = step.UpTo;
        }

        if (window.SurplusCost > 0)
        {
            _surplus +=
                window.SurplusCost * Charge(WeightOf(window.Season), window.SurplusCost, k => Math.Max(0, -Missing(k)));
        }

        if (window.ExcessCost > 0 && rostered + window.AlreadyWorked - window.ExcessAbove is > 0 and var excess)
        {
            _surplus +=
                window.ExcessCost * Charge(WeightOf(window.Season), window.ExcessCost, _ => (double)excess * excess);
        }

        if (window.IsHard && Worst(Missing) is > Slack and var missing)
        {
            string names = Message.EitherTask([.. window.Tasks.Select(task => _problem.Tasks[task].Name)]);
            string tasks = window.CountsStretches ? $"{names} {window.Interval}" : window.Interval?.ToString() ?? names;
            int shown = rostered + (window.Interval is null ? 0 : window.AlreadyWorked);
            string skill = window.Skill is null ? "" : $" with the skill {window.Skill}";
            string noun = window.CountsHeads ? "worker" : _problem.Calendar.ShiftNoun;
            string bound = window.Amount.IsCertain && window.Attendance.IsCertain ? "" : "up to ";
            Add(
                "demand",
                window.Season,
                window.Slots[0],
                $"{tasks} has {Plural.Of(shown, noun)}{skill}, {bound}{missing:0.##} too few",
                rostered >= window.ExcusedFrom
            );
        }
    }

    private int[] Users(Tool tool, int slot) =>
        [.. tool.Usage.Select(use => _staffed[(tool.Season, slot, use.Task)].Count())];

    private void Carry(Tool tool, double moveCost)
    {
        int[] slots = [.. Enumerable.Range(0, _problem.Calendar.Slots)];
        var route = new ToolRoute(_problem, tool, Array.ConvertAll(slots, slot => Users(tool, slot)));
        (double rent, int moves) = (tool.RentalCost!.Value, route.Moves);
        Note(
            _rentals,
            tool.Name,
            Charge(WeightOf(tool.Season), rent, k => slots.Sum(slot => route.Rented(slot, k))),
            rent
        );
        Placements.Add(
            new ToolPlacement(
                tool.Name,
                _problem.Seasons[tool.Season].Name,
                [
                    .. route.Sites.Names.Select(
                        (name, site) => new SiteStock(name, [.. route.Standing.Select(placing => placing[site])])
                    ),
                ],
                moves,
                moveCost * Charge(WeightOf(tool.Season), moveCost, _ => moves)
            )
        );
    }

    private void Equip(Tool tool, int slot)
    {
        int[] users = Users(tool, slot);
        double Lacking(int k)
        {
            double need = 0;
            for (int u = 0; u < users.Length; u++)
            {
                need += tool.Usage[u].Share[k] * users[u];
            }

            return Math.Max(0, Math.Ceiling(need - tool.Available - Slack));
        }

        if (tool.RentalCost is { } rent)
        {
            Note(_rentals, tool.Name, Charge(WeightOf(tool.Season), rent, Lacking), rent);
        }
        else if (Worst(Lacking) is > 0 and var lacking)
        {
            Add(
                "tools",
                tool.Season,
                slot,
                $"{tool.Name} runs short by up to {lacking}, with {tool.Available} in stock",
                tool.ExcusedSlots.Contains(slot)
            );
        }
    }

    private double WeightOf(int season) => _problem.Seasons[season].Weight;

    /// <summary>Adds price × quantity to each scenario, and returns the expected quantity.</summary>
    private double Charge(double weight, double price, Func<int, double> quantity)
    {
        double expected = 0;
        for (int k = 0; k < _byScenario.Length; k++)
        {
            double weighted = weight * quantity(k);
            _byScenario[k] += price * weighted;
            expected += _problem.Probabilities[k] * weighted;
        }

        return expected;
    }

    private double Worst(Func<int, double> quantity) => Enumerable.Range(0, _byScenario.Length).Max(quantity);

    private double TailMean(double level)
    {
        double left = 1 - level,
            sum = 0;
        foreach (int k in Enumerable.Range(0, _byScenario.Length).OrderByDescending(k => _byScenario[k]))
        {
            double share = Math.Min(_problem.Probabilities[k], left);
            sum += share * _byScenario[k];
            left -= share;
        }

        return sum / (1 - level);
    }

    private static void Note(OrderedDictionary<string, Recourse> totals, string name, double quantity, double price)
    {
        Recourse before = totals.GetValueOrDefault(name) ?? new Recourse(name, 0, 0);
        totals[name] = new Recourse(name, before.Quantity + quantity, before.Cost + (quantity * price));
    }

    private void Add(string rule, int season, int slot, FormattableString reason, bool excused) =>
        Breaches.Add(
            new Breach(rule, _problem.Seasons[season].Name, null, _problem.Calendar.DayOf(slot), Invariant(reason))
            {
                IsExcused = excused,
            }
        );
}
