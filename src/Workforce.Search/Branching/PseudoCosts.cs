using Workforce.Core.Model;
using Workforce.Search.Columns;
using Workforce.Search.Model;
using Workforce.Search.Primitives;
using static Workforce.Search.Branching.PseudoCostParameters;

namespace Workforce.Search.Branching;

/// <summary>
/// Lists the open decisions, and learns their pseudo-costs: the rise in value for each unit of weight moved (the SCIP
/// manual, "branch_pscost.h"), here pooled over workers by slot. Deciding the dear things first, such as who works which
/// weekend, is what keeps trees small and dives good.
/// </summary>
internal sealed class PseudoCosts
{
    private readonly SearchModel _model;
    private readonly (double Sum, double Count)[] _records;
    private readonly double[] _weights;

    /// <summary>Starts from what a duty in each slot is worth at the master's prices.</summary>
    public PseudoCosts(SearchModel model, LinkingConstraints constraints)
    {
        (_model, _weights) = (model, new double[model.Time.Choices]);
        _records = new (double, double)[1 + (2 * model.Seasons * model.Time.Slots)];
        double[] worth = new double[model.Seasons * model.Time.Slots];
        for (int counter = 0; counter < model.Recourse.Windows; counter++)
        {
            Window window = model.Problem.Windows[counter];
            var tasksBySlot = new Dictionary<int, int>();
            foreach (DutyCell cell in window.Cells)
            {
                tasksBySlot[cell.Slot] = tasksBySlot.GetValueOrDefault(cell.Slot) + 1;
            }

            foreach ((int slot, int tasks) in tasksBySlot)
            {
                worth[(window.Season * model.Time.Slots) + slot] +=
                    Math.Abs(constraints.Prices[counter]) * tasks / model.Problem.Tasks.Length;
            }
        }

        double floor = LeastWorth + (worth.Average() / FloorDivisor);
        for (int cell = 0; cell < worth.Length; cell++)
        {
            double floored = worth[cell] + floor;
            _records[WorkIndex(cell)] = (floored / WorthDivisor, 1);
            _records[WorkIndex(cell) + 1] = (TaskShare * floored / WorthDivisor, 1);
        }

        _records[Decision.HiringIndex] = (1, 1);
    }

    public double Of(Decision decision) =>
        _records[decision.PseudoCostIndex].Sum / _records[decision.PseudoCostIndex].Count;

    /// <summary>
    /// For each season and slot, the pseudo-cost of working and then of the task, as shares of the highest.
    /// </summary>
    public IEnumerable<double> Relative()
    {
        double[] costs = new double[_records.Length - 1];
        for (int i = 0; i < costs.Length; i++)
        {
            costs[i] = _records[i + 1].Sum / _records[i + 1].Count;
        }

        double most = costs.Max();
        return Array.ConvertAll(costs, cost => cost / most);
    }

    public void Learn(Decision decision, bool preferred, double rise)
    {
        ref (double Sum, double Count) record = ref _records[decision.PseudoCostIndex];
        double moved = preferred ? 1 - decision.Nearness : decision.Nearness;
        record = (record.Sum + (Math.Max(0, rise) / moved), record.Count + 1);
    }

    /// <summary>The first kind of which any is fractional: peaks, hires, or the cells of single workers.</summary>
    public List<Decision> Candidates(Master master, bool hiresOnly = false)
    {
        List<Decision> peaks =
        [
            .. master
                .Peaks.Select(peak => new PeakDecision(peak, peak.Level))
                .Where(decision => 1 - decision.Nearness > Decision.IntegralityTolerance),
        ];
        if (peaks.Count > 0)
        {
            return peaks;
        }

        List<Decision> candidates =
        [
            .. master
                .Blocks.Where(block => Math.Abs(block.Hired - Math.Round(block.Hired)) > Decision.IntegralityTolerance)
                .Select(block => new HireDecision(block, block.Hired)),
        ];
        if (candidates.Count > 0 || hiresOnly)
        {
            return candidates;
        }

        foreach (Block block in master.Blocks.Where(block => block.Members.Length == 1 && Math.Round(block.Hired) == 1))
        {
            foreach (ColumnSet set in block.Seasons)
            {
                AddCells(block, set, candidates);
            }
        }

        return candidates;
    }

    /// <summary>After hiring's record, each season and slot has one for working and then one for the task.</summary>
    private static int WorkIndex(int cell) => 1 + (2 * cell);

    private void AddCells(Block block, ColumnSet set, List<Decision> candidates)
    {
        foreach (ref MasterVariable variable in set.Variables)
        {
            if (variable.Weight > block.Hired - Decision.IntegralityTolerance)
            {
                return;
            }
        }

        for (int slot = 0; slot < _model.Time.Slots; slot++)
        {
            if (set.Space.Allowed[slot].IsSingle)
            {
                continue;
            }

            Array.Clear(_weights);
            int likeliest = 1;
            foreach (ref MasterVariable variable in set.Variables)
            {
                int choice = variable.Column.Schedule[slot];
                _weights[choice] += variable.Weight / block.Hired;
                likeliest = choice > 0 && _weights[choice] > _weights[likeliest] ? choice : likeliest;
            }

            int index = WorkIndex((set.Space.Model.Season * _model.Time.Slots) + slot);
            Add(ChoiceSet.Idle, _weights[0], index);
            if (_weights[0] + _weights[likeliest] < 1 - Decision.IntegralityTolerance)
            {
                Add(ChoiceSet.Of(likeliest), _weights[likeliest], index + 1);
            }

            void Add(ChoiceSet choices, double weight, int record)
            {
                if (weight is > Decision.IntegralityTolerance and < 1 - Decision.IntegralityTolerance)
                {
                    ChoiceSet preferred = weight >= 1 - weight ? choices : _model.Time.AllChoices.Except(choices);
                    candidates.Add(new CellDecision(block, set, slot, preferred, Math.Max(weight, 1 - weight), record));
                }
            }
        }
    }
}
